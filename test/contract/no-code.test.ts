import { ContractByteCodeQuery } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";
import { Account, Token, TokenTypes, TransactionError } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { behindProxies } from "../support/faults";
import { failureOf, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network";

let Box;
beforeAll(async () => {
  Box = await solidity(`contract Box {
    uint256 public value;
    function put() external payable { value++; }
    function hbarApprove(address, int256) external returns (int64) {}
  }`);
});

async function restoredAway(network, session) {
  const snapshot = await network.snapshot();
  const box = await session.upload(Box);
  await network.restore(snapshot);
  return box;
}

const FORMS = [
  (box) => box.put(),
  (box) => box.put({ amount: 1 }),
  (box) => box.put({ gas: 100_000 }),
  (box) => box.put.send(),
  (box) => box.put.simulate(),
  (box) => box.put.estimateGas(),
  (box) => box.put.transaction(),
];

async function expectRefusals(session, box, status) {
  const before = await tinybarsOf(session);
  for (const form of FORMS) {
    const error = await failureOf(form(box));
    expect(error).toBeInstanceOf(TransactionError);
    expect(error).toMatchObject({ status, transactionId: undefined });
  }
  expect(await tinybarsOf(session)).toBe(before);
}

describe("a write is refused before it is paid for, as a read is,", () => {
  it("where a restore has taken the contract away", async () => {
    const network = await startNetwork();
    const session = await sessionOn(network, { name: "localnet" });
    const box = await restoredAway(network, session);
    expect(await failureOf(box.value())).toMatchObject({ status: "INVALID_CONTRACT_ID" });
    await expectRefusals(session, box, "INVALID_CONTRACT_ID");
  });

  it("where an account has its number now, which answers its own few functions", async () => {
    const first = await startNetwork();
    const session = await sessionOn(first, { name: "localnet" });
    const box = await session.upload(Box);
    await first.stop();
    const portOf = (endpoint) => Number(endpoint.split(":").at(-1));
    await startNetwork({
      ports: { grpc: portOf(first.endpoints.grpc), mirrorRest: portOf(first.endpoints.mirrorRest) },
    });
    const account = await session.create(new Account({ initialBalance: 5, keyType: "ED25519" }));
    expect(account.id.toString()).toBe(box.id.toString());
    await expectRefusals(session, box, "INVALID_CONTRACT_ID");
    const facade = box.connect(session.as(account));
    expect(await facade.hbarApprove({ gas: 1_000_000 }, session.wallet.account.id, 5n)).toBe(22n);
  });

  it("where it has gone just after a write, when one query is enough to tell", async () => {
    const { network, session, proxies } = await behindProxies({ nodes: 1 });
    const empty = await network.snapshot();
    const box = await session.upload(Box);
    for (let writes = 0; writes < 3; writes++) await box.put({ gas: 100_000 });
    const asked = (method) => proxies[0].methods.filter((name) => name === method).length;
    expect([asked("getContractInfo"), asked("ContractGetBytecode")]).toEqual([1, 3]);

    await network.restore(empty);
    const error = await failureOf(box.put({ gas: 100_000, amount: 5 }));
    expect(error).toMatchObject({ status: "INVALID_CONTRACT_ID", transactionId: undefined });
    // That one query would miss an account which took the number, if this network priced it for an account.
    const quote = new ContractByteCodeQuery({ contractId: "0.0.1001" });
    expect((await failureOf(session.execute(quote))).status).toBe("INVALID_CONTRACT_ID");
  });

  it("where another session has deleted it, though the mirror does not know that yet", async () => {
    const network = await startNetwork({ mirrorLagMs: 500 });
    const original = await (await sessionOn(network)).upload(Box);
    await original.value();
    const box = await (await sessionOn(network)).getLiveContract({ id: original.id, abi: Box.abi });
    await original.deleteEntity();
    expect(await failureOf(box.put())).toMatchObject({
      status: "CONTRACT_DELETED",
      transactionId: undefined,
    });
  });
});

it("a write that could not be checked before is checked afterwards", async () => {
  const rig = await behindProxies({ nodes: 1 });
  const box = await restoredAway(rig.network, rig.session);
  let isSent = false;
  rig.intercept = ({ method, forward }) => {
    isSent ||= method === "contractCallMethod";
    return isSent ? forward() : "reset";
  };
  const error = await failureOf(box.hbarApprove({ gas: 100_000 }, "0.0.2", 1n));
  expect(error).toMatchObject({ status: "INVALID_CONTRACT_ID", transactionId: expect.any(String) });
  expect(error.message).toContain("ran no code");
});

it("the check passes over a node that stalls, and is not misled by a quote for an account's code", async () => {
  const rig = await behindProxies({ timeouts: { attempt: 2000 } });
  const box = await restoredAway(rig.network, rig.session);
  const quote = proto.Response.encode({ contractGetBytecodeResponse: { header: { cost: 1 } } }).finish();
  let stalling;
  rig.intercept = ({ node, method, forward }) => {
    if (node === (stalling ??= node)) return "stall";
    return method === "ContractGetBytecode" ? quote : forward();
  };
  const error = await failureOf(box.put({ gas: 100_000, amount: 5 }));
  expect(error).toMatchObject({ status: "INVALID_CONTRACT_ID", transactionId: undefined });
  expect(rig.proxies.flatMap(({ methods }) => methods)).toContain("ContractGetBytecode");
});

it("a token and a system contract stay callable", async () => {
  const session = await sessionOn(await startNetwork());
  const { id } = await session.create(new Token({ name: "T", symbol: "T", type: TokenTypes.FungibleCommon }));
  const token = await session.getLiveContract({
    id,
    abi: ["function approve(address,uint256) returns (bool)"],
  });
  expect(await token.approve("0.0.1002", 1n)).toBe(true);
  const abi = ["function getPseudorandomSeed() returns (bytes32)"];
  expect(await (await session.getLiveContract({ id: "0.0.361", abi })).getPseudorandomSeed()).toMatch(/^0x/);
});
