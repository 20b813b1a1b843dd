import { proto } from "#proto";
import { NO_BYTES } from "../protocol/bytes.js";
import { toLong } from "../protocol/numbers.js";
import { type ChainProfile, exchangeRateSet } from "./chain.js";
import { encodeFeeSchedule } from "./fee-schedule-file.js";
import { ADDRESS_BOOK_FILES } from "./nodes.js";
import { genesisFeeSchedule } from "./price-list.js";

export const LEGACY_FEE_FILE = 111;
export const EXCHANGE_RATE_FILE = 112;
export const FEE_SCHEDULE_FILE = 113;

/** No price is read from the older form of the fee schedule. It is kept for tools that look up the price of gas. */
function gasSchedule(chain: ChainProfile): Uint8Array {
  const { ContractCall, ContractCreate, EthereumTransaction } = proto.HederaFunctionality;
  // A fee schedule counts in thousandths of a tinycent.
  const fees = [{ servicedata: { gas: toLong(chain.gasPriceInTinycents * 1000n) } }];
  const schedule: proto.IFeeSchedule = {
    transactionFeeSchedule: [ContractCall, ContractCreate, EthereumTransaction].map(
      (hederaFunctionality) => ({
        hederaFunctionality,
        fees,
      }),
    ),
    expiryTime: { seconds: toLong(chain.exchangeRate.expiry) },
  };
  return proto.CurrentAndNextFeeSchedule.encode({
    currentFeeSchedule: schedule,
    nextFeeSchedule: schedule,
  }).finish();
}

/** The contents of the system files, by number. The address book fills as nodes are saved. */
export function systemFiles(chain: ChainProfile): Map<number, Uint8Array> {
  return new Map([
    ...ADDRESS_BOOK_FILES.map((number) => [number, NO_BYTES] as const),
    [LEGACY_FEE_FILE, gasSchedule(chain)],
    [EXCHANGE_RATE_FILE, proto.ExchangeRateSet.encode(exchangeRateSet(chain)).finish()],
    [FEE_SCHEDULE_FILE, encodeFeeSchedule(genesisFeeSchedule(chain))],
  ]);
}
