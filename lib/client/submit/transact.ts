// Turns the states in which a submission ends into what the caller gets: a result, or an error that may be resumed.
import { type Status, Transaction } from "#sdk";
import {
  PartialError,
  ResultUnavailableError,
  TransactionError,
  UnknownOutcomeError,
} from "../../core/errors.js";
import { unlessAborted } from "../../core/signals.js";
import { sleep } from "../../core/sleep.js";
import { refusal } from "../../core/status-advice.js";
import { messageOf } from "../../core/text/describe-value.js";
import type { Context } from "../context.js";
import type { Outcome } from "../signer.js";
import { prepare, type Prepared, toSdkTransaction } from "./prepare.js";
import {
  type FinalState,
  type InDoubtState,
  isSuccess,
  type SettledState,
  Submission,
} from "./submission.js";
import type { CheckedTransactionOptions } from "./transaction-options.js";
import { draftOf, type Write } from "./write.js";

/** How far a write has come. The SDK splits a long message or append into parts, and any other write has one. */
interface Progress<Result> {
  context: Context;
  write: Write<Result>;
  /** The parts that have yet to succeed. */
  parts: Prepared[];
  done: Outcome[];
  /** The correction of this computer's clock with which the parts' ids were made. */
  clockOffsetMs: number;
}

async function resultOf<Result>(
  write: Write<Result>,
  outcome: Outcome,
  signal?: AbortSignal,
  fetching = (async () => write.result(outcome))(),
): Promise<Result> {
  try {
    // An abort takes effect a moment late, so that a result which needs no request is still given.
    const giveUp = (error: unknown): Promise<never> => sleep(0).then(() => Promise.reject(error as Error));
    return await Promise.race([fetching, unlessAborted(fetching, signal).catch(giveUp)]);
  } catch (cause) {
    const { subject } = write;
    throw new ResultUnavailableError(
      `${subject} succeeded, but its result is unavailable: ${messageOf(cause)}`,
      {
        subject,
        cause,
        transactionId: outcome.transactionId.toString(),
        receipt: outcome.receipt,
        resume: () => resultOf(write, outcome, undefined, cause === signal?.reason ? fetching : undefined),
      },
    );
  }
}

/** The error for a part that is known not to have done its work. It says so if earlier parts did theirs. */
function failure({ write: { subject }, parts, done }: Progress<unknown>, error: unknown): unknown {
  if (done.length === 0) return error;
  const summary = `${subject} stopped after ${done.length} of ${done.length + parts.length} parts`;
  return new PartialError(`${summary}: ${messageOf(error)}`, {
    subject,
    cause: error,
    completed: done.map(({ receipt }) => receipt),
  });
}

function unknownOutcome<Result>(
  subject: string,
  { sent, cause }: InDoubtState,
  signal: AbortSignal | undefined,
  resume: () => Promise<Result>,
): UnknownOutcomeError<Result> {
  const summary = sent.sendError ? `${sent.sendError.message}\nIt may have been sent` : `${subject} was sent`;
  const reason = signal?.aborted
    ? "the wait for its outcome was aborted"
    : "no node or mirror has told its outcome";
  return new UnknownOutcomeError(`${summary}, but ${reason}.`, {
    ...(cause !== undefined && { cause }),
    subject,
    transactionId: sent.reference,
    resume,
  });
}

/** The caller's transaction, or a copy with the new id where the submission gave it one. */
function asSent({ write, parts, context }: Progress<unknown>, { transaction }: SettledState): Transaction {
  if (transaction === parts[0]) return write.transaction;
  return toSdkTransaction(transaction, context.connection.nodes.preferredId);
}

async function explain(
  context: Context,
  write: Write<unknown>,
  outcome: Outcome,
): Promise<Error | undefined> {
  const explained = await write.explain?.(outcome);
  if (explained) return explained;
  // This is loaded on demand, so that a page fetches it only once a write has failed. If the page cannot, the failure
  // is still reported, by its status alone.
  const explainer = await import("./token-failure.js").catch(() => undefined);
  return explainer?.explainTokenFailure(context, write, outcome);
}

async function conclude<Result>(
  progress: Progress<Result>,
  state: FinalState,
  signal: AbortSignal | undefined,
): Promise<Result> {
  const { context, write, parts, done } = progress;
  if (state.name === "refused") {
    const { error } = state;
    throw failure(progress, (error instanceof TransactionError && write.explainRefusal?.(error)) || error);
  }
  if (state.name === "expired") {
    const advice = "It never reached consensus, and no longer can. It is safe to send again.";
    const details = { status: "TRANSACTION_EXPIRED", transactionId: state.sent.reference, advice };
    throw failure(progress, refusal(write.subject, details));
  }

  const { outcome } = state;
  const { status, receipt } = outcome;
  if (!isSuccess(status)) {
    // The failure is certain, so it is reported even where looking for its reason fails.
    const explained = await unlessAborted(explain(context, write, outcome), signal).catch(() => undefined);
    const transactionId = outcome.transactionId.toString();
    throw failure(progress, explained ?? refusal(write.subject, { status, transactionId }));
  }
  const objection =
    write.verify && (await unlessAborted(write.verify(outcome), signal).catch(() => undefined));
  if (objection) throw objection;
  if (write.emitReceipt ?? true) context.receipts.emit({ transaction: asSent(progress, state), receipt });
  if (parts.length === 1) return resultOf(write, { lastPart: outcome, ...(done[0] ?? outcome) }, signal);
  return submitParts({ ...progress, parts: parts.slice(1), done: [...done, outcome] }, signal);
}

/** Submits the first of the parts, and each of the rest after the one before has succeeded. */
function submitParts<Result>(
  progress: Progress<Result>,
  firstSignal: AbortSignal | undefined,
): Promise<Result> {
  const { context, write, parts, clockOffsetMs } = progress;
  const submission = new Submission(context, write.subject, parts[0]!, clockOffsetMs);
  // However often the write is resumed, its final state is acted on once.
  let conclusion: Promise<Result> | undefined;
  const follow = async (signal?: AbortSignal): Promise<Result> => {
    const state = await submission.run(signal);
    if (state.name === "in doubt") throw unknownOutcome(write.subject, state, signal, () => follow());
    return (conclusion ??= conclude(progress, state, signal));
  };
  return follow(firstSignal);
}

/** The one path by which a transaction is signed, sent and awaited. */
export async function transact<Result>(context: Context, write: Write<Result>): Promise<Result> {
  const { clockOffsetMs } = context.connection;
  const parts = await prepare(context, write);
  return submitParts({ context, write, parts, done: [], clockOffsetMs }, write.signal);
}

/** Sends a write that has no result of its own, and gives its status. */
export function writeStatus(
  context: Context,
  subject: string,
  transaction: Transaction,
  options: CheckedTransactionOptions,
): Promise<Status> {
  return transact(context, {
    ...draftOf(subject, transaction, options),
    result: ({ receipt }) => receipt.status,
  });
}
