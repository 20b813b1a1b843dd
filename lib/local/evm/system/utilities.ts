// The exchange rate (0x168, HIP-475) and the random seed (0x169, HIP-351).
import { priceOf } from "../../services/fees/bill.js";
import { gasFor } from "./system-call.js";
import { define, FunctionTable, type SystemFunction } from "./system-function.js";

const CONVERSION_GAS = 100n;

type Unit = "hbars" | "cents";

function conversion(name: string, from: Unit, to: Unit): SystemFunction[] {
  return define(`${name}(uint256) view returns (uint256)`, (call, amount: bigint) => {
    call.gas = CONVERSION_GAS;
    const rate = call.ledger.chain.exchangeRate;
    return [BigInt.asUintN(256, (amount * BigInt(rate[to])) / BigInt(rate[from]))];
  });
}

export const EXCHANGE_RATE_SERVICE = new FunctionTable([
  ...conversion("tinycentsToTinybars", "cents", "hbars"),
  ...conversion("tinybarsToTinycents", "hbars", "cents"),
]);

export const RANDOM_SEED_SERVICE = new FunctionTable(
  // The running hash changes with each transaction, so two calls in one get the same seed.
  define("getPseudorandomSeed() view returns (bytes32)", (call) => {
    call.gas = gasFor(call.ledger.chain, priceOf(call.ledger, "utilPrng"));
    return [call.ledger.head.runningHash.subarray(0, 32)];
  }),
);
