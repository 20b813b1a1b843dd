import type { Ledger } from "../ledger/ledger.js";
import type { EntityNumber } from "../wire/ids.js";
import { toBigInt } from "../wire/numbers.js";
import { ensure } from "../wire/status.js";
import { type Instant, SECOND } from "../wire/time.js";
import { checkSolvency, feeFor } from "./fees.js";
import { parseTransaction, type Submission } from "./parse-transaction.js";
import type { RecentTransactions } from "./recent-transactions.js";
import { transactionHandler } from "./transaction-table.js";

const MIN_VALID_DURATION = 15n * SECOND;
const MAX_VALID_DURATION = 180n * SECOND;
/** How much of its life a transaction must have left on arrival, to be sure of reaching consensus. */
const MIN_TIME_LEFT = 10n * SECOND;

/** Where and when a request arrived. */
export interface Arrival {
  ledger: Ledger;
  recent: RecentTransactions;
  node: EntityNumber;
  /** The ledger's time. */
  now: Instant;
  /** The clients' time, which `increaseTime` does not move. Transactions are valid, and receipts are kept, by it. */
  wallTime: Instant;
}

/** The checks that a node makes before it takes a transaction, in the real node's order. */
export function precheck({ ledger, recent, node, now, wallTime }: Arrival, bytes: Uint8Array): Submission {
  const submission = parseTransaction(bytes);
  const { body, kind, validStart } = submission;
  ensure(submission.node === node, "INVALID_NODE_ACCOUNT");

  const duration = toBigInt(body.transactionValidDuration?.seconds) * SECOND;
  ensure(duration >= MIN_VALID_DURATION && duration <= MAX_VALID_DURATION, "INVALID_TRANSACTION_DURATION");
  ensure(validStart + duration - MIN_TIME_LEFT >= wallTime, "TRANSACTION_EXPIRED");
  ensure(validStart <= wallTime, "INVALID_TRANSACTION_START");
  ensure(!recent.find(submission.id, wallTime), "DUPLICATE_TRANSACTION");

  const handler = transactionHandler(kind);
  ensure(!body.batchKey, "BATCH_KEY_SET_ON_NON_INNER_TRANSACTION");
  handler.check?.(body[kind], now);

  const payer = ledger.accounts.get(submission.payer);
  ensure(payer && !payer.isContract, "PAYER_ACCOUNT_NOT_FOUND");
  ensure(!payer.deleted, "PAYER_ACCOUNT_DELETED");
  ensure(submission.authority.speaksFor(payer), "INVALID_SIGNATURE", "the payer did not sign");
  checkSolvency(
    submission,
    payer,
    feeFor(ledger, submission).handling,
    handler.outlay?.(body[kind], payer.number),
  );
  return submission;
}
