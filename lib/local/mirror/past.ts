import type { Change, RowKey } from "../ledger/journal.js";
import { Ledger } from "../ledger/ledger.js";
import { OverlayJournal } from "../ledger/overlay-journal.js";
import { addRevision, type Revision, type RevisionLog } from "../ledger/revision.js";
import type { Instant } from "../protocol/time.js";
import { firstWhere } from "./sequence.js";

/** What a row was until a change at some time. It is undefined if that change made the row. */
interface FormerRow {
  until: Instant;
  row: unknown;
}

/** Every earlier state of the mirror's ledger. It keeps only the rows that were overwritten. */
export class Past {
  /** The earliest time that is known: the network's start, or the end of a state file that kept no past. */
  readonly since: Instant;
  /** The newest stays here even once it is indexed, so that further empty blocks can go on sharing it. */
  readonly #revisions: Revision[];
  /** How many of `#revisions` are in `#formerRows`. The rest wait for a reader, so that no write pays for the index. */
  #indexed = 0;
  readonly #formerRows = new Map<string, Map<RowKey, FormerRow[]>>();

  constructor(
    private readonly present: Ledger,
    { since, revisions }: RevisionLog,
  ) {
    this.since = since;
    this.#revisions = [...revisions];
  }

  /** Takes the changes that have just been made to the present ledger. */
  add(changes: readonly Change[]): void {
    addRevision(this.#revisions, this.present, changes);
  }

  /**
   * Gives the ledger as the transactions up to `instant` left it, or undefined before `since`. It may be written to,
   * which changes nothing else. It is valid only until the present ledger changes. Its files are the present ones.
   */
  at(instant: Instant): Ledger | undefined {
    if (instant < this.since) return undefined;
    this.#indexByRow();
    const { journal, genesisChain } = this.present;
    const overlay = new OverlayJournal({
      read: (table, key) => {
        const versions = this.#formerRows.get(table)?.get(key) ?? [];
        const version = versions[firstWhere(versions, ({ until }) => until > instant)];
        return version ? version.row : journal.read(table, key);
      },
      keys: (table) => [...journal.keys(table), ...(this.#formerRows.get(table)?.keys() ?? [])],
    });
    const ledger = new Ledger(genesisChain, overlay);
    // Empty blocks share a revision, whose head is that of the last of them.
    if (ledger.head.consensusAt > instant) ledger.head = { ...ledger.head, consensusAt: instant };
    return ledger;
  }

  #indexByRow(): void {
    for (const { at, changes } of this.#revisions.slice(this.#indexed)) {
      for (const { table, key, before } of changes) {
        const rows = this.#formerRows.get(table) ?? new Map<RowKey, FormerRow[]>();
        const versions = rows.get(key) ?? [];
        versions.push({ until: at, row: before });
        this.#formerRows.set(table, rows.set(key, versions));
      }
    }
    this.#revisions.splice(0, this.#revisions.length - 1);
    this.#indexed = this.#revisions.length;
  }
}
