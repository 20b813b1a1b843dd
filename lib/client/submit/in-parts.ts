import { Status, type Transaction } from "#sdk";
import {
  ArgumentError,
  PartialError,
  ResultUnavailableError,
  UnknownOutcomeError,
} from "../../core/errors.js";
import { messageOf } from "../../core/text/describe-value.js";
import type { Context } from "../context.js";
import type { Outcome } from "../signer.js";
import { fitsOneTransaction, prepare } from "./prepare.js";
import { transact } from "./transact.js";
import type { CheckedTransactionOptions } from "./transaction-options.js";
import { type Draft, draftOf } from "./write.js";

/** An operation on a list of items that may be too long for one transaction. */
interface Divisible<Item> {
  subject: string;
  items: readonly Item[];
  /** What messages call the items, such as `NFTs`. */
  noun: string;
  /** The most items in one transaction. */
  limit: number;
  options: CheckedTransactionOptions;
  build(items: Item[]): Transaction;
}

/** Adds a part's outcome to the result so far, which is also a `PartialError`'s `completed`. */
type Gather<Item, Result> = (
  gathered: Result | undefined,
  items: Item[],
  outcome: Outcome,
) => Result | Promise<Result>;

function draftOfPart<Item>(work: Divisible<Item>, items: Item[]): Draft {
  return draftOf(work.subject, work.build(items), work.options);
}

/** Measures every part before any is sent, so that what cannot be sent costs nothing. */
async function divide<Item>(context: Context, work: Divisible<Item>): Promise<Item[][]> {
  if (work.items.length === 1) return [[...work.items]];
  const parts: Item[][] = [];
  for (let at = 0, size = work.limit; at < work.items.length;) {
    const part = work.items.slice(at, at + size);
    if (part.length === 1) await prepare(context, draftOfPart(work, part));
    else if (!(await fitsOneTransaction(context, draftOfPart(work, part)))) {
      size = Math.ceil(part.length / 2);
      continue;
    }
    parts.push(part);
    at += part.length;
  }
  if (parts.length > 1 && work.options.transactionId) {
    throw new ArgumentError(
      `${work.subject} takes ${parts.length} transactions, so it cannot have one transactionId.`,
      { code: "CONFLICTING_OPTIONS", subject: work.subject, argument: "transactionId" },
    );
  }
  return parts;
}

/** Sends the parts in order, each after the one before has succeeded. */
export async function transactInParts<Item, Result, Final>(
  context: Context,
  work: Divisible<Item>,
  gather: Gather<Item, Result>,
  finish: (all: Result | undefined) => Final,
): Promise<Final> {
  const parts = await divide(context, work);

  const sendFrom = async (index: number, gathered: Result | undefined): Promise<Final> => {
    const items = parts[index];
    if (!items) return finish(gathered);
    const progress = `${parts.slice(0, index).flat().length} of ${work.items.length} ${work.noun}`;

    // However often this part is resumed, the parts after it are sent once.
    let rest: Promise<Final> | undefined;
    const follow = (attempt: Promise<Result>): Promise<Final> =>
      attempt.then(
        (result) => (rest ??= sendFrom(index + 1, result)),
        (cause: unknown) => {
          if (cause instanceof UnknownOutcomeError || cause instanceof ResultUnavailableError) {
            const resume = (): Promise<unknown> => follow(cause.resume() as Promise<Result>);
            const details = { subject: work.subject, cause, transactionId: cause.transactionId, resume };
            const summary =
              parts.length === 1 ? work.subject : `${work.subject} paused after ${progress}. Its next part`;
            throw cause instanceof ResultUnavailableError
              ? new ResultUnavailableError(`${summary} succeeded, but its result is unavailable.`, {
                  ...details,
                  receipt: cause.receipt,
                })
              : new UnknownOutcomeError(
                  `${summary} was sent, but no node or mirror has told its outcome.`,
                  details,
                );
          }
          if (index === 0) throw cause;
          const reason = cause instanceof Error ? cause.message : messageOf(cause);
          throw new PartialError(`${work.subject} stopped after ${progress}, which stay done.\n${reason}`, {
            cause,
            completed: gathered,
            subject: work.subject,
          });
        },
      );
    return follow(
      transact(context, {
        ...draftOfPart(work, items),
        result: (outcome) => gather(gathered, items, outcome),
      }),
    );
  };
  return sendFrom(0, undefined);
}

/** Sends work that has no result of its own. The `completed` of its `PartialError` lists the items that were done. */
export async function writeInParts<Item>(context: Context, work: Divisible<Item>): Promise<Status> {
  const gather: Gather<Item, Item[]> = (gathered = [], items) => [...gathered, ...items];
  return transactInParts(context, work, gather, () => Status.Success);
}
