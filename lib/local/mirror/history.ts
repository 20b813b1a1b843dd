import { childrenOf } from "../node/children.js";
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
  readonly all: Recorded[] = [];

  add(transaction: Handled): void {
    const family = [transaction, ...childrenOf(transaction)].sort((a, b) =>
      Number(a.consensusAt - b.consensusAt),
    );
    for (const member of family) this.#addOne(member);
    const { block, execution } = transaction;
    if (execution) this.#gasByBlock.set(block.number, this.gasUsedIn(block.number) + execution.gasUsed);
  }

  #addOne(transaction: Handled): void {
    const { id, block, payer, movements } = transaction;
    const last = this.all.at(-1);
    const indexInBlock = last?.block.number === block.number ? last.indexInBlock + 1 : 0;
    const recorded = { ...transaction, indexInBlock };
    this.all.push(recorded);
    append(this.#byId, id, recorded);
    const parties = [
      payer,
      ...movements.amounts.map(({ account }) => account),
      ...movements.nfts.flatMap(({ from, to }) => [from, to]),
    ];
    for (const account of new Set(parties)) {
      if (account !== undefined) append(this.#byAccount, account, recorded);
    }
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
