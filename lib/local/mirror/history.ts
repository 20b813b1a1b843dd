import type { Ledger } from "../ledger/ledger.js";
import { childrenOf } from "../node/children.js";
import type { Handled } from "../node/handle.js";
import type { EntityNumber } from "../wire/ids.js";
import { append, LogIndex } from "./log-index.js";
import { syntheticLogs } from "./synthetic-logs.js";

/** A transaction and its place in its block. */
export interface Recorded extends Handled {
  indexInBlock: number;
}

/** Every transaction so far, indexed for the routes. Each list is in consensus order. */
export class History {
  readonly #byId = new Map<string, Recorded[]>();
  readonly #byAccount = new Map<EntityNumber, Recorded[]>();
  readonly #gasByBlock = new Map<number, bigint>();
  readonly all: Recorded[] = [];
  readonly logs = new LogIndex();

  /** `ledger` is as the transaction left it. */
  add(transaction: Handled, ledger: Ledger): void {
    const family = [transaction, ...childrenOf(transaction)].sort((a, b) =>
      Number(a.consensusAt - b.consensusAt),
    );
    const { block, execution } = transaction;
    for (const member of family) {
      const recorded = this.#addOne(member);
      // What a contract did with tokens is in its own logs already.
      if (!execution) this.logs.add(recorded, member.execution?.logs ?? syntheticLogs(ledger, member));
      else if (member === transaction) this.logs.add(recorded, execution.logs);
    }
    if (execution) this.#gasByBlock.set(block.number, this.gasUsedIn(block.number) + execution.gasUsed);
  }

  #addOne(transaction: Handled): Recorded {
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
    return recorded;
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
