// The prices of transactions that ask for the high-volume lane (HIP-1313).
import type { FeeSchedule, HighVolumeRates } from "../../ledger/fee-schedule.js";
import type { TransactionKind } from "../handler.js";
import { tariffFor } from "./bill.js";

/** Multipliers are in thousandths, so this one changes nothing. */
export const STANDARD_MULTIPLIER = 1000;
/** Loads are in hundredths of a percent. */
export const FULL_LOAD = 10_000;

function multiplierAt({ maxMultiplier, curve }: HighVolumeRates, load: number): number {
  const straight = [[0, STANDARD_MULTIPLIER] as const, [FULL_LOAD, maxMultiplier] as const];
  const points = curve.length > 0 ? curve : straight;
  const above = points.findIndex(([at]) => at >= load);
  const [to, high] = points.at(above)!;
  const [from, low] = above > 0 ? points[above - 1]! : [to, high];
  const multiplier = from === to ? high : low + Math.trunc(((high - low) * (load - from)) / (to - from));
  return Math.max(STANDARD_MULTIPLIER, Math.min(multiplier, maxMultiplier));
}

/**
 * Gives the multiplier of an operation, or undefined where the flag is not set or does not apply to it.
 * This network has no throttles, so its own transactions always find the lane idle.
 */
export function highVolumeMultiplier(
  schedule: FeeSchedule,
  kind: TransactionKind,
  transaction: { highVolume?: boolean | null } | undefined,
  load = 0,
): number | undefined {
  const rates = transaction?.highVolume ? tariffFor(schedule, kind).highVolume : undefined;
  return rates && multiplierAt(rates, load);
}

export function multiplied(tinycents: bigint, multiplier: number | undefined): bigint {
  return multiplier ? (tinycents * BigInt(multiplier)) / BigInt(STANDARD_MULTIPLIER) : tinycents;
}
