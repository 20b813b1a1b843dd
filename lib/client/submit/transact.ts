import { Transaction, type TransactionId, type TransactionReceipt } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import {
  PartialError,
  ResultUnavailableError,
  TransactionError,
  UnknownOutcomeError,
} from "../../core/errors.js";
import { refusal } from "../../core/text/advice.js";
import { messageOf } from "../../core/text/describe-value.js";
import { unlessAborted } from "../../core/signals.js";
import { sleep } from "../../core/sleep.js";
import type { Context } from "../context.js";
import { announce } from "../fall-back.js";
import { SIGNALS } from "./transaction-options.js";
import { awaitReceipt } from "./await-receipt.js";
import { correctClock } from "./correct-clock.js";
import { hasLapsed } from "./has-lapsed.js";
import { type Draft, type Prepared, prepare } from "./prepare.js";
import { sendByKey, type Sent } from "./send.js";
import { sendByWallet } from "../signers/send-by-wallet.js";
import { newTransactionId } from "./transaction-id.js";

/** A transaction that reached consensus. */
export interface Outcome {
  transactionId: TransactionId;
  receipt: TransactionReceipt;
  status: string;
  /** On the outcome of a chunked transaction, which is that of its first part. */
  lastPart?: Outcome;
}

interface Write<Result> extends Draft {
  /** True by default. */
  emitReceipt?: boolean;
  /** Makes the caller's result after a success. It runs again on `resume()` where it failed. */
  result(outcome: Outcome): Result | Promise<Result>;
  /** A better error for a failed receipt than its bare status. */
  explain?(outcome: Outcome): Promise<Error | undefined>;
  /** An error for a receipt that says SUCCESS of a transaction that did not do its work. */
  refute?(outcome: Outcome): Promise<Error | undefined>;
}

/** This one status besides SUCCESS tells of a transaction that did its work. */
const SUCCESSES = ["SUCCESS", "FEE_SCHEDULE_FILE_PART_UPLOADED"];

/** The pause before each new id. There are only so many, since a throttled transaction is charged for. */
const RENEWAL_PAUSES_MS = [100, 400, 1000, 2000];

/** How far a write has come. */
interface Progress<Result> {
  context: Context;
  write: Write<Result>;
  /** Those still to run. A chunked transaction has several. */
  parts: Prepared[];
  done: Outcome[];
  /** How many ids the first of `parts` has had before its present one. */
  renewals: number;
  /** The correction of the clock with which its id was made. */
  clockOffsetMs: number;
  /** A `resume()` does without it. */
  signal?: AbortSignal;
}

async function resultOf<Result>(
  write: Write<Result>,
  outcome: Outcome,
  signal?: AbortSignal,
  fetching = (async () => write.result(outcome))(),
): Promise<Result> {
  try {
    // A result that needs no request is given even after an abort.
    const giveUp = (error: unknown): Promise<never> => sleep(0).then(() => Promise.reject(error as Error));
    return await Promise.race([fetching, unlessAborted(fetching, signal).catch(giveUp)]);
  } catch (cause) {
    throw new ResultUnavailableError(
      `${write.subject} succeeded, but its result is unavailable: ${messageOf(cause)}`,
      {
        cause,
        transactionId: outcome.transactionId.toString(),
        receipt: outcome.receipt,
        resume: () => resultOf(write, outcome, undefined, cause === signal?.reason ? fetching : undefined),
      },
    );
  }
}

/** The error for a part that is known not to have done its work. */
function failure({ write, parts, done }: Progress<unknown>, error: unknown): unknown {
  if (done.length === 0) return error;
  const summary = `${write.subject} stopped after ${done.length} of ${done.length + parts.length} parts`;
  return new PartialError(`${summary}: ${messageOf(error)}`, {
    cause: error,
    completed: done.map(({ receipt }) => receipt),
  });
}

/** Sends a part under a new id, where that is allowed. Call it only once the old id is known never to run. */
function renew<Result>(progress: Progress<Result>): Promise<Result> | undefined {
  const { context, parts, renewals, signal } = progress;
  const { renewed, transactionId } = parts[0]!;
  const pause = RENEWAL_PAUSES_MS[renewals];
  if (!renewed || pause === undefined || context.operator?.wallet) return undefined;
  return sleep(pause, signal).then(() => {
    const { clockOffsetMs } = context.connection;
    const id = newTransactionId(transactionId.accountId!.toString(), clockOffsetMs);
    return run({ ...progress, parts: [renewed(id)], renewals: renewals + 1, clockOffsetMs });
  });
}

/** The caller's transaction, or a copy where that has an id which was given up. */
function asSent({ write, parts: [part], renewals, context }: Progress<unknown>): Transaction {
  if (renewals === 0) return write.transaction;
  const sent = proto.Transaction.decode(
    part!.encode(part!.nodeIds?.[0] ?? context.connection.nodes.preferredId),
  );
  return Transaction.fromBytes(proto.TransactionList.encode({ transactionList: [sent] }).finish());
}

async function conclude<Result>(
  progress: Progress<Result>,
  outcome: Outcome,
  markWritten?: (id: string) => void,
): Promise<Result> {
  const { context, write, parts, done, signal } = progress;
  const { status, receipt } = outcome;
  const transactionId = outcome.transactionId.toString();
  context.log.info(`${write.subject}: ${status} (${transactionId})`);
  if (!SUCCESSES.includes(status)) {
    const again = status === "THROTTLED_AT_CONSENSUS" && context.defaults.paidFallbacks && renew(progress);
    if (again) {
      const problem = `${write.subject} was throttled, for a fee`;
      announce(context, { kind: "throttled", problem, remedy: "sending it again" });
      return again;
    }
    // That it failed is certain, whatever goes wrong in finding out why.
    const explained =
      write.explain && (await unlessAborted(write.explain(outcome), signal).catch(() => undefined));
    throw failure(progress, explained ?? refusal(write.subject, { status, transactionId }));
  }
  markWritten?.(transactionId);
  const refuted = write.refute && (await unlessAborted(write.refute(outcome), signal).catch(() => undefined));
  if (refuted) throw refuted;
  if (write.emitReceipt ?? true) context.receipts.emit({ transaction: asSent(progress), receipt });
  if (parts.length === 1) return resultOf(write, { lastPart: outcome, ...(done[0] ?? outcome) }, signal);
  return run({ ...progress, parts: parts.slice(1), done: [...done, outcome] });
}

/** Sends the first of the parts, and the rest each after the one before has succeeded. */
async function run<Result>(progress: Progress<Result>): Promise<Result> {
  const { connection, operator, log } = progress.context;
  const { subject } = progress.write;
  const part = progress.parts[0]!;
  const markWritten = connection.writes?.begin();
  log.debug(`${subject}: sending ${part.transactionId.toString()}`);
  let sent: Sent;
  try {
    progress.signal?.throwIfAborted();
    await connection.beforeSend?.({
      transactionId: part.transactionId.toString(),
      method: part.path.split("/").at(-1)!,
      validDuration: part.validDuration,
    });
    sent = await (operator?.wallet
      ? sendByWallet(connection, { id: operator.id, ...operator.wallet }, subject, part, progress.signal)
      : sendByKey(connection.nodes, subject, part, progress.signal));
  } catch (error) {
    const isMended =
      error instanceof TransactionError &&
      (await correctClock(connection, error.status, progress.clockOffsetMs));
    return (isMended && renew(progress)) || Promise.reject(failure(progress, error) as Error);
  }
  const { transactionId, doubt, resend } = sent;
  const id = transactionId.toString();

  // However often it is resumed, a known outcome is acted on once.
  let conclusion: Promise<Result> | undefined;
  const settle = async (signal?: AbortSignal, isResumed = false): Promise<Result> => {
    if (conclusion) return conclusion;
    let cause: unknown = doubt;
    let isLapsed = false;
    try {
      isLapsed = isResumed && (await hasLapsed(connection, transactionId, part.validDuration));
      const waiting = { signal, resend: resend && (() => resend(signal)) };
      const receipt = isLapsed ? undefined : await awaitReceipt(connection, transactionId, waiting);
      if (receipt) {
        const outcome = { transactionId, receipt, status: receipt.status.toString() };
        return (conclusion ??= conclude({ ...progress, signal }, outcome, markWritten));
      }
    } catch (error) {
      // From here on, no error may pass for "it did not run".
      cause = error;
    }
    if (isLapsed) {
      const advice = "It never reached consensus, and no longer can. It is safe to send again.";
      throw failure(progress, refusal(subject, { status: "TRANSACTION_EXPIRED", transactionId: id, advice }));
    }
    const summary = doubt ? `${doubt.message}\nIt may have been sent` : `${subject} was sent`;
    const reason = signal?.aborted
      ? "the wait for its outcome was aborted"
      : "no node or mirror has told its outcome";
    throw new UnknownOutcomeError(`${summary}, but ${reason}.`, {
      ...(cause !== undefined && { cause }),
      transactionId: id,
      resume: () => settle(undefined, true),
    });
  };
  return settle(progress.signal);
}

/** The one path by which a transaction is signed, sent and awaited. */
export async function transact<Result>(context: Context, write: Write<Result>): Promise<Result> {
  const signal = SIGNALS.get(write.transaction);
  const { clockOffsetMs } = context.connection;
  return run({
    context,
    write,
    parts: await prepare(context, write),
    done: [],
    renewals: 0,
    clockOffsetMs,
    signal,
  });
}
