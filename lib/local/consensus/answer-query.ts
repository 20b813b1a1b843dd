import { proto } from "#proto";
import { findAccount } from "../ledger/accounts.js";
import { inTinybars } from "../ledger/chain.js";
import { isSuperuser } from "../ledger/system-entities.js";
import { amountFor } from "../services/crypto/transfer.js";
import type { Evm } from "../services/contract/evm.js";
import { queryPrice } from "../services/fees/bill.js";
import type { ResponseFields } from "../services/handler.js";
import { entityNumber } from "../protocol/ids.js";
import { toBigInt, toLong } from "../protocol/numbers.js";
import { asRefusal, ensure, Refusal, statusCode } from "../protocol/status.js";
import type { ReceivedTransaction } from "./parse-transaction.js";
import { type Arrival, precheck } from "./precheck.js";
import { queryHandler, type QueryKind, responseField } from "./query-table.js";

/** What a query needs of the node that it came to. */
interface QueryArrival extends Arrival {
  evm: Evm;
  submit(payment: ReceivedTransaction): Promise<void>;
}

export async function answerQuery(
  arrival: QueryArrival,
  kind: QueryKind,
  query: proto.IQuery,
): Promise<proto.IResponse> {
  const { responseType, payment } = query[kind]?.header ?? {};
  const respond = ({ status = "OK", ...fields }: ResponseFields<object>, cost: bigint): proto.IResponse => {
    const header = { nodeTransactionPrecheckCode: statusCode(status), responseType, cost: toLong(cost) };
    return { [responseField(kind)]: { header, ...fields } };
  };

  try {
    const handler = queryHandler(kind);
    const { ANSWER_STATE_PROOF, COST_ANSWER, COST_ANSWER_STATE_PROOF } = proto.ResponseType;
    ensure(responseType !== ANSWER_STATE_PROOF && responseType !== COST_ANSWER_STATE_PROOF, "NOT_SUPPORTED");
    if (kind === "cryptogetAccountBalance") arrival.strictMode.check("balanceQuery");

    const { chain, feeSchedule } = arrival.ledger;
    const cost = inTinybars(chain, queryPrice(feeSchedule, kind, handler.extras?.(arrival, query[kind])));
    const asksCost = responseType === COST_ANSWER;
    // The payment goes first, so a query that turns out to be invalid is paid for all the same.
    const paid = asksCost || cost === 0n ? undefined : await collectPayment(arrival, payment, cost);
    const context = { payer: paid?.payer, paymentId: paid?.id, ...arrival };
    handler.check(context, query[kind]);
    return asksCost ? respond({}, cost) : respond(await handler.answer(context, query[kind]), 0n);
  } catch (error) {
    const { status, cost } = asRefusal(error);
    return respond({ status }, cost);
  }
}

/** Submits a query's payment if it covers the cost, and gives it back. */
async function collectPayment(
  arrival: QueryArrival,
  payment: proto.ITransaction | null | undefined,
  cost: bigint,
): Promise<ReceivedTransaction> {
  const underpaid = (): Refusal => new Refusal("INSUFFICIENT_TX_FEE", cost);
  if (!payment) throw underpaid();
  const submission = precheck(arrival, proto.Transaction.encode(payment).finish());
  if (isSuperuser(submission.payer)) return submission;

  const transfer = submission.body.cryptoTransfer;
  if (!transfer) throw underpaid();
  const entries = transfer.transfers?.accountAmounts ?? [];
  ensure(entries.length > 0, "INVALID_ACCOUNT_AMOUNTS");
  ensure(
    entries.some(({ accountID: id }) => entityNumber(id, id?.accountNum) === arrival.nodeAccount),
    "INVALID_RECEIVING_NODE_ACCOUNT",
  );
  if (amountFor(transfer, arrival.nodeAccount) < cost) throw underpaid();
  const debits = entries.filter(({ amount }) => amount?.isNegative());
  for (const debit of debits) checkDebit(arrival, submission, debit);
  await arrival.submit(submission);
  return submission;
}

/** The node answers before consensus, so it must see for itself that the payment will go through. */
function checkDebit(
  { ledger }: Arrival,
  { authority }: ReceivedTransaction,
  debit: proto.IAccountAmount,
): void {
  const account = findAccount(ledger, debit.accountID);
  ensure(account, "ACCOUNT_ID_DOES_NOT_EXIST");
  ensure(!debit.isApproval && authority.speaksFor(account), "INVALID_SIGNATURE");
  ensure(account.balance + toBigInt(debit.amount) >= 0n, "INSUFFICIENT_PAYER_BALANCE");
}
