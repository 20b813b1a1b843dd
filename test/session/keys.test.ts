import { createECDH, createPrivateKey, createPublicKey, generateKeyPairSync } from "node:crypto";
import { PrivateKey } from "@hashgraph/sdk";
import { Account, ApiSession, ConfigurationError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { failureOf, sessionOn, startNetwork } from "../support/network";
import { deadAddress } from "../support/proxies";
import {
  capture,
  chargedBy,
  dumpOf,
  expectNoKey,
  isolate,
  networkVariables,
  open,
  payerOf,
  rawKeyOf,
  setVariables,
  transfer,
  walletOf,
  writeVariables,
} from "./support";

let network, ed25519, ecdsa;
beforeAll(async () => {
  network = await LocalNetwork.start();
  [ed25519, ecdsa] = network.accounts;
});
afterAll(() => network.stop());
beforeEach(isolate);

const sdkKeyOf = ({ privateKey }) => PrivateKey.fromStringDer(privateKey);

function asOpenSsl(account, type) {
  const curve = createECDH("secp256k1");
  curve.setPrivateKey(rawKeyOf(account), "hex");
  const point = curve.getPublicKey();
  const [d, x, y] = [curve.getPrivateKey(), point.subarray(1, 33), point.subarray(33)].map((part) =>
    part.toString("base64url"),
  );
  const key = createPrivateKey({ format: "jwk", key: { kty: "EC", crv: "secp256k1", d, x, y } });
  return key.export({ format: "der", type }).toString("hex");
}

const FORMS = {
  DER: ({ privateKey }) => privateKey,
  "DER with 0x": ({ privateKey }) => `0x${privateKey}`,
  raw: rawKeyOf,
  "raw with 0x, capitals and spaces": (account) => ` 0x${rawKeyOf(account).toUpperCase()}\n`,
  "a PrivateKey": sdkKeyOf,
};

const pemOf = (account, type = "pkcs8", more = {}) =>
  createPrivateKey({
    key: Buffer.from(account === ecdsa ? asOpenSsl(account, "pkcs8") : account.privateKey, "hex"),
    format: "der",
    type: "pkcs8",
  }).export({ format: "pem", type, ...more });
const base64Of = (hex) => Buffer.from(hex, "hex").toString("base64");
const publicOf = (account) => sdkKeyOf(account).publicKey.toStringRaw();

const EXPORTS = {
  PEM: () => [ed25519, pemOf(ed25519)],
  "PEM with escaped CRLF": () => [ecdsa, pemOf(ecdsa).replaceAll("\n", "\\r\\n")],
  "PEM after OpenSSL's parameters": () => [
    ecdsa,
    `-----BEGIN EC PARAMETERS-----\nBgUrgQQACg==\n-----END EC PARAMETERS-----\n${pemOf(ecdsa, "sec1")}`,
  ],
  "DER in base64": () => [ed25519, base64Of(ed25519.privateKey)],
  "raw bytes in base64": () => [ecdsa, base64Of(rawKeyOf(ecdsa))],
  "64 bytes, with the public key": () => [ed25519, rawKeyOf(ed25519) + publicOf(ed25519)],
  "PKCS #8 version 2": () => [
    ed25519,
    `3051020101300506032b657004220420${rawKeyOf(ed25519)}812100${publicOf(ed25519)}`,
  ],
  "the Hiero CLI's form": () => [ecdsa, `ecdsa:private:${rawKeyOf(ecdsa)}`],
  "a line of source": () => [ecdsa, `“0x0x${rawKeyOf(ecdsa)}\u200b”;`],
  "hex that was wrapped": () => [ed25519, ed25519.privateKey.replace(/.{40}/g, "$&\n ")],
};

describe.each(["a mirror", "no mirror"])("with %s", (mirror) => {
  const sessionOf = (account, privateKey) =>
    sessionOn(network, {
      account: { ...account, privateKey },
      ...(mirror === "no mirror" && { mirrorUrl: undefined }),
    });

  it.each(Object.keys(FORMS))("both kinds of key sign, given as %s", async (form) => {
    for (const account of [ed25519, ecdsa]) {
      const session = await sessionOf(account, FORMS[form](account));
      expect(await chargedBy(session)).toBe(account.id);
      expect(`0x${session.getSolidityAddress()}`).toBe(account.evmAddress);
      expect(session.wallet.account.publicKey.toString()).toBe(sdkKeyOf(account).publicKey.toString());
    }
  });

  it("another account's key and an unknown account are named", async () => {
    const error = await failureOf(sessionOf(ed25519, rawKeyOf(ecdsa)));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toMatch(/operatorKey is not the key of 0\.0\.1001 on customnet.*another account's/);
    expectNoKey(dumpOf(error), rawKeyOf(ecdsa));
    await expect(sessionOf({ id: "0.0.9999" }, ed25519.privateKey)).rejects.toThrow(
      /0\.0\.9999 does not exist on customnet/,
    );
  });
});

describe("an operator", () => {
  it.each(["sec1", "pkcs8"])("may have an ECDSA key in OpenSSL's %s form", async (type) => {
    const session = await sessionOn(network, { account: { ...ecdsa, privateKey: asOpenSsl(ecdsa, type) } });
    expect(await chargedBy(session)).toBe(ecdsa.id);
  });

  it.each(Object.keys(EXPORTS))("may have a key as %s", async (form) => {
    const [account, privateKey] = EXPORTS[form]();
    const session = await sessionOn(network, { account: { ...account, privateKey } });
    expect(session.wallet.account.publicKey.toStringRaw()).toBe(publicOf(account));
  });

  it("may have PEM text over several lines of .env, in quotes only", async () => {
    const settings = { ...networkVariables(network), OPERATOR_ID: ecdsa.id };
    writeVariables(".env", { OPERATOR_KEY: `"${pemOf(ecdsa)}"`, ...settings });
    expect(await chargedBy(await open())).toBe(ecdsa.id);
    writeVariables(".env", { OPERATOR_KEY: pemOf(ecdsa), ...settings });
    await expect(open()).rejects.toThrow(/stops before its END line[^]*in quotes/);
  });

  it("is checked on a node where the mirror is down", async () => {
    const account = { ...ecdsa, privateKey: rawKeyOf(ecdsa) };
    const session = await sessionOn(network, { account, mirrorUrl: `http://${await deadAddress()}` });
    expect(`0x${session.getSolidityAddress()}`).toBe(ecdsa.evmAddress);
  });

  it("may be newer than the mirror knows", async () => {
    const lagging = await startNetwork({ mirrorLagMs: 60_000 });
    const made = await (
      await open(lagging.params)
    ).create(new Account({ keyType: "ECDSA", initialBalance: 5 }));
    const session = await sessionOn(lagging, {
      account: { id: made.id, privateKey: made.privateKey.toStringRaw() },
    });
    expect(session.getSolidityAddress()).toBe(made.privateKey.publicKey.toEvmAddress());
  });

  it("may have an id with a right checksum only", async () => {
    const session = await open(network.params);
    const { id } = session.wallet.account;
    const client = session.network.getClient().setLedgerId("local-node");
    const withId = (text) => sessionOn(network, { account: { ...ed25519, id: text } });
    expect(payerOf(await withId(id.toStringWithChecksum(client)))).toBe("0.0.1001");
    await expect(withId("0.0.1001-aaaaa")).rejects.toThrow(/wrong checksum/);
  });

  it("is told where the key type is what keeps its key from fitting", async () => {
    const withType = (keyType) =>
      open({ ...network.params, wallet: walletOf({ ...ecdsa, privateKey: rawKeyOf(ecdsa) }, { keyType }) });
    expect(payerOf(await withType("ecdsa"))).toBe(ecdsa.id);
    await expect(withType("ED25519")).rejects.toThrow(/read as ED25519 because of wallet\.sdk\.keyType/);
    await expect(withType("RSA")).rejects.toThrow(/keyType must be one of ED25519, ECDSA/);
  });
});

describe("what is not the key", () => {
  it.each([
    [/EVM address \(40 hex digits\)/, () => ecdsa.evmAddress],
    [/has 63 hex digits/, () => rawKeyOf(ed25519).slice(0, -1)],
    [/has 65 hex digits/, () => `${rawKeyOf(ed25519)}0`],
    [/has 95 hex digits/, () => ed25519.privateKey.slice(0, -1)],
    [/not hex digits/, () => `${rawKeyOf(ed25519).slice(0, -1)}O`],
    [/account id/, () => ed25519.id],
    [/recovery phrase/, () => "word ".repeat(24)],
    [
      /encrypted PEM.*\n.*openssl pkey/,
      () => pemOf(ed25519, "pkcs8", { cipher: "aes-128-cbc", passphrase: "p" }),
    ],
    [/encrypted PEM/, () => pemOf(ecdsa, "sec1", { cipher: "aes-128-cbc", passphrase: "p" })],
    [
      /P-256/,
      () =>
        generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "pem", type: "sec1" }),
    ],
    [/public key/, () => createPublicKey(pemOf(ed25519)).export({ format: "pem", type: "spki" })],
    [/public key/, () => `ed25519:public:${publicOf(ed25519)}`],
    [/128 hex digits/, () => rawKeyOf(ed25519).repeat(2)],
    [/encrypted keystore/, () => JSON.stringify({ version: 3, crypto: { ciphertext: rawKeyOf(ed25519) } })],
    [/is JSON.*\n.*privateKey field/, () => JSON.stringify(ed25519)],
    [/an account and a key together/, () => `${ed25519.id}:${ed25519.privateKey}`],
    [/path of a file/, () => "C:\\new\\operator.pem"],
    [/another variable/, () => "${OPERATOR_KEY}"],
    [/was not set/, () => "0xundefined"],
    [/shortened/, () => "302e020100300506..."],
    [/placeholder/, () => "<enter your DER private key>"],
    [/placeholder/, () => "0x-your-private-key"],
    [/placeholder/, () => "DER_PRIVATE_KEY"],
    [/looks like a public key/, () => sdkKeyOf(ed25519).publicKey.toStringDer()],
    [/looks like a public key/, () => sdkKeyOf(ecdsa).publicKey.toStringDer()],
    [/looks like a public key/, () => sdkKeyOf(ecdsa).publicKey.toStringRaw()],
    [/is the public key of 0\.0\.1001/, () => sdkKeyOf(ed25519).publicKey.toStringRaw()],
  ])("is named, and not quoted: %s", async (message, text) => {
    setVariables({ ...networkVariables(network), OPERATOR_ID: ed25519.id, OPERATOR_KEY: text() });
    const error = await failureOf(open());
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toMatch(/^HEDERAS_OPERATOR_KEY /);
    expect(error.message).toMatch(message);
    expectNoKey(dumpOf(error), rawKeyOf(ed25519));
  });
});

describe("a private key", () => {
  it.each([
    "NETWORK",
    "NODES",
    "MIRROR_URL",
    "OPERATOR_ID",
    "OPERATOR_KEY_TYPE",
    "LOGGER_LEVEL",
    "DEFAULT_PAYMENT_FOR_CONTRACT_QUERY",
  ])("pasted into HEDERAS_%s is in no error", async (name) => {
    const key = rawKeyOf(ed25519);
    setVariables({ ...networkVariables(network), OPERATOR_ID: ed25519.id, OPERATOR_KEY: key, [name]: key });
    const error = await failureOf(open());
    expect(error.message).toContain(`HEDERAS_${name}`);
    expectNoKey(dumpOf(error), key);
  });

  it("given in place of envPath is in no error", async () => {
    const error = await failureOf(open(network.params, ed25519.privateKey));
    expect(error).toBeInstanceOf(ConfigurationError);
    expectNoKey(dumpOf(error), rawKeyOf(ed25519));
  });

  it.each([0, 1])("of account %i shows in no inspection, JSON or log", async (at) => {
    const lines = capture("error");
    const account = network.accounts[at];
    const opened = await ApiSession.default({
      ...network.params,
      wallet: {
        ...walletOf(account),
        controller: { type: "DefaultPrivateKey", default: { operatorKey: account.privateKey } },
      },
      logger: { enabled: true, level: "silly" },
    });
    const { session } = opened;
    const live = await session.getLiveAccount(account);
    const failure = await failureOf(session.execute(transfer(account.id, "0.0.9999")));
    for (const value of [opened, session.wallet, session.network, session.as(live), live, failure, lines]) {
      expectNoKey(dumpOf(value) + JSON.stringify(value), rawKeyOf(account));
    }
    expectNoKey(dumpOf(session.wallet.signer), rawKeyOf(account));
    expect(() => expectNoKey(dumpOf(live.privateKey), rawKeyOf(account))).toThrow();
  });
});
