import type { ChainProfile } from "../../ledger/chain.js";
import { toHex } from "../../protocol/bytes.js";
import { min } from "../../protocol/numbers.js";
import { type EthereumData, WEIBARS_PER_TINYBAR } from "../ethereum-data.js";

/**
 * The hash of the transaction that deploys the CREATE2 factory. It is signed once for all chains, so Hedera
 * takes its gas price to be the network's.
 */
const DETERMINISTIC_DEPLOYMENT = "eddf9e61fb9d8f5111840daef55e5fde0041f5702856532cdbb5a02998033d26";

/** Who pays what for gas, in tinybars. */
interface GasShares {
  sender: bigint;
  relayer: bigint;
}

/** The sender pays the network's price, or as much of it as it offered. The relayer makes up the rest. */
export function sharesOfLimit(chain: ChainProfile, { gasPrice, gasLimit, hash }: EthereumData): GasShares {
  const offer = toHex(hash) === DETERMINISTIC_DEPLOYMENT ? chain.gasPrice : gasPrice / WEIBARS_PER_TINYBAR;
  const sender = min(offer, chain.gasPrice) * gasLimit;
  return { sender, relayer: chain.gasPrice * gasLimit - sender };
}

/** The relayer is refunded first. */
export function sharesOfRefund(chain: ChainProfile, paid: GasShares, unusedGas: bigint): GasShares {
  const relayer = min(paid.relayer, unusedGas * chain.gasPrice);
  return { relayer, sender: unusedGas * chain.gasPrice - relayer };
}
