import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { openPage } from "../browser/open-page.js";
import { serve } from "../browser/site.js";
import { BUNDLERS } from "../bundlers/bundlers.js";
import { enterProject, REPOSITORY, solidity } from "../compiler/project.js";
import { startNetwork } from "../support/network.js";

const CONTRACTS = {
  "package.json": '{ "type": "module" }',
  "contracts/counter.sol": solidity(
    "contract Counter { uint public count; constructor(uint first) { count = first; } function increment() external { count++; } }",
  ),
  "contracts/others/deep.sol": solidity("contract Deep {}"),
};

test("a page that the plugin built compiles, deploys, and attaches through the registry", async () => {
  const root = enterProject(
    {
      ...CONTRACTS,
      "contracts/twin.sol": solidity('import "base.sol"; contract Counter is Base {}'),
      "kit/base.sol": solidity("contract Base { uint public beside; }"),
      "kit/unused.sol": solidity('import "./base.sol"; contract Unused is Base { uint public more; }'),
      "kit/broken.sol": solidity('import "./gone.sol";'),
      "main.js": `import { ApiSession, Contract, ContractRegistry } from "hedera-tendril/venin";
        import { Counter } from "./contracts/counter.sol";
        window.run = async (params) => {
          const { session } = await ApiSession.default(params);
          const { id } = await session.upload(Counter, 41);
          const counter = await session.getLiveContract({ id, abi: await ContractRegistry.counter });
          const { status } = await counter.increment();
          const names = [ContractRegistry, new ContractRegistry("contracts", false)].map((one) => Object.keys(one).sort());
          const { abi } = await Contract.newFrom({ code: 'import "./unused.sol"; contract A is Unused {}' });
          const methods = [...abi, ...(await ContractRegistry["twin.sol"]).fragments].map(({ name }) => name);
          const contents = await (await session.upload("text")).getContents();
          return [status.toString(), (await counter.count()).toFixed(1), ...names, methods, contents.constructor.name];
        };`,
    },
    ["hedera-tendril", "@hashgraph/sdk"],
  );
  const [network, site, browser] = await Promise.all([
    startNetwork(),
    serve(join(root, "out")),
    launchChromium(),
    BUNDLERS.esbuild("es", {
      contracts: { recurse: true },
      includeCompiler: true,
      environment: { HEDERAS_CONTRACTS_INCLUDED_PREFIXES: "../kit" },
    }),
  ]);
  onTestFinished(() => browser.close().then(site.close));
  const { page, errors } = await openPage(browser, site.pageOf("es"));
  expect(await page.evaluate((params) => window.run(params), network.params)).toEqual([
    "SUCCESS",
    "42.0",
    [
      "Counter",
      "counter",
      "counter.sol",
      "others/Deep",
      "others/deep",
      "others/deep.sol",
      "twin",
      "twin.sol",
    ],
    ["Counter", "counter", "counter.sol", "twin", "twin.sol"],
    ["beside", "more", "beside"],
    "Uint8Array",
  ]);
  expect(errors).toEqual([]);
});

test("the guide's program type-checks, with results as any, and runs", async () => {
  const [, program] = /^```js\n([^]*?)^```/m.exec(readFileSync(join(REPOSITORY, "docs/venin.md"), "utf8"));
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  enterProject(
    {
      ...CONTRACTS,
      "guide.js": program,
      "guide.ts": `${program}
        import { type Contract as MainContract } from "hedera-tendril";
        import { AVAILABLE_NETWORK_NAMES, LiveTopic, StratoAddress, Token, TokenType, Topic, type LiveToken } from "hedera-tendril/venin";
        declare const imported: MainContract;
        (await session.upload(imported)).anything().toNumber();
        const typed = await session.getLiveContract({ id: "0.0.5", abi: [{ type: "function", name: "n", inputs: [], outputs: [{ type: "uint256" }], stateMutability: "view" }] as const });
        (await typed.n()).toNumber();
        typed.connect(session);
        await new StratoAddress(session, "").toLiveContract(new ContractRegistry("other", true).A);
        export const token: LiveToken = await session.create(new Token({ name: "Gold", symbol: "GLD" }));
        export const answer: number = (await session.upload({ answer: 42 })).answer;
        const topics = [await session.create(new Topic()), await session.getLiveTopic({ id }), new LiveTopic({ session, id })];
        const status = await topics[0].submitMessage("Hello");
        export const facts: [number, bigint] = [status.valueOf(), status.sequenceNumber];
        export const kind: TokenType = TokenType.FungibleCommon;
        export const name: "testnet" = AVAILABLE_NETWORK_NAMES.TestNet;
        export const shard: number = new StratoAddress(session, "").shard;
        export const bytes: Uint8Array = await (await session.upload("text")).getContents();
        // @ts-expect-error The registry gives promises.
        ContractRegistry.Counter.fragments;`,
      "tsconfig.json": JSON.stringify({ compilerOptions, files: ["guide.ts"] }),
    },
    ["hedera-tendril"],
  );
  const node = (file) => promisify(execFile)(process.execPath, [file]).catch((error) => error);
  const [types, run] = await Promise.all([
    node(join(REPOSITORY, "node_modules/typescript/bin/tsc")),
    node("guide.js"),
  ]);
  expect(types).toEqual({ stdout: "", stderr: "" });
  expect(run.stdout).toBe("SUCCESS 42\n");
});
