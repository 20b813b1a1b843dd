import type { PrivateKey } from "#sdk";
import { KeySlot, type SettleChange } from "./key-slot.js";

interface Rotation {
  /** The public keys that have signed for the account. Whoever holds one of them follows it to its new key. */
  known: Set<string>;
  slot: KeySlot;
}

/** The key rotations made over one connection, which its sessions and Live accounts all follow. */
export class AccountKeys {
  readonly #rotations = new Map<string, Rotation>();

  /** The key that account `id` has now, if it once had `key`. With no rotation since, that is `key` itself. */
  current(id: string, key: PrivateKey): PrivateKey {
    return this.#slot(id, key)?.current[0] ?? key;
  }

  pending(id: string, key: PrivateKey): PrivateKey[] {
    return this.#slot(id, key)?.pending ?? [];
  }

  /** The private keys that sign for account `id` in place of `key`, those of unfinished rotations included. */
  signers(id: string, key: PrivateKey): PrivateKey[] {
    const slot = this.#slot(id, key);
    return slot?.current.length ? slot.signers : [key, ...this.pending(id, key)];
  }

  propose(id: string, signers: readonly PrivateKey[], next: readonly PrivateKey[]): SettleChange {
    const earlier = this.#rotations.get(id);
    // A key that is new here shows that the account was rotated elsewhere, which outdates what was kept.
    const isFollowed = earlier?.slot.signers.some((key) =>
      signers.some((signer) => signer.publicKey.equals(key.publicKey)),
    );
    const rotation = earlier && isFollowed ? earlier : { known: new Set<string>(), slot: new KeySlot() };
    const settle = rotation.slot.propose(next);
    for (const key of [...signers, ...next]) rotation.known.add(key.publicKey.toStringRaw());
    this.#rotations.set(id, rotation);
    return (isMade) => {
      settle(isMade);
      if (isMade) earlier?.known.forEach((key) => rotation.known.add(key));
      else if (earlier && this.#rotations.get(id) === rotation) this.#rotations.set(id, earlier);
    };
  }

  #slot(id: string, key: PrivateKey): KeySlot | undefined {
    const rotation = this.#rotations.get(id);
    return rotation?.known.has(key.publicKey.toStringRaw()) ? rotation.slot : undefined;
  }
}
