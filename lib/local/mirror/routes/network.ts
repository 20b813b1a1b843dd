import { type ExchangeRate, ratesOf } from "../../ledger/chain.js";
import { formatInstant } from "../../protocol/time.js";
import type { Route } from "../route.js";

function rateJson({ cents, hbars, expiry }: ExchangeRate): object {
  return { cent_equivalent: cents, expiration_time: expiry, hbar_equivalent: hbars };
}

export const exchangeRate: Route = {
  method: "GET",
  path: "/network/exchangerate",
  answer({ ledger }) {
    const { current, next } = ratesOf(ledger.chain);
    return {
      current_rate: rateJson(current),
      next_rate: rateJson(next),
      timestamp: formatInstant(ledger.head.consensusAt),
    };
  },
};

export const gasPrices: Route = {
  method: "GET",
  path: "/network/fees",
  answer: ({ ledger }) => ({
    fees: ["ContractCall", "ContractCreate", "EthereumTransaction"].map((type) => ({
      gas: ledger.chain.gasPrice,
      transaction_type: type,
    })),
    timestamp: formatInstant(ledger.head.consensusAt),
  }),
};
