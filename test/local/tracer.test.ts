import { getCreateAddress, Interface } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import type { Frame, FrameResult } from "../../lib/local/evm/engine/frame.js";
import { HederaEvm } from "../../lib/local/evm/hedera-evm.js";
import { Authority } from "../../lib/local/ledger/authority.js";
import { LOCAL_CHAIN } from "../../lib/local/ledger/chain.js";
import { createLedger } from "../../lib/local/ledger/genesis.js";
import { upfrontGas } from "../../lib/local/services/contract/gas.js";
import type { EvmRequest } from "../../lib/local/services/execution.js";
import { compiled } from "./compile.js";

const address = (number: number) => number.toString(16).padStart(40, "0");
const bytes = (hex: string) => Uint8Array.from(Buffer.from(hex.replace(/^0x| /g, ""), "hex"));
const hex = (data: Uint8Array) => `0x${Buffer.from(data).toString("hex")}`;
const [SENDER, TOKEN_SERVICE, SHA_256] = [1001, 0x167, 2].map(address);
const abi = new Interface([
  "function forward(address, bytes)",
  "function peek(address, bytes)",
  "function borrow(address, bytes)",
  "function nest(uint256, uint256)",
  "function create()",
  "function create2(bytes32)",
  "function createAndDestroy(bytes32, address)",
  "function refuse()",
  "function spin()",
  "function pauseToken(address) returns (int64)",
]);
const encode = (name: string, ...args: unknown[]) => abi.encodeFunctionData(name, args);

const key = { ed25519: new Uint8Array(32).fill(1) };
const ledger = createLedger({ chain: LOCAL_CHAIN, at: 1n, adminKey: key, developers: [{ key }], nodes: [] });
const evm = new HederaEvm(ledger);
let [probe, counter, forwarder] = ["", "", ""];

const request = (to: string | undefined, data: string, fields = {}): EvmRequest => ({
  authority: Authority.EVERY_SIGNER,
  from: SENDER,
  to,
  input: bytes(data),
  value: 0n,
  gasLimit: 5_000_000n,
  ...fields,
});
const forwarded = (how: string, to: string, data: string, fields = {}) =>
  request(forwarder, encode(how, `0x${to}`, data), fields);

async function deploy(name: string, args = "") {
  return (await evm.execute(request(undefined, compiled(name).bytecode + args))).address!;
}

/** Runs a request and undoes it. Gives the events in order, and each frame with its result, in the order of entry. */
async function trace(what: EvmRequest) {
  const events: string[] = [];
  const entered = new Map<Frame, Omit<Frame, "input"> & Partial<FrameResult> & { input: string }>();
  const result = await evm.simulate(what, 2n, {
    enter(frame) {
      events.push(`${frame.type} ${frame.depth}`);
      entered.set(frame, { ...frame, input: hex(frame.input) });
    },
    exit(frame, ended) {
      events.push(`${ended.ending} ${frame.depth}`);
      Object.assign(entered.get(frame)!, ended);
    },
  });
  return { events, frames: [...entered.values()], result };
}

async function steps(what: EvmRequest) {
  const seen = [];
  await evm.simulate(what, 2n, {
    step: ({ stack, memory, frame, ...rest }) =>
      seen.push({ ...rest, depth: frame.depth, stack: stack(), memory: hex(memory()) }),
  });
  return seen;
}

beforeAll(async () => {
  probe = await deploy("Probe");
  counter = await deploy("Counter", "00".repeat(32));
  forwarder = await deploy("Forwarder");
});

describe("a tracer's frames", () => {
  it("nest in order, each with the gas that it was given and used", async () => {
    const call = request(probe, encode("nest", 2, 0));
    const { events, frames, result } = await trace(call);
    expect(events).toEqual(["CALL 0", "CALL 1", "CALL 2", "success 2", "success 1", "success 0"]);
    expect(frames).toMatchObject([
      { caller: SENDER, address: probe, input: encode("nest", 2, 0), parent: undefined },
      { caller: probe, address: probe, input: encode("nest", 1, 0), parent: { depth: 0 } },
      { caller: probe, address: probe, input: encode("nest", 0, 0), parent: { depth: 1 } },
    ]);
    expect(frames[0].gas).toBe(call.gasLimit - upfrontGas(LOCAL_CHAIN, call).intrinsic);
    expect(frames[0].gasUsed).toBe(result.gasConsumed - upfrontGas(LOCAL_CHAIN, call).intrinsic);

    // The steps give the same figures by another way: a call passes on all but a 64th of what is left.
    const all = await steps(call);
    for (const { depth, gas, gasUsed } of frames) {
      const opener = all.find((step) => step.name === "CALL" && step.depth === depth - 1);
      const left = opener && opener.gas - opener.cost;
      if (opener) expect(gas).toBe(left - left / 64n);
      expect(gasUsed).toBe(all.reduce((sum, step) => (step.depth >= depth ? sum + step.cost : sum), 0n));
    }
  });

  it("include creations, with their initcode, address and code", async () => {
    const { events, frames } = await trace(request(probe, encode("create")));
    expect(events).toEqual(["CALL 0", "CREATE 1", "success 1", "success 0"]);
    const child = getCreateAddress({ from: `0x${probe}`, nonce: 1 })
      .slice(2)
      .toLowerCase();
    expect(frames[1]).toMatchObject({
      caller: probe,
      address: child,
      input: `0x${compiled("Child").bytecode}`,
    });
    expect(frames[1].input).toContain(hex(frames[1].output!).slice(2));
    expect(frames[1].gasUsed).toBeGreaterThan(200n * BigInt(frames[1].output!.length));

    expect((await trace(request(probe, encode("create2", new Uint8Array(32))))).events[1]).toBe("CREATE2 1");
    const top = await trace(request(undefined, compiled("Child").bytecode, { value: 7n }));
    expect(top.frames).toMatchObject([{ type: "CREATE", address: top.result.address, value: 7n }]);
  });

  it("show a revert and a halt that the caller catches", async () => {
    const reverted = await trace(forwarded("forward", counter, encode("refuse")));
    expect(reverted.events).toEqual(["CALL 0", "CALL 1", "revert 1", "success 0"]);
    expect(abi.parseError(reverted.frames[1].output!)?.args[0]).toBe("not today");
    expect(reverted.frames[1].gasUsed).toBeLessThan(1000n);

    const { events, frames } = await trace(
      forwarded("forward", probe, encode("spin"), { gasLimit: 200_000n }),
    );
    expect(events).toEqual(["CALL 0", "CALL 1", "halt 1", "success 0"]);
    expect(frames[1]).toMatchObject({ haltReason: "INSUFFICIENT_GAS", gasUsed: frames[1].gas });
  });

  it("include a system contract's call, with its arguments, status and gas", async () => {
    const input = encode("pauseToken", `0x${address(99_999)}`);
    const { events, frames, result } = await trace(forwarded("forward", TOKEN_SERVICE, input));
    expect(events).toEqual(["CALL 0", "CALL 1", "success 1", "success 0"]);
    expect(frames[1]).toMatchObject({
      ...{ caller: forwarder, address: TOKEN_SERVICE, input, isPrecompile: false },
      hostStatus: "INVALID_TOKEN_ID",
      gasUsed: result.children[0].execution!.gasUsed,
    });
    expect(abi.decodeFunctionResult("pauseToken", frames[1].output!)[0]).toBe(167n);
  });

  it("are all closed by a halt that ends the whole transaction", async () => {
    const { events, frames } = await trace(forwarded("forward", address(0x16c), "0x"));
    expect(events).toEqual(["CALL 0", "CALL 1", "halt 1", "halt 0"]);
    expect(frames.map(({ haltReason }) => haltReason)).toEqual(["NOT_SUPPORTED", "NOT_SUPPORTED"]);
  });

  it("name the instruction that opened them, even where a plain call is static", async () => {
    const inner = encode("forward", `0x${SHA_256}`, "0x");
    expect((await trace(forwarded("peek", forwarder, inner))).frames).toMatchObject([
      { type: "CALL", isStatic: false },
      { type: "STATICCALL", isStatic: true },
      { type: "CALL", isStatic: true, isPrecompile: true, gasUsed: 60n },
    ]);
    expect((await trace(forwarded("borrow", counter, encode("refuse")))).frames[1]).toMatchObject({
      ...{ type: "DELEGATECALL", caller: SENDER },
      ...{ address: forwarder, codeAddress: counter },
    });
  });
});

describe("a tracer's steps", () => {
  it("show each instruction before it runs", async () => {
    const creation = request(undefined, "602a 5f 52 00");
    const gas = creation.gasLimit - upfrontGas(LOCAL_CHAIN, creation).intrinsic;
    const word = `0x${"2a".padStart(64, "0")}`;
    expect(await steps(creation)).toEqual([
      { depth: 0, pc: 0, opcode: 0x60, name: "PUSH1", gas, cost: 3n, stack: [], memory: "0x" },
      { depth: 0, pc: 2, opcode: 0x5f, name: "PUSH0", gas: gas - 3n, cost: 2n, stack: [42n], memory: "0x" },
      {
        depth: 0,
        pc: 3,
        opcode: 0x52,
        name: "MSTORE",
        gas: gas - 5n,
        cost: 6n,
        stack: [42n, 0n],
        memory: "0x",
      },
      { depth: 0, pc: 4, opcode: 0x00, name: "STOP", gas: gas - 11n, cost: 0n, stack: [], memory: word },
    ]);
  });

  it.each([
    ["an unknown opcode", "5f 0c", { pc: 1, opcode: 0x0c, name: "INVALID" }],
    ["too short a stack", "5f 52", { pc: 1, name: "MSTORE" }],
  ])("end with the instruction that halts on %s", async (_, code, last) => {
    expect((await steps(request(undefined, code))).at(-1)).toMatchObject(last);
  });

  it("stop with the run that asked for them", async () => {
    const seen = await steps(request(undefined, "5f5f"));
    await trace(request(undefined, "5f5f"));
    await evm.simulate(request(undefined, "5f5f"), 2n);
    expect(seen).toHaveLength(2);
  });
});

describe("tracing changes neither the result nor the ledger", () => {
  it.each<[string, () => EvmRequest]>([
    ["nested writes", () => request(probe, encode("nest", 3, 0))],
    ["a revert", () => request(counter, encode("refuse"))],
    ["running out of gas", () => request(probe, encode("spin"), { gasLimit: 30_000n })],
    ["a self-destruct", () => request(probe, encode("createAndDestroy", new Uint8Array(32), `0x${SENDER}`))],
    ["a system call", () => forwarded("forward", TOKEN_SERVICE, encode("pauseToken", `0x${SENDER}`))],
    ["a new hollow account", () => forwarded("forward", "ab".repeat(20), "0x", { value: 5n })],
    ["a revert with more data than it can pay for", () => request(undefined, "67ffffffffffffffff 5f fd")],
  ])("of %s", async (_, what) => {
    const run = (tracer?) =>
      ledger.dryRun(async () => {
        const start = ledger.journal.checkpoint();
        return [await evm.execute(what(), tracer), ledger.journal.changesSince(start)];
      });
    const plain = await run();
    expect(await run({ enter() {}, exit() {} })).toEqual(plain);
    expect(await run({ step: ({ stack, memory }) => [stack().fill(0n), memory().fill(1)] })).toEqual(plain);
  });
});
