import { moveHbar } from "../ledger/accounts.js";
import { inTinybars } from "../ledger/chain.js";
import type { Ledger } from "../ledger/ledger.js";
import { usd } from "../ledger/prices.js";
import type { Account } from "../ledger/rows.js";
import { FEE_COLLECTOR, isSuperuser } from "../ledger/system-entities.js";
import { priceOf } from "../services/handler.js";
import { max, min, toBigInt } from "../protocol/numbers.js";
import { Refusal } from "../protocol/status.js";
import type { ReceivedTransaction } from "./parse-transaction.js";
import { transactionHandler } from "./transaction-table.js";

/** What the node and the network ask for each signature. A published price includes one signature. */
const HANDLING_PRICE = usd(0.0001);
/** The node gets a tenth of the handling fee. */
const NODE_SHARE = 10n;

/** What a transaction costs, in tinybars. */
interface Fee {
  /** The node and network fees, which are owed even if the payer cannot afford the rest. */
  handling: bigint;
  total: bigint;
}

export function feeFor(ledger: Ledger, { kind, body, payer, signatures }: ReceivedTransaction): Fee {
  const price = priceOf(transactionHandler(kind), body[kind], ledger);
  if (price === 0n || isSuperuser(payer)) return { handling: 0n, total: 0n };
  // No node handled a scheduled transaction, and its signatures were paid for as they came.
  if (body.transactionID?.scheduled) return { handling: 0n, total: inTinybars(ledger.chain, price) };
  const handling = HANDLING_PRICE * max(BigInt(signatures.length), 1n);
  return {
    handling: inTinybars(ledger.chain, handling),
    total: inTinybars(ledger.chain, price - HANDLING_PRICE + handling),
  };
}

/**
 * Refuses a payer who has offered less than `fee`, or who holds less than `fee` plus `outlay`, what the operation
 * spends.
 */
export function checkSolvency({ body }: ReceivedTransaction, payer: Account, fee: bigint, outlay = 0n): void {
  if (isSuperuser(payer.number)) return;
  if (toBigInt(body.transactionFee) < fee) throw new Refusal("INSUFFICIENT_TX_FEE", fee);
  if (payer.balance < fee + max(outlay, 0n)) throw new Refusal("INSUFFICIENT_PAYER_BALANCE", fee);
}

/** Takes as much of the handling fee as the payer has, and gives that amount. */
export function chargeHandling(ledger: Ledger, { payer, node }: ReceivedTransaction, fee: Fee): bigint {
  const amount = min(fee.handling, ledger.accounts.existing(payer).balance);
  moveHbar(ledger, { from: payer, to: node, amount: amount / NODE_SHARE });
  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: amount - amount / NODE_SHARE });
  return amount;
}

/** Takes the rest of the fee, and gives that amount. */
export function chargeService(ledger: Ledger, { payer }: ReceivedTransaction, fee: Fee): bigint {
  const amount = fee.total - fee.handling;
  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount });
  return amount;
}

/** Takes what an operation turned out to cost beyond its price, and gives that amount. */
export function chargeSurcharge(ledger: Ledger, { payer }: ReceivedTransaction, tinycents = 0n): bigint {
  const amount = isSuperuser(payer) ? 0n : inTinybars(ledger.chain, tinycents);
  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount });
  return amount;
}
