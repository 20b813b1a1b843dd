import type { Key, PrivateKey } from "#sdk";
import { hasMethod } from "../../core/shapes.js";
import type { GivenKey } from "../../sdk/values/read-key.js";

/** Ends a change of key, once it is known whether the network made it. */
export type SettleChange = (isMade: boolean) => void;

/** The private keys that are held for one key on the network, through changes whose outcome may be unknown. */
export class KeySlot {
  #current: readonly PrivateKey[];
  readonly #proposals = new Set<readonly PrivateKey[]>();

  constructor(current: readonly PrivateKey[] = []) {
    this.#current = current;
  }

  get current(): readonly PrivateKey[] {
    return this.#current;
  }

  /** The keys of changes that were sent and have no outcome yet. */
  get pending(): PrivateKey[] {
    return [...this.#proposals].flat();
  }

  /** While the outcome of a change is unknown, both the old and the new keys sign, so that either outcome works. */
  get signers(): PrivateKey[] {
    return [...this.#current, ...this.pending];
  }

  propose(keys: readonly PrivateKey[]): SettleChange {
    const proposal = [...keys];
    this.#proposals.add(proposal);
    return (isMade) => {
      if (this.#proposals.delete(proposal) && isMade) this.#current = proposal;
    };
  }
}

function includes(key: Key, signer: PrivateKey): boolean {
  if (hasMethod(key, "toArray")) return (key.toArray() as Key[]).some((member) => includes(member, signer));
  return hasMethod(key, "toStringRaw") && key.toStringRaw() === signer.publicKey.toStringRaw();
}

/** The private keys that sign for `given`: its own, or those of `available` that it lists. */
export function privateKeysFor(
  given: GivenKey | null | undefined,
  available: readonly PrivateKey[],
): PrivateKey[] {
  if (!given) return [];
  return given.signer ? [given.signer] : available.filter((signer) => includes(given.key, signer));
}
