import { formatInstant } from "../../protocol/time.js";
import type { Route } from "../route.js";

export const exchangeRate: Route = {
  method: "GET",
  path: "/network/exchangerate",
  answer({ ledger }) {
    const { cents, hbars, expiry } = ledger.chain.exchangeRate;
    const rate = { cent_equivalent: cents, expiration_time: expiry, hbar_equivalent: hbars };
    return { current_rate: rate, next_rate: rate, timestamp: formatInstant(ledger.head.consensusAt) };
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
