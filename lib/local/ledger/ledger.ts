import type { EntityNumber } from "../wire/ids.js";
import { Journal } from "./journal.js";
import type { Account, Alias, Block, Bytecode, ConsensusNode, File, Head, Slot } from "./rows.js";
import { Table } from "./table.js";

export function slotKey({ contract, position }: Pick<Slot, "contract" | "position">): string {
  return `${contract}:${position}`;
}

/** All of the network's state. A table added here is journaled, and followed by the mirror, with no more work. */
export class Ledger {
  readonly journal = new Journal();
  readonly accounts = new Table(this.journal, "accounts", (row: Account) => row.number);
  readonly aliases = new Table(this.journal, "aliases", (row: Alias) => row.alias);
  readonly bytecodes = new Table(this.journal, "bytecodes", (row: Bytecode) => row.contract);
  readonly slots = new Table<string, Slot>(this.journal, "slots", slotKey);
  readonly files = new Table(this.journal, "files", (row: File) => row.number);
  readonly nodes = new Table(this.journal, "nodes", (row: ConsensusNode) => row.id);
  readonly blocks = new Table(this.journal, "blocks", (row: Block) => row.number);
  readonly #heads = new Table<0, Head>(this.journal, "heads", () => 0);

  get head(): Readonly<Head> {
    return this.#heads.existing(0);
  }

  set head(head: Head) {
    this.#heads.put(head);
  }

  takeEntityNumber(): EntityNumber {
    const number = this.head.nextEntity;
    this.head = { ...this.head, nextEntity: number + 1 };
    return number;
  }

  /** Runs `work` and then undoes it, however it ends. */
  async dryRun<Result>(work: () => Promise<Result>): Promise<Result> {
    const checkpoint = this.journal.checkpoint();
    try {
      return await work();
    } finally {
      this.journal.revert(checkpoint);
    }
  }
}
