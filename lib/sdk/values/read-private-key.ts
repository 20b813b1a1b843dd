import { PrivateKey } from "#sdk";
import { ed25519Key } from "#platform/sdk/sign";
import { argumentError } from "../../core/options.js";
import { hasMethod } from "../../core/shapes.js";

/** The kinds of key that an account can have. `ECDSA` is on the curve secp256k1. */
export const KeyType = { ED25519: "ED25519", ECDSA: "ECDSA", Unknown: "Unknown" } as const;
/** One of the values of `KeyType`. */
export type KeyType = (typeof KeyType)[keyof typeof KeyType];

/** A private key as DER or raw hex, with or without `0x`, or the SDK's class. */
export type PrivateKeyLike = PrivateKey | string;

// DER is matched here because the SDK's own reader guesses: it mistakes some raw keys for DER, and makes a key of any
// bytes.
const DER_FORMS: [RegExp, KeyType][] = [
  [/^302e020100300506032b657004220420(.{64})$/, KeyType.ED25519],
  [/^3030020100300706052b8104000a04220420(.{64})$/, KeyType.ECDSA],
  // The last two forms are SEC 1 and PKCS #8, as OpenSSL writes them.
  [/^30..0201010420(.{64})a00706052b8104000a(?:a1(?:.{74}|.{138}))?$/, KeyType.ECDSA],
  [/^30(?:81)?..020100301006072a8648ce3d020106052b8104000a04..30..0201010420(.{64})(?:..)*$/, KeyType.ECDSA],
];
const PUBLIC_KEY = /^(?:302a300506032b6570|302d300706052b8104000a|30..301006072a8648ce3d|0[23].{64}$)/;
const SECP256K1_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

function keysOf(raw: string, type: KeyType): PrivateKey[] {
  const scalar = BigInt(`0x${raw}`);
  const isOnCurve = scalar > 0n && scalar < SECP256K1_ORDER;
  return [
    ...(type === KeyType.ECDSA ? [] : [ed25519Key(raw)]),
    ...(type === KeyType.ED25519 || !isOnCurve ? [] : [PrivateKey.fromStringECDSA(raw)]),
  ];
}

function diagnose(text: string, hex: string): string {
  if (text.includes("-----BEGIN")) return "is PEM text, which is not supported";
  if (/^\d+\.\d+\.\d+$/.test(text)) return "looks like an account id";
  if (/^([a-z]+\s+){11,}[a-z]+$/i.test(text)) return "looks like a recovery phrase";
  if (!/^[\da-f]*$/.test(hex)) return "has characters that are not hex digits";
  if (hex.length === 40) return "looks like an EVM address (40 hex digits)";
  if (PUBLIC_KEY.test(hex)) return "looks like a public key";
  return hex.length === 64
    ? "is not a valid ECDSA key"
    : `has ${hex.length} hex digits, so some are missing or extra`;
}

export function isPrivateKey(value: unknown): value is PrivateKey {
  return hasMethod(value, "sign") && hasMethod(value, "toStringDer");
}

/**
 * Gives every private key that `value` can mean, since 64 hex digits are both an ED25519 and an ECDSA key. Its errors
 * never quote the value, and never have an SDK error as their cause, since that might quote it.
 */
export function readKeyCandidates(value: unknown, label: string): PrivateKey[] {
  if (value instanceof PrivateKey) return [value];
  const text = isPrivateKey(value) ? value.toStringDer() : value;
  if (typeof text !== "string") {
    const expected = "a PrivateKey, or one as hex text";
    throw argumentError("INVALID_KEY", label, `must be ${expected}.`, { expected });
  }
  const hex = text.trim().toLowerCase().replace(/^0x/, "");
  let keys: PrivateKey[] = [];
  if (/^[\da-f]{64}$/.test(hex)) keys = keysOf(hex, KeyType.Unknown);
  else if (/^[\da-f]+$/.test(hex)) {
    for (const [form, formType] of DER_FORMS) {
      const raw = form.exec(hex)?.[1];
      if (raw !== undefined) keys = keysOf(raw, formType);
    }
  }
  if (keys.length > 0) return keys;
  throw argumentError("INVALID_KEY", label, `${diagnose(text.trim(), hex)}.`, {
    advice: "A private key has 64 hex digits, or is DER-encoded.",
  });
}
