import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { REPOSITORY } from "../compiler/project.js";

// Only an unreferenced timer is left to stop the watcher, so the watcher is what keeps the process for it.
const script = (stop) => `
  import { ApiSession, Token } from "hedera-tendril";
  const { session } = await ApiSession.default({ network: { name: "embedded" } });
  const coin = await session.create(new Token({ name: "Coin", symbol: "C" }));
  const watcher = coin.asContract().watchEvents({ pollIntervalMs: 3_600_000 }, () => {});
  await watcher.ready;
  setTimeout(() => { console.log("alive"); ${stop}; }, 500).unref();`;

it.each(["watcher.unsubscribe()", "session.close()"])("a watcher keeps Node alive until %s", async (stop) => {
  const args = ["--input-type=module", "--eval", script(stop)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: REPOSITORY, timeout: 50_000 });
  expect(stdout.trim()).toBe("alive");
});
