import { AccountId, Timestamp, TransactionId } from "#sdk";

/** A start in the past forgives a clock that is a little fast, and leaves 10 s of the shortest duration. */
const BACKDATING_MS = 4000;
/** The SDK gives a chunked transaction's parts the nanoseconds just after its own. */
const SPACING_NANOS = 20_000n;
const NANOS_PER_SECOND = 1_000_000_000n;

let lastStart = 0n;

/** Makes an id that this process has not used, and that another process with the same payer is unlikely to. */
export function newTransactionId(payerId: string, clockOffsetMs = 0): TransactionId {
  const now =
    BigInt(Date.now() + clockOffsetMs - BACKDATING_MS) * 1_000_000n + BigInt(Math.floor(Math.random() * 1e6));
  // Ids normally rise. After the clock was set back by over a second they follow it, or nodes would refuse them.
  const isTaken = now < lastStart + SPACING_NANOS && now > lastStart - NANOS_PER_SECOND;
  lastStart = isTaken ? lastStart + SPACING_NANOS : now;
  const start = new Timestamp(Number(lastStart / NANOS_PER_SECOND), Number(lastStart % NANOS_PER_SECOND));
  return TransactionId.withValidStart(AccountId.fromString(payerId), start);
}
