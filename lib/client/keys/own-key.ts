import type { PrivateKey } from "#sdk";
import type { GivenKey } from "../../sdk/values/read-key.js";

/** The key of the session's account, which entities get by default. */
export interface OwnKey {
  /** Its private half, unless a wallet holds that. */
  signers: PrivateKey[];
  /** Throws where the key cannot be known. */
  get(): GivenKey;
}

export function orOwnKey<Other>(given: Other | true, own: OwnKey): Other | GivenKey {
  return given === true ? own.get() : given;
}
