import { generateKeyPairSync } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { LocalNetwork, type LocalNetworkOptions } from "hedera-tendril/local";
import { expect, it, onTestFinished } from "vitest";
import { Bench } from "./support.js";

const [ed25519, ecdsa] = [PrivateKey.generateED25519(), PrivateKey.generateECDSA()];
const secp256k1 = generateKeyPairSync("ec", { namedCurve: "secp256k1" }).privateKey;
const openssl = PrivateKey.fromBytesECDSA(Buffer.from(secp256k1.export({ format: "jwk" }).d!, "base64url"));
const exported = (type: "pkcs8" | "sec1", key = secp256k1) =>
  key.export({ format: "der", type }).toString("hex");

async function started(options: LocalNetworkOptions) {
  const network = await LocalNetwork.start({ listen: false, ...options });
  onTestFinished(() => network.stop());
  return network;
}

/** All that an error or an object could put in a log. */
const logged = (value: unknown) => inspect(value, { depth: 10 }) + JSON.stringify(value);

it.each([ed25519, ecdsa])("lets the SDK pay as 0.0.2 with the given key", async (adminKey) => {
  const bench = await new Bench().start({ adminKey });
  onTestFinished(() => bench.stop());
  const transfer = new TransferTransaction().addHbarTransfer("0.0.2", -1).addHbarTransfer("0.0.1001", 1);
  expect(await bench.status(transfer, [], bench.clientWith("0.0.2", adminKey))).toBe("SUCCESS");
  expect(logged(bench.network)).not.toContain(adminKey.toStringRaw());
});

it.each([
  ["ED25519 in DER", ed25519.toStringDer(), ed25519],
  ["ECDSA in DER, with 0x and a line end", `0x${ecdsa.toStringDer()}\n`, ecdsa],
  ["OpenSSL's SEC 1", exported("sec1"), openssl],
  ["OpenSSL's PKCS #8", exported("pkcs8"), openssl],
  ["bare digits", ed25519.toStringRaw().toUpperCase(), ed25519],
  ["digits with 0x", `0x${ecdsa.toStringRaw()}`, ecdsa],
  ["digits named ECDSA", `ecdsa:${ecdsa.toStringRaw()}`, ecdsa],
  ["digits with 0x named ED25519", `ed25519:0x${ed25519.toStringRaw()}`, ed25519],
])("reads %s", async (_, adminKey, key) => {
  expect((await started({ adminKey })).admin.privateKey).toBe(key.toStringDer());
});

it.each([
  ["a digit short", ed25519.toStringRaw().slice(1)],
  ["cut DER", ecdsa.toStringDer().slice(0, -2)],
  ["a public key", ed25519.publicKey],
  ["another curve", exported("pkcs8", generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey)],
  ["a number beyond the curve", `0x${"f".repeat(64)}`],
  ["DER of the other type than is named", `ecdsa:${ed25519.toStringDer()}`],
  ["bytes", ed25519.toBytesRaw()],
  ["null", null],
])("refuses %s, and does not quote it", async (_, adminKey) => {
  const error = await started({ adminKey } as LocalNetworkOptions).catch((error) => error);
  expect(error).toMatchObject({ name: "ConfigurationError", code: "INVALID_VALUE", argument: "adminKey" });
  expect(logged(error)).not.toMatch(/[\da-f]{32}/i);
});

it("saves no private key, and opens the state with that key or with none, but with no other", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tendril-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const state = join(folder, "state.jsonl");
  const hasKey = async (adminKey?: PrivateKey) => {
    const network = await started({ state, adminKey });
    await network.stop();
    return network.hasAdminKey;
  };
  expect(await hasKey(ecdsa)).toBe(true);
  const saved = readFileSync(state, "utf8");
  for (const encoding of ["hex", "base64"] as const)
    expect(saved).not.toContain(Buffer.from(ecdsa.toBytesRaw()).toString(encoding));

  const error = await hasKey(ed25519).catch((error) => error);
  expect(error).toMatchObject({ code: "CONFLICTING_OPTIONS", argument: "adminKey" });
  expect(logged(error)).not.toContain(ed25519.toStringRaw());
  expect(readFileSync(state, "utf8")).toBe(saved);
  expect([await hasKey(), await hasKey(ecdsa)]).toEqual([false, true]);
});
