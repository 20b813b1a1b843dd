import { rmSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { ConfigurationError } from "hedera-tendril";
import tendril, { type PluginOptions } from "hedera-tendril/rollup";
import { rollup, type RollupError, watch } from "rollup";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { enterProject, failureOf, solidity, writeFiles } from "../compiler/project.js";

/** Stands where the library does, which the browser tests bundle in full. */
const FILES = {
  "package.json": '{ "imports": { "#tendril/*": "./fallback.js" } }',
  "fallback.js": "export default 'fallback';",
  "main.js": ["environment", "registry", "sources", "compiler"]
    .map((name) => `export { default as ${name} } from "#tendril/${name}";`)
    .join("\n"),
  "contracts/a.sol": solidity("contract A { uint public top; }"),
  "contracts/others/a.sol": solidity("contract A { uint public nested; }"),
};

async function build(options: PluginOptions = {}) {
  const warnings: string[] = [];
  const bundle = await rollup({
    input: "main.js",
    plugins: [nodeResolve({ browser: true }), commonjs(), tendril(options)],
    onwarn: ({ message }) => warnings.push(message),
  });
  const { output } = await bundle.generate({ format: "iife", name: "app", sourcemap: true });
  const [{ code, map }] = output;
  const app = runInNewContext(`${code}\napp`, { URL, document: { baseURI: "http://127.0.0.1/app/" } });
  const assets = output.map(({ fileName }) => fileName).filter((name) => name.startsWith("assets/"));
  return { app, code, map, assets, warnings };
}

describe("the generated modules", () => {
  test("hold the registry, and nothing of the compiler by default", async () => {
    enterProject(FILES);
    const { app, assets, warnings } = await build();
    expect(Object.keys(app.registry)).toEqual(["A"]);
    expect([app.sources, app.compiler]).toEqual(["fallback", "fallback"]);
    expect([assets, warnings]).toEqual([[], []]);
    expect(Object.keys((await build({ contracts: { recurse: true } })).app.registry)).toEqual([
      "A",
      "others/A",
    ]);
    expect((await build({ contracts: { path: "contracts/others" } })).app.registry.A[0].name).toBe("nested");
  });

  test("come with the worker and just the compilers that are needed", async () => {
    const root = enterProject({ ...FILES, "contracts/old.sol": solidity("contract Old {}", "^0.5.0") }, [
      "solc-0.5",
      "solc-0.6",
    ]);
    const { assets, code } = await build({
      includeCompiler: true,
      compiler: { remappings: [`x/=${root}/lib/`] },
    });
    expect(assets.sort()).toEqual(
      [/solc-0.5.16-/, /solc-0.8/, /tendril-worker-/].map((name) => expect.stringMatching(name)),
    );
    expect(code).not.toContain(root.slice(-6));
  });

  test("keep users' text as text", async () => {
    const text = '`${exit()}` \\ " \' </script><!-- */ ,"__proto__": $& \u2028 🌿';
    const source = solidity(`contract __proto__ {} /* ${text.replace("*/", "")} */`);
    enterProject({ ...FILES, "contracts/it's ${a}.sol": source });
    const { app, code } = await build({ includeCompiler: true, environment: { HEDERAS_MEMO: text } });
    expect(app.environment.HEDERAS_MEMO).toBe(text);
    expect(app.sources.sources["contracts/it's ${a}.sol"]).toBe(source);
    expect(Object.keys(app.registry)).toContain("__proto__");
    expect(code).not.toContain("</script>");
  });

  test("are in the source map only with sourceMap", async () => {
    enterProject(FILES);
    expect((await build()).map?.sources.join()).not.toContain("tendril:registry");
    expect((await build({ sourceMap: true })).map?.sources.join()).toContain("tendril:registry");
  });
});

describe("the environment", () => {
  const key = "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";
  const open = {
    HEDERAS_NETWORK: "testnet",
    HEDERAS_OPERATOR_ID: "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed",
    HEDERAS_OPERATOR_KEY_TYPE: "ecdsa",
    HEDERAS_MIRROR_URL: "https://a-rather-long-name-for-a-mirror-node.example.com",
  };
  const secret = {
    HEDERAS_OPERATOR_KEY: "anything",
    HEDERAS_WALLET_CONTROLLER_DEFAULT_PRIVATE_KEY: key,
    HEDERAS_ALICE: `302e020100300506032b657004220420${key}`,
    HEDERAS_ACCOUNTS: `0.0.5=0x${key}`,
    HEDERAS_BOB: Buffer.from(key, "hex").toString("base64"),
    HEDERAS_WORDS: `${"abandon ".repeat(11)}about`,
  };
  const environment = { ...open, ...secret, DATABASE_URL: "unrelated", HEDERAS_ENV_PATH: "/home/me/.env" };

  test("gives only Tendril's variables, and warns of keys that are left out", async () => {
    enterProject(FILES);
    const { app, warnings } = await build({ environment });
    expect({ ...app.environment }).toEqual(open);
    expect(warnings).toEqual([expect.stringContaining(Object.keys(secret).join(", "))]);
    expect(warnings.join()).not.toContain(key);
  });

  test.each([
    ["HEDERAS_MIRROR_URL", "https://me:hunter2@mirror.example", "hunter2"],
    ["HEDERAS_MIRROR_URL", " me:hun/ter#2@mirror.example", "hun/ter"],
    ["HEDERAS_MIRROR_URL", "https://hunter2@mirror.example", "hunter2"],
    ["HEDERAS_MIRROR_URL", "https://mirror.example/?apikey=hunter2", "hunter2"],
    ["HEDERAS_MIRROR_URL", "https://mirror.example/v1/Zk3_9fQ2x-LmA71bTc0/api/v1", "LmA71bTc0"],
    ["HEDERAS_MIRROR_URL", "https://mirror.example/3f2b8c1e-9a47-4d05-b6e3-7c1d2a90f4e8", "3f2b8c1e"],
    ["HEDERAS_WEB_NODES", "https://a.example:443#3,https://me:hunter2@b.example:443#4", "hunter2"],
    ["HEDERAS_MIRROR_TOKEN", "hunter2", "hunter2"],
  ])("leaves out %s=%s", async (name, value, password) => {
    enterProject(FILES);
    const { app, warnings } = await build({ environment: { ...open, [name]: value } });
    expect(JSON.stringify([app.environment, warnings])).not.toContain(password);
    expect(warnings).toEqual([expect.stringContaining(name)]);
  });

  test("keeps URLs that hold no secret", async () => {
    enterProject(FILES);
    const urls = {
      HEDERAS_MIRROR_URL: "https://mirror-0a1b2c3d4e5f.example:8443/hedera-k8s-testnet-mirror2/api/v1/",
      HEDERAS_WEB_NODES:
        "https://node-0a1b2c3d4e5f.example:443#0.0.3, https://node-1a1b2c3d4e5f.example:443#4",
      HEDERAS_NODES: "10.0.0.1:50211#3,node-1a1b2c3d4e5f.example:50211#4",
    };
    const { app, warnings } = await build({ environment: urls });
    expect([{ ...app.environment }, warnings]).toEqual([urls, []]);
  });

  test("warns of a misspelt variable while building", async () => {
    enterProject(FILES);
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    await build({ environment: { HEDERAS_NETWROK: "testnet" } });
    expect(warn.mock.calls.join()).toContain("in the plugin's environment. Did you mean HEDERAS_NETWORK?");
    warn.mockRestore();
  });

  test("gives keys with allowSecrets", async () => {
    enterProject(FILES);
    const { app, warnings } = await build({ environment, allowSecrets: true });
    expect({ ...app.environment }).toEqual({ ...open, ...secret });
    expect(warnings).toEqual([]);
  });
});

describe("a build fails", () => {
  test("at the file and line of a Solidity error", async () => {
    const root = enterProject({
      ...FILES,
      "contracts/b.sol": solidity('import "../lib/bad.sol";'),
      "lib/bad.sol": solidity("contract Bad {\n  uint x = missing;\n}"),
    });
    const error: RollupError = await failureOf(Error, build());
    expect(error.loc).toEqual({ file: join(root, "lib/bad.sol"), line: 4, column: 11 });
    expect(error.message).toContain("Undeclared identifier");
  });

  test.each([
    [{ includeCompilers: true }, /no option "includeCompilers"/],
    [{ contracts: { recursive: true } }, /no option "recursive"/],
    [{ contracts: "contracts" }, /"contracts" must be an object/],
    [{ allowSecrets: "false" }, /"allowSecrets" must be true or false/],
    [{ compiler: { runs: 1 } }, /no option "runs"/],
    [{ environment: { HEDERAS_NETWORK: 1 } }, /HEDERAS_NETWORK must be a string/],
    [{ contracts: { path: "nowhere" } }, /nowhere, is not a folder/],
  ])("with the options %j", async (options, message) => {
    enterProject(FILES);
    expect((await failureOf(ConfigurationError, build(options as PluginOptions))).message).toMatch(message);
  });
});

test("watch mode follows changed, added and removed files, and recovers from an error", async () => {
  const root = enterProject({ ...FILES, "lib/base.sol": solidity("contract Base {}") });
  let latest = "";
  const watcher = watch({
    input: "main.js",
    plugins: [tendril({ contracts: { recurse: true } }), nodeResolve()],
    watch: { skipWrite: true },
  });
  onTestFinished(() => watcher.close());
  watcher.on("event", async (event) => {
    if (event.code === "ERROR") latest = event.error.message;
    if (event.code === "BUNDLE_END") latest = (await event.result.generate({})).output[0].code;
  });
  // The watcher takes up new paths a moment after a build, so a change is repeated until it is seen.
  const after = (change: () => void, check: () => void): Promise<void> =>
    vi.waitFor(() => (change(), check()), { timeout: 30_000, interval: 400 });
  const save = (name: string, body: string) => () => writeFiles(root, { [name]: solidity(body) });

  await vi.waitFor(() => expect(latest).toContain('"top"'), 30_000);
  await after(save("contracts/a.sol", "contract A { uint public changed; }"), () =>
    expect(latest).toContain("changed"),
  );
  await after(save("contracts/new/b.sol", 'import "lib/base.sol"; contract B is Base {}'), () =>
    expect(latest).toContain("new/B"),
  );
  await after(save("lib/base.sol", "contract Base { broken }"), () =>
    expect(latest).toContain("lib/base.sol:3"),
  );
  await after(save("lib/base.sol", "contract Base { uint public mended; }"), () =>
    expect(latest).toContain('"mended"'),
  );
  rmSync("contracts/others/a.sol");
  await vi.waitFor(() => expect(latest).not.toContain("others/A"), 30_000);
});
