import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import typescript from "@rollup/plugin-typescript";
import { build } from "esbuild";
import { dts } from "rollup-plugin-dts";
import { sdkModules, sdkSpecifiers, sdkTypes } from "./sdk-modules.mjs";

const PLUGINS = {
  rollup: "rollup-plugins/index",
  vite: "rollup-plugins/vite",
  webpack: "rollup-plugins/webpack",
  esbuild: "rollup-plugins/esbuild",
};
const ENTRIES = {
  index: "lib/index",
  local: "lib/local/index",
  reader: "lib/reader/index",
  venin: "lib/venin/index",
  ...PLUGINS,
};
const GENERATED = ["compiler", "environment", "registry", "sources", "venin-registry", "venin-sources"];
const DECLARATIONS = "dist/declarations";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const packages = Object.keys({ ...dependencies, ...peerDependencies });
const isPackage = (id) => packages.some((name) => id === name || id.startsWith(`${name}/`));
const isPackageOrBuiltin = (id) => isPackage(id) || isBuiltin(id);

/** Rollup's `external` option comes before every plugin, but `sdkSpecifiers` has to see the protobufs' import first. */
const externals = (isExternal) => ({
  name: "externals",
  resolveId: (id) => (isExternal(id) ? false : null),
});

// Types are checked by `npm run typecheck`. The build only strips them, once for all of its outputs.
const compiler = typescript({
  compilerOptions: {
    noCheck: true,
    // For ES2022, TypeScript renames a class that a private method mentions, which breaks its static fields.
    target: "ESNext",
    declaration: true,
    rootDir: ".",
    outDir: "dist",
    declarationDir: DECLARATIONS,
  },
});
const reusedCompiler = { name: compiler.name, resolveId: compiler.resolveId, load: compiler.load };

/** Chooses one file of each platform pair. TypeScript alone would always choose Node's. */
function platform(pathOf) {
  return {
    name: "platform",
    resolveId: (id) => (id.startsWith("#platform/") ? resolve(pathOf(id.slice("#platform/".length))) : null),
  };
}

const networkProtobufsSpecifier = {
  name: "network-protobufs-specifier",
  resolveId: (id) => (id === "#proto" ? { id: "#protobufs", external: true } : null),
};

function pluginsFor(name, transpiler, isExternal = () => false) {
  const resolver = nodeResolve({ browser: name === "browser", preferBuiltins: name === "nodejs" });
  return [
    sdkSpecifiers,
    networkProtobufsSpecifier,
    externals(isExternal),
    platform((path) => `lib/${path}.${name}.ts`),
    transpiler,
    resolver,
    commonjs(),
  ];
}

/** Stops the build at an unresolved import, such as a Node built-in in the browser, which would fail only in an app. */
function onwarn(warning, warn) {
  if (["UNRESOLVED_IMPORT", "MISSING_EXPORT"].includes(warning.code)) throw new Error(warning.message);
  if (warning.code !== "CIRCULAR_DEPENDENCY" || !warning.ids[0].includes("node_modules")) warn(warning);
}

const common = { onwarn, treeshake: { moduleSideEffects: "no-external" } };

const sourceMaps = {
  sourcemap: true,
  sourcemapExcludeSources: true,
  // TypeScript's maps count from dist/ and Rollup reads them from the source, which is one folder too far up.
  sourcemapPathTransform: (source) => source.replace("../", ""),
};

const nodeInputs = {
  ...Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, `${path}.ts`])),
  "load-sdk": "lib/sdk/module/load-sdk.ts",
};

const nodeOutput = (format, extension) => ({
  dir: "dist",
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  // Each entry loads only what it uses itself, and CommonJS keeps to the `require` copy of every package.
  hoistTransitiveImports: false,
  dynamicImportInCjs: false,
  interop: "auto",
  ...sourceMaps,
});

/** `require` gives the plugin function itself, which a declaration file spells `export =`. */
const defaultAsModuleExports = {
  name: "default-as-module-exports",
  renderChunk(code) {
    const types = /^export type \{.*\};$/m.exec(code)?.[0] ?? "";
    return `${code.replace(/^export .*$/gm, "")}declare namespace tendril {\n  ${types}\n}\nexport = tendril;`;
  },
};

/** Bundles the browser build and the SDK as one file. It uses esbuild, which minifies them in under a second. */
const standalone = {
  name: "standalone",
  async writeBundle() {
    const exportsOf = (library) => `export * from "${library}";\nexport * as sdk from "@hashgraph/sdk";\n`;
    writeFileSync("dist/standalone.d.ts", exportsOf("./index.js"));
    await build({
      stdin: { contents: exportsOf("./browser/index.js"), resolveDir: "dist" },
      outfile: "dist/standalone.js",
      // esbuild ignores the SDK's `browser` field for its entry.
      alias: { "@hashgraph/sdk": "./node_modules/@hashgraph/sdk/lib/browser.js" },
      bundle: true,
      format: "esm",
      target: "es2022",
      minify: true,
      logLevel: "error",
    });
  },
};

/** The licences of the code in dist/protobufs.cjs ask for these notices. */
function protobufNotices() {
  const licence = (path) => readFileSync(`node_modules/@hiero-ledger/sdk/${path}/LICENSE`, "utf8");
  return `/*! @hiero-ledger/proto:\n${licence(".")}\nprotobufjs:\n${licence("node_modules/protobufjs")}*/`;
}

/** Bundles the embedded network's protobufs as one file, which its ESM and CommonJS builds both load. */
const networkProtobufs = {
  name: "network-protobufs",
  async writeBundle() {
    await build({
      entryPoints: ["lib/local/protocol/proto.ts"],
      outfile: "dist/protobufs.cjs",
      external: ["long"],
      banner: { js: protobufNotices() },
      bundle: true,
      platform: "node",
      minify: true,
      // The path of a gRPC method is read from the name of its function.
      keepNames: true,
      logLevel: "error",
    });
  },
};

/** Removes the files of earlier builds. dist/ is not emptied first, so that a program that reads it meanwhile keeps working. */
const removeLeftovers = {
  name: "remove-leftovers",
  closeBundle() {
    rmSync(DECLARATIONS, { recursive: true, force: true });
    for (const name of readdirSync("dist", { recursive: true })) {
      const stats = statSync(join("dist", name));
      if (stats.isFile() && stats.mtimeMs < performance.timeOrigin) rmSync(join("dist", name));
    }
  },
};

export default [
  {
    ...common,
    input: { ...nodeInputs, cli: "lib/cli/main.ts" },
    plugins: [...pluginsFor("nodejs", compiler, isPackageOrBuiltin), sdkModules, networkProtobufs],
    output: nodeOutput("es", "js"),
  },
  {
    ...common,
    input: nodeInputs,
    plugins: pluginsFor("nodejs", reusedCompiler, isPackageOrBuiltin),
    output: nodeOutput("cjs", "cjs"),
  },
  {
    ...common,
    input: {
      index: "lib/index.ts",
      reader: "lib/reader/index.ts",
      venin: "lib/venin/index.ts",
      ...Object.fromEntries(GENERATED.map((name) => [`generated/${name}`, `lib/generated/${name}.ts`])),
    },
    // The app's plugin supplies the generated modules. Without it, package.json leads to the fallbacks.
    external: (id) => id.startsWith("#tendril/"),
    // package.json declares `sideEffects: false`, so esbuild would warn of an import that was kept for its effects.
    treeshake: { moduleSideEffects: false },
    plugins: [...pluginsFor("browser", reusedCompiler, isPackage), standalone],
    output: {
      dir: "dist/browser",
      format: "es",
      // Each module gets its own file, so that an app's bundler can drop the unused ones whole.
      preserveModules: true,
      ...sourceMaps,
    },
  },
  {
    ...common,
    input: "worker/index.ts",
    plugins: pluginsFor("browser", reusedCompiler),
    // The worker is a classic script. In this package, the extension `.js` would mark it as an ES module.
    output: { file: "dist/worker.cjs", format: "iife", sourcemap: "hidden" },
  },
  // Each entry gets one declaration file, since users could not name a type that lay in a shared chunk.
  ...Object.entries(ENTRIES).map(([name, path], index, all) => ({
    ...common,
    input: `${DECLARATIONS}/${path}.d.ts`,
    external: (id) => id === "#proto" || isPackageOrBuiltin(id),
    plugins: [
      platform((pair) => `${DECLARATIONS}/lib/${pair}.nodejs.d.ts`),
      sdkTypes,
      dts(),
      index === all.length - 1 && removeLeftovers,
    ],
    output: [
      { file: `dist/${name}.d.ts` },
      { file: `dist/${name}.d.cts`, plugins: [name in PLUGINS && defaultAsModuleExports] },
    ],
  })),
];
