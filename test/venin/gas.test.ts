import { ContractCallQuery, ContractExecuteTransaction } from "@hashgraph/sdk";
import * as main from "hedera-tendril";
import * as venin from "hedera-tendril/venin";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { solidity } from "../compiler/project.js";
import { failureOf } from "../support/network.js";
import { useStage } from "./support.js";

const stage = useStage({
  "contracts/mill.sol": solidity(`contract Mill {
    uint[] sacks;
    function fill(bytes calldata) public { for (uint i; i < 5; i++) sacks.push(1); }
    function grind(bytes calldata) public pure returns (bytes32 flour) {
      for (uint i; i < 300; i++) flour = keccak256(abi.encode(flour));
    }
    function order() external { (bool done,) = address(this).call(abi.encodeCall(this.fill, (""))); require(done); }
    function refuse() external pure { revert("closed"); }
    function spin() external pure { while (true) {} }
  }`),
});
const LONG = `0x${"ff".repeat(2000)}`;
const BY_OPTION = "The limit was the caller's, set by that option: leaving it out estimates one.";

afterEach(() => vi.unstubAllEnvs());

describe.each([
  ["the main entry", main],
  ["the Venin entry", venin],
])("a gas limit that is too low, in %s,", (_, { ApiSession, Contract }) => {
  const open = async (defaults = {}) =>
    (await ApiSession.default({ ...stage.network.params, session: { defaults } })).session;
  const adviceOf = async (failing) => {
    const error = await failureOf(failing);
    expect(error.status).toBe("INSUFFICIENT_GAS");
    expect(error.message).toContain(error.advice);
    return error.advice;
  };
  let session, contract, mill;

  beforeAll(async () => {
    session = await open();
    contract = await Contract.newFrom({ path: "mill.sol" });
    mill = await session.upload(contract);
  });

  test("is called the caller's in a write, a view and a simulation, and leaving it out works", async () => {
    const gas = 30_000;
    const ranOut = `It ran out of gas at the limit of 30000. Raise it with the option { gas }. ${BY_OPTION}`;
    expect(await adviceOf(mill.fill({ gas }, "0x"))).toBe(ranOut);
    expect(await adviceOf(mill.fill.simulate({ gas }, "0x"))).toBe(ranOut);
    for (const data of ["0x", LONG]) {
      expect(await adviceOf(mill.grind({ gas }, data))).toBe(ranOut);
      expect(await adviceOf(mill.grind({ gas, maxQueryPayment: 5 }, data))).toBe(ranOut);
    }
    expect(await adviceOf(mill.fill({ gas }, LONG))).toBe(
      `Its data alone takes more gas than the limit of 30000, so it did not run. Raise it with the option { gas }. ${BY_OPTION}`,
    );
    await mill.fill(LONG);
    await mill.grind(LONG);
  });

  test("names an upload's own option, at precheck and at consensus", async () => {
    for (const gas of [21_000, 150_000]) {
      expect(await adviceOf(session.upload(contract, { _contract: { gas } }))).toMatch(
        new RegExp(`limit of ${gas}.* Raise it with the option { _contract: { gas } }. ${BY_OPTION}`),
      );
    }
  });

  test("names the parameter or the variable that set it", async () => {
    vi.stubEnv("HEDERAS_DEFAULT_CONTRACT_CREATION_GAS", "150000");
    const mean = await open({ contractTransactionGas: 30_000, contractReads: "consensus" });
    const meanMill = mill.connect(mean);
    const parameter = "session.defaults.contractTransactionGas";
    for (const call of [() => meanMill.fill("0x"), () => meanMill.fill(LONG), () => meanMill.grind("0x")])
      expect(await adviceOf(call())).toContain(`set by ${parameter}: leaving it out estimates one.`);
    expect(await adviceOf(meanMill.fill({ gas: 40_000 }, "0x"))).toContain(`leaving it and ${parameter} out`);
    expect(await adviceOf(mean.upload(contract))).toContain("set by HEDERAS_DEFAULT_CONTRACT_CREATION_GAS:");
  });

  test("is a suspect where an inner call ran out, and not in any other revert", async () => {
    const starved = await failureOf(mill.order({ gas: 40_000 }));
    expect(starved.status).toBe("CONTRACT_REVERT_EXECUTED");
    expect(starved.advice).toMatch(/may have run out of gas, at the limit of 40000.*leaving it out/);
    expect((await failureOf(mill.refuse.send({ gas: 100_000 }))).advice).toBeUndefined();
  });

  test("is explained in execute, in a batch, and below the least that any call takes", async () => {
    const transaction = (data) => mill.fill.transaction({ gas: 30_000 }, data);
    for (const data of ["0x", LONG])
      expect(await adviceOf(session.execute(await transaction(data)))).toContain(BY_OPTION);
    for (const data of ["0x", LONG])
      expect((await failureOf(session.batch([await transaction(data)]))).message).toMatch(/leaving it out/);
    const functionParameters = Buffer.from(contract.interface.encodeFunctionData("spin").slice(2), "hex");
    for (const Request of [ContractExecuteTransaction, ContractCallQuery]) {
      const request = new Request({ contractId: mill.id, gas: 30_000, functionParameters });
      expect(await adviceOf(session.execute(request))).toContain(
        "The limit was the caller's: raise it with setGas",
      );
    }
    await expect(mill.fill({ gas: 10_000 }, "0x")).rejects.toThrow(/leaving it out estimates one/);
  });

  test("is not blamed on a caller who gave none", async () => {
    expect(await adviceOf(mill.spin({ maxQueryPayment: 50 }))).not.toContain("caller");
  });
});
