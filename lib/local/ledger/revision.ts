import type { Instant } from "../protocol/time.js";
import type { Change } from "./journal.js";
import type { Ledger } from "./ledger.js";
import type { Head } from "./rows.js";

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
 * Files have no past, since no mirror route shows them and each append would keep another copy of the contents.
 * Runs of empty blocks need none, since they never change.
 */
const hasPast = ({ table }: Change): boolean => table !== "files" && table !== "emptyRuns";

const movesHead = ({ table }: Change): boolean => table === "heads";

const movesOnlyHead = (changes: readonly Change[]): boolean => changes.length === 1 && movesHead(changes[0]!);

/** Adds the newest commit of `ledger`. */
export function addRevision(revisions: Revision[], ledger: Ledger, commit: readonly Change[]): void {
  const changes = commit.every(hasPast) ? commit : commit.filter(hasPast);
  const last = revisions.at(-1);
  // An idle network moves its head for each empty block. Those moves share one revision, or memory would grow with time.
  if (last && movesOnlyHead(last.changes) && movesOnlyHead(changes)) {
    const change = { ...changes[0]!, before: last.changes[0]!.before };
    revisions[revisions.length - 1] = { at: last.at, changes: [change] };
    return;
  }
  // While the transactions of a batch are committed one by one, the ledger's own head is already that of the last.
  const head = (changes.find(movesHead)?.after as Head | undefined) ?? ledger.head;
  revisions.push({ at: head.consensusAt, changes });
}
