// A network's name can stand for several ledgers over time: a reset testnet, a restarted node, a second customnet. The
// same id is another entity on each, so each ledger has its own folder of records.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseTimestamp } from "../../mirror/timestamps.js";
import type { Format, Home } from "./home.js";
import { RecordFile } from "./record-file.js";

const INDEX: Format = { kind: "ledgers", version: 1, isWhole: (id) => parseTimestamp(id) !== undefined };

/**
 * The folder that holds one ledger's records. The first ledger of a network uses `networks/<name>/`, and each later one
 * uses `ledgers/<id>/` inside that. `ledgers.json` says which ledger was the `first`, and which was used `last`.
 */
export class LedgerFolder {
  /**
   * The ledger's id. It is absent if the network has not given it, and the folder is then the one that was used last.
   */
  id: string | undefined;
  readonly root: string;
  readonly #index: RecordFile<string>;
  /** The name of this ledger's folder in `ledgers/`. It is undefined for the first ledger. */
  #other: string | undefined;

  constructor(
    home: Home,
    private readonly network: string,
    /** Whether a folder holds no record, so that any ledger may have it. */
    private readonly isEmpty: (folder: string) => boolean,
  ) {
    this.root = home.path("networks", network);
    this.#index = new RecordFile(home, join(this.root, "ledgers.json"), INDEX);
    const last = this.#index.get("last");
    this.#other = last === this.#index.get("first") ? undefined : last;
  }

  get path(): string {
    return this.#other === undefined ? this.root : this.#pathOf(this.#other);
  }

  /** The option of config.json that names this ledger's operator. */
  get operatorOption(): string {
    return ["operator", this.network, this.#other].filter(Boolean).join(".");
  }

  /** The folders of the network's other ledgers. */
  others(): string[] {
    const parent = this.#pathOf("");
    const names = existsSync(parent) ? readdirSync(parent) : [];
    return [this.root, ...names.map((name) => this.#pathOf(name))].filter((path) => path !== this.path);
  }

  /**
   * Chooses a ledger's folder. `fitsFirst` says whether records of an older Tendril, which name no ledger, are its own.
   */
  async choose(id: string, fitsFirst: () => Promise<boolean>): Promise<void> {
    const first = this.#index.get("first");
    const isFree = async (): Promise<boolean> =>
      this.isEmpty(this.root) || (first === undefined && fitsFirst());
    const isFirst = first === id || (!existsSync(this.#pathOf(id)) && (await isFree()));
    this.id = id;
    this.#other = isFirst ? undefined : id;
  }

  /** Whether the network has a folder already, and another ledger was used last. */
  get hasChanged(): boolean {
    return this.id !== undefined && existsSync(this.root) && this.#index.get("last") !== this.id;
  }

  /** Records in the index that this ledger was used last. Call it only inside `Home.locked`. */
  remember(): void {
    const { id } = this;
    if (id === undefined) return;
    const known = this.#index.all();
    // Another command may have filled the first folder for another ledger since this one chose it.
    if ((known.get("first") ?? id) !== id && !this.isEmpty(this.root)) this.#other = id;
    const isFirst = this.#other === undefined;
    if (known.get("last") === id && (!isFirst || known.get("first") === id)) return;
    this.#index.edit((rows) => (isFirst ? rows.set("first", id) : rows).set("last", id));
  }

  #pathOf(id: string): string {
    return join(this.root, "ledgers", id);
  }
}
