import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { ContractCreateTransaction } from "@hashgraph/sdk";
import { AbiCoder, concat, id, Wallet } from "ethers";
import { Account, ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network.js";
import { signed, wrapped } from "./ethereum-support.js";

const CONSOLE = "0x000000000000000000636F6e736F6c652e6c6f67";
const OWNER = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const LIBRARY = readFileSync(new URL("../../contracts/console.sol", import.meta.url), "utf8");

const Talker = await solidity(
  `import "hedera-tendril/contracts/console.sol";

  contract Talker {
      uint256 public total;

      constructor(bool fails) payable { console.log("born"); require(!fails, "stillborn"); }

      function double(uint256 x) external pure returns (uint256) { console.log("double %d", x); return 2 * x; }
      function add(uint256 x) external { console.log("add", x); total += x; require(x != 13, "unlucky"); }
      function addOrNot(uint256 x) external { try this.add(x) {} catch { console.log("caught"); } }
      function pay(address to) external {
          console.log("paying");
          (bool paid, ) = to.call{value: 1}("");
          require(paid);
          console.log("paid");
      }
      function slow() external view returns (bool) {
          console.log("before");
          for (uint256 start = gasleft(); start - gasleft() < 300_000; ) new bytes(32_000);
          console.log("after");
          return true;
      }
      function unsupported() external view returns (bool ok) {
          console.log("trying");
          (ok, ) = address(0x16c).staticcall("");
      }
      function relay(address to, bytes memory data, uint256 times) external view returns (uint256 spent, uint256 size) {
          assembly {
              let start := gas()
              for { } times { times := sub(times, 1) } {
                  if iszero(staticcall(gas(), to, add(data, 32), mload(data), 0, 0)) { revert(0, 0) }
              }
              spent := sub(start, gas())
              size := add(returndatasize(), extcodesize(to))
          }
      }
  }`,
  "Talker",
);

const lines: string[] = [];
const onConsoleLog = (line) => void lines.push(line);
const taken = () => lines.splice(0);
const network = await LocalNetwork.start({ listen: false, onConsoleLog });
const session = await sessionOn(network);
const talker = await session.upload(Talker, { _contract: { initialBalance: 1 } }, false);
afterAll(() => network.stop());
beforeEach(() => void taken());
afterEach(() => vi.restoreAllMocks());

const callOf = (signature, values, types = signature.match(/[^(),]+/g).slice(1)) =>
  concat([id(signature).slice(0, 10), AbiCoder.defaultAbiCoder().encode(types, values)]);
const printedBy = (data, times = 1) => talker.relay(CONSOLE, data, times).then(taken);

describe("a line is printed once", () => {
  const PAID = { maxQueryPayment: 5 };

  test.each([
    ["a view", () => talker.double(4), ["double 4"]],
    ["a paid query", () => talker.double(PAID, 4), ["double 4"]],
    ["a paid query that is repeated with more gas", () => talker.slow(PAID), ["before", "after"]],
    ["a simulation", () => talker.add.simulate(1), ["add 1"]],
    ["a write", () => talker.add(1), ["add 1"]],
    ["a constructor", () => session.upload(Talker, false), ["born"]],
    ["an inner call that reverts", () => talker.addOrNot(13), ["add 13", "caught"]],
    [
      "a scheduled call",
      async (round) => session.schedule(await talker.add.transaction(2), { scheduleMemo: `${round}` }),
      ["add 2"],
    ],
    ["a call in a batch", async () => session.batch([await talker.add.transaction(3)]), ["add 3"]],
  ])("for %s, and again for the next", async (_name, call, expected) => {
    for (let round = 0; round < 2; round++) {
      await call(round);
      expect(taken()).toEqual(expected);
    }
  });

  test.each([
    ["a write whose estimate reverts", () => talker.add(13), ["add 13"]],
    ["a write with fixed gas that reverts", () => talker.add({ gas: 1_000_000 }, 13), ["add 13"]],
    ["a simulation that reverts", () => talker.add.simulate(13), ["add 13"]],
    ["a query that runs out of its own gas", () => talker.slow({ ...PAID, gas: 100_000 }), ["before"]],
    ["a view that a node tries after the mirror", () => talker.unsupported(), ["trying"]],
    ["a constructor whose estimate reverts", () => session.upload(Talker, true), ["born"]],
    [
      "a paid constructor, which is sent although its estimate reverts",
      () => session.upload(Talker, { _contract: { initialBalance: 1 } }, true),
      ["born"],
    ],
    [
      "a batch that is undone",
      async () => session.batch([await talker.add.transaction({ gas: 99_000 }, 13)]),
      ["add 13"],
    ],
  ])("for %s, and again for the next", async (_name, call, expected) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    for (let round = 0; round < 2; round++) {
      await failureOf(call);
      expect(taken()).toEqual(expected);
    }
  });

  test("for each of several queries that are repeated side by side", async () => {
    await Promise.all([talker.slow(PAID), talker.slow(PAID)]);
    expect(taken().sort()).toEqual(["after", "after", "before", "before"]);
  });

  test("for a write with other signers, which is sent although its estimate fails", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const signer = await session.create(new Account({ receiverSignatureRequired: true }));
    const other = await session.create(new Account());
    await failureOf(talker.pay({ signers: [other] }, signer));
    expect(taken()).toEqual(["paying"]);
    await talker.pay({ signers: [signer] }, signer);
    expect(taken()).toEqual(["paying", "paid"]);
    await failureOf(talker.add({ signers: [signer] }, 13));
    expect(taken()).toEqual(["add 13"]);
  });

  test("for a write with a session's guess of gas, if the mirror that estimated it was far behind", async () => {
    const lagging = await startNetwork({ listen: false, mirrorLagMs: 600_000, onConsoleLog });
    // An upload, and a read after a session's own write, would each wait for the mirror.
    const bytecode = Buffer.from(Talker.byteCode + "00".repeat(32), "hex");
    const creation = new ContractCreateTransaction({ bytecode, gas: 3_000_000 });
    const { contractId } = await (await sessionOn(lagging)).execute(creation);
    await lagging.increaseTime(1);
    const attach = async () =>
      (await sessionOn(lagging)).getLiveContract({ id: contractId, abi: Talker.interface });
    const [live, estimator] = [await attach(), await attach()];
    await live.add({ gas: 100_000 }, 1);
    taken();
    const estimateAndSend = async () => {
      await failureOf(estimator.add.estimateGas(13));
      await failureOf(live.add({ gas: 1_000_000 }, 13));
      return taken();
    };
    expect(await estimateAndSend()).toEqual(["add 13", "add 13"]);
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 10_000, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    expect(await estimateAndSend()).toEqual(["add 13"]);
  });

  test("for an Ethereum transaction", async () => {
    const wallet = new Wallet(network.accounts[1].privateKey.slice(-64));
    await session.execute(
      wrapped(await signed(wallet, { to: talker.address, data: callOf("add(uint256)", [5]) })),
    );
    expect(taken()).toEqual(["add 5"]);
  });
});

test("nothing is printed for a good estimate, a trace, a restore or a state file", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tendril-console-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const options = { listen: false, state: join(folder, "state.jsonl"), onConsoleLog };
  const first = await startNetwork(options);
  const live = await (await sessionOn(first)).upload(Talker, false);
  const { transactionId } = await live.add.send(1);
  expect(taken()).toEqual(["born", "add 1"]);

  await live.addOrNot.estimateGas(13);
  await first.restore(await first.snapshot());
  await first.stop();
  const { mirror } = await sessionOn(await startNetwork(options));
  const path = `/api/v1/contracts/results/${String(transactionId).replace(/@(\d+)\./, "-$1-")}`;
  expect((await mirror.get(`${path}/actions`)).actions).toHaveLength(2);
  expect((await mirror.get(`${path}/opcodes`)).failed).toBe(false);
  expect(taken()).toEqual([]);
});

test("the console's address costs and answers what any empty address does", async () => {
  const line = callOf("log(string)", ["hi"]);
  const [ofConsole, ofNobody] = [await talker.relay(CONSOLE, line, 2), await talker.relay(OWNER, line, 2)];
  expect(ofConsole).toEqual(ofNobody);
  expect(ofConsole.size).toBe(0n);
  expect(taken()).toEqual(["hi", "hi"]);
});

describe("a line's text", () => {
  test.each([
    ["log()", [], ""],
    [
      "log(uint256,bool,address,string)",
      [2n ** 256n - 1n, false, OWNER, "é"],
      `${2n ** 256n - 1n} false ${OWNER} é`,
    ],
    ["log(string,uint,uint)", ["%d of %i", 2n ** 64n + 1n, 3], "18446744073709551617 of 3"],
    ["log(int)", [-5], "-5"],
    ["log(string,int256)", ["owes", -5], "owes -5"],
    ["log(bytes)", ["0x00ff"], "0x00ff"],
    ["log(bytes3)", ["0x00ff00"], "0x00ff00"],
    ["log(string,uint256,uint256,uint256)", ["%x %e %8e", 255, 1200, 150_000_000], "0xff 1.2e3 1.5"],
    ["log(string,uint256,uint256,uint256)", ["%x %e %2e", 0, 0, 10_000], "0x0 0e0 100"],
    ["log(string,int256)", ["%3e", -5], "-0.005"],
    ["table(bool[])", [[true, false]], "0: true\n1: false"],
    [
      "table(string[],string[])",
      [
        ["a", "b"],
        ["x", "%s"],
      ],
      "a: x\nb: %s",
    ],
    ["log(string)", ["a\x1b[2J\r\u009b\u202e\n\tb"], "a\\u001b[2J\\u000d\\u009b\\u202e\n\tb"],
  ])("of %s", async (signature, values, expected) => {
    expect(await printedBy(callOf(signature, values))).toEqual([expected]);
  });

  test.each([["100%% %s"], ["%s%% %%s", "a"], ["%s %s", "%s"], ["%o %j", "a", "b"], ["%c%q %", "a", "$&"]])(
    "follows util.format for %j",
    async (...texts) => {
      const signature = `log(${texts.map(() => "string")})`;
      expect(await printedBy(callOf(signature, texts))).toEqual([format(...texts)]);
    },
  );

  test("replaces bytes that are not UTF-8", async () => {
    expect(await printedBy(callOf("log(string)", ["0x61ff"], ["bytes"]))).toEqual(["a\ufffd"]);
  });

  test("is left out for unknown or malformed data", async () => {
    const words = (signature, ...values) => callOf(signature, values, Array(values.length).fill("uint256"));
    for (const data of [
      "0x",
      "0x1234",
      words("log(uint8)", 1),
      words("log(uint256,uint256)", 1),
      words("log(string)", 2n ** 255n),
      words("log(string)", 32, 2n ** 255n),
      words("table(uint256[])", 32, 2n ** 255n, 1),
      // Both strings have the same offset.
      words("table(string[])", 32, 2, 64, 64, 32, 1),
    ])
      expect(await printedBy(data)).toEqual([]);
  });

  test.each([
    ["lines", "x", 10_005, 10_000],
    ["bytes", "x".repeat(99_000), 25, 20],
  ])("ends where a loop logs too many %s", async (_name, text, times, kept) => {
    const printed = await printedBy(callOf("log(string)", [text]), times);
    expect(printed.pop()).toMatch(/last 5 line\(s\) are left out/);
    expect(printed).toEqual(Array(kept).fill(text));
  });
});

describe("console.sol", () => {
  test("has every mix of up to four values, and each function logs its own arguments", async () => {
    const functions = [...LIBRARY.matchAll(/function (log\w*)\((.*?)\) internal pure \{(.*)\}/g)];
    const mixes = functions.filter(([, name]) => name === "log").map(([, , parameters]) => parameters);
    expect(new Set(mixes).size).toBe(1 + 4 + 4 ** 2 + 4 ** 3 + 4 ** 4);
    const SAMPLES = { uint256: 7, int256: -7, string: "s", bool: true, address: OWNER, bytes: "0xab" };
    for (const [, , parameters, body] of functions) {
      const types = parameters ? parameters.split(", ").map((parameter) => parameter.split(" ")[0]) : [];
      expect(body).toContain(`(${[`"log(${types})"`, ...types.map((_, at) => `p${at}`)].join(", ")})`);
      const values = types.map((type) => SAMPLES[type] ?? `0x${"ab".repeat(type.slice("bytes".length))}`);
      expect(await printedBy(callOf(`log(${types})`, values))).toEqual([values.join(" ")]);
    }
  });

  test.each(["solc", "solc-0.5"])("compiles with no warning on %s, and takes literals", (compiler) => {
    const user = `// SPDX-License-Identifier: MIT
      pragma solidity >=0.5.0; import "console.sol";
      contract A { function f(uint8 x) public pure { console.log(1); console.log("a", 2); console.log(x); } }`;
    const input = {
      language: "Solidity",
      sources: { "a.sol": { content: user }, "console.sol": { content: LIBRARY } },
      settings: { outputSelection: { "a.sol": { A: ["evm.bytecode.object"] } } },
    };
    const output = JSON.parse(createRequire(import.meta.url)(compiler).compile(JSON.stringify(input)));
    expect(output.errors).toBeUndefined();
    expect(output.contracts["a.sol"].A.evm.bytecode.object).toContain("636f6e736f6c652e6c6f67");
  });
});

describe("onConsoleLog", () => {
  test("is the console by default, on the embedded network too", async () => {
    const logged = vi.spyOn(console, "log").mockImplementation(() => {});
    const { session: embedded } = await ApiSession.default({ network: { name: "embedded" } });
    await embedded.upload(Talker, false);
    expect(logged.mock.calls).toEqual([["born"]]);
  });

  test("may throw or reject, which is only logged", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const fault = new Error("broken");
    const broken = await startNetwork({
      listen: false,
      onConsoleLog(line) {
        if (line === "born") return Promise.reject(fault);
        throw fault;
      },
    });
    const live = await (await sessionOn(broken)).upload(Talker, false);
    await live.add(2);
    expect(await live.total()).toBe(2n);
    expect(logged.mock.calls).toEqual(Array(2).fill([expect.stringContaining("onConsoleLog"), fault]));
  });

  test("must be a function", async () => {
    await expect(LocalNetwork.start({ onConsoleLog: true })).rejects.toMatchObject({
      argument: "onConsoleLog",
    });
  });
});
