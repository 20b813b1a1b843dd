import type { Ledger } from "../ledger/ledger.js";
import { childrenOf } from "../consensus/children.js";
import type { Handled } from "../consensus/handle.js";
import { BlockIndex } from "./block-index.js";
import { append, LogIndex } from "./log-index.js";
import { ResultIndex } from "./result-index.js";
import { syntheticLogs } from "./synthetic-logs.js";
import { TransactionIndex } from "./transaction-index.js";
import { TopicIndex } from "./topic-index.js";

/** A transaction and its place in its block. */
interface Recorded extends Handled {
  indexInBlock: number;
}

/** Every transaction so far, indexed for the routes. Each list is in consensus order. */
export class History {
  readonly #byId = new Map<string, Recorded[]>();
  readonly all: Recorded[] = [];
  readonly transactions = new TransactionIndex();
  readonly results = new ResultIndex();
  readonly blocks = new BlockIndex();
  readonly logs = new LogIndex();
  readonly topics = new TopicIndex();

  /** `ledger` is as the transaction left it. */
  add(transaction: Handled, ledger: Ledger): void {
    const family = [transaction, ...childrenOf(transaction)].sort((a, b) =>
      Number(a.consensusAt - b.consensusAt),
    );
    const { execution } = transaction;
    for (const member of family) {
      const recorded = this.#addOne(member);
      // What a contract did with tokens is in its own logs already.
      if (!execution) this.logs.add(recorded, member.execution?.logs ?? syntheticLogs(ledger, member));
      else if (member === transaction) this.logs.add(recorded, execution.logs);
    }
  }

  #addOne(transaction: Handled): Recorded {
    const { id, block } = transaction;
    const last = this.all.at(-1);
    const indexInBlock = last?.block.number === block.number ? last.indexInBlock + 1 : 0;
    // With the spread first, V8 would make a hidden class for each one.
    const recorded = { indexInBlock, ...transaction };
    this.all.push(recorded);
    this.topics.add(recorded);
    append(this.#byId, id, recorded);
    this.transactions.add(recorded);
    this.results.add(recorded);
    this.blocks.add(recorded);
    return recorded;
  }

  withId(id: string): readonly Recorded[] {
    return this.#byId.get(id) ?? [];
  }
}
