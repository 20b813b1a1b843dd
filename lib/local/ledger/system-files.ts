import { proto } from "@hiero-ledger/proto";
import { accountId } from "../wire/ids.js";
import { toLong } from "../wire/numbers.js";
import { EXCHANGE_RATE, EXCHANGE_RATE_SET, GAS_PRICE_IN_TINYCENTS } from "./prices.js";
import { FIRST_NODE_ACCOUNT } from "./system-entities.js";

const LOOPBACK = Uint8Array.of(127, 0, 0, 1);

function addressBook(grpcPorts: readonly number[]): Uint8Array {
  const nodeAddress = grpcPorts.map((port, id) => ({
    nodeId: toLong(id),
    nodeAccountId: accountId(FIRST_NODE_ACCOUNT + id),
    serviceEndpoint: [{ ipAddressV4: LOOPBACK, port }],
  }));
  return proto.NodeAddressBook.encode({ nodeAddress }).finish();
}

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

/** The contents of the system files, by number. */
export function systemFiles(grpcPorts: readonly number[]): Map<number, Uint8Array> {
  return new Map([
    [101, addressBook(grpcPorts)],
    [102, addressBook(grpcPorts)],
    [111, gasSchedule()],
    [112, proto.ExchangeRateSet.encode(EXCHANGE_RATE_SET).finish()],
  ]);
}
