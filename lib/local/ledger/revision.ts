import type { Instant } from "../protocol/time.js";
import type { Change } from "./journal.js";
import type { Ledger } from "./ledger.js";

/** What one commit changed, and the consensus time from which that holds. */
export interface Revision {
  readonly at: Instant;
  readonly changes: readonly Change[];
}

/** All that is needed to work back from a ledger's rows to those of any time from `since` on. */
export interface RevisionLog {
  readonly since: Instant;
  /** In the order of their commits. */
  readonly revisions: readonly Revision[];
}

/**
 * Files have no past: no mirror route shows them, and each append would keep another copy of the contents. A run of
 * empty blocks needs none, since it never changes.
 */
const hasPast = ({ table }: Change): boolean => table !== "files" && table !== "emptyRuns";

/**
 * Describes the commit that has just brought `ledger` to its present state. One that only moved the head on leaves no
 * revision, so that empty blocks take no memory. The head of a past state may therefore be that of a later empty block.
 */
export function revisionOf(ledger: Ledger, committed: readonly Change[]): Revision | undefined {
  const changes = committed.every(hasPast) ? committed : committed.filter(hasPast);
  return changes.some(({ table }) => table !== "heads")
    ? { at: ledger.head.consensusAt, changes }
    : undefined;
}
