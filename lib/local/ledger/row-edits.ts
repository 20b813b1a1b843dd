import type { Change, Journal, RowKey } from "./journal.js";

/** A change in a small form: the `fields` that differ, or else the whole `row`, or neither for a removal. */
export interface RowEdit {
  table: string;
  key: RowKey;
  fields?: object;
  row?: unknown;
}

export type Fields = Record<string, unknown>;

/** Names the fields that differ between two versions of a row. */
export function changedFields(before: Fields, after: Fields): string[] {
  const names: string[] = [];
  for (const name in after) if (after[name] !== before[name]) names.push(name);
  for (const name in before) if (!(name in after) && before[name] !== undefined) names.push(name);
  return names;
}

export function editOf({ table, key, before, after }: Change): RowEdit {
  if (before === undefined || after === undefined) return { table, key, row: after };
  const row = after as Fields;
  const fields: Fields = {};
  for (const name of changedFields(before as Fields, row)) {
    // A state file leaves out undefined fields, so `fields` could not say that one was cleared.
    if (row[name] === undefined) return { table, key, row };
    fields[name] = row[name];
  }
  return { table, key, fields };
}

export function applyEdits(journal: Journal, edits: readonly RowEdit[]): void {
  for (const { table, key, fields, row } of edits)
    journal.write(table, key, fields ? { ...(journal.read(table, key) as Fields), ...fields } : row);
}
