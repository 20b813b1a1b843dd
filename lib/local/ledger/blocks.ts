import { concatBytes, utf8 } from "../protocol/bytes.js";
import { sha384 } from "../protocol/crypto.js";
import { max } from "../protocol/numbers.js";
import { type Instant, SECOND } from "../protocol/time.js";
import type { Ledger } from "./ledger.js";

const BLOCK_PERIOD = 2n * SECOND;
const REMEMBERED_BLOCKS = 256;
/** The least time between two transactions, in nanoseconds. It leaves room for the timestamps of child records. */
const CONSENSUS_STEP = 1000n;

/** The hash of block 0. It is not zero, because a contract reads a zero hash as "no such block". */
export const genesisHash = (): Uint8Array => hashOf(new Uint8Array(48), 0);

function hashOf(runningHash: Uint8Array, number: number): Uint8Array {
  return sha384(concatBytes(runningHash, utf8(String(number)))).subarray(0, 32);
}

/** Gives the next transaction its consensus time, in a new block if the last one's period is over. */
export function advanceConsensus(ledger: Ledger, clockTime: Instant, transactionHash: Uint8Array): Instant {
  const { head } = ledger;
  const consensusAt = max(clockTime, head.consensusAt + CONSENSUS_STEP);
  let { block } = head;
  if (consensusAt / BLOCK_PERIOD > block.startedAt / BLOCK_PERIOD) {
    const number = block.number + 1;
    block = ledger.blocks.put({ number, startedAt: consensusAt, hash: hashOf(head.runningHash, number) });
    ledger.blocks.remove(number - REMEMBERED_BLOCKS - 1);
  }
  const runningHash = sha384(concatBytes(head.runningHash, transactionHash));
  ledger.head = { ...head, consensusAt, block, runningHash };
  return consensusAt;
}
