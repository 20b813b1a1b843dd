import { inspect } from "node:util";
import { ContractExecuteTransaction, PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, expect, test } from "vitest";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network";
import { deadAddress } from "../support/proxies";

let network, session;
beforeAll(async () => {
  network = await LocalNetwork.start();
  session = await sessionOn(network);
});
afterAll(() => network.stop());

const transfer = () => new TransferTransaction();
const stranger = PrivateKey.generateED25519();
const signedWith = (id, key) => sessionOn(network, { account: { id, privateKey: key } });

test.each([
  [
    "a key that is another account's",
    () => signedWith("0.0.1002", stranger),
    { code: "WRONG_KEY", entityId: "0.0.1002" },
  ],
  [
    "an operator that does not exist",
    () => signedWith("0.0.9999", stranger),
    { code: "ENTITY_NOT_FOUND", entityId: "0.0.9999" },
  ],
  [
    "an account without its key",
    () => session.as({ id: "0.0.1002" }),
    { code: "MISSING_KEY", entityId: "0.0.1002" },
  ],
  [
    "an address before its look-up",
    () => session.as({ id: "0.0.1001", privateKey: stranger }).getSolidityAddress(),
    { code: "NOT_READY" },
  ],
  [
    "a customnet with no nodes",
    () => ApiSession.default({ network: { name: "customnet" } }),
    { code: "MISSING_VALUE", argument: "network.nodes" },
  ],
  [
    "a write with no account",
    async () => (await sessionOn(network, { account: null })).execute(transfer()),
    { code: "READ_ONLY" },
  ],
  [
    "an id of another realm",
    () => session.getLiveToken({ id: "0.1.5" }),
    { code: "WRONG_NETWORK", entityId: "0.1.5" },
  ],
  ["an empty batch", () => session.batch([]), { code: "MISSING_VALUE", argument: "transactions" }],
  [
    "a batch that repeats a transaction",
    () => session.batch(Array(2).fill(transfer())),
    { code: "DUPLICATE_VALUE" },
  ],
  [
    "nodes that are down",
    async () => (await sessionOn(network, { nodes: `${await deadAddress()}#3` })).execute(transfer()),
    { code: "UNREACHABLE", subject: "The transaction cryptoTransfer" },
  ],
  [
    "a closed session",
    async () => {
      const closed = await sessionOn(network);
      await closed.close();
      return closed.execute(transfer());
    },
    { code: "CLOSED" },
  ],
])("%s has its code and fields", async (_, action, expected) => {
  expect(await failureOf(action)).toMatchObject(expected);
});

test("a method's transaction is the SDK's, keeps its signal, and shows none of its signers' keys", async () => {
  const live = await session.upload(await solidity("contract Idle { function rest() external {} }"));
  const stop = new AbortController();
  const transaction = await live.rest.transaction({ signers: [stranger], signal: stop.signal });
  expect(transaction.constructor).toBe(ContractExecuteTransaction);
  expect(Object.keys(transaction)).toEqual(Object.keys(new ContractExecuteTransaction()));
  expect(inspect(transaction, { depth: null, showHidden: true })).not.toContain("PrivateKey");

  stop.abort(new Error("Enough."));
  expect(await failureOf(session.execute(transaction))).toBe(stop.signal.reason);
});

test("a read-only session's look-up does not wait for the writes of its `as` sessions", async () => {
  const lagging = await startNetwork({ mirrorLagMs: 3_600_000 });
  const readOnly = await sessionOn(lagging, { account: null });
  await readOnly.as(lagging.accounts[1]).execute(transfer());
  for (const method of ["getLiveTopic", "getLiveToken"])
    expect(await failureOf(readOnly[method]({ id: "0.0.9999" }))).toMatchObject({ code: "ENTITY_NOT_FOUND" });
});

test("a private key in the place of a parameter's name is not shown", async () => {
  const error = await failureOf(ApiSession.default({ wallet: { [stranger.toStringRaw()]: "0.0.1001" } }));
  expect(error.code).toBe("UNKNOWN_OPTION");
  expect(inspect(error)).not.toContain(stranger.toStringRaw());
});
