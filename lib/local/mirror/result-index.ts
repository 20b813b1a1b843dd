import type { HandledTransaction } from "../consensus/handle.js";
import { NO_BYTES, toHex } from "../protocol/bytes.js";
import type { EntityNumber } from "../protocol/ids.js";
import { append, evmHashOf, type IndexedTransaction } from "./log-index.js";

/** A transaction that has a contract result. */
export type ContractResult = IndexedTransaction;

interface ResultFilter {
  contract?: EntityNumber;
  sender?: EntityNumber;
  /** Whether the calls that contracts made to system contracts, or scheduled, count too. */
  internal: boolean;
}

export function hasResult({ kind, execution, ethereum }: HandledTransaction): boolean {
  return Boolean(execution ?? ethereum) || kind === "contractCall" || kind === "contractCreateInstance";
}

export const isInternal = ({ execution }: HandledTransaction): boolean => execution?.systemCall !== undefined;

/** The lists leave out such a result unless asked for internal ones, even if it is a call that a contract scheduled. */
export const hasNonce = ({ body }: HandledTransaction): boolean => Boolean(body.transactionID?.nonce);

export const isCreationResult = ({ kind, ethereum }: HandledTransaction): boolean =>
  ethereum ? ethereum.to === undefined : kind === "contractCreateInstance";

/** The call data or the initcode that a transaction gave the EVM. */
export function inputOf({ body, ethereum, execution }: HandledTransaction): Uint8Array {
  return (
    execution?.replay?.initcode ??
    ethereum?.callData ??
    body.contractCall?.functionParameters ??
    body.contractCreateInstance?.initcode ??
    NO_BYTES
  );
}

export function senderOf({ execution, ethereum, payer }: HandledTransaction): EntityNumber {
  return execution?.systemCall?.sender ?? ethereum?.sender ?? payer;
}

/** A system call's `entity` is what it acted on, not what it called. */
export const contractOf = ({ execution, entity }: HandledTransaction): EntityNumber | undefined =>
  execution?.contract ?? entity;

const keyOf = (
  contract: EntityNumber | undefined,
  sender: EntityNumber | undefined,
  internal: boolean,
): string => [contract, sender, internal].join();

/** Contract results by contract, sender, block and hash. Each list is in consensus order. */
export class ResultIndex {
  readonly #lists = new Map<string, ContractResult[]>();
  readonly #byBlock = new Map<number, ContractResult[]>();
  readonly #byHash = new Map<string, ContractResult>();

  add(result: ContractResult): void {
    if (!hasResult(result)) return;
    for (const contract of new Set([undefined, contractOf(result)])) {
      for (const sender of [undefined, senderOf(result)])
        append(this.#lists, keyOf(contract, sender, hasNonce(result)), result);
    }
    append(this.#byBlock, result.block.number, result);
    // An Ethereum transaction can be sent many times, but runs only once.
    const hash = toHex(evmHashOf(result));
    if (!this.#byHash.get(hash)?.execution) this.#byHash.set(hash, result);
  }

  listsOf({ contract, sender, internal }: ResultFilter): (readonly ContractResult[])[] {
    return [...new Set([false, internal])].map(
      (kind) => this.#lists.get(keyOf(contract, sender, kind)) ?? [],
    );
  }

  inBlock(number: number): readonly ContractResult[] {
    return this.#byBlock.get(number) ?? [];
  }

  /** `hash` is 64 lower-case hex digits. */
  withHash(hash: string): ContractResult | undefined {
    return this.#byHash.get(hash);
  }
}
