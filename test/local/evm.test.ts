import { EVM } from "@ethereumjs/evm";
import {
  ContractCallQuery,
  ContractExecuteTransaction,
  ContractId,
  ContractInfoQuery,
  AccountCreateTransaction,
  PrivateKey,
} from "@hashgraph/sdk";
import { getAddress, getCreate2Address, getCreateAddress, id as hashOf, ZeroHash } from "ethers";
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { Deployed, GAS_PRICE, HBAR, longZero, tinybars, toBytes, useBench } from "./support.js";

const bench = useBench();
let probe: Deployed;
beforeEach(async () => {
  probe = await bench.deploy("Probe");
});

const unusedAddress = () => `0x${PrivateKey.generateECDSA().publicKey.toEvmAddress()}`;
const systemAddress = (number: number) => longZero(`0.0.${number}`);

describe("units and addresses", () => {
  it("counts in tinybars, and knows an ED25519 sender by its long-zero address", async () => {
    const { values } = await probe.send("caller", [], { value: 3n * HBAR });
    expect(values).toEqual([getAddress(longZero("0.0.1001")), 3n * HBAR, 3n * HBAR]);
  });

  it("knows an aliased account by its alias only", async () => {
    const aliased = bench.network.accounts[1];
    const { values } = await probe.send("caller", [], { client: bench.clientOf(aliased) });
    expect(values[0]).toBe(getAddress(aliased.evmAddress));
    expect(await probe.read("balanceOf", [aliased.evmAddress])).toBe(await bench.balance(aliased.id));
    expect(await probe.read("balanceOf", [longZero(aliased.id)])).toBe(0n);
    expect((await probe.send("pay", [longZero(aliased.id)], { value: 5n })).values).toEqual([false]);
    expect((await probe.send("pay", [aliased.evmAddress], { value: 5n })).values).toEqual([true]);
  });

  it("simulates as the treasury where no sender is given, and refuses an unknown one", async () => {
    expect(await probe.read("caller")).toBe(systemAddress(2));
    const { json } = await probe.mirrorCall("caller", [], { from: unusedAddress() });
    expect(json._status.messages[0].message).toBe("PAYER_ACCOUNT_NOT_FOUND");
  });

  it("gives Hedera's block values", async () => {
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 2000, shouldAdvanceTime: true });
    const { values, record } = await probe
      .send("blockValues", [], { gas: 123_456 })
      .finally(() => vi.useRealTimers());
    const [chainId, baseFee, coinbase, gasLimit, timestamp, number, previousHash] = values;
    expect([chainId, baseFee, coinbase, gasLimit]).toEqual([
      298n,
      0n,
      getAddress(systemAddress(98)),
      123_456n,
    ]);
    // This transaction opened the block, so the block has its time.
    expect(timestamp).toBe(BigInt(record.consensusTimestamp.seconds.toString()));
    expect(number).toBeGreaterThan(0n);
    expect(previousHash).not.toBe(ZeroHash);
  });
});

describe("contracts that create contracts", () => {
  it("gives CREATE an Ethereum address and the next number, by which a transaction can call it", async () => {
    for (const nonce of [1, 2]) {
      const [address] = (await probe.send("create")).values;
      expect(address).toBe(getCreateAddress({ from: probe.address, nonce }));
      const info = await new ContractInfoQuery()
        .setContractId(ContractId.fromEvmAddress(0, 0, address))
        .execute(bench.client);
      expect(info.contractId.num.toNumber()).toBe(probe.id.num.toNumber() + nonce);
      const noSuchFunction = new ContractExecuteTransaction()
        .setContractId(info.contractId)
        .setGas(50_000)
        .setFunction("nothing");
      expect(await bench.status(noSuchFunction)).toBe("CONTRACT_REVERT_EXECUTED");
    }
  });

  it("turns a hollow account at a CREATE2 address into the contract, once", async () => {
    const salt = hashOf("salt");
    const address = getCreate2Address(probe.address, salt, await probe.read("childCodeHash"));
    await probe.send("pay", [address], { value: 7n });
    const hollow = (await bench.mirror(`accounts/${address}`)).json;
    expect(hollow.key).toBeNull();

    expect((await probe.send("create2", [salt])).values).toEqual([address]);
    expect((await bench.mirror(`contracts/${address}`)).json.contract_id).toBe(hollow.account);
    expect(await bench.balance(address)).toBe(7n);
    expect((await probe.send("create2", [salt])).status).toBe("CONTRACT_REVERT_EXECUTED");
  });
});

describe("sending HBAR", () => {
  it("charges gas for the account that a payment creates", async () => {
    const address = unusedAddress();
    expect((await probe.send("pay", [address], { value: 9n, gas: 200_000 })).values).toEqual([false]);
    expect((await bench.mirror(`accounts/${address}`)).status).toBe(404);
    expect((await probe.send("pay", [address], { value: 9n })).values).toEqual([true]);
    expect(await bench.balance(address)).toBe(9n);
  });

  it("undoes accounts, numbers, balances and storage with the frame", async () => {
    const address = unusedAddress();
    const { status, result, record } = await probe.send("payThenRevert", [address], { value: HBAR });
    expect(status).toBe("CONTRACT_REVERT_EXECUTED");
    expect(tinybars(record.transactionFee)).toBe(BigInt(result.gasUsed.toString()) * GAS_PRICE);
    expect(record.transfers.map(({ accountId }) => accountId.toString())).toEqual(["0.0.802", "0.0.1001"]);
    expect((await bench.mirror(`accounts/${address}`)).status).toBe(404);
    expect(await probe.read("slots", [0])).toBe(0n);
    const next = await bench.createAccount(PrivateKey.generateED25519());
    expect(next.num.toNumber()).toBe(probe.id.num.toNumber() + 1);
  });

  it("needs the signature of a receiver who asks for one", async () => {
    const key = PrivateKey.generateED25519();
    const create = new AccountCreateTransaction().setKeyWithoutAlias(key).setReceiverSignatureRequired(true);
    const receiver = longZero((await bench.record(create, [key])).receipt.accountId!);
    const payment = () => probe.transaction("pay", [receiver], { value: 4n });
    expect(await bench.status(payment())).toBe("INVALID_SIGNATURE");
    expect(await bench.status(payment(), [key])).toBe("SUCCESS");
    expect(await bench.balance(receiver)).toBe(4n);
  });
});

describe("system addresses", () => {
  it("refuses value", async () => {
    expect((await probe.send("pay", [systemAddress(98)], { value: 1n })).status).toBe("INVALID_CONTRACT_ID");
  });

  it("runs Ethereum's precompiles, and elsewhere succeeds at the cost of the frame's gas", async () => {
    expect((await probe.send("forward", [systemAddress(4), 50_000, "0xbeef"])).values).toEqual([
      true,
      "0xbeef",
    ]);
    const { values, result } = await probe.send("forward", [systemAddress(700), 400_000, "0xbeef"]);
    expect(values).toEqual([true, "0x"]);
    expect(result.gasUsed.toNumber()).toBeGreaterThan(400_000);
  });

  it("never lets a missing system contract pass for a failed call", async () => {
    const args = [systemAddress(0x16d), 50_000, "0x12345678"];
    expect((await probe.send("forward", args)).status).toBe("NOT_SUPPORTED");
    expect((await probe.mirrorCall("forward", args)).status).toBe(501);
  });
});

describe("selfdestruct", () => {
  it("deletes a contract in the transaction that created it, and frees its address", async () => {
    const heir = await bench.createAccount(PrivateKey.generateED25519(), 0);
    const args = [hashOf("brief"), longZero(heir)];
    const first = await probe.send("createAndDestroy", args, { value: 6n });
    expect((await bench.mirror(`contracts/${first.result.createdContractIds[0]}`)).json.deleted).toBe(true);
    expect((await probe.send("createAndDestroy", args, { value: 6n })).values).toEqual(first.values);
    expect(await bench.balance(heir)).toBe(12n);
  });

  it("only sweeps an older contract, and only to an account that exists", async () => {
    const child = await bench.deploy("Child", (flow) => flow.setInitialBalance(2));
    expect((await child.send("destroy", [unusedAddress()])).status).toBe("INVALID_SOLIDITY_ADDRESS");
    const query = new ContractCallQuery()
      .setContractId(child.id)
      .setGas(90_000)
      .setFunctionParameters(toBytes(child.abi.encodeFunctionData("destroy", [probe.address])));
    await expect(query.execute(bench.client)).rejects.toThrow("LOCAL_CALL_MODIFICATION_EXCEPTION");
    expect((await child.send("destroy", [probe.address])).status).toBe("SUCCESS");
    expect(await bench.balance(probe.id)).toBe(2n * HBAR);
    expect((await bench.mirror(`contracts/${child.id}`)).json.deleted).toBe(false);
  });
});

describe("running out of gas", () => {
  it("ends an endless loop at its limit", async () => {
    const { status, result } = await probe.send("spin", [], { gas: 200_000 });
    expect([status, result.errorMessage, result.gasUsed.toNumber()]).toEqual([
      "INSUFFICIENT_GAS",
      "INSUFFICIENT_GAS",
      200_000,
    ]);
    const query = new ContractCallQuery()
      .setContractId(probe.id)
      .setGas(50_000)
      .setFunctionParameters(toBytes(probe.abi.encodeFunctionData("spin")));
    await expect(query.execute(bench.client)).rejects.toThrow("INSUFFICIENT_GAS");
  });
});

it("survives a fault in the middle of a call with nothing half-done", async () => {
  const report = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const runCall = EVM.prototype.runCall;
  const faulty = vi.spyOn(EVM.prototype, "runCall").mockImplementation(function (this: EVM, options) {
    return options.message ? Promise.reject(new Error("a bug")) : runCall.call(this, options);
  });
  onTestFinished(() => void vi.restoreAllMocks());

  const { status, record } = await probe.send("pay", [longZero("0.0.1005")], { value: HBAR });
  expect([status, record.transfers, report.mock.calls.length]).toEqual(["FAIL_INVALID", [], 1]);
  expect(await bench.balance(probe.id)).toBe(0n);
  faulty.mockRestore();
  expect((await probe.send("pay", [longZero("0.0.1005")], { value: HBAR })).values).toEqual([true]);
});

describe("gas estimates", () => {
  async function sendAtEstimate(name: string, args: unknown[]) {
    const gas = Number(
      (await probe.mirrorCall(name, args, { estimate: true, from: longZero("0.0.1001") })).json.result,
    );
    const sent = await probe.send(name, args, { gas });
    expect(sent.status).toBe("SUCCESS");
    return { ...sent, gas, gasUsed: sent.result.gasUsed.toNumber() };
  }

  it("is close for a plain write", async () => {
    const { gas, gasUsed } = await sendAtEstimate("fill", [0, 3, 1]);
    expect(gas).toBeGreaterThan(gasUsed * 1.05);
    expect(gas).toBeLessThan(gasUsed * 1.1);
  });

  it("halves the range from 15,000,000 until a step is under a tenth of the gas used, as Hedera's mirror does", async () => {
    const { json } = await bench.mirror("contracts/call", { to: longZero("0.0.1003"), estimate: true });
    expect(Number(json.result)).toBe(21_000 + Math.floor((15_000_000 - 21_000) / 2 ** 13));
  });

  it("covers what is only refunded at the end", async () => {
    await probe.send("fill", [0, 20, 1]);
    const { gas, gasUsed } = await sendAtEstimate("fill", [0, 20, 0]);
    expect(gas - gasUsed).toBeGreaterThanOrEqual(gasUsed / 4);
  });

  it("covers the gas that each level of calls holds back", async () => {
    const { gas, gasUsed } = await sendAtEstimate("nest", [25, 0]);
    expect(gas).toBeLessThan(gasUsed * 1.6);
  });

  it("does not starve a call whose failure would be caught", async () => {
    expect((await sendAtEstimate("fillIfAble", [0])).values).toEqual([true]);
  });

  it("satisfies a contract that looks at its gas", async () => {
    expect((await sendAtEstimate("demandGas", [700_000])).gas).toBeLessThan(800_000);
  });
});
