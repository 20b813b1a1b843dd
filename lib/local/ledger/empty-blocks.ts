// Empty blocks are stored as runs, so that an idle network needs no more memory however many it makes.
import { concatBytes, utf8 } from "../protocol/bytes.js";
import type { Instant } from "../protocol/time.js";
import { blockHashOf } from "./block-hash.js";
import type { Ledger } from "./ledger.js";
import type { Block, EmptyRun } from "./rows.js";
import { HAPI_VERSION_TEXT } from "../protocol/version.js";

export const timeInRun = ({ first, startedAt, period }: EmptyRun, number: number): Instant =>
  startedAt + BigInt(number - first) * period;

export const hashInRun = ({ seed }: EmptyRun, number: number): Uint8Array => blockHashOf(seed, number);

/** Yields the ledger's runs of empty blocks, newest first. */
export function* emptyRunsOf(ledger: Ledger): Generator<EmptyRun> {
  for (let first = ledger.head.lastEmptyRun; first !== undefined;) {
    const run = ledger.emptyRuns.existing(first);
    yield run;
    first = run.previous;
  }
}

/**
 * Adds `count` empty blocks, `period` apart, after a sealed block. The first has the time `startedAt`, which must be
 * later than every transaction's.
 */
export function addEmptyBlocks(
  ledger: Ledger,
  { startedAt, period, count }: { startedAt: Instant; period: bigint; count: number },
): void {
  const { head } = ledger;
  const first = head.block.number + 1;
  const [last] = emptyRunsOf(ledger);
  const hapiVersion = HAPI_VERSION_TEXT;
  const goesOn =
    last?.period === period &&
    last.hapiVersion === hapiVersion &&
    !ledger.blocks.get(head.block.number) &&
    timeInRun(last, first) === startedAt;
  const seed = concatBytes(head.runningHash, utf8(`${startedAt}/`));
  const run = goesOn
    ? last
    : ledger.emptyRuns.put({ first, startedAt, period, seed, hapiVersion, previous: last?.first });
  const number = first + count - 1;
  const block: Block = {
    number,
    startedAt: timeInRun(run, number),
    hash: hashInRun(run, number),
    hapiVersion,
  };
  ledger.head = { ...head, block, consensusAt: block.startedAt, lastEmptyRun: run.first };
}
