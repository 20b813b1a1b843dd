// Runs a random workload through restores, jumps and restarts, and checks that the mirror never goes back on its word.
// FUZZ_SEED chooses another workload, and FUZZ_SCALE makes more and longer ones.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LocalNetwork } from "hedera-tendril/local";
import { expect, it, onTestFinished, vi } from "vitest";
import { Dice, runs } from "../fuzz/dice.js";
import { longZero, type Message, times } from "./statuses/bodies.js";
import { HBAR } from "./support.js";
import { encode, Workload } from "./workload.js";

const dice = new Dice();
const STEPS = runs(20);
const OPTIONS = [
  {},
  { blockTimeMs: 700, mirrorLagMs: 900, consensusDelayMs: 3, strict: true },
  { blockTimeMs: 700 },
  { mirrorLagMs: 900, consensusDelayMs: 3 },
];

const newestBlock = async (work: Workload) => (await work.ask("blocks?limit=1")).blocks[0];

/** What the workload changes, as the mirror shows it now, or at the end of a block. */
async function stateAt(work: Workload, block?: Message) {
  const time = block ? `timestamp=${block.timestamp.to}` : "";
  const { Counter, Probe, Forwarder } = work.contracts;
  const call = (to, data) => work.ask("contracts/call", { to: longZero(to), data, block: block?.hash });
  const balances = await work.list(`balances?limit=100&${time}`);
  expect(balances.reduce((sum, { balance }) => sum + balance, 0n)).toBe(50_000_000_000n * HBAR);
  // The exchange rate can expire between two blocks, so the price is always asked for at a time.
  const priceTime = (block ?? (await newestBlock(work))).timestamp.to;
  const wallets = await Promise.all(
    work.wallets.map(({ address }) => work.ask(`accounts/${address}?transactions=false&${time}`)),
  );
  return {
    balances,
    wallets: wallets.map((wallet) => ({ ...wallet, balance: wallet.balance?.balance })),
    probe: await work.ask(`contracts/${Probe}?${time}`),
    slots: await work.list(`contracts/${Probe}/state?${time}`),
    token: await work.ask(`tokens/${work.token}?${time}`),
    holders: await work.list(`tokens/${work.token}/balances?${time}`),
    fees: (await work.ask(`network/fees?timestamp=${priceTime}`)).fees,
    count: await call(Counter, encode("increment")),
    balance: await call(Probe, encode("balanceOf", longZero(Forwarder))),
  };
}

/** A block with all that it holds. The mirror refuses a trace whose replay does not match the record. */
async function contentsOf(work: Workload, number: number) {
  const block = await work.ask(`blocks/${number}`);
  const page = "limit=100&order=asc";
  const span = `${page}&timestamp=gte:${block.timestamp.from}&timestamp=lte:${block.timestamp.to}`;
  const transactions = await work.list(`transactions?${span}`);
  const logs = await work.list(`contracts/results/logs?${span}`);
  expect(transactions).toHaveLength(block.count);
  expect(logs.map(({ index }) => index)).toEqual([...logs.keys()]);

  const results = await work.list(`contracts/results?internal=true&${page}&block.number=${number}`);
  const traces = [];
  for (const { transaction_index: index, timestamp, hash, gas_used: gasUsed } of results) {
    expect(transactions[index].consensus_timestamp).toBe(timestamp);
    const path = `contracts/results/${hash}`;
    const detail = await work.ask(path);
    // An Ethereum transaction that is sent twice has one hash, which comes to name the copy that ran.
    if (!gasUsed || detail.timestamp !== timestamp) continue;
    traces.push(
      JSON.stringify([
        detail,
        await work.list(`${path}/actions?limit=100`),
        await work.ask(`${path}/opcodes?stack=false`),
      ]),
    );
  }
  return { block, transactions, logs, results, traces };
}

it.each(times(runs(2), (at) => OPTIONS[at % OPTIONS.length]))(
  "never changes what the mirror has shown, with %j",
  async (options) => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const folder = mkdtempSync(join(tmpdir(), "tendril-history-"));
    const work = new Workload(dice);
    async function restart() {
      await work.network?.stop();
      work.network = await LocalNetwork.start({ ...options, state: join(folder, "state.jsonl") });
    }
    onTestFinished(async () => {
      vi.useRealTimers();
      await work.network.stop();
      rmSync(folder, { recursive: true });
    });
    await restart();
    await work.setUp();
    // A jump seals the open block and ends the lag.
    await work.network.increaseTime(0);

    let shown = { blocks: [] as Message[], states: [] as Message[] };
    async function act() {
      if (dice.below(10) > 0) {
        expect(await work.sendSome()).toBe("OK");
      } else {
        const seconds = 1 + dice.below(100);
        await work.network.increaseTime(seconds);
        work.offset += seconds;
      }
      vi.setSystemTime(Date.now() + dice.pick([0, 0, 1, 200, 1500]));
      const block = await newestBlock(work);
      const state = await stateAt(work);
      // The mirror may have taken in another block meanwhile.
      if ((await newestBlock(work)).hash === block.hash) shown.states.push({ block, state });
      while (shown.blocks.length <= block.number)
        shown.blocks.push(await contentsOf(work, shown.blocks.length));
    }
    async function actAndUndo() {
      const snapshot = await work.network.snapshot();
      const [before, offset] = [{ blocks: [...shown.blocks], states: [...shown.states] }, work.offset];
      for (let count = 0; count < 3; count++) await act();
      await work.network.restore(snapshot);
      [shown, work.offset] = [before, offset];
    }
    async function expectAllAsShown() {
      for (const [number, contents] of shown.blocks.entries()) {
        expect(await contentsOf(work, number)).toEqual(contents);
        if (number > 0) expect(contents.block.previous_hash).toBe(shown.blocks[number - 1].block.hash);
      }
      for (const { block, state } of shown.states) expect(await stateAt(work, block)).toEqual(state);
    }

    for (let step = 1; step <= STEPS; step++) {
      if (step % 20 === 10) await restart();
      await (step % 20 === 15 ? actAndUndo() : act());
    }
    await expectAllAsShown();
  },
);
