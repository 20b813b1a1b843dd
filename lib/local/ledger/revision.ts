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

/** Files have no past. No mirror route shows them, and each append would keep another copy of the contents. */
const hasPast = ({ table }: Change): boolean => table !== "files";

/** Describes the commit that has just brought `ledger` to its present state. */
export function revisionOf(ledger: Ledger, changes: readonly Change[]): Revision {
  return { at: ledger.head.consensusAt, changes: changes.every(hasPast) ? changes : changes.filter(hasPast) };
}
