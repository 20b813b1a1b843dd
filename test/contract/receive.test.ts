import { Interface } from "ethers";
import { Account, ApiSession, KeyType } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { beforeAll, describe, expect, it } from "vitest";
import { failureOf, HBAR, mirrorCatchUp, solidity, tinybarsOf } from "../support/network";

let session, Jar, jar;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  Jar = await solidity(`contract Jar {
    uint256 public total;
    event Got(uint256 value);
    receive() external payable { total += msg.value; emit Got(msg.value); }
    fallback(bytes calldata data) external returns (bytes memory) { return bytes.concat(data, hex"ff"); }
    function give(address to, uint256 value) external payable {}
    function give(string calldata name) external {}
  }`);
  jar = await session.upload(Jar);
});

const attach = (abi) => session.getLiveContract({ id: jar, abi });

describe("receive and fallback", () => {
  it("run in every form", async () => {
    expect(await jar.receive({ amount: 1 })).toBeUndefined();
    expect((await jar.receive.send({ amount: 2 })).events).toEqual([
      { name: "Got", payload: { value: 2n * HBAR } },
    ]);
    await jar.receive.simulate({ amount: 4 });
    await session.execute(await jar.receive.transaction({ amount: 8 }));
    expect(await jar.receive.estimateGas({ amount: 1 })).toBeGreaterThan(21_000n);
    expect(await jar.total()).toBe(11n * HBAR);

    expect(await jar.fallback("0xC0FFEE")).toBe("0xc0ffeeff");
    expect(await jar.fallback.simulate(undefined, Uint8Array.of(1))).toBe("0x01ff");
    expect((await jar.fallback.send({ gas: 90_000 }, "0x02")).result).toBe("0x02ff");
  });

  it("refuse, for free, what the ABI shows cannot work", async () => {
    const [bare, strict] = [
      await attach(["function total() view returns (uint256)"]),
      await attach(["fallback()"]),
    ];
    const [selector, before] = [await jar.total.encode(), await tinybarsOf(session)];
    for (const [action, code, text] of [
      [() => bare.receive({ amount: 1 }), "NOT_IN_ABI", "neither a receive nor a fallback"],
      [() => bare.fallback("0x01"), "NOT_IN_ABI", "no fallback"],
      [() => strict.receive({ amount: 1 }), "NOT_PAYABLE", "not payable"],
      [() => jar.fallback({ amount: 1 }, "0x01"), "NOT_PAYABLE", "Jar.fallback"],
      [() => jar.fallback(`${selector}00`), "INVALID_VALUE", "calls total()"],
      [() => jar.fallback("0x"), "INVALID_VALUE", "calls receive()"],
      [() => jar.fallback("hello"), "INVALID_BYTES", "data"],
      [() => jar.receive(1), "NO_MATCHING_OVERLOAD", "1 argument"],
    ]) {
      expect(await failureOf(action)).toMatchObject({ code, message: expect.stringContaining(text) });
    }
    expect(await tinybarsOf(session)).toBe(before);
  });

  it("take the payable fallback of an old ABI for receive", async () => {
    const [old, before] = [await attach([{ type: "fallback", payable: true }]), await jar.total()];
    await old.receive({ amount: 1 });
    expect(await jar.total()).toBe(before + HBAR);
  });
});

it("a contract's own function wins over a member that came later", async () => {
  const own = await session.upload(
    await solidity("contract Own { function deployment() external pure returns (uint8) { return 7; } }"),
  );
  expect(await own.deployment()).toBe(7n);

  const names = ["receive", "fallback"];
  const live = await attach(names.map((name) => ({ type: "function", name, inputs: [], outputs: [] })));
  for (const name of names) expect(await live[name].encode()).toBe(await live.getFunction(name).encode());
});

describe("call data", () => {
  it("has the usual conversions, from a method, a Contract, a live contract or an ABI", async () => {
    const alice = await session.create(new Account({ keyType: KeyType.ECDSA }));
    const abi = new Interface(Jar.abi);
    const data = abi.encodeFunctionData("give(address,uint256)", [alice.address, 5n]);
    expect(await jar.give.encode(alice.id.toString(), 5)).toBe(data);
    expect(await jar.give.encode("bob")).toBe(abi.encodeFunctionData("give(string)", ["bob"]));
    await mirrorCatchUp();
    const reader = await getLiveContract({ id: jar.address, abi, mirrorUrl: session.network.mirrorUrl });
    for (const holder of [
      Jar,
      jar,
      reader,
      Jar.abi,
      abi,
      Promise.resolve(abi),
      ["function give(address, uint)"],
    ])
      expect(await session.encodeCall(holder, "give", alice, 5n)).toBe(data);
    expect(await session.encodeCall(Jar, "give(address, uint)", alice.id, 5n)).toBe(data);
  });

  it("refuses options, an unknown function and what has no ABI", async () => {
    expect((await failureOf(jar.give.encode({ amount: 1 }, jar, 5n))).code).toBe("UNKNOWN_OPTION");
    expect((await failureOf(session.encodeCall(Jar, "give", { amount: 1 }, jar, 5n))).code).toBe(
      "UNKNOWN_OPTION",
    );
    expect((await failureOf(session.encodeCall(Jar, "take"))).code).toBe("NOT_IN_ABI");
    expect((await failureOf(session.encodeCall(undefined, "give"))).code).toBe("INVALID_ABI");
  });
});
