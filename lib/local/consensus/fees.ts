import { moveHbar } from "../ledger/accounts.js";
import { inTinybars } from "../ledger/chain.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Account } from "../ledger/rows.js";
import { FEE_COLLECTOR, isSuperuser } from "../ledger/system-entities.js";
import { billFor } from "../services/fees/bill.js";
import { countExtras } from "../services/fees/count-extras.js";
import { highVolumeMultiplier, multiplied } from "../services/fees/high-volume.js";
import { administersPrices } from "../services/file/price-files.js";
import { entityNumber } from "../protocol/ids.js";
import { max, min, toBigInt } from "../protocol/numbers.js";
import { Refusal } from "../protocol/status.js";
import type { ReceivedTransaction } from "./parse-transaction.js";
import type { StrictMode } from "../ledger/strict-mode.js";
import { TINYBARS_PER_HBAR } from "../ledger/prices.js";

/** The fee cap that the SDKs give most transactions whose sender has chosen none. */
const SDK_DEFAULT_CAP = 2n * TINYBARS_PER_HBAR;

/** What a transaction costs, in tinybars. */
interface Fee {
  /** The node and network fees, which are owed even if the payer cannot afford the rest. */
  handling: bigint;
  total: bigint;
  /** The service fee without its extras. */
  base: bigint;
  /** What the fee was multiplied by for the high-volume flag, in thousandths. */
  multiplier?: number;
}

function isExempt({ payer, body }: ReceivedTransaction): boolean {
  const file = (body.fileUpdate ?? body.fileAppend)?.fileID;
  return isSuperuser(payer) || Boolean(file && administersPrices(payer, entityNumber(file, file.fileNum)));
}

export function feeFor(ledger: Ledger, submission: ReceivedTransaction): Fee {
  if (isExempt(submission)) return { handling: 0n, total: 0n, base: 0n };
  const { kind, body, signatures, size } = submission;
  const { chain, feeSchedule } = ledger;
  const counts = countExtras(kind, body[kind], ledger);
  const bill = billFor(feeSchedule, kind, counts, { signatures: signatures.length, bytes: size });
  const multiplier = highVolumeMultiplier(feeSchedule, kind, body);
  // Each of the three parts is rounded down by itself.
  const convert = (tinycents: bigint): bigint => inTinybars(chain, multiplied(tinycents, multiplier));
  // No node handled a scheduled transaction, and its signatures were paid for as they came.
  const handling = body.transactionID?.scheduled ? 0n : convert(bill.node.subtotal) + convert(bill.network);
  const { subtotal, base } = bill.service;
  return { handling, total: handling + convert(subtotal), base: convert(base), multiplier };
}

/**
 * Refuses a payer who has offered less than the `part` of the fee that is due, or who holds less than that plus
 * `outlay`, what the operation spends.
 */
export function checkSolvency(
  strictMode: StrictMode,
  { body }: ReceivedTransaction,
  payer: Account,
  { fee, part, outlay = 0n }: { fee: Fee; part: "handling" | "total"; outlay?: bigint },
): void {
  if (isSuperuser(payer.number)) return;
  const [cap, due] = [toBigInt(body.transactionFee), fee[part]];
  // Programs from before extras had a price rely on the default cap, and whether it suffices on Hedera depends on the
  // price of an HBAR, which is arbitrary here.
  const lacksOnlyExtras = cap === SDK_DEFAULT_CAP && cap >= fee.base;
  if (cap < due && !(lacksOnlyExtras && strictMode.allows("defaultFeeCap")))
    throw new Refusal("INSUFFICIENT_TX_FEE", due);
  if (payer.balance < due + max(outlay, 0n)) throw new Refusal("INSUFFICIENT_PAYER_BALANCE", due);
}

/** Takes as much of the handling fee as the payer has, and gives that amount. */
export function chargeHandling(ledger: Ledger, { payer }: ReceivedTransaction, fee: Fee): bigint {
  const amount = min(fee.handling, ledger.accounts.existing(payer).balance);
  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount });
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

/** An Ethereum transaction that succeeds costs only its gas, so its relayer gets the fee back. Gives that amount. */
export function refundRelayer(ledger: Ledger, { kind, payer }: ReceivedTransaction, fee: Fee): bigint {
  if (kind !== "ethereumTransaction") return 0n;
  moveHbar(ledger, { from: FEE_COLLECTOR, to: payer, amount: fee.total });
  return fee.total;
}
