import { proto } from "#proto";
import { type ExchangeRate, type ExchangeRates, ratesOf } from "../../ledger/chain.js";
import { decodeFeeSchedule, type ProposedSchedule } from "../../ledger/fee-schedule-file.js";
import type { Extra, FeeSchedule, Functionality } from "../../ledger/fee-schedule.js";
import { HEDERA_FEES } from "../../ledger/hedera-fees.js";
import type { File } from "../../ledger/rows.js";
import { isSuperuser, SYSTEM_ADMIN } from "../../ledger/system-entities.js";
import { EXCHANGE_RATE_FILE, FEE_SCHEDULE_FILE, LEGACY_FEE_FILE } from "../../ledger/system-files.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { decodeOr, ensure } from "../../protocol/status.js";
import { SECOND } from "../../protocol/time.js";
import type { Operation, OperationResult } from "../handler.js";

const FEE_SCHEDULE_ADMIN = 56;
const EXCHANGE_RATE_ADMIN = 57;
const ADMINS = new Map([
  [LEGACY_FEE_FILE, FEE_SCHEDULE_ADMIN],
  [EXCHANGE_RATE_FILE, EXCHANGE_RATE_ADMIN],
  [FEE_SCHEDULE_FILE, FEE_SCHEDULE_ADMIN],
]);

const DAY = 86_400n * SECOND;
/** By how many percent the exchange rate's admin may move a rate in a day. Superusers have no limit. */
const MAX_DAILY_CHANGE = 25n;

/** Whether this is a file of prices, and one that the payer may write. Such a write needs no fee, and no file key. */
export function administersPrices(payer: EntityNumber, file: EntityNumber): boolean {
  return ADMINS.has(file) && (isSuperuser(payer) || payer === ADMINS.get(file));
}

/** Whether a schedule prices all that the network can charge for. */
function isComplete(schedule: ProposedSchedule): schedule is FeeSchedule {
  const lacksExtra = (extras: object | undefined, needed: object = {}): boolean =>
    (Object.keys(needed) as Extra[]).some((name) => !extras || !(name in extras));
  return (
    !lacksExtra(schedule.extras, HEDERA_FEES.extras) &&
    Object.entries(HEDERA_FEES.services).every(([name, { included }]) => {
      const tariff = schedule.services[name as Functionality];
      return tariff && (name === "TokenAirdrop" || !lacksExtra(tariff.included, included));
    })
  );
}

/** A schedule may come in parts, so bytes that are not yet one stay in the file, and the old prices in force. */
function adoptFeeSchedule({ ledger }: Operation, contents: Uint8Array): OperationResult {
  const feeSchedule = decodeFeeSchedule(contents);
  if (!feeSchedule) return { status: "FEE_SCHEDULE_FILE_PART_UPLOADED" };
  ensure(isComplete(feeSchedule), "INVALID_FEE_FILE", "the schedule lacks an operation or an extra");
  ledger.priceUpdates.put({ ...ledger.priceUpdates.get(0), feeSchedule });
  return {};
}

function readRate(rate: proto.IExchangeRate | null | undefined): ExchangeRate {
  const [hbars, cents] = [rate?.hbarEquiv ?? 0, rate?.centEquiv ?? 0];
  ensure(hbars > 0 && cents > 0, "INVALID_EXCHANGE_RATE_FILE", "a rate is missing, or is not above zero");
  return { hbars, cents, expiry: Number(toBigInt(rate?.expirationTime?.seconds)) };
}

function isSmallChange(from: ExchangeRate, to: ExchangeRate): boolean {
  const [before, after] = [BigInt(from.cents) * BigInt(to.hbars), BigInt(to.cents) * BigInt(from.hbars)];
  const limit = 100n + MAX_DAILY_CHANGE;
  return after * 100n <= before * limit && before * 100n <= after * limit;
}

function adoptRates({ ledger, payer, now }: Operation, contents: Uint8Array): void {
  const { currentRate, nextRate } = decodeOr(proto.ExchangeRateSet, contents, "INVALID_EXCHANGE_RATE_FILE");
  ensure(currentRate?.expirationTime, "INVALID_EXCHANGE_RATE_FILE", "the current rate has no expiry");
  const rates: ExchangeRates = { current: readRate(currentRate), next: readRate(nextRate) };

  const updates = ledger.priceUpdates.get(0);
  const day = Number(now / DAY);
  const opening = updates?.midnight?.day === day ? updates.midnight.rates : ratesOf(ledger.chain);
  ensure(
    isSuperuser(payer) ||
      (isSmallChange(opening.current, rates.current) && isSmallChange(opening.next, rates.next)),
    "EXCHANGE_RATE_CHANGE_LIMIT_EXCEEDED",
  );
  ledger.priceUpdates.put({
    ...updates,
    rates,
    midnight: { day, rates: payer === SYSTEM_ADMIN ? rates : opening },
  });
}

/** Saves a file that was updated or appended to. If it holds the fee schedule or the exchange rates, they take effect. */
export function saveFile(operation: Operation, file: File): OperationResult {
  const { number, contents } = operation.ledger.files.put(file);
  if (number === EXCHANGE_RATE_FILE) adoptRates(operation, contents);
  return { entity: number, ...(number === FEE_SCHEDULE_FILE && adoptFeeSchedule(operation, contents)) };
}
