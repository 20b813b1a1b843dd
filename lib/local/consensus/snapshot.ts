import type { Change } from "../ledger/journal.js";
import type { Handled } from "./handle.js";

/** All of a network at one moment. Rows and transactions never change, so it shares them with the network. */
export interface Snapshot {
  /** The writes that make the ledger from nothing. */
  rows: readonly Change[];
  /** In consensus order. */
  transactions: readonly Handled[];
}
