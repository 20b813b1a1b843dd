import { PrivateKey } from "#sdk";
import { ed25519Key } from "#platform/sdk/sign";
import { diagnoseExport, readPhrase } from "#platform/sdk/values/wallet-exports";
import { argumentError } from "../../core/options.js";
import { hasMethod } from "../../core/shapes.js";

/** The kinds of key that an account can have. `ECDSA` is on the curve secp256k1. */
export const KeyType = { ED25519: "ED25519", ECDSA: "ECDSA", Unknown: "Unknown" } as const;
/** One of the values of `KeyType`. */
export type KeyType = (typeof KeyType)[keyof typeof KeyType];

/**
 * A private key as DER or raw bytes in hex or base64, as PEM text, or as the SDK's class. Beside an account, in
 * Node.js, it may also be a recovery phrase.
 */
export type PrivateKeyLike = PrivateKey | string;

/** The keys of which one may be an account's. Those of a recovery phrase are derived as they are asked for. */
export type KeyCandidates = PrivateKey[] | AsyncIterable<PrivateKey>;

// DER is matched here because the SDK's own reader guesses: it mistakes some raw keys for DER, and makes a key of any
// bytes. A second group is the public key that follows an ED25519 key.
const FORMS: [RegExp, KeyType][] = [
  [/^(.{64})$/, KeyType.Unknown],
  [/^302e020100300506032b657004220420(.{64})$/, KeyType.ED25519],
  [/^(?:30..02010[01]300506032b657004220420)?(.{64})(?:812100|a123032100)?(.{64})$/, KeyType.ED25519],
  [/^3030020100300706052b8104000a04220420(.{64})$/, KeyType.ECDSA],
  // The last two forms are SEC 1 and PKCS #8, as OpenSSL writes them.
  [/^30..0201010420(.{64})a00706052b8104000a(?:a1(?:.{74}|.{138}))?$/, KeyType.ECDSA],
  [/^30(?:81)?..020100301006072a8648ce3d020106052b8104000a04..30..0201010420(.{64})(?:..)*$/, KeyType.ECDSA],
];
const PUBLIC_KEY =
  /^(?:302a300506032b6570|302d300706052b8104000a|30..301006072a8648ce3d|0[23].{64}$|04.{128}$)/;
const SECP256K1_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
/** The Hiero CLI writes a key's type before it. */
const TYPE_PREFIX = /^(ecdsa|ed25519):(?:private:)?/i;
const PEM = /-----BEGIN (?:EC )?PRIVATE KEY-----([^-]*)-----END/;

function keysOf(raw: string, type: KeyType): PrivateKey[] {
  const scalar = BigInt(`0x${raw}`);
  const isOnCurve = scalar > 0n && scalar < SECP256K1_ORDER;
  return [
    ...(type === KeyType.ECDSA ? [] : [ed25519Key(raw)]),
    ...(type === KeyType.ED25519 || !isOnCurve ? [] : [PrivateKey.fromStringECDSA(raw)]),
  ];
}

/** Drops what copying brings along: quotes, a closing comma or semicolon, invisible characters, and escaped line ends. */
const cleaned = (text: string): string =>
  text
    .replace(/\\[nr]/g, "\n")
    .replace(/\p{Cf}/gu, "")
    .replace(/^[\s"'`\p{Pi}]+|(?<![\s"'`\p{Pf},;])[\s"'`\p{Pf},;]+$/gu, "");

/** Gives the key's bytes as hex. Text that is neither hex nor base64 comes back as it is, to be diagnosed. */
function hexOf(text: string): string {
  const compact = (PEM.exec(text)?.[1] ?? text.replace(TYPE_PREFIX, "")).replace(/\s/g, "");
  const hex = compact.toLowerCase().replace(/^(?:0x)+/, "");
  // A DER key starts with M in base64. Other text counts only at the length of a raw key, so a typo in hex is not read.
  const isBase64 = /^(?:M[\w+/]{60,}={0,2}|[\w+/]{43}=|[\w+/]{86}==)$/.test(compact);
  if (!isBase64 || compact.includes("_") || compact.length % 4 > 0) return hex;
  return [...atob(compact)].map((byte) => byte.charCodeAt(0).toString(16).padStart(2, "0")).join("");
}

function diagnose(text: string, hex: string): string {
  if (PUBLIC_KEY.test(hex) || /PUBLIC KEY-|^\w+:public/.test(text)) return "looks like a public key";
  if (text.includes("-----BEGIN")) return "is PEM text that holds no plain ED25519 or secp256k1 key";
  if (/^\d+\.\d+\.\d+(?:-[a-z]{5})?$/.test(text)) return "looks like an account id";
  if (/^([a-z]+\s+){11,}[a-z]+$/i.test(text)) return "looks like a recovery phrase, which only Node.js reads";
  if (!/^[\da-f]*$/.test(hex)) return "has characters that are not hex digits";
  if (hex.length === 40) return "looks like an EVM address (40 hex digits)";
  if (hex.length === 128)
    return "has 128 hex digits, which are not an ED25519 key followed by its public key";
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
  const given = isPrivateKey(value) ? value.toStringDer() : value;
  if (typeof given !== "string") {
    const expected = "a PrivateKey, or one as hex text";
    throw argumentError("INVALID_KEY", label, `must be ${expected}.`, { expected });
  }
  const text = cleaned(given);
  const hex = hexOf(text);
  const statedType = (TYPE_PREFIX.exec(text)?.[1]?.toUpperCase() ?? KeyType.Unknown) as KeyType;
  for (const [form, type] of /^[\da-f]+$/.test(hex) ? FORMS : []) {
    const [, raw, publicHalf] = form.exec(hex) ?? [];
    const keys = raw === undefined ? [] : keysOf(raw, type === KeyType.Unknown ? statedType : type);
    if (keys[0] && (!publicHalf || keys[0].publicKey.toStringRaw() === publicHalf)) return keys;
  }
  const [problem, advice] = diagnoseExport(text, hex) ?? [
    diagnose(text, hex),
    "A private key has 64 hex digits, or is DER-encoded.",
  ];
  throw argumentError("INVALID_KEY", label, `${problem}.`, { advice });
}

/** Reads the key of a known account. That may be a recovery phrase, since the account shows which of its keys is meant. */
export function readAccountKeys(value: unknown, label: string): KeyCandidates {
  return (typeof value === "string" && readPhrase(cleaned(value), label)) || readKeyCandidates(value, label);
}
