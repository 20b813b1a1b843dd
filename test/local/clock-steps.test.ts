import { TransferTransaction } from "@hashgraph/sdk";
import type { LocalNetworkOptions } from "hedera-tendril/local";
import { expect, it, onTestFinished, vi } from "vitest";
import { Bench, HBAR, mirrorId, precheckOf } from "./support.js";

const HOUR_MS = 3_600_000;

/** A network on a computer whose clock the test can put ahead of the true time, or behind it. */
async function started(options?: LocalNetworkOptions) {
  vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const bench = await new Bench().start(options);
  onTestFinished(() => bench.stop());
  const setClockError = (ms: number) => vi.setSystemTime(vi.getRealSystemTime() + ms);
  return { bench, setClockError };
}

const payment = () =>
  new TransferTransaction().addHbarTransfer("0.0.1001", -1).addHbarTransfer("0.0.1005", 1);

it("ends the consensus delay and the mirror's lag although the clock has stepped back", async () => {
  const { bench, setClockError } = await started({ consensusDelayMs: 50, mirrorLagMs: 300 });
  const seen = await payment().execute(bench.client);
  await seen.getReceipt(bench.client);
  const waiting = await payment().execute(bench.client);
  setClockError(-HOUR_MS);
  for (const { transactionId } of [seen, waiting]) {
    const status = async () => (await bench.mirror(`transactions/${mirrorId(transactionId)}`)).status;
    await expect.poll(status, { timeout: 10_000 }).toBe(200);
  }
});

it("refuses a duplicate after the clock has stepped ahead and back", async () => {
  const { bench, setClockError } = await started();
  const bytes = (await payment().signWithOperator(bench.client)).toBytes();
  const send = () => precheckOf(TransferTransaction.fromBytes(bytes).execute(bench.client));
  expect(await send()).toBe("accepted");
  setClockError(HOUR_MS);
  expect(await bench.status(payment())).toBe("SUCCESS");
  setClockError(0);
  expect(await send()).toBe("DUPLICATE_TRANSACTION");
  expect(await bench.balance("0.0.1005")).toBe(1_000_002n * HBAR);
});

it("keeps consensus times in order when the clock steps back", async () => {
  const { bench, setClockError } = await started();
  const before = await bench.record(payment());
  setClockError(-HOUR_MS);
  // An SDK client that has seen the later time takes its node for unhealthy, so this is a new one.
  const client = bench.clientOf(bench.network.accounts[0]);
  const after = await (await payment().execute(client)).getRecord(client);
  expect(after.consensusTimestamp.compare(before.consensusTimestamp)).toBe(1);
});
