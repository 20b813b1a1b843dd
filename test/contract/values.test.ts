import { AccountId, Hbar, Long } from "@hashgraph/sdk";
import { getAddress } from "ethers";
import fc from "fast-check";
import { Account, ApiSession, ArgumentError, KeyType } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { failureOf, HBAR, solidity } from "../support/network";

let session, echo;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  const contract = await solidity(`
    contract Echo {
      struct Line { string label; uint256 amount; }
      struct Order { address buyer; Line[] lines; int8[2] pair; }
      struct Payment { uint256 amount; }
      function u8(uint8 x) external pure returns (uint8) { return x; }
      function u256(uint256 x) external pure returns (uint256) { return x; }
      function i64(int64 x) external pure returns (int64) { return x; }
      function who(address x) external pure returns (address) { return x; }
      function b32(bytes32 hash) external pure returns (bytes32) { return hash; }
      function raw(bytes calldata x) external pure returns (bytes memory) { return x; }
      function text(string calldata x) external pure returns (string memory) { return x; }
      function flag(bool x) external pure returns (bool) { return x; }
      function order(Order calldata x) external pure returns (Order memory) { return x; }
      function named() external pure returns (uint8 length, bool then) { return (1, true); }
      function mixed() external pure returns (uint8 a, bool) { return (1, true); }
      function one() external pure returns (uint8 only) { return 1; }
      function price() external pure returns (uint48) { return 123456789; }
      function pay() external payable returns (uint256) { return msg.value; }
      function spend() external payable returns (string memory) { return "no struct"; }
      function spend(Payment calldata p) external payable returns (uint256, uint256) { return (p.amount, msg.value); }
      function over(uint8) external pure returns (string memory) { return "uint8"; }
      function over(uint256) external pure returns (string memory) { return "uint256"; }
      function over(bool) external pure returns (string memory) { return "bool"; }
      function id() external pure returns (uint8) { return 7; }
      function then() external pure returns (uint8) { return 8; }
    }`);
  echo = await session.upload(contract);
});

async function refusalOf(action) {
  const error = await failureOf(action);
  expect(error).toBeInstanceOf(ArgumentError);
  return error.message;
}

describe("integers", () => {
  it("takes every accepted form, and gives a bigint at every width", async () => {
    for (const five of [5n, 5, "5", Long.fromNumber(5), new Hbar(5).toBigNumber(), Hbar.fromTinybars(5)]) {
      expect(await echo.u8(five)).toBe(5n);
    }
    expect(await echo.u256(2n ** 256n - 1n)).toBe(2n ** 256n - 1n);
    expect(await echo.u256(new Hbar(10).toBigNumber().pow(30))).toBe(10n ** 30n);
    expect(await echo.i64(Long.MIN_VALUE)).toBe(-(2n ** 63n));
  });

  it("refuses what it would have to round or wrap", async () => {
    expect(await refusalOf(echo.u256(1e21))).toMatch(/Echo.u256: argument x .* unsafe/);
    expect(await refusalOf(echo.u8(256))).toMatch(/range of uint8, not 256n/);
    for (const bad of [-1, 1.5, "1.5", "", "0x10", NaN, null, undefined, true, [1], {}])
      await refusalOf(echo.u256(bad));
  });
});

describe("addresses", () => {
  it("resolves every name of an aliased account to its alias", async () => {
    const alice = await session.create(new Account({ keyType: KeyType.ECDSA }));
    const alias = getAddress(alice.privateKey.publicKey.toEvmAddress());
    // Another session has learned nothing of Alice, so it has to look her up.
    const fresh = echo.connect((await ApiSession.default()).session);
    const names = [`${alice.id}`, alice.id, alice, session.as(alice), alias, alias.slice(2).toLowerCase()];
    for (const name of [...names, AccountId.fromEvmAddress(0, 0, alias)])
      expect(await fresh.who(name)).toBe(alias);
    expect(await fresh.who(echo.id)).toBe(echo.address);
    expect(await fresh.who(session)).toBe(getAddress(session.getSolidityAddress()));
    expect(await fresh.who("0.0.359")).toBe("0x0000000000000000000000000000000000000167");
  });

  it("checks checksums, and never guesses the address of an unknown id", async () => {
    expect(await refusalOf(echo.who("0.0.123-vfmkw"))).toMatch(/checksum of another network than embedded/);
    expect(await refusalOf(echo.who("0.0.124-vfmkw"))).toMatch(/wrong checksum/);
    expect(await refusalOf(echo.who("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD"))).toMatch(/wrong checksum/);
    expect(await refusalOf(echo.who("0.0.999999"))).toMatch(/no account, contract or token 0.0.999999/);
    for (const bad of ["0.0", "0x1234", 1001, null]) await refusalOf(echo.who(bad));
  });

  it("does not show a key that is passed by mistake", async () => {
    const { privateKey } = await session.create(new Account());
    for (const key of [privateKey, privateKey.toStringRaw(), privateKey.toStringDer()]) {
      expect(await refusalOf(echo.who(key))).not.toContain(privateKey.toStringRaw().slice(0, 16));
    }
  });
});

describe("bytes, strings and booleans", () => {
  it("takes hex or a Uint8Array, at the exact length", async () => {
    const hash = `0x${"ab".repeat(32)}`;
    expect(await echo.b32(hash)).toBe(hash);
    expect(await echo.raw(Uint8Array.of(1, 2))).toBe("0x0102");
    expect(await refusalOf(echo.b32(new Uint8Array(31)))).toMatch(
      /argument hash must be exactly 32 bytes.* not 31/,
    );
    for (const bad of ["hello", "abcd", "0xabc", 5]) await refusalOf(echo.raw(bad));
  });

  it("does not coerce", async () => {
    await refusalOf(echo.flag("false"));
    await refusalOf(echo.text(5));
    await refusalOf(echo.text("\ud800"));
  });
});

describe("structs and results", () => {
  it("round-trips nested structs given as objects or arrays", async () => {
    const line = fc.record({ label: fc.string({ unit: "binary" }), amount: fc.bigInt(0n, 2n ** 256n - 1n) });
    const small = fc.bigInt(-128n, 127n);
    const property = fc.asyncProperty(
      fc.array(line, { maxLength: 4 }),
      fc.tuple(small, small),
      async (lines, pair) => {
        const expected = { buyer: echo.address, lines, pair };
        expect(await echo.order({ buyer: echo, lines, pair })).toEqual(expected);
        expect(await echo.order([echo.id, lines.map(({ label, amount }) => [label, amount]), pair])).toEqual(
          expected,
        );
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 20 });
  });

  it("takes types that nest 32 deep, and no deeper", async () => {
    const attach = (entry) => session.getLiveContract({ id: echo.id, abi: [entry] });
    const entryOf = (input) => ({ type: "function", name: "f", inputs: [input], outputs: [] });
    const structs = (depth) =>
      Array.from({ length: depth }).reduce((inner) => ({ type: "tuple", components: [inner] }), {
        type: "bool",
      });
    const forms = [
      (depth) => entryOf({ type: `bool${"[]".repeat(depth)}` }),
      (depth) => entryOf(structs(depth)),
      (depth) => entryOf({ type: "tuple[]", components: [structs(depth - 2)] }),
      (depth) => `function f() returns ((bool${"[]".repeat(depth - 2)})[])`,
    ];
    for (const form of forms) {
      expect((await attach(form(32))).f).toBeTypeOf("function");
      expect((await failureOf(attach(form(33)))).message).toContain("more than 32 deep");
      expect(await failureOf(attach(form(20_000)))).toBeInstanceOf(ArgumentError);
    }
  });

  it("names the field that does not fit", async () => {
    const order = { buyer: echo, lines: [{ label: "a", amount: -1 }], pair: [1, 2] };
    expect(await refusalOf(echo.order(order))).toMatch(/argument x.lines\[0\].amount/);
    expect(await refusalOf(echo.order({ ...order, lines: [], pair: [1] }))).toMatch(
      /x.pair must be an array of 2/,
    );
    expect(await refusalOf(echo.order({ ...order, memo: "" }))).toMatch(/no field "memo"/);
  });

  it("shapes a result by its outputs", async () => {
    expect(await echo.named()).toStrictEqual({ length: 1n, then: true });
    expect(await echo.mixed()).toStrictEqual([1n, true]);
    expect(await echo.one()).toBe(1n);
  });
});

describe("amounts", () => {
  it.each([[1], ["1"], ["1.0"], [new Hbar(1)], ["100000000t"], [HBAR]])("%s is one HBAR", async (amount) => {
    expect(await echo.pay({ amount })).toBe(HBAR);
  });

  it("is exact", async () => {
    expect(await echo.pay.simulate({ amount: 1.1 })).toBe(110_000_000n);
    expect(await echo.pay.simulate({ amount: 1e-8 })).toBe(1n);
    expect(await echo.pay({ amount: await echo.price() })).toBe(123_456_789n);
  });

  it.each([[0.000000001], [-1], ["1.5t"], ["1,5"], [""], [NaN], [0.1 + 0.2], [2n ** 63n], [new Hbar(1e12)]])(
    "%s is refused",
    async (amount) => expect(await refusalOf(echo.pay({ amount }))).toMatch(/Echo.pay: amount/),
  );
});

describe("options and overloads", () => {
  it("never takes a struct for options", async () => {
    expect(await echo.spend({ amount: 5 })).toEqual([5n, 0n]);
    expect(await echo.spend({ amount: 7n }, { amount: 5 })).toEqual([5n, 7n]);
    expect(await echo.spend({ gas: 100_000 })).toBe("no struct");
  });

  it("picks the overload that fits, and does not guess between two", async () => {
    expect(await echo.over(true)).toBe("bool");
    expect(await echo.over(256)).toBe("uint256");
    expect(await refusalOf(echo.over(1))).toMatch(/over\(uint256\).*getFunction/);
    expect(await refusalOf(echo.over("x"))).toMatch(/no overload/);
    expect(await echo.getFunction("over(uint8)")(1)).toBe("uint8");
    expect(await echo.getFunction("over(uint x)")(1)).toBe("uint256");
  });

  it("reaches functions whose names the library uses", async () => {
    expect(String(echo.id)).toMatch(/^0\.0\.\d+$/);
    expect(await echo.getFunction("id")()).toBe(7n);
    expect(await echo.getFunction("then")()).toBe(8n);
    expect(await refusalOf(() => echo.getFunction("ovre"))).toMatch(/Did you mean over/);
  });

  it("refuses a wrong count, an unknown option and an amount that cannot be taken", async () => {
    expect(await refusalOf(echo.u8())).toMatch(/Echo.u8\(uint8\) cannot be called with 0 arguments/);
    expect(await refusalOf(echo.u8(1, { gas: 50_000 }))).toMatch(/Options come first/);
    expect(await refusalOf(echo.pay({ amout: 1 }))).toMatch(/no option "amout". Did you mean amount/);
    expect(await refusalOf(echo.u8({ amount: 1 }, 1))).toMatch(/not payable/);
    expect(await refusalOf(echo.pay({ gas: 15_000_001 }))).toMatch(/gas must be/);
  });
});
