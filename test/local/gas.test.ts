import {
  ContractCallQuery,
  ContractCreateTransaction,
  ContractExecuteTransaction,
  ContractId,
  Hbar,
  TokenCreateTransaction,
} from "@hashgraph/sdk";
import { keccak256, toBeHex, type TransactionRequest } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import { fundedWallet, signed, wrapped } from "./ethereum-support.js";
import { type Deployed, GAS_PRICE, longZero, precheckOf, tinybars, toBytes, useBench } from "./support.js";

const bench = useBench();
let probe: Deployed;
let token: string;
beforeAll(async () => {
  probe = await bench.deploy("Probe");
  const creation = new TokenCreateTransaction({
    tokenName: "T",
    tokenSymbol: "T",
    treasuryAccountId: "0.0.1001",
  });
  token = String((await bench.record(creation)).receipt.tokenId);
});

const creating = (initcode: string, gas = 200_000) =>
  new ContractCreateTransaction({ bytecode: toBytes(initcode), gas });

/** Deploys up to 32 bytes of code. */
async function contractOf(code: string) {
  const { length } = toBytes(code);
  const initcode = `0x7f${code.slice(2).padEnd(64, "0")}5f5260${toBeHex(length).slice(2)}5ff3`;
  return (await bench.record(creating(initcode))).receipt.contractId!;
}

const calling = (contractId: ContractId | string, data: string, gas: number) =>
  new ContractExecuteTransaction({ contractId, gas, functionParameters: toBytes(data) });

const gasOf = (record) => record.contractFunctionResult.gasUsed.toNumber();

describe("the floor on call data", () => {
  const DATA = `0x${"ff".repeat(1000)}${"00".repeat(500)}`;
  const FLOOR = 21_000 + 1000 * 40 + 500 * 10;
  let idle: ContractId;
  beforeAll(async () => void (idle = await contractOf("0x00")));

  it("is the least limit of a call, and what the call pays", async () => {
    expect(await precheckOf(bench.status(calling(idle, DATA, FLOOR - 1)))).toBe("INSUFFICIENT_GAS");
    for (const limit of [FLOOR, 500_000]) {
      const record = await bench.record(calling(idle, DATA, limit));
      expect([gasOf(record), tinybars(record.transactionFee)]).toEqual([FLOOR, BigInt(FLOOR) * GAS_PRICE]);
    }
  });

  it("holds for a call that reverts", async () => {
    const record = await bench.record(calling(await contractOf("0x5f5ffd"), DATA, 500_000));
    expect([String(record.receipt.status), gasOf(record)]).toEqual(["CONTRACT_REVERT_EXECUTED", FLOOR]);
  });

  it("is not added to the gas of a call that does more", async () => {
    // Two new storage slots cost 44,200, and the four pushes 11.
    const record = await bench.record(calling(await contractOf("0x60015f556001600155"), DATA, 500_000));
    expect(gasOf(record)).toBe(21_000 + 1000 * 16 + 500 * 4 + 44_211);
  });

  it("holds for a query", async () => {
    const ask = (gas: number) =>
      new ContractCallQuery({ contractId: idle, gas, functionParameters: toBytes(DATA) })
        .setQueryPayment(new Hbar(1))
        .execute(bench.client);
    expect(await precheckOf(ask(FLOOR - 1))).toBe("INSUFFICIENT_GAS");
    expect((await ask(FLOOR)).gasUsed.toNumber()).toBe(FLOOR);
  });

  it("holds for the mirror's calls and estimates, also of code that reads its gas", async () => {
    const simulate = async (id: ContractId, fields: object) =>
      (await bench.mirror("contracts/call", { to: longZero(id), data: DATA, ...fields })).json;
    expect((await simulate(idle, { gas: FLOOR - 1 }))._status.messages[0].message).toBe("INSUFFICIENT_GAS");
    const estimate = Number((await simulate(idle, { estimate: true })).result);
    expect([estimate >= FLOOR, estimate <= FLOOR * 1.1]).toEqual([true, true]);
    const watchful = await contractOf("0x5a");
    for (const gas of [FLOOR, FLOOR + 2000, 1_000_000])
      expect(Number((await simulate(watchful, { estimate: true, gas })).result)).toBeGreaterThanOrEqual(
        FLOOR,
      );
  });

  it("holds for initcode, which a node checks only at consensus", async () => {
    const initcode = `0x00${"ff".repeat(3000)}`;
    const floor = 21_000 + 10 + 3000 * 40;
    expect(await bench.status(creating(initcode, floor - 1))).toBe("INSUFFICIENT_GAS");
    expect(gasOf(await bench.record(creating(initcode, floor)))).toBe(floor);
  });
});

describe("initcode", () => {
  it.each([
    [32, 1],
    [33, 2],
  ])("of %i bytes pays for %i words", async (bytes, words) => {
    expect(gasOf(await bench.record(creating(`0x${"00".repeat(bytes)}`)))).toBe(
      53_000 + bytes * 4 + words * 2,
    );
  });

  it("has at most 49,152 bytes on the mirror too", async () => {
    const simulate = (bytes: number) => bench.mirror("contracts/call", { data: `0x${"00".repeat(bytes)}` });
    expect((await simulate(49_152)).status).toBe(200);
    expect((await simulate(49_153)).json._status.messages[0].message).toBe("CONTRACT_SIZE_LIMIT_EXCEEDED");
  });
});

it("refunds at most a fifth of the gas for storage that is cleared", async () => {
  // Setting a slot costs 22,100 and clearing it 100, which earns back 19,900. The four pushes cost 9.
  const consumed = 21_000 + 22_209;
  const record = await bench.record(calling(await contractOf("0x60015f555f5f55"), "0x", 100_000));
  expect(gasOf(record)).toBe(consumed - Math.floor(consumed / 5));
});

it("charges for the coinbase as for any cold account", async () => {
  expect(gasOf(await bench.record(calling(await contractOf("0x4131"), "0x", 100_000)))).toBe(
    21_000 + 2 + 2600,
  );
});

it("charges a call of a token for the token service too, to which its code delegates", async () => {
  // This passes on no gas, after pushes that cost 15.
  const caller = await contractOf(`0x5f5f5f5f5f73${longZero(token).slice(2)}5ff1`);
  expect(gasOf(await bench.record(calling(caller, "0x", 100_000)))).toBe(21_000 + 15 + 2 * 2600);
});

describe("an access list", () => {
  const [OTHER, SLOT] = [`0x${"ab".repeat(20)}`, toBeHex(0, 32)];

  it("is paid for, warms what it names for that transaction alone, and shows on the mirror", async () => {
    // This reads slot 0 and the balance of the other address, after pushes that cost 5.
    const to = longZero(await contractOf(`0x5f5473${OTHER.slice(2)}31`));
    const wallet = await fundedWallet(bench);
    const send = async (fields: TransactionRequest) => {
      const raw = await signed(wallet, { to, ...fields });
      const gas = gasOf(await bench.record(wrapped(raw)));
      return { gas, list: (await bench.mirror(`contracts/results/${keccak256(raw)}`)).json.access_list };
    };
    const accessList = [
      { address: to, storageKeys: [SLOT] },
      { address: OTHER, storageKeys: [] },
    ];
    const intrinsic = 21_000 + 2 * 2400 + 1900;
    expect(await precheckOf(send({ accessList, gasLimit: intrinsic - 1 }))).toBe("INSUFFICIENT_GAS");
    expect(await send({ accessList })).toEqual({
      gas: intrinsic + 5 + 100 + 100,
      list: accessList.map(({ address, storageKeys }) => ({ address, storage_keys: storageKeys })),
    });
    expect(await send({ nonce: 1 })).toEqual({ gas: 21_000 + 5 + 2100 + 2600, list: [] });
  });
});

describe("value", () => {
  const NUMBERS = [1, 0x0a, 0x0b, 98, 0x167, 0x168, 0x169, 0x16a, 0x16b, 0x16c, 750];

  it("fails the transaction at a precompile, a system contract, a system account or a token", async () => {
    for (const id of [...NUMBERS.map((number) => `0.0.${number}`), token]) {
      for (const data of ["0x", "0x12345678"]) {
        const record = await bench.record(calling(id, data, 100_000).setPayableAmount(1));
        const outcome = [
          String(record.receipt.status),
          record.contractFunctionResult!.errorMessage,
          gasOf(record),
        ];
        expect(outcome, id).toEqual(["INVALID_CONTRACT_ID", "INVALID_CONTRACT_ID", 100_000]);
      }
      expect((await probe.send("pay", [longZero(id)], { value: 1n })).status, id).toBe("INVALID_CONTRACT_ID");
    }
  });

  it("reaches an account above 0.0.750", async () => {
    const before = await bench.balance("0.0.900");
    expect(await bench.status(calling("0.0.900", "0x", 100_000).setPayableAmount(Hbar.fromTinybars(5)))).toBe(
      "SUCCESS",
    );
    expect(await bench.balance("0.0.900")).toBe(before + 5n);
  });
});
