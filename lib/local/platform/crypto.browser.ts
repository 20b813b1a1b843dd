// The functions of crypto.nodejs.ts in plain JavaScript. Web Crypto is asynchronous, and the ledger's rules are not.
import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToNumberLE, equalBytes } from "@noble/curves/utils.js";
import { sha256, sha384 as nobleSha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Certificate, Hasher } from "./crypto-types.js";

export const sha384 = (data: Uint8Array): Uint8Array => nobleSha384(data);

export function createSha256(): Hasher {
  const hash = sha256.create();
  return {
    update: (part) => void hash.update(utf8ToBytes(part)),
    digestHex: () => bytesToHex(hash.digest()),
  };
}

/**
 * Gives false for a malformed key or signature too. It checks RFC 8032's equation without the cofactor, as Node.js
 * does. noble's own `verify` multiplies by the cofactor, and so accepts some signatures that Node.js refuses.
 */
export function verifyEd25519(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const { Point } = ed25519;
  if (signature.length !== 64) return false;
  const r = signature.subarray(0, 32);
  const s = bytesToNumberLE(signature.subarray(32));
  if (!Point.Fn.isValid(s)) return false;
  try {
    const k = Point.Fn.create(bytesToNumberLE(sha512(concatBytes(r, publicKey, message))));
    const signer = Point.fromBytes(publicKey, true);
    return equalBytes(Point.BASE.multiplyUnsafe(s).subtract(signer.multiplyUnsafe(k)).toBytes(), r);
  } catch {
    return false;
  }
}

export const ed25519PublicKey = (privateKey: Uint8Array): Uint8Array => ed25519.getPublicKey(privateKey);

/** Gives the key in its compressed form, of 33 bytes. */
export const ecdsaPublicKey = (privateKey: Uint8Array): Uint8Array =>
  secp256k1.getPublicKey(privateKey, true);

const TAG = { integer: 0x02, bits: 0x03, utcTime: 0x17, time: 0x18, sequence: 0x30, version: 0xa0 };

interface DerElement {
  tag: number;
  contents: Uint8Array;
  /** The element with its tag and length. */
  encoded: Uint8Array;
}

/** Reads a tag, a length and that many bytes. From 128 on, the length's first byte says how many bytes it has. */
function firstElementOf(bytes: Uint8Array): DerElement {
  const [tag = 0, first = Infinity] = bytes;
  const start = 2 + (first < 0x80 ? 0 : first - 0x80);
  const length = first < 0x80 ? first : bytes.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0);
  if (start + length > bytes.length) throw new RangeError("A DER element is cut short.");
  return { tag, contents: bytes.subarray(start, start + length), encoded: bytes.subarray(0, start + length) };
}

function elementsIn(bytes: Uint8Array): DerElement[] {
  const elements: DerElement[] = [];
  for (let rest = bytes; rest.length > 0; rest = rest.subarray(elements.at(-1)!.encoded.length))
    elements.push(firstElementOf(rest));
  return elements;
}

function startsWithTags(elements: readonly DerElement[], tags: readonly number[]): boolean {
  return tags.every((tag, index) => elements[index]?.tag === tag);
}

/** Gives NaN for anything but the two forms of time in RFC 5280. There, a year of two digits is from 1950 to 2049. */
function timeInMs({ tag, contents }: DerElement): number {
  const text = new TextDecoder().decode(contents);
  const century = tag === TAG.time ? "" : text < "50" ? "20" : "19";
  const fields = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)Z$/;
  if (![TAG.time, TAG.utcTime].includes(tag) || !fields.test(century + text)) return NaN;
  return Date.parse((century + text).replace(fields, "$1-$2-$3T$4:$5:$6Z"));
}

/**
 * Gives undefined where the bytes are not an X.509 certificate in DER. Unlike Node.js, it checks only the
 * certificate's outline, and not what its names and its key hold.
 */
export function readCertificate(der: Uint8Array): Certificate | undefined {
  const { sequence, integer, bits, version } = TAG;
  try {
    const outer = firstElementOf(der);
    const parts = elementsIn(outer.contents);
    if (outer.tag !== sequence || parts.length !== 3 || !startsWithTags(parts, [sequence, sequence, bits]))
      return undefined;
    const fields = elementsIn(parts[0]!.contents);
    if (fields[0]?.tag === version) fields.shift();
    // The fields are the serial number, the signature's algorithm, the issuer, the validity, the subject and its key.
    if (!startsWithTags(fields, [integer, sequence, sequence, sequence, sequence, sequence]))
      return undefined;
    const [validity, key] = [fields[3]!, fields[5]!];
    const [validFromMs, validToMs] = elementsIn(validity.contents).map(timeInMs);
    if (validFromMs === undefined || validToMs === undefined) return undefined;
    if (!startsWithTags(elementsIn(key.contents), [sequence, bits])) return undefined;
    return { publicKey: key.encoded, validFromMs, validToMs };
  } catch {
    return undefined;
  }
}
