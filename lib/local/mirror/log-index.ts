import type { HandledTransaction } from "../consensus/handle.js";
import type { Block } from "../ledger/rows.js";
import type { EvmLog } from "../services/execution.js";
import { toHex } from "../protocol/bytes.js";
import type { EntityNumber } from "../protocol/ids.js";

/** A transaction and its place in its block. */
export interface IndexedTransaction extends HandledTransaction {
  indexInBlock: number;
  /** The index that its first log has, if it has any. */
  firstLogIndex: number;
}

export interface IndexedLog extends EvmLog {
  /** Its place among its block's logs. */
  index: number;
  transaction: IndexedTransaction;
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The hash that the contract routes show: an Ethereum transaction's own, or the first 32 bytes of Hedera's. */
export function evmHashOf({ ethereum, hash }: HandledTransaction): Uint8Array {
  return ethereum?.hash ?? hash.subarray(0, 32);
}

const keyOf = (contract: EntityNumber | undefined, position?: number, topic?: string): string =>
  [contract, position, topic].join();

/** Logs by contract and by topic, in consensus order. Where no contract is named, a list covers every contract. */
export class LogIndex {
  readonly #lists = new Map<string, IndexedLog[]>();
  readonly #byHash = new Map<string, IndexedLog[]>();
  #last: IndexedLog | undefined;

  /**
   * Gives the index of a block's next log. The blocks of a version 1 state file were shown with indexes that count
   * within each transaction, as older mirror nodes have them, and so they keep those.
   */
  nextIndexIn({ number, hapiVersion }: Block): number {
    const last = this.#last;
    return hapiVersion && last?.transaction.block.number === number ? last.index + 1 : 0;
  }

  add(transaction: IndexedTransaction, logs: readonly EvmLog[]): void {
    if (logs.length === 0) return;
    const entries = logs.map((log, at) => ({ index: transaction.firstLogIndex + at, transaction, ...log }));
    this.#last = entries.at(-1);
    this.#byHash.set(toHex(evmHashOf(transaction)), entries);
    for (const entry of entries) {
      const topics = entry.topics.map(toHex);
      for (const contract of [undefined, entry.contract]) {
        append(this.#lists, keyOf(contract), entry);
        topics.forEach((topic, position) => append(this.#lists, keyOf(contract, position, topic), entry));
      }
    }
  }

  of(contract: EntityNumber | undefined): readonly IndexedLog[] {
    return this.#lists.get(keyOf(contract)) ?? [];
  }

  /** `topic` is 64 lower-case hex digits. */
  withTopic(contract: EntityNumber | undefined, position: number, topic: string): readonly IndexedLog[] {
    return this.#lists.get(keyOf(contract, position, topic)) ?? [];
  }

  /** Finds a transaction's logs by the 32-byte hash that the contract routes show, or by Hedera's 48-byte hash. */
  ofTransaction(hash: string): readonly IndexedLog[] {
    const entries = this.#byHash.get(hash.slice(0, 64)) ?? [];
    return hash.length === 64 || (entries[0] && toHex(entries[0].transaction.hash) === hash) ? entries : [];
  }
}
