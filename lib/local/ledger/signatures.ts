import type { proto } from "#proto";
import type { Approvals } from "./authority.js";
import { NO_BYTES, startsWith, toHex } from "../protocol/bytes.js";
import { evmAddressOfKey, verifyEcdsa, verifyEd25519 } from "../protocol/crypto.js";
import type { EvmAddress } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import { ensure } from "../protocol/status.js";

const SCHEMES = { ed25519: verifyEd25519, ECDSASecp256k1: verifyEcdsa };

/** The key that a signature names. It is a valid one only if the signature gives all of it, and not just a prefix. */
export function keyNamedBy({ pubKeyPrefix, ed25519 }: proto.ISignaturePair): Key {
  return ed25519 ? { ed25519: pubKeyPrefix } : { ECDSASecp256k1: pubKeyPrefix };
}

/** A transaction's signatures. Each is verified when a rule first asks for its key, and only once. */
export class SignatureSet implements Approvals {
  readonly #verdicts = new Map<string, boolean>();

  constructor(
    private readonly signedBytes: Uint8Array,
    private readonly pairs: readonly proto.ISignaturePair[],
  ) {
    // A signature names its key by a prefix, which must not fit another signature's key too.
    const prefixes = pairs.map(({ pubKeyPrefix }) => toHex(pubKeyPrefix ?? NO_BYTES)).sort();
    ensure(!prefixes.some((prefix, index) => prefixes[index + 1]?.startsWith(prefix)), "KEY_PREFIX_MISMATCH");
  }

  approves(key: Key): boolean {
    const scheme = key.ed25519 ? "ed25519" : "ECDSASecp256k1";
    const publicKey = key[scheme];
    if (!publicKey) return false;
    const name = scheme + toHex(publicKey);
    const verdict = this.#verdicts.get(name) ?? this.#verify(scheme, publicKey);
    this.#verdicts.set(name, verdict);
    return verdict;
  }

  keyBehind(address: EvmAddress): Key | undefined {
    return this.pairs
      .map(({ pubKeyPrefix }) => ({ ECDSASecp256k1: pubKeyPrefix ?? NO_BYTES }))
      .find((key) => evmAddressOfKey(key.ECDSASecp256k1) === address && this.approves(key));
  }

  #verify(scheme: keyof typeof SCHEMES, publicKey: Uint8Array): boolean {
    const signature = this.pairs.find(({ pubKeyPrefix }) =>
      startsWith(publicKey, pubKeyPrefix ?? NO_BYTES),
    )?.[scheme];
    return signature ? SCHEMES[scheme](publicKey, this.signedBytes, signature) : false;
  }
}
