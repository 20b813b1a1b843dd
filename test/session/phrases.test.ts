import { createHmac, pbkdf2Sync } from "node:crypto";
import { Mnemonic, PrivateKey } from "@hashgraph/sdk";
import { HDNodeWallet, Mnemonic as EthersMnemonic } from "ethers";
import { Account, ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeEach, expect, it } from "vitest";
import { failureOf, sessionOn } from "../support/network";
import { chargedBy, dumpOf, isolate, open, walletOf } from "./support";

const network = await LocalNetwork.start();
afterAll(() => network.stop());
beforeEach(isolate);
const session = await sessionOn(network);

const phraseOf = (bytes) =>
  EthersMnemonic.fromEntropy(Uint8Array.from({ length: bytes }, (_, at) => at * 7 + 3)).phrase;
const [SHORT, LONG] = [phraseOf(16), phraseOf(32)];
const OLD =
  "lift gentry dark short host ethnic plasma quarry oval squad hatch diode champ lift free chef larval boil copper patrol glossy lowest";

/** SLIP-10, so that the expected key does not come from the code that Tendril calls. */
function ed25519At(phrase, path) {
  const hmac = (key, ...parts) => createHmac("sha512", key).update(Buffer.concat(parts)).digest();
  let node = hmac("ed25519 seed", pbkdf2Sync(phrase, "mnemonic", 2048, 64, "sha512"));
  for (const index of path)
    node = hmac(
      node.subarray(32),
      Buffer.of(0),
      node.subarray(0, 32),
      Buffer.from((2 ** 31 + index).toString(16), "hex"),
    );
  return PrivateKey.fromBytesED25519(node.subarray(0, 32));
}
const ecdsaAt = (phrase, path) =>
  PrivateKey.fromStringECDSA(HDNodeWallet.fromPhrase(phrase, "", path).privateKey);
const legacyRoot = async (phrase) => (await Mnemonic.fromString(phrase)).toLegacyPrivateKey();
const accountWith = async (key) => String(await session.create(new Account({ key, initialBalance: 5 })));

function expectNoWords(value, phrase) {
  const [dump, words] = [dumpOf(value).replace(/['",]/g, ""), phrase.split(" ")];
  expect(dump).not.toContain(words.slice(0, 2).join(""));
  expect(dump).not.toContain(words.slice(-2).join(""));
}

it.each([
  ["the standard ED25519 path", LONG, () => ed25519At(LONG, [44, 3030, 0, 0, 0])],
  ["the standard ECDSA path", SHORT, () => ecdsaAt(SHORT, "m/44'/3030'/0'/0/0")],
  ["MetaMask's second account", SHORT, () => ecdsaAt(SHORT, "m/44'/60'/0'/0/1")],
  ["the SDK's former ED25519 path", SHORT, () => ed25519At(SHORT, [44, 3030, 0, 0])],
  ["Blade's former ECDSA path", SHORT, () => ecdsaAt(SHORT, "m/44/3030/0/0")],
  ["a first wallet's 24 words", LONG, async () => (await legacyRoot(LONG)).legacyDerive(0)],
  ["a first wallet's 22 words", OLD, async () => (await legacyRoot(OLD)).legacyDerive(-1)],
])("finds an operator's key on %s", async (_, phrase, derive) => {
  const id = await accountWith(await derive());
  const opened = await sessionOn(network, { account: { id, privateKey: phrase } });
  expect(await chargedBy(opened)).toBe(id);
  expectNoWords([opened, opened.wallet], phrase);
});

it("serves wherever a key comes with its account, numbered or with commas, and with no mirror", async () => {
  const key = ecdsaAt(SHORT, "m/44'/60'/0'/0/0");
  const id = await accountWith(key);
  const numbered = SHORT.split(" ")
    .map((word, at) => `${at + 1}. ${word.toUpperCase()}`)
    .join("\n");
  expect((await session.getLiveAccount({ id, privateKey: numbered })).privateKey.toStringRaw()).toBe(
    key.toStringRaw(),
  );
  expect(await chargedBy(session.as({ id, privateKey: SHORT.replaceAll(" ", ", ") }))).toBe(id);
  expect(
    await chargedBy(await sessionOn(network, { account: { id, privateKey: SHORT }, mirrorUrl: undefined })),
  ).toBe(id);
  const { session: changed, controller } = await ApiSession.default(network.params);
  await controller.changeAccount(id, SHORT);
  expect(await chargedBy(changed)).toBe(id);
});

it.each([
  [/has 11 words/, SHORT.replace(/ \w+$/, "")],
  [/word 3 is not in the English word list/, SHORT.split(" ").with(2, "tendrill").join(" ")],
  [/checksum is wrong/, LONG.split(" ").reverse().join(" ")],
  [/is not the key of 0\.0\.1001.*\n.*Export the private key/, SHORT],
])("names what is wrong with a phrase, and never shows it: %s", async (message, privateKey) => {
  const error = await failureOf(
    open({ ...network.params, wallet: walletOf({ id: "0.0.1001", privateKey }) }),
  );
  expect(error).toMatchObject({ name: "ConfigurationError", message: expect.stringMatching(message) });
  expectNoWords(error, privateKey);
});

it("refuses a phrase where no account says which key is meant, or in place of a file", async () => {
  const error = await failureOf(() => new Account({ key: SHORT }));
  expect(error).toMatchObject({ code: "INVALID_KEY", advice: expect.stringContaining("getLiveAccount") });
  expectNoWords([error, await failureOf(open(SHORT))], SHORT);
});
