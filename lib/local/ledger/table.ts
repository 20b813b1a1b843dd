import type { Change, Checkpoint, Journal, RowKey } from "./journal.js";

/** A typed view of one kind of row. Rows are never changed in place: `put` a copy. */
export class LedgerTable<Key extends RowKey, Row> {
  constructor(
    private readonly journal: Journal,
    private readonly name: string,
    private readonly keyOf: (row: Row) => Key,
  ) {}

  get(key: Key): Readonly<Row> | undefined {
    return this.journal.read(this.name, key) as Row | undefined;
  }

  /**
   * Gets a row that must exist if the ledger is consistent. A missing one throws a plain error, and not a
   * `Refusal`.
   */
  existing(key: Key): Readonly<Row> {
    const row = this.get(key);
    if (row === undefined) throw new Error(`The ledger's ${this.name} have no row ${key}.`);
    return row;
  }

  /** Lists all rows, in no set order. */
  all(): Readonly<Row>[] {
    return this.journal.rows(this.name) as Row[];
  }

  /** Makes sure that every watcher has been told of every row. */
  load(): void {
    this.journal.loadTable?.(this.name);
  }

  watch(watcher: (change: Change<Row>) => void): void {
    this.journal.watch(this.name, watcher as (change: Change) => void);
  }

  put(row: Row): Readonly<Row> {
    this.journal.write(this.name, this.keyOf(row), row);
    return row;
  }

  remove(key: Key): void {
    this.journal.write(this.name, key, undefined);
  }

  changesSince(checkpoint: Checkpoint): Change<Row>[] {
    return this.journal.changesSince(checkpoint, this.name) as Change<Row>[];
  }
}
