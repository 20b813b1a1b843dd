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

/** A funded account. Its key is the same on every start, and is no secret, unless it was given as `adminKey`. */
export interface DevelopmentAccount {
  /** The account's id, as `0.0.N`. */
  id: string;
  /** The private key in DER, as hex. */
  privateKey: string;
  /** What a contract sees as `msg.sender`, with `0x`: the alias of an ECDSA account, else the long-zero address. */
  evmAddress: string;
}

export interface SecretKey {
  type: "ed25519" | "ecdsa";
  secret: Uint8Array;
}

interface Identity {
  key: Key;
  evmAlias?: EvmAddress;
  account: DevelopmentAccount;
}

const DEVELOPER_COUNT = 10;

function publicKeyOf({ type, secret }: SecretKey): Key {
  return type === "ecdsa"
    ? { ECDSASecp256k1: ecdsaPublicKey(secret) }
    : { ed25519: ed25519PublicKey(secret) };
}

function derOf({ type, secret }: SecretKey): string {
  return (type === "ecdsa" ? ECDSA_PRIVATE_DER_PREFIX : ED25519_PRIVATE_DER_PREFIX) + toHex(secret);
}

function derive(number: EntityNumber, phrase: string, type: SecretKey["type"]): Identity {
  const secretKey = { type, secret: keccak256(utf8(phrase)) };
  const key = publicKeyOf(secretKey);
  const evmAlias = key.ECDSASecp256k1 ? evmAddressOfKey(key.ECDSASecp256k1) : undefined;
  const evmAddress = `0x${evmAlias ?? longZeroAddress(number)}`;
  return { key, evmAlias, account: { id: formatEntity(number), privateKey: derOf(secretKey), evmAddress } };
}

/** A system account has no alias, whatever its key. */
function adminWith(secretKey: SecretKey): Identity {
  const account = {
    id: formatEntity(TREASURY),
    privateKey: derOf(secretKey),
    evmAddress: `0x${longZeroAddress(TREASURY)}`,
  };
  // The key is the user's own, so logging the account or the network must not show it.
  Object.defineProperty(account, "privateKey", { enumerable: false });
  return { key: publicKeyOf(secretKey), account };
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

export function deriveIdentities(adminKey?: SecretKey): Identities {
  return {
    admin: adminKey ? adminWith(adminKey) : derive(TREASURY, "tendril admin account", "ed25519"),
    developers: [
      developer(0),
      ...Array.from({ length: DEVELOPER_COUNT - 1 }, (_, index) => developer(index + 1)),
    ],
  };
}
