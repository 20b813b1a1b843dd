import type { TransactionId } from "#sdk";
import type { MeteredContext } from "../../client/cost-meter.js";
import { findOwnWrite } from "../../client/queries/find-own-write.js";
import { refuseUntold, totalFee, withFigure } from "../../client/queries/total-fee.js";
import { unlessAborted } from "../../core/signals.js";
import { findContractResult } from "../../mirror/look-ups.js";
import { type EvmResult, fetchResult } from "./fetch-result.js";

/**
 * The transaction that created a contract, and what the upload cost. Where neither a mirror nor a record could tell
 * `gasUsed` and `fee`, the upload still succeeds, and reading them throws.
 */
export interface Deployment {
  /** The id of the transaction that created the contract. */
  transactionId: string;
  /** The gas that the creation used. */
  gasUsed: bigint;
  /** All that the upload cost its payer, in tinybars. It includes a bytecode file and records, but no `initialBalance`. */
  fee: bigint;
}

interface Creation {
  transactionId: TransactionId;
  /** What the creation did, if that was fetched for the constructor's events. */
  result: EvmResult | undefined;
  mayBuyRecords: boolean;
  signal: AbortSignal | undefined;
}

async function gasUsedBy(context: MeteredContext, creation: Creation): Promise<bigint> {
  const { transactionId, mayBuyRecords } = creation;
  let { result } = creation;
  if (result) return result.gasUsed;
  const shown = await findOwnWrite(context, (mirror) => findContractResult(mirror, transactionId.toString()));
  if (shown) return BigInt(shown.gas_used ?? 0);
  if (mayBuyRecords)
    await context.reads.check(async () => void (result = await fetchResult(context, transactionId)));
  return (result as EvmResult | undefined)?.gasUsed ?? refuseUntold(context, transactionId);
}

/**
 * Finds what an upload cost, and never throws. It prefers the mirror, which is free. That takes seconds, but the first
 * call to the new contract would have to wait for the mirror anyway.
 */
export async function deploymentOf(context: MeteredContext, creation: Creation): Promise<Deployment> {
  const { transactionId, mayBuyRecords, signal } = creation;
  const gasUsed = unlessAborted(gasUsedBy(context, creation), signal);
  // The fee comes second, since finding the gas may cost a record.
  const fee = gasUsed.then(() => unlessAborted(totalFee(context, mayBuyRecords), signal));
  fee.catch(() => undefined);
  return withFigure(
    await withFigure({ transactionId: transactionId.toString() }, "gasUsed", gasUsed),
    "fee",
    fee,
  );
}
