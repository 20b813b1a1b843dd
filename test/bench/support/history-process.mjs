// An embedded network and its session for rows/long-history.mjs. Each message names a step, and gets its result.
import assert from "node:assert/strict";
import { alternate, time } from "./measure.mjs";
import { deployCounter, tendrilWriter } from "./writers.mjs";

const LAP = Number(process.argv[2]);
const AT_ONCE = 20;
const PAGE = 100;

const { session, counter } = await deployCounter({ network: { name: "embedded" } });
const write = tendrilWriter(counter);

const timePage = (path, field) => () =>
  time(async () => assert.equal((await session.mirror.get(`${path}limit=${PAGE}`))[field].length, PAGE));

const steps = {
  lap: () =>
    time(async () => {
      for (let sent = 0; sent < LAP; sent += AT_ONCE)
        await Promise.all(Array.from({ length: AT_ONCE }, write));
    }),

  /** The newest page of the payer's transactions, and of the contract's logs. */
  pages: () =>
    alternate(
      { rounds: 20, warmUp: 20 },
      {
        transactions: timePage(
          `/api/v1/transactions?account.id=${session.wallet.account.id}&`,
          "transactions",
        ),
        logs: timePage(`/api/v1/contracts/${counter.id}/results/logs?`, "logs"),
      },
    ),

  async totals() {
    const count = Number(await counter.count());
    const peak = process.resourceUsage().maxRSS * 1024;
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return { count, peak, held: heapUsed + external };
  },
};

process.on("message", async (step) => process.send(await steps[step]()));
process.once("disconnect", () => process.exit());
process.send("ready");
