import { concatBytes, utf8 } from "../protocol/bytes.js";
import { sha384 } from "../protocol/crypto.js";
import { max } from "../protocol/numbers.js";
import { type Instant, SECOND } from "../protocol/time.js";
import { HAPI_VERSION_TEXT } from "../protocol/version.js";
import { blockHashOf, genesisHash } from "./block-hash.js";
import { emptyRunsOf, hashInRun } from "./empty-blocks.js";
import type { Ledger } from "./ledger.js";
import type { Block } from "./rows.js";

/** How many blocks before the current one a contract can ask the hash of. */
const REMEMBERED_BLOCKS = 256;
/** The least time between two transactions, in nanoseconds. It leaves room for the timestamps of child records. */
export const CONSENSUS_STEP = 1000n;

/** Block 0, which is sealed from the start and holds no transaction. */
export function genesisBlock(startedAt: Instant): Block {
  return { number: 0, startedAt, hash: genesisHash(), hapiVersion: HAPI_VERSION_TEXT };
}

/** Gives the next transaction its consensus time. It joins the open block, or opens one if the last is sealed. */
export function advanceConsensus(ledger: Ledger, clockTime: Instant, transactionHash: Uint8Array): Instant {
  const { head } = ledger;
  const earliest = max(clockTime, head.consensusAt + CONSENSUS_STEP);
  // A child that precedes its parent begins the block, so it must fall in the second that `block.timestamp` gives.
  const consensusAt =
    !head.isBlockOpen && earliest % SECOND < CONSENSUS_STEP ? earliest + CONSENSUS_STEP : earliest;
  const runningHash = sha384(concatBytes(head.runningHash, transactionHash));
  const block = head.isBlockOpen ? head.block : openBlock(ledger, consensusAt, runningHash);
  ledger.head = { ...head, consensusAt, block, runningHash, isBlockOpen: true };
  return consensusAt;
}

function openBlock(ledger: Ledger, startedAt: Instant, runningHash: Uint8Array): Block {
  const number = ledger.head.block.number + 1;
  const forgotten = number - REMEMBERED_BLOCKS - 1;
  if (forgotten > 0 && ledger.blocks.get(forgotten)) ledger.blocks.remove(forgotten);
  // With the time in it, a block that takes another's number after a restore never has that one's hash.
  const hash = blockHashOf(concatBytes(runningHash, utf8(`${startedAt}/`)), number);
  return ledger.blocks.put({ number, startedAt, hash, hapiVersion: HAPI_VERSION_TEXT });
}

/** Ends the open block, if there is one. The next transaction then opens another. */
export function sealBlock(ledger: Ledger): void {
  if (ledger.head.isBlockOpen) ledger.head = { ...ledger.head, isBlockOpen: false };
}

/** Gives the hash of one of the 256 blocks before the ledger's newest. */
export function recentBlockHash(ledger: Ledger, number: number): Uint8Array {
  const block = ledger.blocks.get(number);
  if (block) return block.hash;
  for (const run of emptyRunsOf(ledger)) {
    if (run.first <= number) return hashInRun(run, number);
  }
  throw new Error(`The ledger has no block ${number}.`);
}
