import type { TransactionId } from "#sdk";
import { NetworkError } from "../../core/errors.js";
import { findTransaction } from "../../mirror/look-ups.js";
import type { Context, CostMeter } from "../context.js";
import type { MeteredContext } from "../cost-meter.js";
import { fetchRecord } from "./fetch-record.js";
import { findOwnWrite } from "./find-own-write.js";
import { configuredMirror } from "./needed-mirror.js";

/** The price of a transfer of HBAR under HIP-1261, in tinycents for each signature. */
const TRANSFER_PRICE = { node: 100_000n, network: 900_000n };
/** A node answers these accounts' queries without taking their payments. */
const EXEMPT_PAYERS = ["0.0.2", "0.0.50"];

/** Throws the reason that neither the mirror nor a record has told about a transaction. */
export function refuseUntold(context: Context, transactionId: TransactionId): never {
  const { label } = configuredMirror(context, `The cost of ${transactionId.toString()}`);
  throw new NetworkError(
    `The mirror ${label} was down or busy, or did not show ${transactionId.toString()} yet.`,
    {
      code: "MIRROR_BEHIND",
    },
  );
}

async function feeOf(context: MeteredContext, id: TransactionId, mayBuyRecords: boolean): Promise<bigint> {
  const { fees } = context.meter;
  const text = id.toString();
  if (!fees.has(text)) {
    const fee = (await findOwnWrite(context, (mirror) => findTransaction(mirror, text)))?.charged_tx_fee;
    if (fee !== undefined) return BigInt(fee);
    if (mayBuyRecords) await context.reads.check(async () => void (await fetchRecord(context, id)));
  }
  return fees.get(text) ?? refuseUntold(context, id);
}

/**
 * Adds up query payments and the fees of the transfers that carried them. Those fees are worked out from the price
 * list, because a transfer's record would take another payment, and the mirror shows it only seconds later.
 */
function costOfQueries({ queryPayments, exchangeRate }: CostMeter): bigint {
  const inTinybars = (tinycents: bigint): bigint => {
    if (!exchangeRate?.cents)
      throw new NetworkError("No node gave the exchange rate.", { code: "BAD_RESPONSE" });
    return (tinycents * BigInt(exchangeRate.hbars)) / BigInt(exchangeRate.cents);
  };
  return queryPayments.reduce((sum, { amount, signatures }) => {
    // Hedera rounds each part of a fee down by itself.
    const [node, network] = [TRANSFER_PRICE.node, TRANSFER_PRICE.network];
    return sum + amount + inTinybars(node * BigInt(signatures)) + inTinybars(network * BigInt(signatures));
  }, 0n);
}

/**
 * Gives all that a metered operation has cost its payer, in tinybars. A fee that no record has told yet is read from
 * the mirror, for free. Only where that fails is a record bought, if `mayBuyRecords` and the session allow it.
 */
export async function totalFee(context: MeteredContext, mayBuyRecords = true): Promise<bigint> {
  const { meter, operator } = context;
  const fees = await Promise.all(
    [...meter.outcomes.values()].map(({ transactionId }) => feeOf(context, transactionId, mayBuyRecords)),
  );
  const queries = EXEMPT_PAYERS.includes(operator?.id ?? "") ? 0n : costOfQueries(meter);
  return fees.reduce((sum, fee) => sum + fee, queries);
}

/**
 * Gives `target` a property with the outcome of `finding`. A transaction that succeeded must not fail for want of a
 * figure, so where `finding` fails, it is reading the property that throws.
 */
export async function withFigure<Target extends object, Name extends string>(
  target: Target,
  name: Name,
  finding: Promise<bigint>,
): Promise<Target & Record<Name, bigint>> {
  const property = await finding.then(
    (value): PropertyDescriptor => ({ value, enumerable: true, writable: true, configurable: true }),
    (cause: unknown): PropertyDescriptor => ({
      get(): never {
        throw cause;
      },
    }),
  );
  return Object.defineProperty(target, name, property) as Target & Record<Name, bigint>;
}
