import type { PrivateKey } from "#sdk";
import type { GivenKey } from "../../sdk/values/read-key.js";

/** The key of the session's account, which entities get by default. */
export interface OwnKey {
  /** The private key, unless a wallet holds it. */
  signers: PrivateKey[];
  /** Gives the key. It throws for a hollow account, whose public key the network does not know yet. */
  get(): GivenKey;
}

export function orOwnKey<Other>(given: Other | true, own: OwnKey): Other | GivenKey {
  return given === true ? own.get() : given;
}
