// Reads the option `adminKey`. It is a user's own secret, so no error here quotes it or keeps a cause that might.
import { createPrivateKey, type JsonWebKey } from "node:crypto";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { ConfigurationError } from "../core/errors.js";
import type { SecretKey } from "./network/development-accounts.js";
import { ECDSA_PRIVATE_DER_PREFIX } from "./protocol/crypto.js";

const SECRET_DIGITS = 64;

const TYPE_OF_CURVE: Record<string, SecretKey["type"] | undefined> = {
  Ed25519: "ed25519",
  secp256k1: "ecdsa",
};

function toJwk(der: Buffer, type: "pkcs8" | "sec1"): JsonWebKey | undefined {
  try {
    return createPrivateKey({ key: der, format: "der", type }).export({ format: "jwk" });
  } catch {
    return undefined;
  }
}

function fromDer(hex: string): SecretKey | undefined {
  // The SDKs write an ECDSA key in a form of their own, which OpenSSL does not read.
  if (hex.startsWith(ECDSA_PRIVATE_DER_PREFIX))
    return { type: "ecdsa", secret: Buffer.from(hex.slice(ECDSA_PRIVATE_DER_PREFIX.length), "hex") };
  const der = Buffer.from(hex, "hex");
  const { crv = "", d } = toJwk(der, "pkcs8") ?? toJwk(der, "sec1") ?? {};
  const type = TYPE_OF_CURVE[crv];
  return type && d ? { type, secret: Buffer.from(d, "base64url") } : undefined;
}

function fromText(text: string): SecretKey | undefined {
  const [, named, hexMark, hex] =
    /^(?:(ed25519|ecdsa):)?(0x)?((?:[\da-f]{2})+)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!hex) return undefined;
  if (hex.length === SECRET_DIGITS) {
    // The SDK takes bare digits for ED25519, and Ethereum's tools write their ECDSA keys with 0x.
    const type = (named as SecretKey["type"] | undefined) ?? (hexMark ? "ecdsa" : "ed25519");
    return { type, secret: Buffer.from(hex, "hex") };
  }
  const key = fromDer(hex);
  return named && named !== key?.type ? undefined : key;
}

function textOf(value: unknown): unknown {
  const sdkKey = value as { toStringDer?: unknown } | null;
  return typeof sdkKey?.toStringDer === "function"
    ? (sdkKey as { toStringDer(): unknown }).toStringDer()
    : value;
}

export function readAdminKey(value: unknown): SecretKey {
  const text = textOf(value);
  const key = typeof text === "string" ? fromText(text) : undefined;
  if (key && (key.type === "ed25519" || secp256k1.utils.isValidSecretKey(key.secret))) return key;
  const expected = "an ED25519 or ECDSA (secp256k1) private key, as DER in hex or as 64 hex digits";
  const problem = `must be ${expected}.`;
  throw new ConfigurationError(`LocalNetwork's adminKey ${problem}`, {
    code: "INVALID_VALUE",
    argument: "adminKey",
    expected,
    problem,
  });
}
