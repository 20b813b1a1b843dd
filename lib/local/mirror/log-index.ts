import type { HandledTransaction } from "../consensus/handle.js";
import type { EvmLog } from "../services/execution.js";
import { toHex } from "../protocol/bytes.js";
import type { EntityNumber } from "../protocol/ids.js";

export interface IndexedLog extends EvmLog {
  /** Its place among its transaction's logs. */
  index: number;
  transaction: HandledTransaction & { indexInBlock: number };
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

  add(transaction: IndexedLog["transaction"], logs: readonly EvmLog[]): void {
    if (logs.length === 0) return;
    const entries = logs.map((log, index) => ({ index, transaction, ...log }));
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
