import type { Change, Journal, RowKey } from "./journal.js";

/** A change in a small form: the `fields` that differ, or else the whole `row`, or neither for a removal. */
export interface RowEdit {
  table: string;
  key: RowKey;
  fields?: object;
  row?: unknown;
}

type Fields = Record<string, unknown>;

export function editOf({ table, key, before, after }: Change): RowEdit {
  if (before === undefined || after === undefined) return { table, key, row: after };
  const [old, row] = [before as Fields, after as Fields];
  // A state file leaves out undefined fields, so `fields` could not say that one was cleared.
  for (const name in old) if (row[name] === undefined && old[name] !== undefined) return { table, key, row };
  const fields: Fields = {};
  for (const name in row) if (row[name] !== old[name] && row[name] !== undefined) fields[name] = row[name];
  return { table, key, fields };
}

export function applyEdits(journal: Journal, edits: readonly RowEdit[]): void {
  for (const { table, key, fields, row } of edits)
    journal.write(table, key, fields ? { ...(journal.read(table, key) as Fields), ...fields } : row);
}
