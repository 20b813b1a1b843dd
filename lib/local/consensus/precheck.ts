import { proto } from "#proto";
import type { Ledger } from "../ledger/ledger.js";
import { isBlacklisted } from "../services/batch/atomic-batch.js";
import type { EntityNumber } from "../protocol/ids.js";
import { toBigInt } from "../protocol/numbers.js";
import { ensure, Refusal } from "../protocol/status.js";
import { type Instant, SECOND } from "../protocol/time.js";
import { checkSolvency, feeFor } from "./fees.js";
import { parseTransaction, type ReceivedTransaction } from "./parse-transaction.js";
import type { RecentTransactions } from "./recent-transactions.js";
import { transactionHandler } from "./transaction-table.js";
import type { StrictMode } from "../ledger/strict-mode.js";

const MIN_VALID_DURATION = 15n * SECOND;
const MAX_VALID_DURATION = 180n * SECOND;
/** How long a transaction must still be valid on arrival, to be sure of reaching consensus. */
const MIN_TIME_LEFT = 10n * SECOND;

/** Where and when a request arrived. */
export interface Arrival {
  ledger: Ledger;
  recent: RecentTransactions;
  strictMode: StrictMode;
  /** The account of the consensus node that it came to. */
  nodeAccount: EntityNumber;
  /** The ledger's time. */
  now: Instant;
  /**
   * The clients' time, which `increaseTime` does not move. It decides how long transactions are valid and receipts
   * are kept.
   */
  wallTime: Instant;
}

/** The checks that a node makes before it takes a transaction, in the real node's order. */
export function precheck(arrival: Arrival, bytes: Uint8Array): ReceivedTransaction {
  const submission = parseTransaction(bytes);
  ensure(submission.node === arrival.nodeAccount, "INVALID_NODE_ACCOUNT");
  checkId(arrival, submission);
  checkBodyAndPayer(arrival, submission);
  const inner = submission.body.atomicBatch?.transactions?.map((signed, index) =>
    precheckInner(arrival, submission, signed, index),
  );
  return inner ? { ...submission, inner } : submission;
}

/** Each transaction of a batch must pass on the ledger as it is before the batch. */
function precheckInner(
  arrival: Arrival,
  batch: ReceivedTransaction,
  signed: Uint8Array,
  index: number,
): ReceivedTransaction {
  try {
    const inner = parseTransaction(proto.Transaction.encode({ signedTransactionBytes: signed }).finish());
    checkId(arrival, inner);
    ensure(inner.id !== batch.id, "DUPLICATE_TRANSACTION");
    // A kind of transaction that no batch may hold passes here. The batch is then refused at consensus, for a fee.
    if (!isBlacklisted(inner.kind)) checkBodyAndPayer(arrival, inner);
    return { ...inner, node: batch.node };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reason = [`inner transaction ${index}`, error.reason].filter(Boolean).join(": ");
    throw new Refusal(error.status, error.cost, reason);
  }
}

function checkId({ recent, wallTime }: Arrival, { id, body, validStart }: ReceivedTransaction): void {
  const duration = toBigInt(body.transactionValidDuration?.seconds) * SECOND;
  ensure(duration >= MIN_VALID_DURATION && duration <= MAX_VALID_DURATION, "INVALID_TRANSACTION_DURATION");
  ensure(validStart + duration - MIN_TIME_LEFT >= wallTime, "TRANSACTION_EXPIRED");
  ensure(validStart <= wallTime, "INVALID_TRANSACTION_START");
  ensure(!recent.find(id, wallTime), "DUPLICATE_TRANSACTION");
}

function checkBodyAndPayer({ ledger, now, strictMode }: Arrival, submission: ReceivedTransaction): void {
  const { body, kind } = submission;
  const handler = transactionHandler(kind);
  handler.check?.(body[kind], now, ledger.chain);

  const payer = ledger.accounts.get(submission.payer);
  ensure(payer && !payer.isContract, "PAYER_ACCOUNT_NOT_FOUND");
  ensure(!payer.deleted, "PAYER_ACCOUNT_DELETED");
  ensure(submission.authority.speaksFor(payer), "INVALID_SIGNATURE", "the payer did not sign");
  const outlay = handler.outlay?.(body[kind], payer.number, ledger.chain);
  checkSolvency(strictMode, submission, payer, { fee: feeFor(ledger, submission), part: "handling", outlay });
}
