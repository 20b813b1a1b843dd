import type { Handled } from "../node/handle.js";
import type { EntityNumber } from "../wire/ids.js";

/** A transaction and its place in its block. */
export interface Recorded extends Handled {
  indexInBlock: number;
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Every transaction so far, indexed for the routes. Each list is in consensus order. */
export class History {
  readonly #byId = new Map<string, Recorded[]>();
  readonly #byAccount = new Map<EntityNumber, Recorded[]>();
  readonly #gasByBlock = new Map<number, bigint>();
  #last: Recorded | undefined;

  add(transaction: Handled): void {
    const { id, block, payer, transfers, execution } = transaction;
    const indexInBlock = this.#last?.block.number === block.number ? this.#last.indexInBlock + 1 : 0;
    const recorded = { ...transaction, indexInBlock };
    this.#last = recorded;
    append(this.#byId, id, recorded);
    for (const account of new Set([payer, ...transfers.map(({ account }) => account)])) {
      append(this.#byAccount, account, recorded);
    }
    if (execution) this.#gasByBlock.set(block.number, this.gasUsedIn(block.number) + execution.gasUsed);
  }

  withId(id: string): readonly Recorded[] {
    return this.#byId.get(id) ?? [];
  }

  involving(account: EntityNumber): readonly Recorded[] {
    return this.#byAccount.get(account) ?? [];
  }

  gasUsedIn(block: number): bigint {
    return this.#gasByBlock.get(block) ?? 0n;
  }
}
