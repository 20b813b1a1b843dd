import type { EVMMockBlockchainInterface, EVMRunCallOpts } from "@ethereumjs/evm";
import { Address } from "@ethereumjs/util";
import type { Ledger } from "../ledger/ledger.js";
import { FEE_COLLECTOR } from "../ledger/system-entities.js";
import { fromHex } from "../protocol/bytes.js";
import { longZeroAddress } from "../protocol/ids.js";
import { SECOND } from "../protocol/time.js";

export const COINBASE = new Address(fromHex(longZeroAddress(FEE_COLLECTOR)));

/** What Solidity reads as `block.*`. */
export function blockValues({ head }: Ledger, gasLimit: bigint): EVMRunCallOpts["block"] {
  return {
    header: {
      number: BigInt(head.block.number),
      timestamp: head.block.startedAt / SECOND,
      coinbase: COINBASE,
      difficulty: 0n,
      prevRandao: head.runningHash.subarray(0, 32),
      gasLimit,
      baseFeePerGas: 0n,
      getBlobGasPrice: () => 1n,
    },
  };
}

/** What `blockhash` reads. */
export function blockHashes(ledger: Ledger): EVMMockBlockchainInterface {
  return {
    getBlock: (number) => Promise.resolve({ hash: () => ledger.blocks.existing(number).hash }),
    putBlock: () => Promise.reject(new Error("Only consensus makes blocks.")),
    shallowCopy: () => blockHashes(ledger),
  };
}
