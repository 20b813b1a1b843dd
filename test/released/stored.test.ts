import { cpSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { Contract, ContractRevertError } from "hedera-tendril";
import { describe, expect, test } from "vitest";
import { project } from "../cli/home.js";
import { TALLY_ABI } from "../local/state/scenario.js";
import { failureOf, sessionOn, startNetwork } from "../support/network.js";

const STORED = new URL("stored/0c27965/", import.meta.url);
const read = (path: string) => readFileSync(new URL(path, STORED), "utf8");
const rowsOf = (table: string) => JSON.parse(read(`home/networks/embedded/${table}.json`)).data;

/** A project whose home is a copy of the stored one. */
function storedProject() {
  const copy = project({ TENDRIL_PASSPHRASE: "fixture" });
  cpSync(new URL("home", STORED), copy.home, { recursive: true });
  // Under its own name, this file would keep the stored home out of git.
  renameSync(join(copy.home, "gitignore"), join(copy.home, ".gitignore"));
  return copy;
}

const sessionOnStoredLedger = async () =>
  sessionOn(await startNetwork({ state: join(storedProject().home, "networks/embedded/ledger.jsonl") }));

describe("a home of 0c27965", () => {
  test("keeps its settings and accounts, and finishes the command that was killed", async () => {
    const { json, files } = storedProject();
    expect(await json("config get")).toMatchObject({
      operator: "0.0.1019",
      default_network: "embedded",
      default_key_manager: "local",
    });
    expect(await json("account balance -a dave")).toMatchObject({
      accountId: "0.0.1027",
      hbarBalance: "700000000",
    });
    const { accounts } = await json("account list --private");
    expect(accounts).toMatchObject([
      ...Object.values(rowsOf("accounts")).map(({ name, accountId, type, keyRefId }) => ({
        name,
        accountId,
        type,
        keyRefId,
      })),
      { name: "dave" },
    ]);
    await json("hbar transfer -f dave -t bob -a 1");
    // No key file is lost or rewritten, not even the one that a rotation left unused.
    const keys = Object.entries(files()).filter(([path]) => path.startsWith("keys"));
    expect(keys).toHaveLength(8);
    for (const [path, text] of keys) expect(text).toBe(read(`home/${path}`));
  });

  test("executes its waiting batch with plain, rotated and encrypted keys, and not the one that ran", async () => {
    const { json, names, run } = storedProject();
    expect((await json("batch execute -n later")).transactions).toHaveLength(4);
    expect(await names()).toEqual(["alice", "bob", "carol", "dave", "vault"]);
    // Bob had 6 HBAR, and gets 2 from the vault and the 3 of the deleted account.
    expect(await json("account balance -a bob")).toMatchObject({ hbarBalance: "1100000000" });
    expect(await json("account view -a alice")).toMatchObject({ memo: "updated" });
    expect(await run("batch execute -n done")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("already been executed"),
    });
  });

  test("calls its contracts by name, and has their events", async () => {
    const { json } = storedProject();
    await json("call counter add 2");
    expect((await json("events counter")).map(({ payload }) => payload.count)).toEqual(["42", "44"]);
    expect(await json("call shop quote 100")).toMatchObject({ contractId: "0.0.1025", result: "110" });
  });

  test("has a ledger that opens as a state file, with an entity of every kind", async () => {
    const session = await sessionOnStoredLedger();
    const tally = await session.getLiveContract({ id: "0.0.1011", abi: TALLY_ABI });
    await tally.add("again");
    expect((await tally.getEvents()).map(({ payload }) => payload.note)).toEqual([
      "première",
      "by Ethereum",
      "again",
    ]);
    const holder = await session.getLiveAccount({ id: "0.0.1012" });
    const coin = await session.getLiveToken({ id: "0.0.1013" });
    await coin.transfer({ to: holder, amount: 1 });
    expect([await coin.balanceOf(holder), await coin.balanceOf(session)]).toEqual([6n, 2n ** 62n - 6n]);
    expect((await (await session.getLiveToken({ id: "0.0.1014" })).mint(["three"])).serials).toEqual([3n]);
    expect(await holder.getPendingAirdrops()).toMatchObject([{ token: "0.0.1014", serial: 2n }]);
    const file = await session.getLiveFile({ id: "0.0.1015" });
    expect(Buffer.from(await file.getContents()).toString()).toBe("Some text");
    const topic = await session.getLiveTopic({ id: "0.0.1016" });
    expect(await topic.getMessages()).toMatchObject([{ text: "x".repeat(1500), chunks: 2 }]);
    const { schedules } = await session.mirror.get("/api/v1/schedules");
    expect(schedules.map(({ schedule_id: id }) => id).sort()).toEqual(["0.0.1017", "0.0.1018"]);
  });
});

describe("a contract that 0c27965 serialized", () => {
  const stored = (shape: string) => Contract.deserialize(read(`contracts/${shape}.json`));

  test.each([
    ["plain", []],
    ["interface", []],
    ["library", []],
    ["unlinked", ["Labels", "Prices"]],
    ["linked", []],
  ])("opens whole when it is %s", (shape, unlinked) => {
    const contract = stored(shape);
    const fields = JSON.parse(read(`contracts/${shape}.json`));
    const { name, abi, byteCode, linkedIds = {} } = fields;
    expect(contract).toMatchObject({ name, abi, byteCode, linkedIds });
    expect(contract.unlinkedLibraries.map((library) => library.split(":")[1]).sort()).toEqual(unlinked);
    expect(Contract.deserialize(contract.serialize()).equals(contract)).toBe(true);
  });

  test("deploys, links and runs", async () => {
    const session = await sessionOnStoredLedger();
    const counter = await session.upload(stored("plain"), 1);
    await counter.add(2);
    const attached = await session.getLiveContract({ id: counter.id, abi: stored("interface") });
    expect(await attached.count()).toBe(3n);
    const error = await failureOf(counter.add(11));
    expect(error).toBeInstanceOf(ContractRevertError);
    expect(error.errorName).toBe("TooMuch");

    const [Prices, Labels] = [await session.upload(stored("library")), "0.0.1024"];
    for (const contract of [
      stored("unlinked").link({ Prices, Labels }),
      Contract.fromArtifact(read("artifact.json")).link({ Prices, Labels }),
      stored("linked"),
    ]) {
      const shop = await session.upload(contract);
      expect([await shop.quote(100), await shop.greet("Ada")]).toEqual([110n, "Hello, Ada"]);
    }
  });
});
