import { execFile } from "node:child_process";
import { mkdirSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { link, removeProject, REPOSITORY, writeFiles } from "../compiler/project.js";
import { asCommonJs } from "./first-script.js";
import { installPacked, manifest } from "./install.js";
import { HASHGRAPH, HIERO, installSdks, manifestOf, type Presence } from "./sdks.js";

const TENDRIL = manifest.name;

let root: string;
let installed: string;

beforeAll(() => {
  ({ root, installed } = installPacked());
  link(join(REPOSITORY, "node_modules/@types/node"), join(root, "node_modules/@types/node"));
});

afterAll(() => root && removeProject(root));

/** Makes the project list these packages, with `sdk` installed for real and the other SDK as told. */
function arrange(listed: string[], sdk: string, other: Presence = "trap"): void {
  writeFiles(root, { "package.json": manifestOf(...listed) });
  installSdks(root, { [HASHGRAPH]: other, [HIERO]: other, [sdk]: "real" });
}

const node = (args: string[], cwd = root) => promisify(execFile)(process.execPath, args, { cwd });

/** Prints whether what Tendril returns is of the classes of `sdk`, and whether Tendril takes a transaction of it. */
const scriptFor = (sdk: string) => `import { ApiSession } from "hedera-tendril";
import { AccountId, FileCreateTransaction, TransactionReceipt } from "${sdk}";
const { session } = await ApiSession.default();
const receipt = await session.execute(new FileCreateTransaction(), "Receipt");
console.log(session.wallet.account.id instanceof AccountId, receipt instanceof TransactionReceipt);`;

describe("in Node", () => {
  test.each([HASHGRAPH, HIERO])("an app on %s loads it alone, through import and require", async (sdk) => {
    arrange([TENDRIL, sdk], sdk);
    writeFiles(root, { "app.mjs": scriptFor(sdk), "app.cjs": asCommonJs(scriptFor(sdk)) });
    for (const { stdout, stderr } of await Promise.all([node(["app.mjs"]), node(["app.cjs"])])) {
      expect(stdout).toBe("true true\n");
      expect(stderr).toBe("");
    }
  });

  /** Loads Tendril, which fails if it takes the trap. */
  async function expectToLoad(script: string, cwd = root): Promise<void> {
    writeFiles(root, { [script]: 'console.log(typeof require("hedera-tendril").ApiSession);' });
    expect(await node([join(root, script)], cwd)).toEqual({ stdout: "function\n", stderr: "" });
  }

  test.each([
    { app: "lists only Tendril", listed: [TENDRIL], sdk: HASHGRAPH, other: "trap" },
    { app: "lists both", listed: [TENDRIL, HIERO, HASHGRAPH], sdk: HASHGRAPH, other: "trap" },
    { app: "has only the new one installed", listed: [TENDRIL], sdk: HIERO, other: "absent" },
    { app: "lists a new one that is absent", listed: [TENDRIL, HIERO], sdk: HASHGRAPH, other: "absent" },
  ])("an app that $app gets $sdk", async ({ listed, sdk, other }) => {
    arrange(listed, sdk, other);
    await expectToLoad("load.cjs");
  });

  test("in a workspace, the script's package decides, and a test runner's working folder", async () => {
    arrange([TENDRIL, HASHGRAPH], HASHGRAPH);
    installSdks(root, { [HASHGRAPH]: "trap" });
    const member = join(root, "packages/new");
    writeFiles(member, { "package.json": manifestOf(TENDRIL, HIERO), "src/package.json": "{}" });
    installSdks(member, { [HIERO]: "real" });
    await expectToLoad("packages/new/src/load.cjs");
    await expectToLoad("node_modules/runner/load.cjs", member);
  });

  test("the command runs on the app's SDK", async () => {
    arrange([TENDRIL, HIERO], HIERO);
    const create = ["account", "create", "--name", "alice", "--balance", "10"];
    expect((await node([join(installed, manifest.bin.tendril), ...create])).stdout).toContain("with 10 HBAR");
  });

  test("CommonJS can require an ES module that imports Tendril", async () => {
    arrange([TENDRIL, HIERO], HIERO);
    writeFiles(root, {
      "library.mjs": 'export { ApiSession } from "hedera-tendril";',
      "main.cjs": 'console.log(typeof require("./library.mjs").ApiSession);',
    });
    expect(await node(["main.cjs"])).toEqual({ stdout: "function\n", stderr: "" });
  });

  test.each([HASHGRAPH, HIERO])(
    "an app that imports Tendril and %s at the same time shares its classes",
    async (sdk) => {
      arrange([TENDRIL, sdk], sdk);
      const imports = `const [{ ApiSession }, { AccountId, FileCreateTransaction, TransactionReceipt }] =
      await Promise.all([import("hedera-tendril"), import("${sdk}")]);`;
      writeFiles(root, { "both.mjs": scriptFor(sdk).replace(/^import.*\nimport.*/, imports) });
      const { stdout, stderr } = await node(["both.mjs"]);
      expect(stdout).toBe("true true\n");
      expect(stderr).not.toContain("TENDRIL_SECOND_SDK");
    },
  );

  test("a server that is bundled with no plugin has @hashgraph/sdk inside", async () => {
    arrange([TENDRIL], HASHGRAPH);
    writeFiles(root, {
      "server.mjs": 'import { ApiSession } from "hedera-tendril"; console.log(typeof ApiSession);',
    });
    await esbuild.build({
      absWorkingDir: root,
      entryPoints: ["server.mjs"],
      outfile: "out/server.cjs",
      bundle: true,
      platform: "node",
      logLevel: "silent",
    });
    installSdks(root, { [HASHGRAPH]: "trap" });
    expect((await node(["out/server.cjs"])).stdout).toMatch(/^function\n$/m);
  });
});

describe("in types", () => {
  const NODE_16 = { module: ts.ModuleKind.Node16 };
  const BUNDLER = { module: ts.ModuleKind.Preserve };
  const NODE_10 = { module: ts.ModuleKind.CommonJS, esModuleInterop: true };

  /** Each declaration file is parsed once, since the SDKs have hundreds. */
  const parsed = new Map<string, ts.SourceFile | undefined>();

  /** The errors of the app and of Tendril's own module of SDK types, with `skipLibCheck` off. */
  function errorsOf(sdk: string, settings: ts.CompilerOptions, extra = ""): string {
    writeFiles(root, {
      "types.ts": `import type { ApiSession } from "hedera-tendril";
        import { type AccountId, TokenInfoQuery, type TokenInfo } from "${sdk}";
        type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
        declare const session: ApiSession;
        const { id } = session.wallet.account;
        export const info = session.execute(new TokenInfoQuery());
        export const same: [Same<typeof id, AccountId>, Same<Awaited<typeof info>, TokenInfo>] = [true, true];
        ${extra}`,
    });
    const options = { target: ts.ScriptTarget.ES2022, strict: true, types: [], ...settings };
    const host = ts.createCompilerHost(options);
    const { getSourceFile } = host;
    host.getSourceFile = (path, ...rest) => {
      if (join(path).startsWith(root)) return getSourceFile(path, ...rest);
      const key = `${options.module} ${path}`;
      if (!parsed.has(key)) parsed.set(key, getSourceFile(path, ...rest));
      return parsed.get(key);
    };
    const program = ts.createProgram([join(root, "types.ts")], options, host);
    const own = program
      .getSourceFiles()
      .filter(({ fileName }) => /\/types\.(d\.)?c?ts$/.test(fileName) && join(fileName).startsWith(root));
    expect(own).toHaveLength(2);
    return ts.formatDiagnostics(
      own.flatMap((file) => program.getSemanticDiagnostics(file)),
      host,
    );
  }

  describe.each(Object.entries({ node16: NODE_16, bundler: BUNDLER, node10: NODE_10 }))(
    "under %s",
    (_, settings) => {
      test("an app on the new name has its classes, beside the peer that npm adds", () => {
        arrange([TENDRIL, HIERO], HIERO, "real");
        expect(errorsOf(HIERO, settings)).toBe("");
      });

      test("an app with only the old name has its classes", () => {
        arrange([TENDRIL], HASHGRAPH, "absent");
        expect(errorsOf(HASHGRAPH, settings)).toBe("");
      });
    },
  );

  test.each([HASHGRAPH, HIERO])("an app on %s is found from a Tendril that has nested packages", (sdk) => {
    arrange([TENDRIL, sdk], sdk, "real");
    mkdirSync(join(installed, "node_modules"));
    onTestFinished(() => rmdirSync(join(installed, "node_modules")));
    expect(errorsOf(sdk, BUNDLER)).toBe("");
  });

  test("the new name needs no old one", () => {
    arrange([TENDRIL, HIERO], HIERO, "absent");
    expect(errorsOf(HIERO, BUNDLER)).toBe("");
  });

  test.each([[[TENDRIL]], [[TENDRIL, HASHGRAPH]]])(
    "an app that lists %j keeps the old name when another package brings the new one",
    (listed) => {
      arrange(listed, HASHGRAPH, "real");
      expect(errorsOf(HASHGRAPH, BUNDLER)).toBe("");
      expect(errorsOf(HASHGRAPH, { ...NODE_16, resolveJsonModule: true })).toBe("");
    },
  );

  test("an app whose package.json TypeScript cannot read can name its SDK", () => {
    arrange([TENDRIL, HASHGRAPH], HASHGRAPH, "real");
    expect(errorsOf(HASHGRAPH, NODE_16)).toContain("not assignable");
    const named = `declare global { interface TendrilSdk { name: "${HASHGRAPH}" } }`;
    expect(errorsOf(HASHGRAPH, NODE_16, named)).toBe("");
  });
});
