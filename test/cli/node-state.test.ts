import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { Account, ApiSession, Token } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, expect, it } from "vitest";
import { tendril } from "./bundled";

const FREE_PORTS = ["grpc", "grpc-web", "mirror-grpc", "mirror-rest"].flatMap((name) => [
  `--${name}-port`,
  "0",
]);
const folder = mkdtempSync(join(tmpdir(), "tendril-state-"));
const state = join(folder, "network.jsonl");
afterAll(() => rmSync(folder, { recursive: true }));

async function startNode(...flags) {
  const node = tendril("node", "--quiet", "--state", state, ...FREE_PORTS, ...flags);
  const [, grpc, mirrorUrl] = await node.printed(/gRPC +(\S+)[^]*Mirror REST +(\S+)[^]*Ready/);
  const timeouts = { attempt: 2000, total: 2000 };
  const { session } = await ApiSession.default({
    network: { name: "localnet", nodes: `${grpc}#3`, mirrorUrl, timeouts },
  });
  return { ...node, session };
}

/** Creates accounts, mints and transfers from several callers, until the session is closed. Gives what was confirmed. */
function load(session, tokenId) {
  const confirmed = [];
  session.subscribeToReceiptsWith(({ transaction }) => confirmed.push(`${transaction.transactionId}`));
  const work = async () => {
    for (const token = await session.getLiveToken({ id: tokenId }); ;) {
      const to = await session.create(new Account({ initialBalance: 1, maxAutomaticTokenAssociations: 1 }));
      await token.mint(7);
      await token.transfer({ to, amount: 3 });
    }
  };
  for (let caller = 0; caller < 3; caller++) work().catch(() => undefined);
  return confirmed;
}

/** Opens the file, checks that nothing was made or lost, and gives the ids of its transactions. */
async function audit(tokenId) {
  const network = await LocalNetwork.start({ state });
  try {
    const { session } = await ApiSession.default(network.params);
    const list = async (path, field) => {
      const items = [];
      for await (const item of session.mirror.list(`/api/v1/${path}?limit=100`, field)) items.push(item);
      return items;
    };
    const sum = (amounts) => amounts.reduce((total, amount) => total + BigInt(amount), 0n);
    const [balances, transactions] = [
      await list("balances", "balances"),
      await list("transactions", "transactions"),
    ];
    expect(sum(balances.map(({ balance }) => balance))).toBe(5n * 10n ** 18n);

    const { total_supply: supply } = await session.mirror.get(`/api/v1/tokens/${tokenId}`);
    expect(sum((await list(`tokens/${tokenId}/balances`, "balances")).map(({ balance }) => balance))).toBe(
      BigInt(supply),
    );
    // The history and the ledger are of the same moment.
    expect(transactions.filter(({ name }) => name === "TOKENMINT").length * 7).toBe(Number(supply));
    const paid = transactions
      .flatMap(({ transfers }) => transfers)
      .filter(({ account }) => account === "0.0.1001");
    expect(10n ** 14n + sum(paid.map(({ amount }) => amount))).toBe(
      BigInt(balances.find(({ account }) => account === "0.0.1001").balance),
    );
    return transactions.map(({ transaction_id: id }) => id.replace(/-(\d+)-/, "@$1."));
  } finally {
    await network.stop();
  }
}

it(
  "leaves a whole file at each of 20 kills under load, and all of it after Ctrl-C",
  { timeout: 240_000 },
  async () => {
    const first = await LocalNetwork.start({ state });
    const { id } = await (
      await ApiSession.default(first.params)
    ).session.create(new Token({ name: "T", symbol: "T" }));
    await first.stop();

    let saved = [];
    for (const lifeMs of fc.sample(fc.noBias(fc.integer({ min: 50, max: 450 })), { seed: 6, numRuns: 20 })) {
      const { session, child, ended } = await startNode();
      load(session, id);
      await new Promise((resolve) => setTimeout(resolve, lifeMs));
      child.kill("SIGKILL");
      await Promise.all([ended, session.close()]);
      const now = await audit(id);
      expect(now.slice(now.length - saved.length)).toEqual(saved);
      saved = now;
    }
    expect(saved.length).toBeGreaterThan(1);

    const { session, child, ended } = await startNode("--consensus-delay-ms", "5");
    const confirmed = load(session, id);
    await expect.poll(() => confirmed.length, { timeout: 30_000 }).toBeGreaterThan(20);
    child.kill("SIGINT");
    expect((await ended).status).toBe(0);
    await session.close();
    expect(await audit(id)).toEqual(expect.arrayContaining([...saved, ...confirmed]));
    expect(readdirSync(folder)).toEqual(["network.jsonl"]);
  },
);

it("saves and frees the file when its terminal closes", async () => {
  const { session, child, ended } = await startNode();
  const { id } = await session.create(new Account({ initialBalance: 1 }));
  child.kill("SIGHUP");
  expect((await ended).status).toBe(0);
  expect(readdirSync(folder)).toEqual(["network.jsonl"]);
  const network = await LocalNetwork.start({ state });
  const { status } = await fetch(`${network.endpoints.mirrorRest}/api/v1/accounts/${id}`);
  await network.stop();
  expect(status).toBe(200);
});

it("refuses a file that another process holds", async () => {
  const network = await LocalNetwork.start({ state });
  const { status, stderr } = await tendril("node", "--state", state, ...FREE_PORTS).ended;
  await network.stop();
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining(`network.jsonl is in use by process ${process.pid}`),
  ]);
});
