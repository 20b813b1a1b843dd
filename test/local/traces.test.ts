import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  AccountCreateTransaction,
  BatchTransaction,
  ContractCreateFlow,
  ContractCreateTransaction,
  ContractExecuteTransaction,
  Hbar,
  PrivateKey,
  TokenCreateTransaction,
  TransferTransaction,
} from "@hashgraph/sdk";
import {
  AbiCoder,
  concat,
  hexlify,
  Interface,
  keccak256,
  sha256,
  toBeHex,
  toUtf8Bytes,
  Wallet,
} from "ethers";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { compiled } from "./compile.js";
import { fundedWallet, signed, wrapped } from "./ethereum-support.js";
import { Bench, type Deployed, longZero, mirrorId, toBytes, useBench } from "./support.js";

const bench = useBench();
const word = (value) => toBeHex(value, 32);
const text = (name: string) => hexlify(toUtf8Bytes(name));
const selector = (signature: string) => keccak256(toUtf8Bytes(signature)).slice(0, 10);
const at = (number: number) => toBeHex(number, 20);
const INCREMENT = selector("increment()");

let counter: Deployed, probe: Deployed, forwarder: Deployed, token;
beforeAll(async () => {
  counter = await bench.deploy("Counter", (flow) => flow.setConstructorParameters(toBytes(word(5))));
  probe = await bench.deploy("Probe");
  forwarder = await bench.deploy("Forwarder");
  const coin = { tokenName: "T", tokenSymbol: "T", treasuryAccountId: "0.0.1001", initialSupply: 9 };
  token = (await bench.record(new TokenCreateTransaction(coin))).receipt.tokenId;
});

/** A result's path, from a record, a transaction or a hash. */
const pathOf = (sent) =>
  `contracts/results/${typeof sent === "string" ? sent : mirrorId(sent.transactionId)}`;
async function answer(path: string, from = bench) {
  const { status, json } = await from.mirror(path);
  expect([status, json._status]).toEqual([200, undefined]);
  return json;
}
const actionsOf = async (sent) => (await answer(`${pathOf(sent)}/actions?limit=100`)).actions;
const opcodesOf = async (sent, query = "") => (await answer(`${pathOf(sent)}/opcodes?${query}`)).opcodes;
const send = async (contract: Deployed, name: string, args: unknown[] = [], options = {}) =>
  (await contract.send(name, args, options)).record;
/** Runs bytecode as a constructor. */
const run = (code: string, gas = 200_000) =>
  bench.record(new ContractCreateTransaction({ bytecode: toBytes(code.replaceAll(" ", "")), gas }));

describe("actions", () => {
  it("list a call and the calls that it made", async () => {
    const record = await send(forwarder, "forward", [counter.address, INCREMENT]);
    const [outer, inner] = await actionsOf(record);
    const result = await answer(pathOf(record));
    expect(outer).toMatchObject({
      ...{ index: 0n, call_depth: 0n, call_type: "CALL", caller: "0.0.1001", caller_type: "ACCOUNT" },
      ...{
        recipient: String(forwarder.id),
        input: result.function_parameters,
        result_data: result.call_result,
      },
    });
    // The intrinsic gas is part of neither figure.
    expect(outer.gas - outer.gas_used).toBe(result.gas_limit - result.gas_used);
    expect(inner).toEqual({
      ...{ index: 1n, call_depth: 1n, call_type: "CALL", call_operation_type: "CALL", value: 0n },
      ...{ caller: String(forwarder.id), caller_type: "CONTRACT", from: forwarder.address },
      ...{ recipient: String(counter.id), recipient_type: "CONTRACT", to: counter.address },
      ...{ input: INCREMENT, result_data: word(await counter.read("count")), result_data_type: "OUTPUT" },
      ...{ gas: expect.any(BigInt), gas_used: expect.any(BigInt), timestamp: result.timestamp },
    });
    expect(await actionsOf(result.hash)).toEqual([outer, inner]);
  });

  it("name the owner of borrowed code as the caller, and give a delegatecall no value", async () => {
    const data = probe.abi.encodeFunctionData("pay", [longZero("0.0.1003")]);
    const borrow = forwarder.abi.encodeFunctionData("borrow", [probe.address, data]);
    const [, , borrowed, paid] = await actionsOf(
      await send(forwarder, "forward", [forwarder.address, borrow]),
    );
    expect(borrowed).toMatchObject({ call_operation_type: "DELEGATECALL", to: probe.address, value: 0n });
    expect(paid).toMatchObject({ from: probe.address, recipient: "0.0.1003", recipient_type: "ACCOUNT" });
  });

  it("give a revert's data, and a halt's reason with all of its gas", async () => {
    const [, reverted] = await actionsOf(
      await send(forwarder, "peek", [counter.address, selector("refuse()")]),
    );
    expect(reverted).toMatchObject({ call_operation_type: "STATICCALL", result_data_type: "REVERT_REASON" });
    expect(counter.abi.parseError(reverted.result_data).args[0]).toBe("not today");
    const [, halted] = await actionsOf(
      await send(probe, "forward", [probe.address, 5000, selector("spin()")]),
    );
    expect(halted).toMatchObject({ result_data_type: "ERROR", result_data: text("INSUFFICIENT_GAS") });
    expect([halted.gas, halted.gas_used]).toEqual([5000n, 5000n]);
  });

  it("show a creation without its code or its code's price, and with no recipient if it fails", async () => {
    const created = await run("6001 5f f3");
    expect(await actionsOf(created)).toMatchObject([
      {
        ...{ call_type: "CREATE", input: "0x", result_data: "0x", gas_used: 8n },
        ...{ recipient: String(created.receipt.contractId), recipient_type: "CONTRACT" },
      },
    ]);
    const { record, result } = await probe.send("create2", [word(1)]);
    expect((await actionsOf(record))[1]).toMatchObject({
      ...{ call_type: "CREATE", call_operation_type: "CREATE2" },
      to: longZero(result.createdContractIds[0]),
    });
    expect(await actionsOf(await run("5f5ffd"))).toMatchObject([
      { recipient: null, recipient_type: null, to: null, result_data_type: "REVERT_REASON" },
    ]);
  });

  it("give only the address where nothing is, and the account that a payment makes there", async () => {
    const address = Wallet.createRandom().address.toLowerCase();
    const [, missed] = await actionsOf(await send(probe, "pay", [address]));
    expect(missed).toMatchObject({ recipient: null, recipient_type: null, to: address });
    const [, paid] = await actionsOf(await send(probe, "pay", [address], { value: 7n }));
    const { account } = await answer(`accounts/${address}`);
    expect(paid).toMatchObject({
      recipient: account,
      recipient_type: "ACCOUNT",
      to: longZero(account),
      value: 7n,
    });
  });

  it("leave out a call whose sender lacks the value", async () => {
    const record = await run("5f5f5f5f 6001 6103eb 5a f1");
    expect(record.receipt.status.toString()).toBe("SUCCESS");
    expect(await actionsOf(record)).toHaveLength(1);
  });

  it.each([
    ["a precompile", 2, "0x", "PRECOMPILE"],
    ["a reserved address", 600, "0x", "PRECOMPILE"],
    ["a system contract", 0x169, selector("getPseudorandomSeed()"), "SYSTEM"],
  ])("mark the call of %s", async (_, number, data, type) => {
    const { record, values } = await probe.send("forward", [at(number), 100_000, data]);
    expect((await actionsOf(record)).slice(1)).toMatchObject([
      { call_type: type, recipient: `0.0.${number}`, recipient_type: "CONTRACT", result_data: values[1] },
    ]);
  });

  it("show a token's call as its proxy's delegatecall to the token service", async () => {
    const data = selector("totalSupply()");
    const [, proxy, service] = await actionsOf(await send(forwarder, "peek", [longZero(token), data]));
    expect(proxy).toMatchObject({
      call_type: "CALL",
      recipient: String(token),
      input: data,
      result_data: word(9),
    });
    expect(service).toMatchObject({
      ...{ call_depth: 2n, call_type: "SYSTEM", call_operation_type: "DELEGATECALL", caller: String(token) },
      ...{ recipient: "0.0.359", result_data: word(9) },
      input: concat([selector("redirectForToken(address,bytes)"), longZero(token), data]),
    });
  });

  it("are paged and filtered by index", async () => {
    const path = `${pathOf(await send(forwarder, "repeat", [at(4), "0x", 29]))}/actions`;
    const indexes = async (query) => (await bench.walk(`${path}?${query}`)).map(({ index }) => Number(index));
    expect((await answer(path)).links.next).toBe(`/api/v1/${path}?index=gt:24`);
    expect(await indexes("limit=7")).toEqual([...Array(30).keys()]);
    expect(await indexes("order=desc&limit=2&index=gte:3&index=lt:8")).toEqual([7, 6, 5, 4, 3]);
    expect((await bench.mirror(`${path}?index=ne:1`)).status).toBe(400);
  });

  it("are refused where the calls pass more data than is worth holding", async () => {
    // This passes 128 KB to 0.0.1003 over and over, until the gas runs out.
    const record = await run("5b 5f5f 62020000 5f 6103eb 5f fa 50 5f56", 300_000);
    const { status, json } = await bench.mirror(`${pathOf(record)}/actions`);
    expect([status, json._status.messages[0].detail]).toEqual([501, expect.stringContaining("64 MB")]);
  });
});

describe("opcodes", () => {
  it("show the machine after each instruction", async () => {
    const record = await run("602a 5f 55 6007 5f 52");
    const [{ gas }] = await actionsOf(record);
    const entry = (op, pc, used, cost, stack, memory = [], storage = {}) => ({
      ...{ op, pc: BigInt(pc), gas: gas - BigInt(used), gas_cost: BigInt(cost), depth: 0n, reason: null },
      ...{ stack: stack.map(word), memory: memory.map(word), storage },
    });
    const stored = { [word(0)]: word(42) };
    expect(await answer(`${pathOf(record)}/opcodes?memory=true&storage=true`)).toEqual({
      ...{ address: at(0), contract_id: null, failed: false, return_value: "0x" },
      gas: record.contractFunctionResult.gasUsed.toBigInt(),
      opcodes: [
        entry("PUSH1", 2, 3, 3, [42]),
        entry("PUSH0", 3, 5, 2, [42, 0]),
        entry("SSTORE", 4, 22_105, 22_100, [], [], stored),
        entry("PUSH1", 6, 22_108, 3, [7], [], stored),
        entry("PUSH0", 7, 22_110, 2, [7, 0], [], stored),
        entry("MSTORE", 8, 22_116, 6, [], [7], stored),
        entry("STOP", 8, 22_116, 0, [], [7], stored),
      ],
    });
    expect((await opcodesOf(record)).at(-3)).toMatchObject({ stack: [word(7), word(0)], storage: {} });
    for (const { stack, memory } of await opcodesOf(record, "stack=false"))
      expect([stack, memory]).toEqual([[], []]);
  });

  it("follow a call into its frame and back, with the reason for its revert", async () => {
    const record = await send(probe, "forward", [counter.address, 50_000, selector("refuse()")]);
    const { opcodes, ...outcome } = await answer(`${pathOf(record)}/opcodes`);
    expect(outcome).toMatchObject({ address: probe.address, contract_id: String(probe.id), failed: false });
    const first = opcodes.findIndex(({ depth }) => depth === 1n);
    const last = opcodes.findLastIndex(({ depth }) => depth === 1n);
    const [before, call, revert, next] = [first - 2, first - 1, last, last + 1].map(
      (index) => opcodes[index],
    );
    expect(call).toMatchObject({
      op: "CALL",
      stack: before.stack,
      gas: before.gas - call.gas_cost - 50_000n,
    });
    expect(counter.abi.parseError(revert.reason).args[0]).toBe("not today");
    expect(next.gas).toBe(call.gas + revert.gas - next.gas_cost);
  });

  it("give a system contract's call one entry, and name the status that it reverts with", async () => {
    const data = new Interface(["function transfer(address, uint256)"]).encodeFunctionData("transfer", [
      probe.address,
      1,
    ]);
    const record = await send(forwarder, "forward", [longZero(token), data]);
    const entries = (await opcodesOf(record)).filter(({ depth }) => depth === 1n);
    const { transactions } = await answer(`transactions/${mirrorId(record.transactionId)}?nonce=1`);
    const reason = concat([
      "0x08c379a0",
      AbiCoder.defaultAbiCoder().encode(["string"], [transactions[0].result]),
    ]);
    expect(entries).toMatchObject([{ op: "", gas_cost: (await actionsOf(record))[1].gas_used, reason }]);
  });

  it("end with the instruction that halts, even one that asks for endless memory", async () => {
    const record = await run("5f 64ffffffffff 52");
    const { failed, opcodes } = await answer(`${pathOf(record)}/opcodes?memory=true`);
    expect([failed, opcodes.at(-1)]).toMatchObject([true, { op: "MSTORE", pc: 7n, memory: [] }]);
  });

  it("are cut off at 20,000 entries, and at 100,000 slots in all", async () => {
    const endless = await opcodesOf(await run("5b5f56", 150_000), "stack=false");
    expect([endless.length, endless.at(-1).op, endless.at(-2).op]).toEqual([20_000, "TRUNCATED", "JUMPDEST"]);
    const path = `${pathOf(await send(probe, "fill", [100, 200, 1], { gas: 3_000_000 }))}/opcodes`;
    const response = await fetch(
      `${bench.network.endpoints.mirrorRest}/api/v1/${path}?stack=false&storage=true`,
    );
    const { opcodes } = await response.json();
    const slots = opcodes.reduce((sum, { storage }) => sum + Object.keys(storage).length, 0);
    expect([opcodes.at(-1).op, Math.ceil(slots / 100)]).toEqual(["TRUNCATED", 1000]);
  });
});

describe("state changes", () => {
  const changesOf = async (record) =>
    (await answer(pathOf(record))).state_changes.map(({ slot, value_read: read, value_written: written }) =>
      [slot, read, written].map((value) => value && Number(value)),
    );

  it("name the contract of each slot, under which the result is found too", async () => {
    const count = await counter.read("count");
    const result = await answer(pathOf(await send(forwarder, "forward", [counter.address, INCREMENT])));
    expect(result.state_changes).toEqual([
      {
        ...{ address: counter.address, contract_id: String(counter.id) },
        ...{ slot: word(0), value_read: word(count), value_written: word(count + 1n) },
      },
    ]);
    expect(await answer(`contracts/${counter.id}/results/${result.timestamp}`)).toEqual(result);
    expect((await bench.mirror(`contracts/${probe.id}/results/${result.timestamp}`)).status).toBe(404);
  });

  it("list the slots in order, with the first value and the last", async () => {
    // Slot 3 is written twice, 2 is set and cleared, 1 is only read, and 0 is cleared while it is empty.
    const record = await run("6001600355 6009600355 6001600255 5f600255 600154 5f5f55");
    expect(await changesOf(record)).toEqual([
      [0, 0, null],
      [1, 0, null],
      [2, 0, 0],
      [3, 0, 9],
    ]);
  });

  it("show an undone write as a read", async () => {
    const count = Number(await counter.read("count"));
    const record = await send(forwarder, "forwardAndRevert", [counter.address, INCREMENT]);
    expect(await changesOf(record)).toEqual([[0, count, null]]);
  });
});

describe("a replay", () => {
  /** Sends each kind of transaction whose course depends on its surroundings, and gives the paths of their results. */
  async function sendAllKinds(on: Bench) {
    const contract = await on.deploy("Probe");
    const key = PrivateKey.generateED25519();
    const guarded = new AccountCreateTransaction().setKeyWithoutAlias(key).setReceiverSignatureRequired(true);
    const receiver = longZero((await on.record(guarded, [key])).receipt.accountId);
    const pay = () => contract.transaction("pay", [receiver], { value: 5n });
    const balance = () => contract.transaction("balanceOf", [longZero("0.0.1001")]);
    const seed = [at(0x169), 100_000, selector("getPseudorandomSeed()")];
    const records = [await on.record(pay(), [key]), await on.record(pay())];
    expect(records.map(({ receipt }) => String(receipt.status))).toEqual(["SUCCESS", "INVALID_SIGNATURE"]);
    await on.network.increaseTime(1000);
    records.push(await on.record(contract.transaction("blockValues")));
    records.push(await on.record(contract.transaction("forward", seed)));
    records.push(await on.record(balance()), await on.record(balance().schedule()));
    const paths = records.map(pathOf);

    for (const last of [balance(), contract.transaction("demandGas", [10n ** 9n])]) {
      const transfer = new TransferTransaction()
        .addHbarTransfer("0.0.1001", -1)
        .addHbarTransfer("0.0.1004", 1);
      const transactions = [transfer, last];
      for (const inner of transactions) await inner.batchify(on.client, on.client.operatorPublicKey);
      await on.record(new BatchTransaction({ transactions }));
      paths.push(pathOf(last));
    }

    const wallet = await fundedWallet(on);
    const data = contract.abi.encodeFunctionData("balanceOf", [wallet.address]);
    for (const fields of [
      { to: contract.address, data },
      { nonce: 1, data: `0x${compiled("Child").bytecode}` },
    ]) {
      const raw = await signed(wallet, fields);
      expect(await on.status(wrapped(raw))).toBe("SUCCESS");
      paths.push(pathOf(keccak256(raw)));
    }

    const unlucky = new ContractCreateFlow().setBytecode(compiled("Counter").bytecode).setGas(500_000);
    const failure = await unlucky
      .setConstructorParameters(toBytes(word(13)))
      .execute(on.client)
      .catch((error) => error);
    expect((await answer(pathOf(failure), on)).failed_initcode).toBe(
      concat([`0x${compiled("Counter").bytecode}`, word(13)]),
    );
    return [...paths, pathOf(failure)];
  }

  async function tracesOf(from: Bench, paths: string[]) {
    const traces = [];
    for (const path of paths) {
      const [result, { actions }, { opcodes }] = await Promise.all(
        ["", "/actions", "/opcodes?stack=false"].map((route) => answer(path + route, from)),
      );
      if (actions[0].call_type === "CALL" && result.result === "SUCCESS")
        expect(actions[0].result_data).toBe(result.call_result);
      traces.push({ actions, opcodes, changes: result.state_changes });
    }
    return traces;
  }

  function statePath() {
    const folder = mkdtempSync(join(tmpdir(), "tendril-traces-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    return join(folder, "state.jsonl");
  }

  async function started(options) {
    const other = await new Bench().start(options);
    onTestFinished(() => other.stop());
    return other;
  }

  it("repeats every kind of transaction, after a restore and from a state file too", async () => {
    const state = statePath();
    const first = await started({ state });
    const paths = await sendAllKinds(first);
    const traces = await tracesOf(first, paths);
    const snapshot = await first.network.snapshot();
    await first.deploy("Child");
    await first.network.restore(snapshot);
    expect(await tracesOf(first, paths)).toEqual(traces);
    await first.network.stop();
    expect(await tracesOf(await started({ state }), paths)).toEqual(traces);
  });

  it("is refused where it ends otherwise than the record says", async () => {
    const state = statePath();
    const first = await started({ state });
    const record = await first.record(
      new ContractCreateTransaction({ bytecode: toBytes("00"), gas: 90_000 }),
    );
    await first.network.stop();
    // Another version of the network might have charged other gas.
    const lines = readFileSync(state, "utf8")
      .replace(/[^\n]*\n$/, "")
      .replace(/(?<="gasUsed":{"\$bigint":")/, "9");
    writeFileSync(state, `${lines}${JSON.stringify({ sha256: sha256(toUtf8Bytes(lines)).slice(2) })}\n`);
    const { status, json } = await (await started({ state })).mirror(`${pathOf(record)}/actions`);
    expect([status, json._status.messages[0].detail]).toEqual([
      501,
      expect.stringContaining("another outcome"),
    ]);
  });

  it("is refused for a transaction from a version 1 state file, whose state changes are left out", async () => {
    const state = statePath();
    copyFileSync(new URL("state/version-1.jsonl", import.meta.url), state);
    const old = await started({ state });
    const [{ hash, contract_id: contractId, function_parameters: data }] = (
      await answer("contracts/results", old)
    ).results;
    expect(await answer(pathOf(hash), old)).not.toHaveProperty("state_changes");
    for (const route of ["actions", "opcodes"]) {
      const { status, json } = await old.mirror(`${pathOf(hash)}/${route}`);
      expect([status, json._status.messages[0].detail]).toEqual([
        501,
        expect.stringContaining("older Tendril"),
      ]);
    }
    const again = new ContractExecuteTransaction({
      contractId,
      gas: 500_000,
      functionParameters: toBytes(data),
    });
    expect((await answer(`${pathOf(await old.record(again))}/actions`, old)).actions[0].input).toBe(data);
  });
});

describe("a transaction that never reached the EVM", () => {
  it("has a partial result and empty traces", async () => {
    const adminKey = PrivateKey.generateED25519().publicKey;
    const record = await bench.record(
      new ContractCreateTransaction({ bytecode: toBytes("00"), gas: 90_000, adminKey }),
    );
    expect(await bench.mirror(pathOf(record))).toMatchObject({
      status: 206,
      json: { result: "INVALID_SIGNATURE", gas_consumed: null, state_changes: [] },
    });
    expect(await actionsOf(record)).toEqual([]);
    expect(await answer(`${pathOf(record)}/opcodes`)).toMatchObject({ failed: true, gas: 0n, opcodes: [] });
  });

  it("has no actions, and no opcodes to find, if it is of another kind", async () => {
    const record = await bench.record(
      new AccountCreateTransaction()
        .setKeyWithoutAlias(bench.client.operatorPublicKey)
        .setInitialBalance(new Hbar(1)),
    );
    expect(await actionsOf(record)).toEqual([]);
    expect((await bench.mirror(`${pathOf(record)}/opcodes`)).status).toBe(404);
  });
});

it("finds a transaction by its 48-byte hash, in hex or base 64", async () => {
  const record = await send(counter, "increment");
  const hash = Buffer.from(record.transactionHash);
  const expected = await answer(`transactions/${mirrorId(record.transactionId)}`);
  const hex = hash.toString("hex");
  for (const name of [hex, `0x${hex.toUpperCase()}`, hash.toString("base64url"), hash.toString("base64")])
    expect(await answer(`transactions/${encodeURIComponent(name)}`)).toEqual(expected);
});

it.each([
  [`transactions/${"ab".repeat(48)}`, 404],
  [`transactions/${word(1)}`, 400],
  [`contracts/results/${"ab".repeat(48)}`, 400],
  ["contracts/results/nonsense/actions", 400],
  [`contracts/results/${word(1)}/actions`, 404],
  ["contracts/results/0.0.1001-1-1/actions", 404],
  [`contracts/results/${word(1)}/opcodes`, 404],
  [`contracts/results/${word(1)}/opcodes?stack=maybe`, 400],
])("answers %s with HTTP %i", async (path, status) => {
  expect((await bench.mirror(path)).status).toBe(status);
});
