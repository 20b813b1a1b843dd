import type { RowKey } from "./journal.js";
import type { LedgerTable } from "./table.js";

/** Finds a table's rows by another of their fields. It follows every write, undo and replay. */
export class RowIndex<Row> {
  readonly #groups = new Map<RowKey, Map<RowKey, Row>>();

  constructor(
    private readonly table: Pick<LedgerTable<RowKey, Row>, "watch" | "load">,
    groupOf: (row: Row) => RowKey | undefined,
  ) {
    table.watch(({ key, before, after }) => {
      const [left, joined] = [before && groupOf(before), after && groupOf(after)] as (RowKey | undefined)[];
      if (left !== undefined && left !== joined) this.#leave(left, key);
      if (joined === undefined || !after) return;
      this.#groups.set(joined, (this.#groups.get(joined) ?? new Map<RowKey, Row>()).set(key, after));
    });
  }

  /** Lists the rows of one group, in no set order. */
  of(group: RowKey): Readonly<Row>[] {
    this.table.load();
    return [...(this.#groups.get(group)?.values() ?? [])];
  }

  /** An empty group is dropped, or each simulation that made a row would leave one behind. */
  #leave(group: RowKey, key: RowKey): void {
    const rows = this.#groups.get(group);
    rows?.delete(key);
    if (rows?.size === 0) this.#groups.delete(group);
  }
}
