import { Account, TransactionError, UnknownOutcomeError, WalletError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { isolate } from "../session/support.js";
import { failureOf, sessionOn, solidity } from "../support/network.js";
import { deadAddress } from "../support/proxies.js";
import { sdk } from "./dapp-signer.js";
import { COUNTER, openWith, reject, remoteWallet } from "./support.js";

let network, Counter, wallet, session, counter;

beforeAll(async () => {
  network = await LocalNetwork.start();
  Counter = await solidity(COUNTER);
});
afterAll(() => network.stop());
beforeEach(async () => {
  isolate();
  wallet = remoteWallet(network, network.accounts[1]);
  ({ session } = await openWith(network, wallet.signer, { timeouts: { total: 500 } }));
  counter = (await (await sessionOn(network)).upload(Counter, 0n)).connect(session);
});

it.each(["User rejected.", "USER_REJECT", "Transaction was declined by the user"])(
  "reports the refusal %j once, with no retry",
  async (message) => {
    wallet.answer = () => Promise.reject({ message });
    const error = await failureOf(counter.add(1n));
    expect(error).toBeInstanceOf(WalletError);
    expect(error.message).toBe(`Counter.add was refused in the wallet: ${message}`);
    expect(error.cause.message).toContain(message);
    expect([wallet.prompts.length, await counter.count()]).toEqual([1, 0n]);
  },
);

it("keeps the signer's own error as the cause, and knows a refusal by its code", async () => {
  const own = Object.assign(new Error("Abgelehnt"), { code: 4001 });
  wallet.signer.call = () => Promise.reject(own);
  const error = await failureOf(counter.add(1n));
  expect(error).toBeInstanceOf(WalletError);
  expect(error.cause).toBe(own);
});

it.each([
  ["an error", () => Promise.reject(new Error("Request expired"))],
  ["a refusal", reject],
  ["nonsense", () => ({})],
])("gives the result where the wallet sends and then answers with %s", async (_, answer) => {
  wallet.answer = ({ approve }) => approve().then(answer);
  expect(await counter.add(1n)).toBe(1n);
  expect(wallet.prompts).toHaveLength(1);
});

it("leaves the outcome open after any other error, and finds it on resume", async () => {
  let approveLater;
  wallet.answer = ({ approve }) => {
    approveLater = approve;
    throw new Error("Relay closed");
  };
  const error = await failureOf(counter.add(3n));
  expect(error).toBeInstanceOf(UnknownOutcomeError);
  expect(error.message).toMatch(/Relay closed\nIt may have been sent/);
  expect(error.cause).toBeInstanceOf(WalletError);
  await approveLater();
  expect(await error.resume()).toBe(3n);
  expect(wallet.prompts).toHaveLength(1);
});

it("gives a node's refusal its status", async () => {
  const { id, privateKey } = await session.create(new Account());
  const poor = remoteWallet(network, { id: id.toString(), privateKey: privateKey.toStringDer() });
  const error = await failureOf((await openWith(network, poor.signer)).session.create(new Account()));
  expect(error).toBeInstanceOf(TransactionError);
  expect(error.status).toBe("INSUFFICIENT_PAYER_BALANCE");
});

it("follows a wallet that sends under an id of its own", async () => {
  let ownId;
  wallet.answer = async ({ approve, transaction: { contractId, gas, functionParameters } }) => {
    const answer = await approve(new sdk.ContractExecuteTransaction({ contractId, gas, functionParameters }));
    ownId = answer.transactionId;
    return answer;
  };
  const { result, transactionId } = await counter.add.send(4n);
  expect([result, String(transactionId), await counter.count()]).toEqual([4n, ownId, 4n]);
});

it("does not take an earlier transaction's receipt for that of one with the same id", async () => {
  const { transactionId } = await counter.add.send(1n);
  expect(await failureOf(counter.add({ transactionId }, 2n))).toMatchObject({
    status: "DUPLICATE_TRANSACTION",
  });
  expect(wallet.prompts).toHaveLength(1);
});

it("addresses the one body to a node that is up", async () => {
  const dead = await Promise.all([4, 5, 6, 7].map(async (id) => `${await deadAddress()}#${id}`));
  const nodes = [...dead, network.params.network.nodes].join();
  expect(await counter.connect((await openWith(network, wallet.signer, { nodes })).session).add(1n)).toBe(1n);
});

it.each([10, "10"])(
  "knows a node's refusal by HIP-820's code 9000 and the status %j, whatever the words",
  async (data) => {
    wallet.signer.call = () => Promise.reject({ code: 9000, message: "Fehlgeschlagen", data });
    const error = await failureOf(counter.add(1n));
    expect(error).toBeInstanceOf(TransactionError);
    expect(error.status).toBe("INSUFFICIENT_PAYER_BALANCE");
  },
);

it.each([undefined, "11", "12", "soon"])(
  "leaves the outcome open after code 9000 with the data %j",
  async (data) => {
    wallet.signer.call = () => Promise.reject({ code: 9000, message: "Fehlgeschlagen", data });
    expect(await failureOf(counter.add(1n))).toBeInstanceOf(UnknownOutcomeError);
  },
);
