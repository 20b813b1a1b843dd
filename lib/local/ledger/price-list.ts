import { type Instant, SECOND } from "../protocol/time.js";
import { type ChainProfile, defineChain, type ExchangeRates } from "./chain.js";
import type { FeeSchedule } from "./fee-schedule.js";
import { HEDERA_FEES } from "./hedera-fees.js";

/**
 * The prices that updates of the system files have put in force. A ledger has this row only after the first such
 * update. The files themselves may hold other bytes, such as the first part of a schedule.
 */
export interface PriceUpdates {
  readonly feeSchedule?: FeeSchedule;
  readonly rates?: ExchangeRates;
  /** The rates with which a day began, from which that day's updates may stray only so far. Days count from 1970. */
  readonly midnight?: { readonly day: number; readonly rates: ExchangeRates };
}

/** Hedera's fee schedule, with the chain's own price of gas. */
export function genesisFeeSchedule({ gasPriceInTinycents }: ChainProfile): FeeSchedule {
  return { ...HEDERA_FEES, extras: { ...HEDERA_FEES.extras, GAS: gasPriceInTinycents } };
}

/** The next exchange rate takes over once the current one has expired, and never expires itself. */
export function updatedChain(
  genesis: ChainProfile,
  { feeSchedule, rates }: PriceUpdates,
  now: Instant,
): ChainProfile {
  return defineChain({
    ...genesis,
    ...(feeSchedule && { gasPriceInTinycents: feeSchedule.extras.GAS }),
    ...(rates && { rates, exchangeRate: now / SECOND > rates.current.expiry ? rates.next : rates.current }),
  });
}
