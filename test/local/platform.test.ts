// The halves of each pair in lib/local/platform must agree, or a ledger would depend on where it runs.
import { rootCertificates } from "node:tls";
import { X509Certificate } from "node:crypto";
import { ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as portableBase64 from "../../lib/local/platform/base64.browser.js";
import * as nativeBase64 from "../../lib/local/platform/base64.nodejs.js";
import * as portable from "../../lib/local/platform/crypto.browser.js";
import * as native from "../../lib/local/platform/crypto.nodejs.js";
import * as portableTimers from "../../lib/local/platform/timers.browser.js";
import * as nativeTimers from "../../lib/local/platform/timers.nodejs.js";

const { Point } = ed25519;
const ORDER = Point.Fn.ORDER;

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
const bytesOf = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const anyBytes = fc.uint8Array({ maxLength: 400, size: "max" });
const forAll = <Value>(values: fc.Arbitrary<Value>, check: (value: Value) => void) =>
  fc.assert(fc.property(values, check), { seed: 1, numRuns: 40 });
const verdicts = (...args: Parameters<typeof native.verifyEd25519>) =>
  [native, portable].map(({ verifyEd25519 }) => verifyEd25519(...args));

it("each pair exports the same names", () => {
  const names = (...modules: object[]) => modules.map((module) => Object.keys(module).sort());
  expect(names(portable, portableBase64, portableTimers)).toEqual(names(native, nativeBase64, nativeTimers));
});

it("hashes and base64 agree", () => {
  forAll(fc.tuple(anyBytes, fc.array(fc.string({ unit: "grapheme" }))), ([bytes, parts]) => {
    expect(hex(portable.sha384(bytes))).toBe(hex(native.sha384(bytes)));
    const hashes = [portable.createSha256(), native.createSha256()];
    for (const hash of hashes) parts.forEach((part) => hash.update(part));
    expect(hashes[0].digestHex()).toBe(hashes[1].digestHex());
    const text = nativeBase64.toBase64(bytes);
    expect([portableBase64.toBase64(bytes), hex(portableBase64.fromBase64(text))]).toEqual([
      text,
      hex(bytes),
    ]);
  });
});

it("public keys agree", () => {
  forAll(anyBytes, (seed) => {
    const secret = sha512(seed).subarray(0, 32);
    expect(hex(portable.ed25519PublicKey(secret))).toBe(hex(native.ed25519PublicKey(secret)));
    expect(hex(portable.ecdsaPublicKey(secret))).toBe(hex(native.ecdsaPublicKey(secret)));
  });
});

describe("Ed25519", () => {
  it("both accept a signature, and refuse it once it is changed", () => {
    forAll(fc.tuple(bytesOf(32), anyBytes, fc.nat(511)), ([secret, message, bit]) => {
      const [key, signature] = [ed25519.getPublicKey(secret), ed25519.sign(message, secret)];
      const flipped = (bytes: Uint8Array) =>
        bytes.map((byte, index) => (index === (bit >> 3) % bytes.length ? byte ^ (1 << (bit & 7)) : byte));
      const overflowing = numberToBytesLE(bytesToNumberLE(signature.subarray(32)) + ORDER, 32);
      expect(verdicts(key, message, signature)).toEqual([true, true]);
      for (const changed of [
        [flipped(key), message, signature],
        [key, Uint8Array.of(...message, 0), signature],
        [key, message, flipped(signature)],
        [key, message, Uint8Array.of(...signature.subarray(0, 32), ...overflowing)],
        [key.subarray(1), message, signature],
        [key, message, signature.subarray(0, 63)],
        [key, message, Uint8Array.of(...signature, 0)],
      ] as const)
        expect(verdicts(...changed)).toEqual([false, false]);
    });
  });

  it("both refuse a signature that holds only after multiplying by the cofactor", () => {
    const orderTwo = Point.fromAffine({ x: 0n, y: Point.Fp.ORDER - 1n });
    const [secret, nonce, message] = [7n, 11n, Uint8Array.of(1)];
    const key = Point.BASE.multiply(secret).toBytes();
    const r = Point.BASE.multiply(nonce).add(orderTwo).toBytes();
    const k = bytesToNumberLE(sha512(Uint8Array.of(...r, ...key, ...message)));
    const signature = Uint8Array.of(...r, ...numberToBytesLE((nonce + k * secret) % ORDER, 32));
    expect(ed25519.verify(signature, message, key)).toBe(true);
    expect(verdicts(key, message, signature)).toEqual([false, false]);
  });
});

describe("certificates", () => {
  const read = ({ readCertificate }: typeof native, der: Uint8Array) => {
    const certificate = readCertificate(der);
    return certificate && { ...certificate, publicKey: hex(certificate.publicKey) };
  };

  it("both read the same from each root certificate that Node.js ships", () => {
    expect(rootCertificates.length).toBeGreaterThan(0);
    for (const pem of rootCertificates) {
      const { raw } = new X509Certificate(pem);
      expect(read(native, raw)).toBeDefined();
      expect(read(portable, raw)).toEqual(read(native, raw));
    }
  });

  it("both refuse PEM, a certificate that is cut short, a bare key and nothing at all", () => {
    const { raw, publicKey } = new X509Certificate(rootCertificates[0]);
    const key = publicKey.export({ format: "der", type: "spki" });
    for (const bytes of [Buffer.from(rootCertificates[0]), raw.subarray(0, -1), key, Buffer.of()])
      expect([read(native, bytes), read(portable, bytes)]).toEqual([undefined, undefined]);
  });
});
