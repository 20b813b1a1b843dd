import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Contract } from "hedera-tendril";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { HBAR, sessionOn, startNetwork } from "../support/network";
import { tendril } from "./bundled";

const folder = mkdtempSync(join(tmpdir(), "tendril-cli-contracts-"));
const [home, source, artifacts] = ["home", "market.sol", "out"].map((name) => join(folder, name));
process.env.TENDRIL_HOME = home;
afterAll(() => rmSync(folder, { recursive: true }));

writeFileSync(
  source,
  `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
library Maths { function twice(int256 x) external pure returns (int256) { return 2 * x; } }
contract Board {
  event Posted(address indexed by, int256 indexed rank, string text);
  function post(int256 rank, string calldata text) external { emit Posted(msg.sender, rank, text); }
}
contract Shop {
  struct Order { address to; uint256[] amounts; bool gift; bytes2 tag; }
  event Opened(int256 stock, uint256 paid);
  event Bought(address indexed by, address indexed to, string note);
  int256 public stock;
  constructor(int256 half) payable { stock = Maths.twice(half); emit Opened(stock, msg.value); }
  function echo(Order calldata order, int8 change) external pure returns (Order memory, int8) { return (order, change); }
  function buy(address to, string calldata note) external payable returns (int256 left, uint256 paid) {
    emit Bought(msg.sender, to, note);
    return (--stock, msg.value);
  }
  function pick() external pure returns (string memory) { return "none"; }
  function pick(uint256) external pure returns (string memory) { return "number"; }
  function pick(string calldata) external pure returns (string memory) { return "text"; }
  function refuse(string calldata why) external { stock = 0; revert(why); }
}`,
);

const ESCAPES = "\u001b[2J\u009b\u202e\n";
const ESCAPED = String.raw`\u001b[2J\u009b\u202e`;
const TRANSACTION_ID = expect.stringMatching(/^0\.0\.\d+@\d+\.\d{9}$/);
const ledger = () => readFileSync(join(home, "networks/embedded/ledger.jsonl"), "utf8");

async function text(...args) {
  const { status, stdout, stderr } = await tendril(...args).ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const json = async (...args) => JSON.parse(await text(...args, "--format", "json"));

async function refusal(...args) {
  const { status, stdout, stderr } = await tendril(...args).ended;
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^error: .*\n$/);
  return stderr;
}

/** Each process takes a second or two, so the tests share what is made on first use. */
function shared(make) {
  let made;
  return () => (made ??= make());
}

const compiled = shared(() => json("compile", source, "--out", artifacts));
const market = shared(async () => {
  await compiled();
  const [maths, alice] = await Promise.all([
    json("deploy", join(artifacts, "Maths.json")),
    json("account", "create", "--name", "alice", "--balance", "50"),
  ]);
  const flags = ["--contract", "Shop", "--name", "shop", "--library", "Maths=Maths", "--amount", "1.5"];
  return { maths, alice, shop: await json("deploy", source, "-21", ...flags) };
});

describe("tendril compile", () => {
  it("gives every contract of a file, and writes artifacts that can still be linked", async () => {
    const { contracts, warnings } = await compiled();
    expect(contracts.map(({ contractName }) => contractName)).toEqual(["Board", "Maths", "Shop"]);
    expect(warnings).toEqual([]);
    const shop = Contract.fromArtifact(readFileSync(join(artifacts, "Shop.json")));
    expect(shop.unlinkedLibraries).toEqual(["market.sol:Maths"]);
  });

  it("shows an error's file, line and excerpt", async () => {
    const broken = join(folder, "broken.sol");
    writeFileSync(
      broken,
      "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n\tcontract A { uint x = y; }",
    );
    expect(await tendril("compile", broken).ended).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(
        /^broken\.sol:3:24: error: .*\n {2}3 \| {2}contract A .*\n {4}\| {24}\^\n$/,
      ),
    });
  });
});

describe("on the embedded network", () => {
  it("deploys with a library, a negative argument and an amount", async () => {
    const { maths, shop } = await market();
    expect(maths.name).toBe("Maths");
    expect(shop).toEqual({
      name: "shop",
      contractName: "Shop",
      contractId: expect.stringMatching(/^0\.0\.\d+$/),
      evmAddress: expect.stringMatching(/^0x0{36}/),
      network: "embedded",
      transactionId: TRANSACTION_ID,
      events: [{ name: "Opened", payload: { stock: "-42", paid: "150000000" } }],
    });
  });

  it("reads structs exactly, names as addresses and overloads by signature", async () => {
    const { shop } = await market();
    const most = String(2n ** 256n - 1n);
    const order = `{"to":"shop","amounts":[${most},"9007199254740993","0xff"],"gift":true,"tag":"0xbeef"}`;
    const [echoed, picked] = await Promise.all([
      json("call", "shop", "echo", order, "-128"),
      text("call", shop.contractId, "pick(string)", "1"),
    ]);
    expect(echoed.result).toEqual([
      { to: shop.evmAddress, amounts: [most, "9007199254740993", "255"], gift: true, tag: "0xbeef" },
      "-128",
    ]);
    expect(picked).toBe('"text"\n');
  });

  it("refuses bad input in one line, and pays nothing for it or for a simulation", async () => {
    await market();
    const before = ledger();
    const rounded = '["shop",[1.0000000000000000001],true,"0xbeef"]';
    const cases = [
      [["deploy", join(artifacts, "Board.json"), "--name", "shop"], "The name shop is already taken by 0.0."],
      [["call", "shp", "stock"], 'No contract is named "shp" on embedded. Did you mean shop?'],
      [["call", "shop", "pick", "1"], "Give its signature: 'pick(string)' or 'pick(uint256)'."],
      [["call", "shop", "buy", "alice"], "buy takes (address to, string note), and got 1 argument."],
      [
        ["call", "shop", "buy", "alice", "x", "--amount", "0.000000001"],
        "--amount has a fraction of a tinybar",
      ],
      [["call", "shop", "echo", rounded, "0"], "order.amounts[0] must be an integer"],
      [["call", "shop", "refuse", ESCAPES], ESCAPED],
      [["call", "0.0.9999", "stock"], "No ABI is remembered for 0.0.9999 on embedded. Give one with --abi."],
    ];
    await Promise.all(cases.map(async ([args, cause]) => expect(await refusal(...args)).toContain(cause)));
    const simulated = await text("call", "shop", "buy", "alice", "x", "--simulate", "--amount", "7t");
    expect(simulated).toBe("{ left: -43, paid: 7 }\n");
    expect(ledger()).toBe(before);
  });

  it("follows events while other commands make them, and filters them", async () => {
    const { alice, shop } = await market();
    const follower = tendril("events", "shop", "--follow", "--format", "json");
    await follower.printed(/Opened/);
    const first = await json("call", "shop", "buy", "shop", "first", "--amount", "2", "--payer", "alice");
    expect(first).toMatchObject({
      function: "buy(address,string)",
      result: { left: "-43", paid: String(2n * HBAR) },
      transactionId: expect.stringContaining(`${alice.accountId}@`),
      events: [{ name: "Bought", payload: { to: shop.evmAddress } }],
    });
    await follower.printed(/first/);
    expect(await text("call", "shop", "buy", "alice", "--", `-${ESCAPES}`)).toContain(
      `note: "-${ESCAPED}\\n")\n`,
    );
    await follower.printed(/u202e/);
    follower.child.kill("SIGINT");
    const { status, stdout } = await follower.ended;
    expect(status).toBe(0);
    expect(JSON.parse(stdout).map(({ payload }) => payload.note)).toEqual([
      undefined,
      "first",
      `-${ESCAPES}`,
    ]);

    const filtered = await text(
      "events",
      "shop",
      "--event",
      "Bought",
      "--where",
      "to=alice",
      "--from",
      "2020-01-01",
    );
    expect(filtered).toMatch(
      new RegExp(`^\\S+Z {2}Bought\\(by: 0x\\w+, to: ${alice.evmAddress}, note: .*\\)\n$`, "i"),
    );
    expect(filtered).toContain(ESCAPED);
  });
});

it("opens a home with contracts of format version 1, whose operator has a rotated key", async () => {
  const copy = join(folder, "version-1");
  cpSync(new URL("fixtures/contracts-1", import.meta.url), copy, { recursive: true });
  vi.stubEnv("TENDRIL_HOME", copy);
  onTestFinished(() => void vi.unstubAllEnvs());
  await text("call", "counter", "increment");
  expect((await json("events", "counter")).map(({ payload }) => payload.value)).toEqual(["42", "43"]);
});

describe("on a network of its own", () => {
  async function useNetwork() {
    await market();
    const network = await startNetwork();
    const [{ id, privateKey }] = network.accounts;
    const { nodes, mirrorUrl } = network.params.network;
    const settings = {
      NETWORK: "customnet",
      NODES: nodes,
      MIRROR_URL: mirrorUrl,
      OPERATOR_ID: id,
      OPERATOR_KEY: privateKey,
    };
    for (const [name, value] of Object.entries(settings)) vi.stubEnv(`HEDERAS_${name}`, value);
    onTestFinished(() => void vi.unstubAllEnvs());
    return sessionOn(network);
  }
  const abi = join(artifacts, "Board.json");

  it("calls and follows a contract that was deployed elsewhere", async () => {
    const board = await (await useNetwork()).upload(Contract.fromArtifact(readFileSync(abi)));
    await board.post(-1, "old");
    // As PowerShell's > saves it.
    writeFileSync(abi, `\uFEFF${readFileSync(abi, "utf8")}`, "utf16le");
    await board.post(5, "other");
    const wanted = ["--where", "rank=-1", "--where", "rank=2"];
    const follower = tendril("events", board.address, "--abi", abi, "--follow", "--json-lines", ...wanted);
    await text("call", String(board.id), "post", "2", "new", "--abi", abi);
    await follower.printed(/new/);
    follower.child.kill("SIGTERM");
    const { status, stdout } = await follower.ended;
    expect(status).toBe(0);
    expect(stdout.match(/.+/g).map((line) => JSON.parse(line).payload.text)).toEqual(["old", "new"]);
  });

  it("has names of its own, of which two deploys at once pay for one, unless it is replaced", async () => {
    const { mirror } = await useNetwork();
    const deploy = ["deploy", abi, "--name", "shop"];
    const rivals = await Promise.all([tendril(...deploy).ended, tendril(...deploy).ended]);
    expect(rivals.map(({ status }) => status).sort()).toEqual([0, 1]);
    expect(rivals.find(({ status }) => status === 0).stdout).toMatch(
      /^Deployed Board as shop on customnet\n/,
    );
    expect((await mirror.get("/api/v1/contracts")).contracts).toHaveLength(1);

    const { contractId } = await json(...deploy, "--replace", "--memo", "second");
    expect((await mirror.get(`/api/v1/contracts/${contractId}`)).memo).toBe("second");
    const { data } = JSON.parse(readFileSync(join(home, "networks/customnet/contracts.json"), "utf8"));
    expect(data.shop.contractId).toBe(contractId);
  });
});
