import { gzipSync } from "node:zlib";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProject, removeProject, REPOSITORY, solidity } from "../compiler/project.js";
import { pluginFor } from "./bundlers.js";

const FILES = {
  "contracts/counter.sol": solidity(
    "contract Counter { uint public n; function increment() external { n++; } }",
  ),
  "sdk.js": `import { Client, ContractExecuteTransaction } from "@hashgraph/sdk";
    await new ContractExecuteTransaction().setContractId("0.0.1234").execute(Client.forNetwork({}));`,
  "app.js": `import { ApiSession, ContractRegistry } from "hedera-tendril";
    const { session } = await ApiSession.default();
    const counter = await session.getLiveContract({ id: "0.0.1234", abi: ContractRegistry.Counter });
    await counter.increment();`,
  "reader.js": `import { ContractRegistry, getLiveContract } from "hedera-tendril/reader";
    const counter = await getLiveContract({ id: "0.0.1234", abi: ContractRegistry.Counter, network: "localnet" });
    counter.watchEvents({}, async () => console.log(await counter.n()));`,
};

let root: string;

/** Gzipped bytes: of the chunks that the entry loads, and of those that wait for a call which it does not make. */
async function sizeOf(input: string, codeSplitting = true) {
  const { output } = await build({
    configFile: false,
    logLevel: "silent",
    plugins: [pluginFor("vite", {})],
    build: { write: false, rolldownOptions: { input, output: { codeSplitting } } },
  });
  const loaded = new Set([output.find(({ isEntry }) => isEntry)]);
  for (const { imports } of loaded) {
    for (const name of imports) loaded.add(output.find(({ fileName }) => fileName === name));
  }
  const total = (chunks) => chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0);
  return {
    loaded: total([...loaded]),
    onDemand: total(output.filter((chunk) => !loaded.has(chunk))),
    loadedModules: [...loaded].flatMap(({ moduleIds }) => moduleIds).join("\n"),
    modules: output.flatMap(({ moduleIds }) => moduleIds).join("\n"),
  };
}

beforeAll(() => {
  root = createProject(FILES, ["hedera-tendril", "@hashgraph/sdk"]);
  process.chdir(root);
});

afterAll(() => {
  process.chdir(REPOSITORY);
  removeProject(root);
});

test("an app that attaches and writes downloads at most 1.3 times the SDK, and 1.4 in one file", async ({
  annotate,
}) => {
  const [sdk, app] = [await sizeOf("sdk.js"), await sizeOf("app.js")];
  const whole = await sizeOf("app.js", false);
  const extra = app.loaded - sdk.loaded;
  await annotate(
    `The SDK is ${sdk.loaded} bytes, and the app ${extra} more, with ${app.onDemand} on demand. One file has ${whole.loaded}.`,
  );
  expect(extra).toBeGreaterThan(0);
  expect(app.loaded).toBeLessThanOrEqual(1.3 * sdk.loaded);
  // One file also holds all that a split page fetches on demand: entities, signatures and traces.
  expect(whole.loaded).toBeLessThanOrEqual(1.4 * sdk.loaded);
  expect(app.loadedModules).not.toMatch(/trace\/solidity|token-failure|typed-data/);
});

test("a reader app is at most 45 KB, with neither the SDK nor solc", async ({ annotate }) => {
  const { loaded, onDemand, modules } = await sizeOf("reader.js");
  await annotate(`It is ${loaded} bytes.`);
  expect(loaded + onDemand).toBeLessThanOrEqual(45_000);
  expect(modules).toContain("reader");
  expect(modules).not.toMatch(/@hashgraph|@hiero-ledger|solc/);
});
