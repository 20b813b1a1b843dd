// The state machine that takes one transaction to its outcome, and the reason that a write runs exactly once.
//
//   From        To         When
//   prepared    sent       The signer has handed it to the network, or may have.
//               prepared   A node refused it for a wrong clock, so it gets a new id.
//               refused    It is known not to have run.
//   sent        settled    Its receipt has come.
//               prepared   Its receipt says that it was throttled, so it gets a new id.
//               in doubt   The wait timed out, was aborted or failed.
//   in doubt    sent       `resume()` waits again, for the same id.
//               expired    `resume()` finds proof that it never ran and no longer can.
//
// 1. Hedera runs a transaction id at most once. Whatever is resent or tried on another node keeps its id.
// 2. A transaction leaves only from `prepared`, and only `#renew` leads back there, under a new id. It is called in
//    two places, and in both the old id is known never to do the work: a node refused it, or its receipt says that it
//    was throttled.
// 3. `Signer.send` throws only where the transaction is known not to run. Once it has returned, every failure before
//    the receipt leads to `in doubt`, which only a receipt or a proof of expiry ends. So no error can pass for "it did
//    not run".
// 4. One run is under way at a time, however many callers resume it, and the three final states are never left.

import { TransactionError } from "../../core/errors.js";
import { sleep } from "../../core/sleep.js";
import { methodInPath } from "../../sdk/request-kinds.js";
import { type Context, operatorOf } from "../context.js";
import { correctClock } from "../correct-clock.js";
import { announce } from "../fall-back.js";
import type { Outcome, Sent, Signer } from "../signer.js";
import { newTransactionId } from "../transaction-id.js";
import type { Prepared } from "./prepare.js";

/** The transaction is frozen, and nothing has left under its id. */
interface PreparedState {
  name: "prepared";
  transaction: Prepared;
  /** The correction of this computer's clock with which the id was made. */
  clockOffsetMs: number;
}

interface InFlight {
  transaction: Prepared;
  sent: Sent;
  /** Makes the session's later reads wait until the mirror shows the transaction. */
  markWritten: ((transactionId: string) => void) | undefined;
}

/** The network has the transaction, or may have it, and its outcome is awaited. */
interface SentState extends InFlight {
  name: "sent";
}

/** The wait ended with no outcome. The transaction may have run, or may yet. */
export interface InDoubtState extends InFlight {
  name: "in doubt";
  cause: unknown;
}

/** The transaction reached consensus, and its receipt says whether it succeeded. This is final. */
export interface SettledState {
  name: "settled";
  transaction: Prepared;
  outcome: Outcome;
}

/** The transaction never reached consensus, and no longer can. This is final. */
interface ExpiredState {
  name: "expired";
  sent: Sent;
}

/** The transaction did not leave, or was turned away before consensus. This is final. */
interface RefusedState {
  name: "refused";
  error: unknown;
}

export type FinalState = SettledState | ExpiredState | RefusedState;
type State = PreparedState | SentState | InDoubtState | FinalState;

/** The pause before each new id. There are only so many, since a throttled transaction is charged for. */
const RENEWAL_PAUSES_MS = [100, 400, 1000, 2000];

/** Whether a receipt's status tells of a transaction that did its work. */
export function isSuccess(status: string): boolean {
  return status === "SUCCESS" || status === "FEE_SCHEDULE_FILE_PART_UPLOADED";
}

/** One transaction on its way to an outcome. */
export class Submission {
  #state: State;
  #renewals = 0;
  #running: Promise<FinalState | InDoubtState> | undefined;
  readonly #signer: Signer;

  constructor(
    private readonly context: Context,
    private readonly subject: string,
    transaction: Prepared,
    clockOffsetMs: number,
  ) {
    this.#signer = operatorOf(context, subject).signer;
    this.#state = { name: "prepared", transaction, clockOffsetMs };
  }

  /** Goes on until the state is final or in doubt. Calling it again resumes from there. */
  run(signal?: AbortSignal): Promise<FinalState | InDoubtState> {
    return (this.#running ??= this.#advance(signal).finally(() => (this.#running = undefined)));
  }

  async #advance(signal: AbortSignal | undefined): Promise<FinalState | InDoubtState> {
    if (this.#state.name === "in doubt") this.#state = await this.#resume(this.#state);
    for (;;) {
      if (this.#state.name === "prepared") this.#state = await this.#send(this.#state, signal);
      else if (this.#state.name === "sent") this.#state = await this.#awaitOutcome(this.#state, signal);
      else return this.#state;
    }
  }

  async #send(
    state: PreparedState,
    signal: AbortSignal | undefined,
  ): Promise<SentState | PreparedState | RefusedState> {
    const { connection, log } = this.context;
    const { transaction, clockOffsetMs } = state;
    const transactionId = transaction.transactionId.toString();
    const markWritten = connection.writes?.begin();
    log.debug(`${this.subject}: sending ${transactionId}`);
    try {
      signal?.throwIfAborted();
      const method = methodInPath(transaction.path);
      await connection.beforeSend?.({ transactionId, method, validDuration: transaction.validDuration });
      return {
        name: "sent",
        transaction,
        sent: await this.#signer.send(this.subject, transaction, signal),
        markWritten,
      };
    } catch (error) {
      const isClockCorrected =
        error instanceof TransactionError && (await correctClock(connection, error.status, clockOffsetMs));
      return isClockCorrected && this.#mayRenew(transaction)
        ? this.#renew(transaction, signal)
        : { name: "refused", error };
    }
  }

  async #awaitOutcome(state: SentState, signal: AbortSignal | undefined): Promise<State> {
    const { context, subject } = this;
    const { transaction, sent, markWritten } = state;
    let outcome: Outcome | undefined;
    try {
      outcome = await sent.awaitOutcome(signal);
    } catch (cause) {
      return { ...state, name: "in doubt", cause };
    }
    if (!outcome) return { ...state, name: "in doubt", cause: sent.sendError };

    const transactionId = outcome.transactionId.toString();
    context.log.info(`${subject}: ${outcome.status} (${transactionId})`);
    if (
      outcome.status === "THROTTLED_AT_CONSENSUS" &&
      context.defaults.paidFallbacks &&
      this.#mayRenew(transaction)
    ) {
      const problem = `${subject} was throttled, for a fee`;
      announce(context, { kind: "throttled", problem, remedy: "sending it again" });
      return this.#renew(transaction, signal);
    }
    if (isSuccess(outcome.status)) markWritten?.(transactionId);
    return { name: "settled", transaction, outcome };
  }

  async #resume(state: InDoubtState): Promise<SentState | ExpiredState | InDoubtState> {
    try {
      return (await state.sent.hasExpired())
        ? { name: "expired", sent: state.sent }
        : { ...state, name: "sent" };
    } catch (cause) {
      return { ...state, cause };
    }
  }

  #mayRenew(transaction: Prepared): boolean {
    return (
      Boolean(transaction.withNewId) && this.#signer.isUnattended && this.#renewals < RENEWAL_PAUSES_MS.length
    );
  }

  /** Gives the transaction a new id. Call this only once the old id is known never to do the work. */
  async #renew(transaction: Prepared, signal: AbortSignal | undefined): Promise<PreparedState> {
    await sleep(RENEWAL_PAUSES_MS[this.#renewals++]!, signal);
    const { clockOffsetMs } = this.context.connection;
    const transactionId = newTransactionId(transaction.transactionId.accountId!.toString(), clockOffsetMs);
    return { name: "prepared", transaction: transaction.withNewId!(transactionId), clockOffsetMs };
  }
}
