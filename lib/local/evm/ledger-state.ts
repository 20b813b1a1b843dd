import { recentBlockHash } from "../ledger/blocks.js";
import { accountByAlias, addressOf } from "../ledger/accounts.js";
import type { Checkpoint } from "../ledger/journal.js";
import { type Ledger, slotKey } from "../ledger/ledger.js";
import type { Account, Bytecode } from "../ledger/rows.js";
import { fromHex, NO_BYTES } from "../protocol/bytes.js";
import { keccak256 } from "../protocol/crypto.js";
import { type EntityNumber, type EvmAddress, longZeroAddress, NO_ENTITY } from "../protocol/ids.js";
import type { SlotAccess } from "../services/execution.js";
import type { HostAccount } from "./engine/host.js";
import { scheduleAt, tokenAt } from "./system/addresses.js";

/**
 * The code that a token or a schedule appears to have, since Solidity refuses to call an address without any.
 * It never runs: in the form of EIP-7702, it only says which system contract answers for the entity.
 */
interface Facade {
  code: Uint8Array;
  account: HostAccount;
}

function facadeFor(service: EntityNumber): Facade {
  const code = fromHex(`ef0100${longZeroAddress(service)}`);
  return { code, account: { nonce: 0n, balance: 0n, codeHash: keccak256(code) } };
}

const TOKEN_FACADE = facadeFor(0x167);
const SCHEDULE_FACADE = facadeFor(0x16b);

/** The half of the host that reads and writes state: the ledger's accounts, code and storage, by EVM address. */
export class LedgerState {
  /** Each slot that has been read, by its key, with the value that it had then. A write reads its slot first. */
  readonly #reads = new Map<string, SlotAccess>();

  constructor(protected readonly ledger: Ledger) {}

  blockHash(number: number): Uint8Array {
    return recentBlockHash(this.ledger, number);
  }

  account(address: EvmAddress): HostAccount | undefined {
    const account = this.visibleAccount(address);
    if (!account) return this.#facadeAt(address)?.account;
    const { number, nonce, balance } = account;
    return { nonce, balance, codeHash: this.ledger.bytecodes.get(number)?.runtimeHash };
  }

  setNonce(address: EvmAddress, nonce: bigint): void {
    const account = this.visibleAccount(address);
    if (account && account.nonce !== nonce) this.ledger.accounts.put({ ...account, nonce });
  }

  code(address: EvmAddress): Uint8Array {
    return (
      this.ledger.bytecodes.get(this.#numberAt(address))?.runtime ?? this.#facadeAt(address)?.code ?? NO_BYTES
    );
  }

  setCode(address: EvmAddress, runtime: Uint8Array): void {
    this.ledger.bytecodes.put({ ...this.#bytecodeAt(address), runtime, runtimeHash: keccak256(runtime) });
  }

  /** Storage belongs to a contract's number and not to its address, so a new contract's is always empty. */
  storage(address: EvmAddress, position: string): Uint8Array {
    const contract = this.#numberAt(address);
    const key = slotKey({ contract, position });
    const read = this.ledger.slots.get(key)?.value ?? NO_BYTES;
    if (!this.#reads.has(key)) this.#reads.set(key, { contract, position, read, written: undefined });
    return read;
  }

  setStorage(address: EvmAddress, position: string, value: Uint8Array): void {
    const { slots, bytecodes, head } = this.ledger;
    const bytecode = this.#bytecodeAt(address);
    const slot = { contract: bytecode.contract, position, value, writtenAt: head.consensusAt };
    const key = slotKey(slot);
    const growth = Math.sign(value.length) - (slots.get(key) ? 1 : 0);
    if (value.length > 0) slots.put(slot);
    else if (growth < 0) slots.remove(key);
    if (growth !== 0) bytecodes.put({ ...bytecode, slotsInUse: bytecode.slotsInUse + growth });
  }

  /** The slots that were read, by reverted frames too, and what has been written to them since `start`. */
  slotAccesses(start: Checkpoint): SlotAccess[] {
    const { slots, bytecodes } = this.ledger;
    for (const { key, after } of slots.changesSince(start)) {
      const access = this.#reads.get(String(key));
      if (access) access.written = after?.value ?? NO_BYTES;
    }
    // The number of a contract whose creation was undone will go to another entity.
    return [...this.#reads.values()].filter(({ contract }) => bytecodes.get(contract));
  }

  /** The EVM sees neither a deleted account, nor an aliased one at its long-zero address. */
  protected visibleAccount(address: EvmAddress): Account | undefined {
    const account = accountByAlias(this.ledger, address);
    return account && !account.deleted && addressOf(account) === address ? account : undefined;
  }

  #facadeAt(address: EvmAddress): Facade | undefined {
    if (tokenAt(this.ledger, `0x${address}`)) return TOKEN_FACADE;
    return scheduleAt(this.ledger, `0x${address}`) && SCHEDULE_FACADE;
  }

  #numberAt(address: EvmAddress): EntityNumber {
    return this.visibleAccount(address)?.number ?? NO_ENTITY;
  }

  #bytecodeAt(address: EvmAddress): Bytecode {
    return this.ledger.bytecodes.existing(this.#numberAt(address));
  }
}
