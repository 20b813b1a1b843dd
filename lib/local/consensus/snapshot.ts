import type { Change } from "../ledger/journal.js";
import type { RevisionLog } from "../ledger/revision.js";
import type { HandledTransaction } from "./handle.js";

/** A network's whole state at one moment. Rows and transactions never change, so it shares them with the network. */
export interface Snapshot {
  /** The changes that build the ledger from an empty one. */
  rows: readonly Change[];
  /** Every past transaction, in consensus order. */
  transactions: readonly HandledTransaction[];
  past: RevisionLog;
}
