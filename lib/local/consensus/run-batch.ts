import { moveHbar } from "../ledger/accounts.js";
import { advanceConsensus } from "../ledger/blocks.js";
import type { Checkpoint } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { movementsSince } from "../ledger/movements.js";
import { FEE_COLLECTOR } from "../ledger/system-entities.js";
import { HBAR } from "../ledger/token-rows.js";
import { keepNonce } from "../services/ethereum/relay-transaction.js";
import { max, min } from "../protocol/numbers.js";
import type { Instant } from "../protocol/time.js";
import { chargeHandling, feeFor } from "./fees.js";
import { handle, type HandledTransaction, type Runtime } from "./handle.js";
import type { ReceivedTransaction } from "./parse-transaction.js";

/** A transaction that is not committed yet, and the place in the journal where its writes end. */
export interface UncommittedTransaction {
  handled: HandledTransaction;
  end: Checkpoint;
}

/** Call it as soon as the transaction has been handled. */
export function uncommitted(ledger: Ledger, handled: HandledTransaction): UncommittedTransaction {
  return { handled, end: ledger.journal.checkpoint() };
}

/** Charges again for an inner transaction whose batch was undone, as far as its payers can still pay. */
function recharged(
  ledger: Ledger,
  submission: ReceivedTransaction,
  attempt: HandledTransaction,
): HandledTransaction {
  const { id, kind, body, hash, payer, node, validStart, consensusAt, parentAt } = attempt;
  const start = ledger.journal.checkpoint();
  advanceConsensus(ledger, consensusAt, hash);
  const price = feeFor(ledger, submission);
  const handling = chargeHandling(ledger, submission, price);
  const hasFailed = attempt.status !== "SUCCESS";
  // A failed transaction moves nothing but fees and gas, so its debits show who paid. That may be an Ethereum sender.
  const debits = hasFailed
    ? attempt.movements.amounts.filter(({ token, amount }) => token === HBAR && amount < 0n)
    : [{ account: payer, amount: -price.total }];

  let fee = handling;
  for (const { account, amount: debit } of debits) {
    const owed = max(-debit - (account === payer ? handling : 0n), 0n);
    const amount = min(owed, ledger.accounts.get(account)?.balance ?? 0n);
    moveHbar(ledger, { from: account, to: FEE_COLLECTOR, amount });
    fee += amount;
  }
  keepNonce(ledger, attempt);
  const charges = {
    fee,
    highVolumeMultiplier: price.multiplier,
    movements: movementsSince(ledger, start),
    block: ledger.head.block,
  };
  if (hasFailed) return { ...attempt, ...charges };
  const heading = { id, kind, body, hash, payer, node, validStart, consensusAt, parentAt };
  return { ...heading, ...charges, status: "REVERTED_SUCCESS" };
}

/**
 * Handles a transaction and then, for a batch, its inner ones, and gives all that ran in order.
 * If an inner one fails, the rest do not run, and those that did are undone, except for their fees.
 */
export async function handleWithInner(
  runtime: Runtime,
  submission: ReceivedTransaction,
  clockTime: Instant,
): Promise<UncommittedTransaction[]> {
  const { ledger } = runtime;
  const outer = uncommitted(ledger, await handle(runtime, submission, clockTime));
  if (outer.handled.status !== "SUCCESS") return [outer];

  const attempts: [ReceivedTransaction, UncommittedTransaction][] = [];
  for (const [index, inner] of (submission.inner ?? []).entries()) {
    const handled = await handle(runtime, inner, clockTime);
    attempts.push([inner, uncommitted(ledger, { ...handled, parentAt: outer.handled.consensusAt })]);
    if (handled.status === "SUCCESS") continue;
    ledger.journal.revert(outer.end);
    const reason = `inner transaction ${index} failed with ${handled.status}`;
    return [
      uncommitted(ledger, { ...outer.handled, status: "INNER_TRANSACTION_FAILED", reason }),
      ...attempts.map(([tried, attempt]) => uncommitted(ledger, recharged(ledger, tried, attempt.handled))),
    ];
  }
  return [outer, ...attempts.map(([, attempt]) => attempt)];
}
