import { type ExchangeRate, ratesOf } from "../../ledger/chain.js";
import { max, min } from "../../protocol/numbers.js";
import { formatInstant } from "../../protocol/time.js";
import type { Route, RouteRequest } from "../route.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { MirrorView } from "../mirror.js";
import { nearestLedgerIn, rangeAskedFor } from "../past-state.js";
import { notFound } from "../http-error.js";
import { orderAskedFor } from "../paging.js";

/** Prices could not change in a state file of version 1, so its last prices hold for all of its past. */
function pricesAskedFor(view: MirrorView, request: RouteRequest): Ledger {
  return nearestLedgerIn(view, rangeAskedFor(request)) ?? notFound();
}

function rateJson({ cents, hbars, expiry }: ExchangeRate): object {
  return { cent_equivalent: cents, expiration_time: expiry, hbar_equivalent: hbars };
}

export const exchangeRate: Route = {
  method: "GET",
  path: "/network/exchangerate",
  parameters: ["timestamp"],
  answer(view, request) {
    const ledger = pricesAskedFor(view, request);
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
  parameters: ["order", "timestamp"],
  answer(view, request) {
    const ledger = pricesAskedFor(view, request);
    // The exchange rate may have expired since the last transaction, and the next one would pay the new price.
    const time = min(rangeAskedFor(request).to, max(view.now, ledger.head.consensusAt));
    const { gasPrice } = ledger.chainAt(time);
    const types = ["ContractCall", "ContractCreate", "EthereumTransaction"];
    if (orderAskedFor(request, "asc") === "desc") types.reverse();
    return {
      fees: types.map((type) => ({ gas: gasPrice, transaction_type: type })),
      timestamp: formatInstant(ledger.head.consensusAt),
    };
  },
};
