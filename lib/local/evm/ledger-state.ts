import type { StateManagerInterface } from "@ethereumjs/common";
import { type Address, Account as EthereumAccount } from "@ethereumjs/util";
import { accountByAlias, addressOf } from "../ledger/accounts.js";
import type { Checkpoint } from "../ledger/journal.js";
import { type Ledger, slotKey } from "../ledger/ledger.js";
import type { Account, Bytecode } from "../ledger/rows.js";
import { fromHex, NO_BYTES, toHex } from "../protocol/bytes.js";
import { keccak256 } from "../protocol/crypto.js";
import { longZeroAddress, NO_ENTITY } from "../protocol/ids.js";
import { tokenAt } from "./system/addresses.js";

/** Solidity refuses to call an address without code. This never runs: it only says that 0x167 answers (EIP-7702). */
const TOKEN_CODE = fromHex(`ef0100${longZeroAddress(0x167)}`);
const DONE = Promise.resolve();

function unused(): never {
  throw new Error("The EVM asked the ledger for something that only an Ethereum client needs.");
}

/**
 * Shows the ledger to ethereumjs, which may write nonces, code and storage through it.
 * Accounts are made and HBAR is moved by `HederaEvm` alone, since Hedera has rules for both.
 */
export class LedgerState implements StateManagerInterface {
  readonly #checkpoints: Checkpoint[] = [];
  readonly #originalValues = new Map<string, Uint8Array>();

  constructor(private readonly ledger: Ledger) {}

  /** The EVM sees neither a deleted account, nor an aliased one at its long-zero address. */
  accountAt(address: Address): Account | undefined {
    const hex = toHex(address.bytes);
    const account = accountByAlias(this.ledger, hex);
    return account && !account.deleted && addressOf(account) === hex ? account : undefined;
  }

  getAccount(address: Address): Promise<EthereumAccount | undefined> {
    const account = this.accountAt(address);
    if (!account)
      return Promise.resolve(
        this.#isToken(address) ? new EthereumAccount(0n, 0n, undefined, keccak256(TOKEN_CODE)) : undefined,
      );
    const codeHash = this.ledger.bytecodes.get(account.number)?.runtimeHash;
    return Promise.resolve(new EthereumAccount(account.nonce, account.balance, undefined, codeHash));
  }

  putAccount(address: Address, written?: EthereumAccount): Promise<void> {
    const account = this.accountAt(address);
    if (account && written && written.nonce !== account.nonce) {
      this.ledger.accounts.put({ ...account, nonce: written.nonce });
    }
    return DONE;
  }

  getCode(address: Address): Promise<Uint8Array> {
    if (this.#isToken(address)) return Promise.resolve(TOKEN_CODE);
    return Promise.resolve(this.ledger.bytecodes.get(this.#numberAt(address))?.runtime ?? NO_BYTES);
  }

  async getCodeSize(address: Address): Promise<number> {
    return (await this.getCode(address)).length;
  }

  putCode(address: Address, runtime: Uint8Array): Promise<void> {
    this.ledger.bytecodes.put({ ...this.#bytecodeAt(address), runtime, runtimeHash: keccak256(runtime) });
    return DONE;
  }

  getStorage(address: Address, position: Uint8Array): Promise<Uint8Array> {
    return Promise.resolve(this.#valueOf(this.#slotKeyAt(address, position)));
  }

  putStorage(address: Address, position: Uint8Array, value: Uint8Array): Promise<void> {
    const bytecode = this.#bytecodeAt(address);
    const slot = {
      contract: bytecode.contract,
      position: toHex(position),
      value,
      writtenAt: this.ledger.head.consensusAt,
    };
    const key = slotKey(slot);
    const previous = this.#valueOf(key);
    if (!this.#originalValues.has(key)) this.#originalValues.set(key, previous);

    if (value.length > 0) this.ledger.slots.put(slot);
    else this.ledger.slots.remove(key);
    const growth = Math.sign(value.length) - Math.sign(previous.length);
    if (growth !== 0) this.ledger.bytecodes.put({ ...bytecode, slotsInUse: bytecode.slotsInUse + growth });
    return DONE;
  }

  /** Storage belongs to a contract's number, not its address, so a new contract's is always empty. */
  clearStorage(): Promise<void> {
    return DONE;
  }

  /** What each slot held when the transaction began, which sets the price of writing it. */
  readonly originalStorageCache = {
    get: (address: Address, position: Uint8Array): Promise<Uint8Array> => {
      const key = this.#slotKeyAt(address, position);
      return Promise.resolve(this.#originalValues.get(key) ?? this.#valueOf(key));
    },
    clear: (): void => this.#originalValues.clear(),
  };

  checkpoint(): Promise<void> {
    this.#checkpoints.push(this.ledger.journal.checkpoint());
    return DONE;
  }

  commit(): Promise<void> {
    this.#checkpoints.pop();
    return DONE;
  }

  revert(): Promise<void> {
    this.ledger.journal.revert(this.#checkpoints.pop() ?? unused());
    return DONE;
  }

  clearCaches(): void {
    this.#checkpoints.length = 0;
    this.#originalValues.clear();
  }

  readonly deleteAccount = unused;
  readonly modifyAccountFields = unused;
  readonly getStateRoot = unused;
  readonly setStateRoot = unused;
  readonly hasStateRoot = unused;
  readonly shallowCopy = unused;

  #isToken(address: Address): boolean {
    return tokenAt(this.ledger, address.toString()) !== undefined;
  }

  #numberAt(address: Address): number {
    return this.accountAt(address)?.number ?? NO_ENTITY;
  }

  #bytecodeAt(address: Address): Bytecode {
    return this.ledger.bytecodes.existing(this.#numberAt(address));
  }

  #slotKeyAt(address: Address, position: Uint8Array): string {
    return slotKey({ contract: this.#numberAt(address), position: toHex(position) });
  }

  #valueOf(key: string): Uint8Array {
    return this.ledger.slots.get(key)?.value ?? NO_BYTES;
  }
}
