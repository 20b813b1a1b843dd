import type { TransactionId, TransactionReceipt } from "@hashgraph/sdk";
import { PartialError, ResultUnavailableError, UnknownOutcomeError } from "../../errors.js";
import { messageOf } from "../../text/describe-value.js";
import type { Context } from "../context.js";
import { refusal } from "../../text/advice.js";
import { awaitReceipt } from "./await-receipt.js";
import { type Draft, type Outgoing, prepare } from "./prepare.js";
import { send } from "./send.js";
import { sendByWallet, type Sent } from "./send-by-wallet.js";

/** A transaction that reached consensus. */
export interface Outcome {
  transactionId: TransactionId;
  receipt: TransactionReceipt;
  status: string;
  /** On the outcome of a chunked transaction, which is that of its first part. */
  lastPart?: Outcome;
}

export interface Write<Result> extends Draft {
  /** True by default. */
  emitReceipt?: boolean;
  /** Makes the caller's result after a success. It runs again on `resume()` where it failed. */
  result(outcome: Outcome): Result | Promise<Result>;
  /** A better error for a failed receipt than its bare status. */
  explain?(outcome: Outcome): Promise<Error | undefined>;
}

/** This one status besides SUCCESS tells of a transaction that did its work. */
const SUCCESSES = ["SUCCESS", "FEE_SCHEDULE_FILE_PART_UPLOADED"];

async function resultOf<Result>(write: Write<Result>, outcome: Outcome): Promise<Result> {
  try {
    return await write.result(outcome);
  } catch (cause) {
    throw new ResultUnavailableError(
      `${write.subject} succeeded, but its result is unavailable: ${messageOf(cause)}`,
      {
        cause,
        transactionId: outcome.transactionId.toString(),
        receipt: outcome.receipt,
        resume: () => resultOf(write, outcome),
      },
    );
  }
}

async function handOver(
  { connection, operator }: Context,
  subject: string,
  outgoing: Outgoing,
): Promise<Sent> {
  if (operator?.wallet)
    return sendByWallet(connection, { id: operator.id, ...operator.wallet }, subject, outgoing);
  await send(connection.nodes, subject, outgoing);
  return outgoing;
}

/** Sends the first of `parts`, and the rest each after the one before has succeeded. */
async function run<Result>(
  context: Context,
  write: Write<Result>,
  parts: Outgoing[],
  done: Outcome[],
): Promise<Result> {
  const { connection, log } = context;
  const outgoing = parts[done.length];
  if (!outgoing) return resultOf(write, { ...done[0]!, lastPart: done.at(-1) });

  const failure = (error: unknown): unknown =>
    done.length === 0
      ? error
      : new PartialError(
          `${write.subject} stopped after ${done.length} of ${parts.length} parts: ${messageOf(error)}`,
          {
            cause: error,
            completed: done.map(({ receipt }) => receipt),
          },
        );

  const markWritten = connection.writes?.begin();
  log.debug(`${write.subject}: sending ${outgoing.transactionId.toString()}`);
  const { transactionId, doubt } = await handOver(context, write.subject, outgoing).catch(
    (error: unknown) => {
      throw failure(error);
    },
  );
  const id = transactionId.toString();

  // However often it is resumed, a known outcome is acted on once.
  let conclusion: Promise<Result> | undefined;
  const conclude = async (receipt: TransactionReceipt): Promise<Result> => {
    const outcome = { transactionId, receipt, status: receipt.status.toString() };
    log.info(`${write.subject}: ${outcome.status} (${id})`);
    if (!SUCCESSES.includes(outcome.status)) {
      const explained = await write.explain?.(outcome);
      throw failure(explained ?? refusal(write.subject, { status: outcome.status, transactionId: id }));
    }
    markWritten?.(id);
    if (write.emitReceipt ?? true) context.receipts.emit({ transaction: write.transaction, receipt });
    return run(context, write, parts, [...done, outcome]);
  };
  const settle = async (): Promise<Result> => {
    if (conclusion) return conclusion;
    const receipt = await awaitReceipt(connection, transactionId);
    if (receipt) return (conclusion ??= conclude(receipt));
    const summary = doubt ? `${doubt.message}\nIt may have been sent` : `${write.subject} was sent`;
    throw new UnknownOutcomeError(`${summary}, but no node or mirror has told its outcome.`, {
      ...(doubt && { cause: doubt }),
      transactionId: id,
      resume: settle,
    });
  };
  return settle();
}

/** The one path by which a transaction is signed, sent and awaited. */
export async function transact<Result>(context: Context, write: Write<Result>): Promise<Result> {
  return run(context, write, await prepare(context, write), []);
}
