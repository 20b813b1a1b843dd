import { execFile } from "node:child_process";
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { TransactionId, TransactionRecordQuery, TransferTransaction } from "@hashgraph/sdk";
import { Account, ApiSession, ConfigurationError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { describe, expect, it, onTestFinished } from "vitest";
import { failureOf, sessionOn, startNetwork, tinybarsOf } from "../../support/network";
import { populate, TALLY_ABI } from "./scenario";

const FIXTURE = new URL("version-1.jsonl", import.meta.url);
const FIXTURE_IDS = {
  tally: "0.0.1011",
  alice: "0.0.1012",
  coin: "0.0.1013",
  art: "0.0.1014",
  file: "0.0.1015",
  topic: "0.0.1016",
  schedule: "0.0.1018",
};

function newPath() {
  const folder = mkdtempSync(join(tmpdir(), "tendril-state-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "réseau local.jsonl");
}

async function mirrorAnswers({ endpoints }, ids) {
  const paths = [
    ...["transactions", "contracts/results", "contracts/results/logs", "blocks", "balances", "schedules"],
    ...[`tokens/${ids.art}/nfts`, `topics/${ids.topic}/messages`, `accounts/${ids.alice}/airdrops/pending`],
  ].map((path) => `${path}?limit=100`);
  paths.push(`accounts/${ids.alice}`, `tokens/${ids.coin}`, `contracts/${ids.tally}`, `topics/${ids.topic}`);
  const answers = {};
  for (const path of paths) {
    const response = await fetch(`${endpoints.mirrorRest}/api/v1/${path}`);
    expect([path, response.status]).toEqual([path, 200]);
    answers[path] = await response.json();
  }
  return answers;
}

/** What `populate` made is all there, and can be worked with. */
async function expectWhole(network, ids) {
  const session = await sessionOn(network);
  const tally = await session.getLiveContract({ id: ids.tally, abi: TALLY_ABI });
  await tally.add("again");
  expect((await tally.getEvents()).map(({ payload }) => payload.note)).toEqual([
    "première",
    "by Ethereum",
    "again",
  ]);
  const coin = await session.getLiveToken({ id: ids.coin });
  await coin.transfer({ to: ids.alice, amount: 1 });
  expect([await coin.balanceOf(ids.alice), await coin.balanceOf(session)]).toEqual([6n, 2n ** 62n - 6n]);
  expect((await (await session.getLiveToken({ id: ids.art })).mint(["three"])).serials).toEqual([3n]);
  expect(await (await session.getLiveAccount({ id: ids.alice })).getPendingAirdrops()).toHaveLength(1);
  const file = await session.getLiveFile({ id: ids.file });
  expect(Buffer.from(await file.getContents()).toString()).toBe("Some text");
  const topic = await session.getLiveTopic({ id: ids.topic });
  await topic.submitMessage("more");
  expect(await topic.getMessages()).toHaveLength(2);
  expect(
    (await session.mirror.get("/api/v1/schedules")).schedules.map(({ schedule_id: id }) => id),
  ).toContain(ids.schedule);
  const [{ grpc_proxy_endpoint: proxy }] = (await session.mirror.get("/api/v1/network/nodes")).nodes;
  expect(`${proxy.domain_name}:${proxy.port}`).toBe(network.endpoints.grpcWeb);
}

it("gives back the same ledger, history, receipts and time, and goes on from there", async () => {
  const state = newPath();
  const first = await startNetwork({ state, nodes: 2 });
  const ids = await populate(first);
  const transactionId = TransactionId.generate("0.0.1001");
  const transfer = () => new TransferTransaction().setTransactionId(transactionId);
  await (await sessionOn(first)).execute(transfer());
  const before = await mirrorAnswers(first, ids);
  await first.stop();
  if (process.env.WRITE_STATE_FIXTURE) copyFileSync(state, process.env.WRITE_STATE_FIXTURE);

  const second = await startNetwork({ state });
  expect(second.params.network.nodes.split(",")).toHaveLength(2);
  expect(await mirrorAnswers(second, ids)).toEqual(before);
  const session = await sessionOn(second);
  expect((await failureOf(session.execute(transfer()))).status).toBe("DUPLICATE_TRANSACTION");
  const record = await session.execute(new TransactionRecordQuery({ transactionId }));
  expect(record.consensusTimestamp.toDate() - Date.now()).toBeGreaterThan(3_000_000);
  await expectWhole(second, ids);

  const schedule = await (
    await sessionOn(second, { account: second.accounts[2] })
  ).getLiveSchedule({ id: ids.schedule });
  const balance = await tinybarsOf(session, ids.alice);
  await schedule.sign();
  expect((await tinybarsOf(session, ids.alice)) - balance).toBe(800_000_000n);
});

it("opens a file of version 1", async () => {
  const state = newPath();
  copyFileSync(FIXTURE, state);
  await expectWhole(await startNetwork({ state }), FIXTURE_IDS);
});

it("moves a file between a network with ports and one without", async () => {
  const state = newPath();
  copyFileSync(FIXTURE, state);
  const portless = await startNetwork({ state, listen: false });
  await expectWhole(portless, FIXTURE_IDS);
  await portless.stop();

  const withPorts = await startNetwork({ state });
  const session = await sessionOn(withPorts);
  expect(await (await session.getLiveTopic({ id: FIXTURE_IDS.topic })).getMessages()).toHaveLength(2);
  const [{ service_endpoints: listed }] = (await session.mirror.get("/api/v1/network/nodes")).nodes;
  expect(listed.map((at) => `${at.domain_name}${at.ip_address_v4}:${at.port}`)).toEqual([
    withPorts.endpoints.grpc,
  ]);
});

it("opens a file to which git or an editor gave a byte-order mark and CRLF", async () => {
  const state = newPath();
  writeFileSync(state, `\ufeff${readFileSync(FIXTURE, "utf8").replaceAll("\n", "\r\n")}\r\n`);
  await expectWhole(await startNetwork({ state }), FIXTURE_IDS);
});

it("saves a restore, and what waited for consensus at the stop", async () => {
  const state = newPath();
  const network = await startNetwork({ state, consensusDelayMs: 60_000 });
  const session = await sessionOn(network, { timeouts: { total: 50 } });
  const snapshot = await network.snapshot();
  await network.increaseTime(86_400);
  await network.restore(snapshot);
  const { transactionId } = await failureOf(session.create(new Account()));
  await network.stop();
  const { mirror } = (await ApiSession.default((await startNetwork({ state })).params)).session;
  const [transaction] = (await mirror.get("/api/v1/transactions")).transactions;
  expect([transaction.transaction_id, transaction.result]).toEqual([
    transactionId.replace(/@(\d+)\./, "-$1-"),
    "SUCCESS",
  ]);
  expect(Number(transaction.consensus_timestamp)).toBeLessThan(Date.now() / 1000 + 60);
});

it("saves when a script ends without stop()", async () => {
  const state = newPath();
  const script = `import { LocalNetwork } from "hedera-tendril/local";
    await (await LocalNetwork.start({ state: process.argv[1] })).increaseTime(7);`;
  await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, state]);
  expect(readFileSync(state, "utf8")).toContain('"clockOffset":{"$bigint":"7000000000"}');
  expect(readdirSync(join(state, ".."))).toHaveLength(1);
});

describe("refuses by name, and leaves untouched,", () => {
  const whole = () => readFileSync(FIXTURE, "utf8");
  it.each([
    ["an empty file", () => "", "is empty"],
    ["another file", () => '{ "name": "my-app" }\n', "is not a Tendril state file"],
    ["a file cut in a line", () => whole().slice(0, 50_000), "cut short"],
    ["a file cut after a line", () => whole().replace(/.*\n$/, ""), "cut short"],
    ["a changed digit", () => whole().replace('"number":1011', '"number":1010'), "checksum"],
    ["a newer file", () => whole().replace('"version":1', '"version":3'), "has version 3"],
  ])("%s", async (_name, contents, message) => {
    const state = newPath();
    writeFileSync(state, contents());
    const error = await failureOf(LocalNetwork.start({ state }));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toContain(message);
    expect(error).toMatchObject({
      code: message.includes("version") ? "NEWER_FORMAT" : "DAMAGED_DATA",
      path: realpathSync(state),
    });
    expect(error.message).toContain("réseau local.jsonl");
    expect([readFileSync(state, "utf8") === contents(), readdirSync(join(state, "..")).length]).toEqual([
      true,
      1,
    ]);
  });

  it("a folder, a file that is held, and another number of nodes", async () => {
    const state = newPath();
    mkdirSync(`${state}s`);
    expect((await failureOf(LocalNetwork.start({ state: `${state}s` }))).message).toContain("EISDIR");
    const holder = await startNetwork({ state });
    expect((await failureOf(LocalNetwork.start({ state }))).message).toContain("is in use by process");
    expect((await failureOf(LocalNetwork.start({ state, listen: false }))).code).toBe("FILE_LOCKED");
    await holder.stop();
    const before = readFileSync(state, "utf8");
    expect((await failureOf(LocalNetwork.start({ state, nodes: 2 }))).message).toContain("nodes must be 1");
    expect(readFileSync(state, "utf8")).toBe(before);
  });
});
