import type { Ledger } from "../ledger/ledger.js";
import { childrenOf } from "../consensus/children.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { toHex } from "../protocol/bytes.js";
import { BlockIndex } from "./block-index.js";
import { append, type IndexedTransaction, LogIndex } from "./log-index.js";
import { ResultIndex } from "./result-index.js";
import { syntheticLogs } from "./synthetic-logs.js";
import { TransactionIndex } from "./transaction-index.js";
import { TopicIndex } from "./topic-index.js";

/** Every transaction so far, indexed for the routes. Each list is in consensus order. */
export class History {
  readonly #byId = new Map<string, IndexedTransaction[]>();
  readonly #byHash = new Map<string, IndexedTransaction[]>();
  /** How many of `all` are in `#byHash`. */
  #hashed = 0;
  readonly all: IndexedTransaction[] = [];
  readonly transactions = new TransactionIndex();
  readonly results = new ResultIndex();
  readonly blocks: BlockIndex;
  readonly logs = new LogIndex();
  readonly topics = new TopicIndex();

  constructor(ledger: Ledger) {
    this.blocks = new BlockIndex(ledger);
  }

  /** Adds a transaction and its children. `ledger` is as the transaction left it. */
  add(transaction: HandledTransaction, ledger: Ledger): void {
    const family = [transaction, ...childrenOf(transaction)].sort((a, b) =>
      Number(a.consensusAt - b.consensusAt),
    );
    const { execution } = transaction;
    for (const member of family) {
      const recorded = this.#addOne(member);
      // A contract's own logs already show what it did with tokens, so its children add none.
      if (!execution) this.logs.add(recorded, member.execution?.logs ?? syntheticLogs(ledger, member));
      else if (member === transaction) this.logs.add(recorded, execution.logs);
    }
  }

  #addOne(transaction: HandledTransaction): IndexedTransaction {
    const { id, block } = transaction;
    const last = this.all.at(-1);
    const indexInBlock = last?.block.number === block.number ? last.indexInBlock + 1 : 0;
    const firstLogIndex = this.logs.nextIndexIn(block);
    // With the spread first, V8 would make a hidden class for each transaction.
    const recorded = { indexInBlock, firstLogIndex, ...transaction };
    this.all.push(recorded);
    this.topics.add(recorded);
    append(this.#byId, id, recorded);
    this.transactions.add(recorded);
    this.results.add(recorded);
    this.blocks.add(recorded);
    return recorded;
  }

  /** `hash` is Hedera's 48 bytes in lower-case hex. The index grows on demand, so that no write pays for it. */
  withHash(hash: string): readonly IndexedTransaction[] {
    for (const transaction of this.all.slice(this.#hashed))
      append(this.#byHash, toHex(transaction.hash), transaction);
    this.#hashed = this.all.length;
    return this.#byHash.get(hash) ?? [];
  }

  withId(id: string): readonly IndexedTransaction[] {
    return this.#byId.get(id) ?? [];
  }
}
