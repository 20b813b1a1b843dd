// The engine on a host that has nothing of Hedera: a few maps.
import { keccak256 } from "ethers";
import { describe, expect, it } from "vitest";
import { Engine } from "../../lib/local/evm/engine/engine.js";
import type { Frame } from "../../lib/local/evm/engine/frame.js";
import { Halt } from "../../lib/local/evm/engine/halt.js";
import type { EvmHost, HostReply } from "../../lib/local/evm/engine/host.js";

const address = (number: number) => number.toString(16).padStart(40, "0");
const bytes = (hex: string) => Uint8Array.from(Buffer.from(hex.replace(/^0x| /g, ""), "hex"));
const hex = (data: Uint8Array) => Buffer.from(data).toString("hex");
const [SENDER, OUTER, INNER, SPECIAL] = [0xaaaa, 0xbbbb, 0xcccc, 0xdddd].map(address);
const PROFILE = { id: 1, fork: "cancun", gasPrice: 5n };

/** Returns the word on top of the stack. */
const RETURN_TOP = "5f52 60205ff3";
/** Calls an address with no data and all gas, and leaves the success flag on the stack. */
const callOf = (target: string) => `5f5f5f5f5f 73${target} 5af1`;
/** Writes 1 to slot 0. */
const STORE = "60015f55";

class MapHost implements EvmHost {
  block = {
    number: 9n,
    timestamp: 1000n,
    coinbase: address(0xfee),
    prevRandao: new Uint8Array(32),
    gasLimit: 1_000_000n,
    baseFee: 3n,
    blobBaseFee: 4n,
  };
  slots = new Map<string, Uint8Array>();
  special: (frame: Frame) => HostReply | undefined = () => undefined;

  constructor(readonly codes: Record<string, string>) {}

  blockHash = (number: number) => bytes(number.toString(16).padStart(64, "0"));
  account = (at: string) => ({ nonce: 1n, balance: 0n, codeHash: bytes(keccak256(this.code(at))) });
  code = (at: string) => bytes(this.codes[at] ?? "");
  storage = (at: string, position: string) => this.slots.get(at + position) ?? new Uint8Array();
  setStorage = (at: string, position: string, value: Uint8Array) => void this.slots.set(at + position, value);
  call = (frame: Frame) => (frame.codeAddress === SPECIAL ? this.special(frame) : undefined);
  setNonce() {}
  setCode() {}
  create() {}
  selfDestruct() {}

  checkpoint() {
    const slots = new Map(this.slots);
    return () => void (this.slots = slots);
  }
}

const MESSAGE = {
  type: "CALL",
  caller: SENDER,
  address: OUTER,
  input: new Uint8Array(),
  value: 0n,
  gas: 1_000_000n,
} as const;
const run = (host: MapHost, engine = new Engine(PROFILE)) => engine.run(MESSAGE, host);
const wordOf = ({ output }: { output: Uint8Array }) => BigInt(`0x${hex(output)}`);

describe("the engine", () => {
  it.each([
    ["CHAINID", "46", 1n],
    ["GASPRICE", "3a", 5n],
    ["NUMBER", "43", 9n],
    ["TIMESTAMP", "42", 1000n],
    ["COINBASE", "41", 0xfeen],
    ["BASEFEE", "48", 3n],
    ["BLOBBASEFEE", "4a", 4n],
    ["BLOCKHASH", "6008 40", 8n],
  ])("takes %s from its profile or its host", async (_, code, expected) => {
    expect(wordOf(await run(new MapHost({ [OUTER]: code + RETURN_TOP })))).toBe(expected);
  });

  it("has the precompiles of its profile's fork", async () => {
    // Prague's BLS addition refuses an empty input. Before Prague, its address is an empty account.
    const host = new MapHost({ [OUTER]: callOf(address(0x0b)) + RETURN_TOP });
    expect(wordOf(await run(host))).toBe(1n);
    expect(wordOf(await run(host, new Engine({ ...PROFILE, fork: "prague" })))).toBe(0n);
  });

  it("lets the host answer a call, with gas and logs", async () => {
    const host = new MapHost({ [OUTER]: callOf(SPECIAL) + "3d" + RETURN_TOP });
    const log = { address: SPECIAL, topics: [], data: bytes("07") };
    const free = await run(host);
    host.special = () => ({ output: bytes("010203"), gasUsed: 777n, logs: [log] });
    const answered = await run(host);
    expect(wordOf(answered)).toBe(3n);
    expect(answered).toMatchObject({ gasUsed: free.gasUsed + 777n, logs: [log] });
  });

  it.each([
    ["frame", { ending: "success", failedFrames: 1 }, [INNER, OUTER]],
    ["caller", { ending: "success", failedFrames: 2 }, [OUTER]],
    ["transaction", { ending: "halt", haltReason: "REFUSED", gasUsed: MESSAGE.gas }, []],
  ] as const)("undoes as much as a host's halt of the %s reaches", async (reach, expected, writers) => {
    const host = new MapHost({ [OUTER]: STORE + callOf(INNER), [INNER]: STORE + callOf(SPECIAL) });
    host.special = () => {
      throw new Halt("REFUSED", reach);
    };
    expect(await run(host)).toMatchObject(expected);
    expect([...host.slots.keys()].map((key) => key.slice(0, 40)).sort()).toEqual([...writers].sort());
  });

  it("passes on a host's other errors, and keeps nothing of that run for the next", async () => {
    // The code returns the transient slot 0 as it found it, having set it and written to storage.
    const codes = { [OUTER]: `5f5c 60015f5d ${STORE} ${callOf(SPECIAL)} 50 ${RETURN_TOP}` };
    const [engine, failing] = [new Engine(PROFILE), new MapHost(codes)];
    failing.special = () => {
      throw new Error("The row has not been fetched.");
    };
    await expect(run(failing, engine)).rejects.toThrow("not been fetched");
    const again = await run(new MapHost(codes), engine);
    expect(wordOf(again)).toBe(0n);
    expect(again).toEqual(await run(new MapHost(codes)));
  });

  it("refuses a second message while one runs", async () => {
    const [engine, host] = [new Engine(PROFILE), new MapHost({ [OUTER]: STORE })];
    const first = run(host, engine);
    await expect(run(host, engine)).rejects.toThrow("still running");
    expect(await first).toMatchObject({ ending: "success", gasUsed: 22_105n });
  });
});
