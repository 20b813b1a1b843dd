import type { Format, Home } from "./home.js";

/** Records by name in one versioned file. Every read sees the file as it is now. */
export class RecordFile<Row> {
  constructor(
    private readonly home: Home,
    private readonly path: string,
    private readonly format: Format,
  ) {}

  all(): Map<string, Row> {
    return new Map(Object.entries(this.home.read<Record<string, Row>>(this.path, this.format) ?? {}));
  }

  rows(): Row[] {
    return [...this.all().values()];
  }

  get(name: string): Row | undefined {
    return this.all().get(name);
  }

  /** Changes the file, unless `change` throws. Call it only inside `Home.locked`. */
  edit(change: (rows: Map<string, Row>) => unknown): void {
    const rows = this.all();
    change(rows);
    this.home.write(this.path, this.format, Object.fromEntries(rows));
  }
}
