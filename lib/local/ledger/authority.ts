import type { proto } from "#proto";
import { toHex } from "../protocol/bytes.js";
import { evmAddressOfKey } from "../protocol/crypto.js";
import { entityNumber, type EntityNumber, type EvmAddress } from "../protocol/ids.js";
import { contractOf, isEmptyKey, isSameKey, type Key, membersOf } from "../protocol/keys.js";
import { ensure } from "../protocol/status.js";
import { addressOf, isHollow } from "./accounts.js";
import type { Account } from "./rows.js";

/**
 * Says which keys have approved an operation. A transaction's signatures are one source, and a calling
 * contract is another.
 */
export interface Approvals {
  /** Whether a single key approves. It is asked only about public keys and contract ids, never about lists. */
  approves(key: Key): boolean;
  /** The approving ECDSA key that has this address. */
  keyBehind(address: EvmAddress): Key | undefined;
  /** Keys of any shape, and an account, that need no approval. */
  grantedKeys?: readonly Key[];
  grantedAccount?: EntityNumber;
}

/**
 * A key names a contract by its number, or by the address that it has in the EVM. A node compares that address
 * without a look-up, so the long-zero address of a contract that has an alias does not name it.
 */
function namesContract(id: proto.IContractID, contract: Account): boolean {
  if (id.evmAddress) return toHex(id.evmAddress) === addressOf(contract);
  return entityNumber(id, id.contractNum) === contract.number;
}

/** Every approval that an authority gave while it was watched, as plain data. It holds only public keys. */
export interface Approved extends Pick<Approvals, "grantedKeys" | "grantedAccount"> {
  keys?: Key[];
}

/** Decides whether keys of any shape are satisfied. */
export class Authority {
  static readonly NOBODY = new Authority({ approves: () => false, keyBehind: () => undefined });
  /**
   * Approves every public key. Simulations use it, since they have no signatures and assume that the real
   * transaction will.
   */
  static readonly EVERY_SIGNER = new Authority({
    approves: (key) => Boolean(key.ed25519 ?? key.ECDSASecp256k1),
    keyBehind: () => undefined,
  });

  constructor(private readonly approvals: Approvals) {}

  satisfies(key: Key): boolean {
    return this.approvals.grantedKeys?.some((granted) => isSameKey(granted, key)) || this.#approves(key);
  }

  #approves(key: Key): boolean {
    const group = membersOf(key);
    if (!group) return this.approvals.approves(key);
    const approving = group.members.filter((member) => this.#approves(member));
    return approving.length >= Math.max(group.needed, 1);
  }

  keyBehind(address: EvmAddress): Key | undefined {
    return this.approvals.keyBehind(address);
  }

  speaksFor(account: Account): boolean {
    if (account.number === this.approvals.grantedAccount) return true;
    return isHollow(account) ? this.keyBehind(account.evmAlias) !== undefined : this.satisfies(account.key);
  }

  mayCredit(account: Account): boolean {
    return !account.receiverSignatureRequired || this.speaksFor(account);
  }

  require(key: Key, name = "a required key"): void {
    ensure(this.satisfies(key), "INVALID_SIGNATURE", `${name} did not sign`);
  }

  /** Adds a running contract's keys to this authority. Under `delegatecall`, only a delegatable contract key counts. */
  withContract(contract: Account, isDelegated = false): Authority {
    return this.#with({
      approves: (key) => {
        const id = contractOf(key);
        if (!id) return this.approvals.approves(key);
        return namesContract(id, contract) && !(isDelegated && key.contractID);
      },
    });
  }

  withKey(key: Key): Authority {
    return this.#with({ grantedKeys: [...(this.approvals.grantedKeys ?? []), key] });
  }

  /**
   * Adds the authority of a system contract's caller. Like a payer, it speaks for its own account and for any
   * key that equals its own.
   */
  asCaller(caller: Account, isDelegated: boolean): Authority {
    const { number, key } = caller;
    const authority = this.withContract(caller, isDelegated).#with({ grantedAccount: number });
    return key.contractID || isEmptyKey(key) ? authority : authority.withKey(key);
  }

  /** Gives an authority that answers as this one does, and notes in `approved` each key that it approves. */
  watch(): { watched: Authority; approved: Approved } {
    const { approvals } = this;
    const approved: Approved = {
      grantedKeys: approvals.grantedKeys,
      grantedAccount: approvals.grantedAccount,
    };
    const note = (key: Key): void => {
      if (!approved.keys?.some((known) => isSameKey(known, key))) (approved.keys ??= []).push(key);
    };
    const watched = this.#with({
      approves(key) {
        const isApproved = approvals.approves(key);
        if (isApproved) note(key);
        return isApproved;
      },
      keyBehind(address) {
        const key = approvals.keyBehind(address);
        if (key) note(key);
        return key;
      },
    });
    return { watched, approved };
  }

  /** Gives a watched authority's answers again, to the same questions. */
  static repeating({ keys = [], ...granted }: Approved): Authority {
    return new Authority({
      ...granted,
      approves: (key) => keys.some((known) => isSameKey(known, key)),
      keyBehind: (address) => keys.find(({ ECDSASecp256k1: key }) => key && evmAddressOfKey(key) === address),
    });
  }

  #with(changes: Partial<Approvals>): Authority {
    const { approvals } = this;
    return new Authority({
      approves: (key) => approvals.approves(key),
      keyBehind: (address) => approvals.keyBehind(address),
      grantedKeys: approvals.grantedKeys,
      grantedAccount: approvals.grantedAccount,
      ...changes,
    });
  }
}
