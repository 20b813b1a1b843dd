import { FIRST_USER_ENTITY, TREASURY } from "../ledger/system-entities.js";
import { toHex, utf8 } from "../protocol/bytes.js";
import {
  ECDSA_PRIVATE_DER_PREFIX,
  ecdsaPublicKey,
  ED25519_PRIVATE_DER_PREFIX,
  ed25519PublicKey,
  evmAddressOfKey,
  keccak256,
} from "../protocol/crypto.js";
import { type EntityNumber, type EvmAddress, formatEntity, longZeroAddress } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";

/** A funded account. Its key is the same on every start, and is no secret. */
export interface DevelopmentAccount {
  /** The account's id, as `0.0.N`. */
  id: string;
  /** The private key in DER, as hex. */
  privateKey: string;
  /** What a contract sees as `msg.sender`, with `0x`: the alias of an ECDSA account, else the long-zero address. */
  evmAddress: string;
}

interface Identity {
  key: Key;
  evmAlias?: EvmAddress;
  account: DevelopmentAccount;
}

const DEVELOPER_COUNT = 10;

function derive(number: EntityNumber, phrase: string, type: "ed25519" | "ecdsa"): Identity {
  const secret = keccak256(utf8(phrase));
  const key: Key =
    type === "ecdsa" ? { ECDSASecp256k1: ecdsaPublicKey(secret) } : { ed25519: ed25519PublicKey(secret) };
  const evmAlias = key.ECDSASecp256k1 ? evmAddressOfKey(key.ECDSASecp256k1) : undefined;
  const privateKey =
    (type === "ecdsa" ? ECDSA_PRIVATE_DER_PREFIX : ED25519_PRIVATE_DER_PREFIX) + toHex(secret);
  const evmAddress = `0x${evmAlias ?? longZeroAddress(number)}`;
  return { key, evmAlias, account: { id: formatEntity(number), privateKey, evmAddress } };
}

/** The client derives the first developer's key by the same rule, to use a `localnet` with no operator set. */
function developer(index: number): Identity {
  return derive(
    FIRST_USER_ENTITY + index,
    `tendril development account ${index}`,
    index % 2 === 0 ? "ed25519" : "ecdsa",
  );
}

interface Identities {
  admin: Identity;
  developers: [Identity, ...Identity[]];
}

export function deriveIdentities(): Identities {
  return {
    admin: derive(TREASURY, "tendril admin account", "ed25519"),
    developers: [
      developer(0),
      ...Array.from({ length: DEVELOPER_COUNT - 1 }, (_, index) => developer(index + 1)),
    ],
  };
}
