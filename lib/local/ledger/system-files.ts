import { proto } from "#proto";
import { NO_BYTES } from "../protocol/bytes.js";
import { toLong } from "../protocol/numbers.js";
import { type ChainProfile, exchangeRateSet } from "./chain.js";
import { ADDRESS_BOOK_FILES } from "./nodes.js";

function gasSchedule(chain: ChainProfile): Uint8Array {
  const { ContractCall, ContractCreate } = proto.HederaFunctionality;
  // A fee schedule counts in thousandths of a tinycent.
  const fees = [{ servicedata: { gas: toLong(chain.gasPriceInTinycents * 1000n) } }];
  const schedule: proto.IFeeSchedule = {
    transactionFeeSchedule: [ContractCall, ContractCreate].map((hederaFunctionality) => ({
      hederaFunctionality,
      fees,
    })),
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
    [111, gasSchedule(chain)],
    [112, proto.ExchangeRateSet.encode(exchangeRateSet(chain)).finish()],
  ]);
}
