import type { StateManagerInterface } from "@ethereumjs/common";
import { Account, type Address } from "@ethereumjs/util";
import { toHex } from "../../protocol/bytes.js";
import type { EvmHost } from "./host.js";

const DONE = Promise.resolve();

export function unused(): never {
  throw new Error("ethereumjs asked the engine for something that only an Ethereum client needs.");
}

/** Shows a host's synchronous state to ethereumjs for one run. Balances that ethereumjs writes are ignored. */
export class HostState implements StateManagerInterface {
  /** For each open frame, the function that undoes it. */
  readonly #undos: (() => void)[] = [];
  /** What each written slot held when the run began, which sets the price of writing it again. */
  readonly #originalValues = new Map<string, Uint8Array>();

  constructor(private readonly host: EvmHost) {}

  getAccount(address: Address): Promise<Account | undefined> {
    const account = this.host.account(toHex(address.bytes));
    return Promise.resolve(
      account && new Account(account.nonce, account.balance, undefined, account.codeHash),
    );
  }

  putAccount(address: Address, account?: Account): Promise<void> {
    if (account) this.host.setNonce(toHex(address.bytes), account.nonce);
    return DONE;
  }

  getCode(address: Address): Promise<Uint8Array> {
    return Promise.resolve(this.host.code(toHex(address.bytes)));
  }

  getCodeSize(address: Address): Promise<number> {
    return Promise.resolve(this.host.code(toHex(address.bytes)).length);
  }

  putCode(address: Address, code: Uint8Array): Promise<void> {
    this.host.setCode(toHex(address.bytes), code);
    return DONE;
  }

  getStorage(address: Address, position: Uint8Array): Promise<Uint8Array> {
    return Promise.resolve(this.host.storage(toHex(address.bytes), toHex(position)));
  }

  putStorage(address: Address, position: Uint8Array, value: Uint8Array): Promise<void> {
    const [contract, slot] = [toHex(address.bytes), toHex(position)];
    const key = contract + slot;
    if (!this.#originalValues.has(key)) this.#originalValues.set(key, this.host.storage(contract, slot));
    this.host.setStorage(contract, slot, value);
    return DONE;
  }

  /** There is nothing to clear, since `EvmHost.create` promises empty storage. */
  clearStorage(): Promise<void> {
    return DONE;
  }

  readonly originalStorageCache = {
    get: (address: Address, position: Uint8Array): Promise<Uint8Array> => {
      const [contract, slot] = [toHex(address.bytes), toHex(position)];
      return Promise.resolve(this.#originalValues.get(contract + slot) ?? this.host.storage(contract, slot));
    },
    clear: (): void => this.#originalValues.clear(),
  };

  checkpoint(): Promise<void> {
    this.#undos.push(this.host.checkpoint());
    return DONE;
  }

  commit(): Promise<void> {
    this.#undos.pop();
    return DONE;
  }

  revert(): Promise<void> {
    (this.#undos.pop() ?? unused)();
    return DONE;
  }

  readonly clearCaches = unused;
  readonly deleteAccount = unused;
  readonly modifyAccountFields = unused;
  readonly getStateRoot = unused;
  readonly setStateRoot = unused;
  readonly hasStateRoot = unused;
  readonly shallowCopy = unused;
}
