import { Journal, type RowKey } from "./journal.js";

/** Rows that can be read one at a time. */
export interface RowSource {
  read(table: string, key: RowKey): unknown;
  /** Every key that may have a row in the table. A key may come twice. */
  keys(table: string): Iterable<RowKey>;
}

/** A journal that takes each row from `source` when it is first needed. Its writes never reach the source. */
export class OverlayJournal extends Journal {
  readonly #loadedRows = new Set<string>();
  readonly #loadedTables = new Set<string>();

  constructor(private readonly source: RowSource) {
    super();
  }

  override read(table: string, key: RowKey): unknown {
    this.#loadRow(table, key);
    return super.read(table, key);
  }

  override loadTable(table: string): void {
    if (this.#loadedTables.has(table)) return;
    for (const key of this.source.keys(table)) this.#loadRow(table, key);
    this.#loadedTables.add(table);
  }

  #loadRow(table: string, key: RowKey): void {
    const name = `${table}/${key}`;
    if (this.#loadedRows.has(name)) return;
    this.#loadedRows.add(name);
    // A row that is replayed is not logged, so undoing the work that first read it does not remove it.
    this.replay([{ table, key, before: undefined, after: this.source.read(table, key) }]);
  }
}
