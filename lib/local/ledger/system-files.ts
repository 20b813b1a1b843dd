import { proto } from "@hiero-ledger/proto";
import { NO_BYTES } from "../protocol/bytes.js";
import { toLong } from "../protocol/numbers.js";
import { ADDRESS_BOOK_FILES } from "./nodes.js";
import { EXCHANGE_RATE, EXCHANGE_RATE_SET, GAS_PRICE_IN_TINYCENTS } from "./prices.js";

function gasSchedule(): Uint8Array {
  const { ContractCall, ContractCreate } = proto.HederaFunctionality;
  // A fee schedule counts in thousandths of a tinycent.
  const fees = [{ servicedata: { gas: toLong(GAS_PRICE_IN_TINYCENTS * 1000n) } }];
  const schedule: proto.IFeeSchedule = {
    transactionFeeSchedule: [ContractCall, ContractCreate].map((hederaFunctionality) => ({
      hederaFunctionality,
      fees,
    })),
    expiryTime: { seconds: toLong(EXCHANGE_RATE.expiry) },
  };
  return proto.CurrentAndNextFeeSchedule.encode({
    currentFeeSchedule: schedule,
    nextFeeSchedule: schedule,
  }).finish();
}

/** The contents of the system files, by number. The address book fills as nodes are saved. */
export function systemFiles(): Map<number, Uint8Array> {
  return new Map([
    ...ADDRESS_BOOK_FILES.map((number) => [number, NO_BYTES] as const),
    [111, gasSchedule()],
    [112, proto.ExchangeRateSet.encode(EXCHANGE_RATE_SET).finish()],
  ]);
}
