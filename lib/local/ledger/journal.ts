export type RowKey = string | number;

/** One write of a row. `before` is absent if the write made the row, and `after` if it removed the row. */
export interface Change<Row = unknown> {
  readonly table: string;
  readonly key: RowKey;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
}

/** A place in the journal to come back to. */
export type Checkpoint = number;

function netEffectOf(writes: readonly Change[]): Change[] {
  const net = new Map<string, Change>();
  for (const write of writes) {
    const row = `${write.table}/${write.key}`;
    const first = net.get(row);
    net.set(row, first ? { ...write, before: first.before } : write);
  }
  return [...net.values()];
}

/** Holds every table's rows and logs each write, so that any stretch of work can be undone. */
export class Journal {
  readonly #tables = new Map<string, Map<RowKey, unknown>>();
  readonly #watchers = new Map<string, ((change: Change) => void)[]>();
  #changes: Change[] = [];
  #onCommit: ((changes: readonly Change[]) => void) | undefined;

  read(table: string, key: RowKey): unknown {
    return this.#tables.get(table)?.get(key);
  }

  keys(table: string): Iterable<RowKey> {
    return this.#tables.get(table)?.keys() ?? [];
  }

  /** A journal that loads its rows on demand loads all of a table's here. Any other has them already. */
  loadTable?(table: string): void;

  rows(table: string): unknown[] {
    this.loadTable?.(table);
    return [...(this.#tables.get(table)?.values() ?? [])];
  }

  /** Calls `watcher` for every change to a table's rows, whether it is a write, an undo or a replay. */
  watch(table: string, watcher: (change: Change) => void): void {
    this.#watchers.set(table, [...(this.#watchers.get(table) ?? []), watcher]);
  }

  /** Tells `listener` the net effect of each commit that changed something. */
  onCommit(listener: (changes: readonly Change[]) => void): void {
    this.#onCommit = listener;
  }

  write(table: string, key: RowKey, row: unknown): void {
    this.#changes.push({ table, key, before: this.read(table, key), after: row });
    this.#store(table, key, row);
  }

  /** Checkpoints nest and cost nothing. To keep the work done since one, just drop it. */
  checkpoint(): Checkpoint {
    return this.#changes.length;
  }

  revert(checkpoint: Checkpoint): void {
    const undone = this.#changes.splice(checkpoint).reverse();
    for (const { table, key, before } of undone) this.#store(table, key, before);
  }

  /**
   * Makes the writes up to a checkpoint final, or else all of them, and gives their net effect for another journal to
   * `replay`. Checkpoints then count from there.
   */
  commit(upTo: Checkpoint = this.checkpoint()): Change[] {
    const changes = netEffectOf(this.#changes.splice(0, upTo));
    if (changes.length > 0) this.#onCommit?.(changes);
    return changes;
  }

  replay(changes: readonly Change[]): void {
    for (const { table, key, after } of changes) this.#store(table, key, after);
  }

  /** Gives the writes that would bring an empty journal to this one's state at its last commit. */
  committed(): Change[] {
    const open = this.changesSince(0);
    const isOpen = new Set(open.map(({ table, key }) => `${table}/${key}`));
    const writes: Change[] = [];
    for (const [table, rows] of this.#tables) {
      for (const [key, after] of rows) {
        if (isOpen.size === 0 || !isOpen.has(`${table}/${key}`))
          writes.push({ table, key, before: undefined, after });
      }
    }
    for (const { table, key, before } of open) {
      if (before !== undefined) writes.push({ table, key, before: undefined, after: before });
    }
    return writes;
  }

  /** Replaces all rows with the writes that `committed` gave. */
  load(writes: readonly Change[]): void {
    this.#changes = [];
    for (const [table, rows] of this.#tables) {
      for (const key of [...rows.keys()]) this.#store(table, key, undefined);
    }
    this.replay(writes);
  }

  /**
   * Gives the net change of each row since `checkpoint`, in one table or in all, in the order of the rows'
   * first writes.
   */
  changesSince(checkpoint: Checkpoint, table?: string): Change[] {
    const writes = this.#changes.slice(checkpoint);
    return netEffectOf(table === undefined ? writes : writes.filter((write) => write.table === table));
  }

  #store(table: string, key: RowKey, row: unknown): void {
    const rows = this.#tables.get(table) ?? new Map<RowKey, unknown>();
    this.#tables.set(table, rows);
    for (const watcher of this.#watchers.get(table) ?? [])
      watcher({ table, key, before: rows.get(key), after: row });
    if (row === undefined) rows.delete(key);
    else rows.set(key, row);
  }
}
