import type { Snapshot } from "../consensus/snapshot.js";
import type { Head } from "../ledger/rows.js";

/** Version 1 kept no overwritten rows, so the past that can be read begins where the file ends. */
function fromVersion1(state: Snapshot): Snapshot {
  const head = state.rows.find(({ table }) => table === "heads")!.after as Head;
  return { ...state, past: { since: head.consensusAt, revisions: [] } };
}

/** The step at index N turns version N + 1 into the next. A step copies what it changes, since lines are cached. */
const STEPS = [fromVersion1];

/** Brings what a state file of any version held to the present version. */
export function migrate(state: Snapshot, version: number): Snapshot {
  return STEPS.slice(version - 1).reduce((earlier, step) => step(earlier), state);
}
