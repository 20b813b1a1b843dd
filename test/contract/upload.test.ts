import { FileInfoQuery } from "@hashgraph/sdk";
import { ApiSession, ArgumentError, Contract, ContractRevertError } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { failureOf, HBAR, solidity, tinybarsOf } from "../support/network";

let session, greeter;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  greeter = await solidity(`contract Greeter {
    string public greeting;
    event Born(string greeting, uint256 dowry);
    error Rude(string greeting);
    constructor(string memory text) payable {
      if (bytes(text).length == 0) revert Rude(text);
      greeting = text;
      emit Born(text, msg.value);
    }
  }`);
});

/** Initcode of exactly `size` bytes. It stores its last word, and deploys code that returns that word. */
function contractOfSize(size, takesArgument) {
  const constructor = "602080380360003960005160005560" + "0b80601960003960" + "00f3";
  const runtime = "60005460005260206000f3";
  const padding = "00".repeat(size - (constructor.length + runtime.length) / 2 - 1);
  const abi = [
    {
      type: "constructor",
      stateMutability: "nonpayable",
      inputs: takesArgument ? [{ name: "x", type: "uint256" }] : [],
    },
    {
      type: "function",
      name: "word",
      stateMutability: "view",
      inputs: [],
      outputs: [{ name: "", type: "uint256" }],
    },
  ];
  return Contract.fromArtifact({
    contractName: "Sized",
    abi,
    bytecode: `0x${constructor}${runtime}${padding}07`,
  });
}

async function uploadAndWatch(...args) {
  const receipts = [];
  const subscription = session.subscribeToReceiptsWith(({ receipt }) => receipts.push(receipt));
  const outcome = await session.upload(...args).catch((error) => error);
  subscription.unsubscribe();
  return { outcome, receipts };
}

const fileStatus = (fileId) =>
  session.execute(new FileInfoQuery({ fileId })).then(
    ({ isDeleted }) => (isDeleted ? "FILE_DELETED" : "there"),
    ({ status }) => status,
  );

describe("upload", () => {
  const sizes = [
    [1000, false],
    [5830, false],
    [6100, true],
    [24_576, true],
  ];

  it.each(sizes)("deploys %i bytes, through a file: %s", async (size, needsFile) => {
    for (const args of [[], [42n]]) {
      const progress = [];
      const options = { _contract: { onProgress: ({ uploaded }) => progress.push(uploaded) } };
      const { outcome, receipts } = await uploadAndWatch(contractOfSize(size, args.length), options, ...args);
      expect(await outcome.word()).toBe(args[0] ?? 7n);
      expect(progress.at(-1)).toBe(size + 32 * args.length);
      if (needsFile) expect(await fileStatus(receipts[0].fileId)).toBe("FILE_DELETED");
      else expect(receipts).toHaveLength(1);
    }
  });

  it("applies its options, and gives the constructor's events", async () => {
    const _contract = {
      initialBalance: 2,
      contractMemo: "hello",
      maxAutomaticTokenAssociations: 3,
      gas: 900_000,
    };
    const { liveContract, logs } = await session.upload(
      greeter,
      { _contract },
      { _file: { fileMemo: "x" } },
      "hi",
    );
    expect(logs).toEqual([{ name: "Born", payload: { greeting: "hi", dowry: 2n * HBAR } }]);
    const info = await liveContract.getLiveEntityInfo();
    expect([info.contractMemo, Number(info.maxAutomaticTokenAssociations), `${info.balance}`]).toEqual([
      "hello",
      3,
      "2 ℏ",
    ]);
    expect(info.contractAccountId).toBe(liveContract.getSolidityAddress());
    expect((await session.upload(greeter, { _contract: { emitConstructorLogs: false } }, "hi")).logs).toEqual(
      [],
    );
  });

  it("carries arguments that alone exceed a transaction", async () => {
    const text = "a".repeat(7000);
    expect(await (await session.upload(greeter, text)).greeting()).toBe(text);
  });

  it("decodes a constructor's revert: for free from the estimate, else from the record", async () => {
    const before = await tinybarsOf(session);
    const estimated = await failureOf(session.upload(greeter, ""));
    expect(await tinybarsOf(session)).toBe(before);
    const sent = await failureOf(session.upload(greeter, { _contract: { gas: 900_000 } }, ""));
    for (const error of [estimated, sent]) {
      expect(error).toBeInstanceOf(ContractRevertError);
      expect(error.message).toMatch(/^new Greeter reverted with Rude\(greeting: ""\)/);
    }
    expect(sent.transactionId).toMatch(/^0\.0\.1001@/);
  });

  it("deletes the file after a failed creation too", async () => {
    const { outcome, receipts } = await uploadAndWatch(
      greeter,
      { _contract: { gas: 500_000 } },
      "a".repeat(7000),
    );
    expect(outcome.status).toBe("INSUFFICIENT_GAS");
    expect(await fileStatus(receipts[0].fileId)).toBe("FILE_DELETED");
  });

  it("links a deployed library", async () => {
    const code = `// SPDX-License-Identifier: MIT
      pragma solidity ^0.8.24;
      library Twice { function of_(uint256 x) public pure returns (uint256) { return 2 * x; } }
      contract User { function run(uint256 x) external pure returns (uint256) { return Twice.of_(x); } }`;
    const library = await session.upload(await Contract.newFrom({ code, name: "Twice" }));
    const user = await session.upload(
      await Contract.newFrom({ code, name: "User", libraries: { Twice: library } }),
    );
    expect(await user.run(21)).toBe(42n);
  });

  it("refuses bad input before anything is paid", async () => {
    const unlinked = Contract.fromArtifact({
      contractName: "User",
      abi: [],
      bytecode: `0x73__$${"a".repeat(34)}$__`,
      linkReferences: { "twice.sol": { Twice: [{ start: 1, length: 20 }] } },
    });
    const before = await tinybarsOf(session);
    const cases = [
      [[greeter], /new Greeter\(string\) cannot be called with 0 arguments/],
      [[greeter, 5], /argument text must be a string/],
      [[greeter, { gas: 1 }, "hi"], /upload has no option "gas"/],
      [[greeter, { _contract: { contractMemo: "é".repeat(51) } }, "hi"], /at most 100 bytes/],
      [[contractOfSize(100), { _contract: { initialBalance: 1 } }], /not payable/],
      [[await solidity("interface Shape { function area() external; }")], /abstract or an interface/],
      [[unlinked], /needs the library .*Twice/],
      [[Promise.resolve(greeter)], /await missing/],
    ];
    for (const [args, message] of cases) {
      const error = await failureOf(session.upload(...args));
      expect(error).toBeInstanceOf(ArgumentError);
      expect(error.message).toMatch(message);
    }
    expect(await tinybarsOf(session)).toBe(before);
  });
});
