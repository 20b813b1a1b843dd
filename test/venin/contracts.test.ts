import {
  ContractCreateTransaction,
  ContractExecuteTransaction,
  FileCreateTransaction,
  Hbar,
  Status,
  TransactionReceipt,
} from "@hashgraph/sdk";
import BigNumber from "bignumber.js";
import * as main from "hedera-tendril";
import {
  Account,
  ApiSession,
  ArgumentError,
  Contract,
  ContractRegistry,
  KeyType,
  LiveAccount,
  StratoAddress,
  Token,
} from "hedera-tendril/venin";
import { beforeAll, describe, expect, test } from "vitest";
import { solidity } from "../compiler/project.js";
import { tinybarsOf } from "../support/network.js";
import { classesOf, receiptsOf, useStage } from "./support.js";

const stage = useStage({
  "contracts/shop.sol": solidity(`contract Shop {
    struct Item { address seller; uint256 price; uint8 count; bytes tag; }
    event Opened(address by, uint256 stock, bytes sign);
    event Sold(address indexed to, bytes indexed tag, uint256 price, uint32 count, Item item);
    uint256 public stock;
    address public owner = msg.sender;
    constructor(uint256 first, bytes memory sign) { stock = first; emit Opened(msg.sender, first, sign); }
    function sell(Item calldata item) external returns (uint256) {
      emit Sold(msg.sender, item.tag, item.price, item.count, item);
      return stock -= item.count;
    }
    function widths() external pure returns (uint48, int48, uint56, int256) {
      return (type(uint48).max, type(int48).min, 1, type(int256).min);
    }
    function twice(uint256 n) external pure returns (uint256) { return 2 * n; }
    function named() external pure returns (uint8 level) { return 3; }
    function pair() external pure returns (bool open, string memory motto) { return (true, "hi"); }
    function nothing() external pure {}
    function echo(bytes calldata data) external pure returns (bytes memory) { return data; }
    function fixedEcho(bytes2[] calldata data) external pure returns (bytes2[] memory) { return data; }
    function same(address who) external pure returns (address) { return who; }
    function all(address[] calldata who) external pure returns (address[] memory) { return who; }
    function one(Item calldata item) external pure returns (Item memory) { return item; }
    function many(Item[] calldata items) external pure returns (Item[] memory) { return items; }
  }`),
});
const utf8 = (text) => new TextEncoder().encode(text);

let session, contract, shop, me, item;

beforeAll(async () => {
  ({ session } = await ApiSession.default(stage.network.params));
  contract = await Contract.newFrom({ path: "./shop.sol" });
  shop = await session.upload(contract, new BigNumber(100), "open");
  me = `0x${session.getSolidityAddress()}`;
  item = { seller: session, price: new BigNumber("1e30"), count: 1, tag: "né" };
});

describe("results", () => {
  test("integers up to 48 bits are numbers, and wider ones BigNumbers", async () => {
    const wide = [new BigNumber(1), new BigNumber((-(2n ** 255n)).toString())];
    expect(await shop.widths()).toStrictEqual([2 ** 48 - 1, -(2 ** 47), ...wide]);
    expect((await shop.twice(await shop.twice(new BigNumber("1e40").plus(1)))).toFixed()).toBe(
      `${4n * 10n ** 40n + 4n}`,
    );
  });

  test("bytes are a Uint8Array, and addresses a StratoAddress", async () => {
    expect(await shop.echo("0x01ff")).toStrictEqual(Uint8Array.of(1, 255));
    expect(await shop.owner()).toStrictEqual(new StratoAddress(session, me));
    expect(await shop.all([shop])).toStrictEqual([new StratoAddress(session, shop.address)]);
    expect((await shop.one(item)).seller).toBeInstanceOf(StratoAddress);
  });

  test("a single named output keeps its name", async () => {
    expect(await shop.named()).toEqual({ level: 3 });
    expect(await shop.pair()).toEqual({ open: true, motto: "hi" });
    expect(await shop.nothing()).toBeUndefined();
  });

  test("in arrays of structs, addresses stay strings and wide integers have toNumber", async () => {
    const [{ seller, price, count, tag }] = await shop.many([item]);
    expect([seller.toLowerCase(), price.toNumber(), count, tag]).toEqual([me, 1e30, 1, utf8("né")]);
  });

  test("so it is in every event payload", async () => {
    const [{ name, payload: opened }] = shop.logs;
    expect([name, opened.by.toLowerCase(), opened.stock.toNumber(), opened.sign]).toEqual([
      "Opened",
      me,
      100,
      utf8("open"),
    ]);

    const heard = [];
    const subscription = shop.onEvent("Sold", (payload) => heard.push(payload));
    await shop.sell({ ...item, tag: "rare" });
    subscription.unsubscribe();
    const [{ to, tag, price, count, item: sold }] = heard;
    expect([to.toLowerCase(), price.toNumber(), count, sold.seller]).toEqual([me, 1e30, 1, to]);
    expect(tag).toMatch(/^0x[\da-f]{64}$/);
    const past = await shop.getEvents({ name: "Sold", where: { tag: ["rare", "other"] } });
    expect(past.map(({ payload }) => payload)).toStrictEqual(heard);
  });

  test("a session from `as`, and a token's contract, give the same values", async () => {
    const other = session.as(stage.network.accounts[1]);
    expect(other).toBeInstanceOf(ApiSession);
    expect(await shop.connect(other).named()).toEqual({ level: 3 });
    const token = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 5 }));
    expect(await token.asContract().totalSupply()).toStrictEqual(new BigNumber(5));
  });
});

describe("a StratoAddress", () => {
  test("has a lower-case id, and equals whatever is at its address", async () => {
    const address = await shop.same(new StratoAddress(session, shop.address));
    const hex = shop.address.slice(2).toLowerCase();
    expect([address.id, address.getSolidityAddress()]).toEqual([hex, hex]);
    for (const same of [shop, shop.id, `${shop.id}`, hex, shop.address, address])
      expect(address.equals(same)).toBe(true);
    for (const other of [session, me, "0.0.2", "text", undefined]) expect(address.equals(other)).toBe(false);
    expect(shop.equals(address)).toBe(true);
  });

  test("attaches to a contract, and to an account with or without an alias", async () => {
    const again = await (await shop.same(shop)).toLiveContract(contract.interface);
    expect(await again.named()).toEqual({ level: 3 });
    for (const keyType of [KeyType.ED25519, KeyType.ECDSA]) {
      const account = await session.create(new Account({ keyType }));
      const address = await shop.connect(session).same(account);
      const found = await address.toLiveAccount();
      expect(found).toBeInstanceOf(LiveAccount);
      expect(found.equals(account)).toBe(true);
      const own = await session.as(account).ready();
      expect(new StratoAddress(own, account.address).equals(account.id)).toBe(true);
    }
  });

  test("keeps its shard and realm, and never stands for the same number in another", async () => {
    const [here, there] = [[], [1, 2]].map((parts) => new StratoAddress(session, shop.address, ...parts));
    expect([here.shard, here.realm, there.shard, there.realm]).toEqual([0, 0, 1, 2]);
    expect([there.equals(here), there.equals(shop), there.equals(shop.address)]).toEqual([
      false,
      false,
      true,
    ]);
    await expect(there.toLiveContract(contract.abi)).rejects.toThrow(`1.2.${shop.id.num} is not on`);
    await expect(new StratoAddress(session, "ab".repeat(20), 1, 2).toLiveAccount()).rejects.toThrow(
      /is not on/,
    );
    const whole = "00000001" + "2".padStart(16, "0") + "3e8".padStart(16, "0");
    expect(new StratoAddress(session, whole, 1, 2).equals("1.2.1000")).toBe(true);
    const network = { name: "customnet", nodes: stage.network.params.network.nodes.replace(/#.*/, "#1.2.3") };
    const { session: elsewhere } = await ApiSession.default({ network });
    expect(new StratoAddress(elsewhere, shop.address)).toMatchObject({ shard: 1, realm: 2 });
  });

  test("takes a shard and a realm, and refuses what is no address", () => {
    const address = new StratoAddress(session, "3e8".padStart(40, "0"), 1, 2);
    expect([address.equals("1.2.1000"), address.equals("0.0.1000")]).toEqual([true, false]);
    expect(() => new StratoAddress(session, "0.0.1001")).toThrow(/must be 40 hex digits/);
    expect(() => new StratoAddress(session, me, -1)).toThrow(/shard must be an integer/);
    expect(() => new StratoAddress(me)).toThrow(/session must be an ApiSession/);
  });
});

describe("arguments", () => {
  test("a string without 0x is UTF-8 where bytes are wanted", async () => {
    expect(await shop.echo("cafe €")).toEqual(utf8("cafe €"));
    expect(await shop.echo("")).toEqual(utf8(""));
    expect(await shop.fixedEcho(["ab", "0x0102"])).toEqual([utf8("ab"), Uint8Array.of(1, 2)]);
    expect((await shop.one([shop, 1, 1, "beef"])).tag).toEqual(utf8("beef"));
  });

  test("what does not fit is still refused", async () => {
    for (const bad of ["0x123", "\ud800", 5]) await expect(shop.echo(bad)).rejects.toThrow(ArgumentError);
    await expect(shop.fixedEcho(["abc"])).rejects.toThrow(/exactly 2 bytes/);
    await expect(shop.one({ ...item, tog: "x" })).rejects.toThrow(/has no field "tog"/);
  });

  test("gas may be an Hbar, meaning its tinybars", async () => {
    const gas = Hbar.fromTinybars(1_900_000);
    const receipts = await receiptsOf(session, async () => {
      const live = await session.upload(contract, { _contract: { gas } }, 1, "");
      await live.sell({ gas, emitReceipt: true }, item);
    });
    expect(receipts.slice(-2).map(({ transaction }) => transaction.gas.toNumber())).toEqual([
      1_900_000, 1_900_000,
    ]);
  });
});

describe("defaults", () => {
  test("a write gives only its receipt, unless it is asked for its result", async () => {
    let receipt;
    const receipts = await receiptsOf(
      session,
      async () => (receipt = await shop.sell({ emitReceipt: true }, item)),
    );
    expect(receipt).toBeInstanceOf(TransactionReceipt);
    expect(receipt.status).toBe(Status.Success);
    expect(classesOf(receipts)).toEqual([ContractExecuteTransaction]);
    expect(await shop.sell({ onlyReceipt: false }, item)).toStrictEqual(await shop.stock());
  });

  test("a read is a paid consensus query", async () => {
    const before = await tinybarsOf(session);
    await shop.stock();
    expect(await tinybarsOf(session)).toBeLessThan(before);
  });

  test("a deploy goes through a file, however small, and the file stays", async () => {
    const tiny = await Contract.newFrom({ code: solidity("contract Tiny {}") });
    const receipts = await receiptsOf(session, () =>
      session.upload(tiny, { _file: { fileMemo: "code" } }, { _contract: { gas: 300_000 } }),
    );
    expect(classesOf(receipts)).toEqual([FileCreateTransaction, ContractCreateTransaction]);
    const file = await session.getLiveFile({ id: receipts[0].receipt.fileId });
    expect((await file.getLiveEntityInfo()).fileMemo).toBe("code");
    expect(await file.getContents()).toStrictEqual(Buffer.from(tiny.byteCode));
  });

  test("any setting is stronger than they are", async () => {
    const defaults = { onlyReceiptsFromContractRequests: false, contractReads: "auto" };
    const { session: other } = await ApiSession.default({ ...stage.network.params, session: { defaults } });
    expect(other.defaults).toMatchObject(defaults);
  });

  test("every token key but metadata is the session's, unless it is given", async () => {
    const keysOf = async (token) => {
      const info = await (await session.create(token)).getLiveEntityInfo();
      const roles = ["admin", "kyc", "freeze", "wipe", "supply", "pause", "feeSchedule", "metadata"];
      return roles.filter((role) => info[`${role}Key`]?.equals(session.wallet.account.publicKey)).join(" ");
    };
    const gold = { name: "Gold", symbol: "GLD" };
    expect(await keysOf(new Token(gold))).toBe("admin kyc freeze wipe supply pause feeSchedule");
    const keys = { kyc: null, wipe: undefined, metadata: true };
    expect(await keysOf(new Token({ ...gold, keys }))).toBe(
      "admin freeze wipe supply pause feeSchedule metadata",
    );
    expect(await keysOf(new main.Token(gold))).toBe("admin supply");
    expect(() => new Token({ ...gold, keys: 5 })).toThrow(ArgumentError);
  });
});

test("the main entry is unchanged beside it, and the two share their objects", async () => {
  const { session: plain } = await main.ApiSession.default(stage.network.params);
  expect(plain).not.toBeInstanceOf(ApiSession);
  expect(session).toBeInstanceOf(main.ApiSession);
  expect(contract).toBeInstanceOf(Contract);
  expect(contract).toBeInstanceOf(main.Contract);

  const moved = shop.connect(plain);
  expect(await moved.named()).toBe(3n);
  expect(await moved.sell({ ...item, tag: "0x" })).toBe(await moved.stock());
  expect((await moved.same(await shop.owner())).toLowerCase()).toBe(me);
  await expect(moved.echo("text")).rejects.toThrow(ArgumentError);
  const attached = await plain.getLiveContract({ id: shop.id, abi: ContractRegistry.Shop });
  const before = await tinybarsOf(plain);
  expect(await attached.echo("0x01")).toBe("0x01");
  expect(await tinybarsOf(plain)).toBe(before);
  const tiny = await main.Contract.newFrom({ code: solidity("contract Tiny {}") });
  expect(classesOf(await receiptsOf(plain, () => plain.upload(tiny)))).toEqual([ContractCreateTransaction]);
  expect(await shop.named()).toEqual({ level: 3 });
});
