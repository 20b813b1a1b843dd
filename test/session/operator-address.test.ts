import { AccountId, PrivateKey } from "@hashgraph/sdk";
import { ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeEach, expect, it } from "vitest";
import { failureOf, sessionOn, startNetwork } from "../support/network";
import { deadAddress } from "../support/proxies";
import { chargedBy, isolate, networkVariables, open, payerOf, setVariables, transfer } from "./support";

const network = await LocalNetwork.start();
afterAll(() => network.stop());
beforeEach(isolate);
const [first, { id, privateKey, evmAddress }] = network.accounts;

const byAlias = () => AccountId.fromEvmAddress(0, 0, evmAddress);
const populated = () => Object.assign(byAlias(), { num: AccountId.fromString(id).num });
const longZero = `0x${Number(id.split(".")[2]).toString(16).padStart(40, "0")}`;
const openAs = (account, more = {}) => sessionOn(network, { account: { id: account, privateKey }, ...more });

function newAddress() {
  const key = PrivateKey.generateECDSA();
  return { id: `0x${key.publicKey.toEvmAddress()}`, privateKey: key.toStringRaw() };
}

it.each([
  ["an alias", () => evmAddress],
  ["an alias without 0x", () => evmAddress.slice(2)],
  ["a long-zero address", () => longZero],
  ["an AccountId of an alias", byAlias],
  ["an AccountId whose number was filled in", populated],
])("opens as 0.0.N for %s", async (_, given) => {
  const session = await openAs(given());
  expect([payerOf(session), await chargedBy(session)]).toEqual([id, id]);
  const other = await (await sessionOn(network)).as({ id: given(), privateKey }).ready();
  expect([payerOf(other), `0x${other.getSolidityAddress()}`]).toEqual([id, evmAddress]);
});

it("takes an address from a variable, and from the controller, whose listeners hear the id", async () => {
  setVariables({ ...networkVariables(network), OPERATOR_ID: evmAddress, OPERATOR_KEY: privateKey });
  const { session, controller } = await ApiSession.default();
  expect(payerOf(session)).toBe(id);
  const heard = [];
  controller.onAccountChanged((account) => heard.push(String(account.id)));
  void controller.changeAccount(evmAddress, privateKey);
  await controller.changeAccount(first);
  await controller.changeAccount(evmAddress, privateKey);
  expect([heard, await chargedBy(session)]).toEqual([[first.id, id], id]);
});

it("says that an address has no account yet, and pays from the hollow one that a transfer makes", async () => {
  const lagging = await startNetwork({ mirrorLagMs: 200 });
  const [session, account] = [await sessionOn(lagging), newAddress()];
  expect(await failureOf(sessionOn(lagging, { account }))).toMatchObject({
    name: "ConfigurationError",
    code: "ENTITY_NOT_FOUND",
    message: expect.stringMatching(/No account has the address 0x[^]*Sending HBAR/),
  });
  await session.execute(transfer(first.id, account.id, 5));
  const hollow = await session.as(account).ready();
  expect(payerOf(hollow)).toMatch(/^0\.0\.\d{4}$/);
  expect(await chargedBy(hollow)).toBe(payerOf(hollow));
});

it("refuses another address's key", async () => {
  const account = { id: evmAddress, privateKey: newAddress().privateKey };
  expect(await failureOf(sessionOn(network, { account }))).toMatchObject({ code: "WRONG_KEY", entityId: id });
});

it("needs a mirror only for an alias that comes without its number", async () => {
  for (const given of [longZero, populated()])
    expect(payerOf(await openAs(given, { mirrorUrl: undefined }))).toBe(id);
  await expect(openAs(evmAddress, { mirrorUrl: undefined })).rejects.toThrow(
    /Only a mirror[^]*Give the account's id/,
  );
  const down = await failureOf(openAs(evmAddress, { mirrorUrl: `http://${await deadAddress()}` }));
  expect(down).toMatchObject({ name: "NetworkError", code: "UNREACHABLE" });
});

it("gives no SDK signer before the id is known", async () => {
  const session = (await open(network.params)).as({ id: evmAddress, privateKey });
  expect(() => session.wallet.signer).toThrow(/not been looked up/);
  expect(String((await session.ready()).wallet.signer.getAccountId())).toBe(id);
});
