import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createProject, removeProject, REPOSITORY, solidity } from "../compiler/project.js";
import { esbuildConfig } from "./bundlers.js";

const FILES = {
  "contracts/counter.sol": solidity("contract Counter { uint n; function increment() external { n++; } }"),
  "sdk.js": `import { Client, ContractExecuteTransaction } from "@hashgraph/sdk";
    await new ContractExecuteTransaction().setContractId("0.0.1234").execute(Client.forNetwork({}));`,
  "app.js": `import { ApiSession, ContractRegistry } from "hedera-tendril";
    const { session } = await ApiSession.default();
    const counter = await session.getLiveContract({ id: "0.0.1234", abi: ContractRegistry.Counter });
    await counter.increment();`,
};

let root: string;
let sdk: number;
let app: number;

async function gzippedSize(entry: string): Promise<number> {
  const { outputFiles, warnings } = await build({
    ...esbuildConfig("size", {}),
    entryPoints: [entry],
    write: false,
  });
  expect(warnings).toEqual([]);
  return outputFiles.reduce((sum, { contents }) => sum + gzipSync(contents, { level: 9 }).length, 0);
}

beforeAll(async () => {
  root = createProject(FILES, ["hedera-tendril", "@hashgraph/sdk"]);
  process.chdir(root);
  [sdk, app] = await Promise.all([gzippedSize("sdk.js"), gzippedSize("app.js")]);
});

afterAll(() => {
  process.chdir(REPOSITORY);
  removeProject(root);
});

describe("minified and gzipped, beyond an app with the SDK alone, one that attaches and writes", () => {
  // The library does not meet this budget yet. Once it does, this test asks to lose its `fails`.
  test.fails("is within the budget of 50 KB", () => {
    expect(app - sdk).toBeLessThanOrEqual(50_000);
  });

  test("stays under 90 KB meanwhile", async ({ annotate }) => {
    await annotate(`The SDK alone is ${sdk} bytes and the app ${app}, or ${app - sdk} more.`);
    expect(app).toBeGreaterThan(sdk);
    expect(app - sdk).toBeLessThanOrEqual(90_000);
  });
});
