// A saved revision holds only what is needed to undo it, since most changes touch one field of a large row.

import type { Change, RowKey } from "../ledger/journal.js";
import type { Revision } from "../ledger/revision.js";
import { changedFields, type Fields } from "../ledger/row-edits.js";
import { tagged, untagged } from "./tagged-json.js";

/** A row, and the earlier values of the fields that changed. With no fields, the row did not exist before. */
type SavedChange = [table: string, key: RowKey, earlier?: unknown];

export interface SavedRevision {
  at: string;
  undo: SavedChange[];
}

/** Gives pairs and not an object, since JSON would drop a field that had no value before. */
function earlierFields(before: Fields, after: Fields = {}): [string, unknown][] {
  return changedFields(before, after).map((field) => [field, before[field]]);
}

export function saveRevision({ at, changes }: Revision): SavedRevision {
  return {
    at: String(at),
    undo: changes.map(({ table, key, before, after }) =>
      before === undefined
        ? [table, key]
        : [table, key, tagged(earlierFields(before as Fields, after as Fields | undefined))],
    ),
  };
}

/** Rebuilds whole revisions by undoing them, newest first, from the ledger's final `rows`. */
export function loadRevisions(saved: readonly SavedRevision[], rows: readonly Change[]): Revision[] {
  const state = new Map(
    rows.map(({ table, key, after }) => [`${table}/${key}`, after as Fields | undefined]),
  );
  const undo = ([table, key, earlier]: SavedChange): Change => {
    const after = state.get(`${table}/${key}`);
    const fields = untagged(earlier) as [string, unknown][] | undefined;
    const before = fields && { ...after, ...Object.fromEntries(fields) };
    state.set(`${table}/${key}`, before);
    return { table, key, before, after };
  };
  return [...saved]
    .reverse()
    .map((revision) => ({ at: BigInt(revision.at), changes: revision.undo.map(undo) }))
    .reverse();
}
