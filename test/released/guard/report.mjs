import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { compareCommands, describeCommands } from "./commands.mjs";
import { compareDeclarations } from "./compare-declarations.mjs";
import { describeDeclarations } from "./describe-declarations.mjs";
import { describeSolidity } from "./solidity.mjs";

export const REPORT_FOLDER = fileURLToPath(new URL("../report", import.meta.url));

/** How each kind of consumer reads package.json's `exports`. */
const CONDITIONS = {
  import: ["node", "import"],
  require: ["node", "require"],
  browser: ["browser", "import"],
};

function targetOf(target, conditions) {
  if (!target || typeof target === "string") return target;
  const matches = Object.keys(target).filter((key) => key === "default" || conditions.includes(key));
  return matches.map((key) => targetOf(target[key], conditions)).find((found) => found !== undefined);
}

/** Each module that a consumer can load, with its code and its declarations. */
function modulesOf(root, exports) {
  return Object.entries(exports)
    .filter(([, target]) => typeof target !== "string")
    .flatMap(([subpath, target]) =>
      Object.entries(CONDITIONS).map(([consumer, conditions]) => ({
        subpath,
        consumer,
        code: targetOf(target, conditions),
        types: targetOf(target, ["types", ...conditions]),
      })),
    )
    .filter(({ code }) => code)
    .map((module) => ({ ...module, code: resolve(root, module.code), types: resolve(root, module.types) }));
}

/** Node loads its own modules. One that only a browser can run is read instead. */
async function describeExports(modules) {
  const isForNode = ({ subpath, code }) => {
    const usedBy = modules
      .filter((other) => other.subpath === subpath && other.code === code)
      .map(({ consumer }) => consumer);
    return usedBy.includes("import") !== usedBy.includes("require");
  };
  const script = fileURLToPath(new URL("print-exports.mjs", import.meta.url));
  const paths = new Set(modules.filter(isForNode).map(({ code }) => code));
  const loaded = JSON.parse((await promisify(execFile)(process.execPath, [script, ...paths])).stdout);
  const lines = [];
  for (const { subpath, consumer, code } of modules) {
    if (!loaded[code]) {
      const { metafile } = await build({
        entryPoints: [code],
        format: "esm",
        metafile: true,
        write: false,
        logLevel: "silent",
      });
      loaded[code] = Object.values(metafile.outputs)[0].exports;
    }
    lines.push(...loaded[code].map((name) => `${subpath} (${consumer}): ${name}`));
  }
  return lines;
}

/** A consumer has a file of its own only where its declarations differ from those for `import`. */
function describeEntries(modules) {
  const nameOf = ({ subpath }, consumer) =>
    `${subpath === "." ? "index" : subpath.slice(2).replaceAll("/", "-")}${consumer === "import" ? "" : `.${consumer}`}.d.ts`;
  const typesForImport = ({ subpath }) =>
    modules.find((other) => other.subpath === subpath && other.consumer === "import")?.types;
  const distinct = modules.filter(
    (module) => module.consumer === "import" || module.types !== typesForImport(module),
  );
  const reports = describeDeclarations(
    Object.fromEntries(distinct.map((module) => [nameOf(module, module.consumer), module.types])),
  );
  for (const module of distinct.filter(({ consumer }) => consumer !== "import")) {
    if (reports[nameOf(module, module.consumer)] === reports[nameOf(module, "import")])
      delete reports[nameOf(module, module.consumer)];
  }
  return reports;
}

/** The files that package.json exports as they are, by the path that a user imports. */
function plainFilesOf(root, exports) {
  return Object.entries(exports)
    .filter(([, target]) => typeof target === "string")
    .flatMap(([subpath, target]) => {
      if (!target.includes("*")) return [[subpath, join(root, target)]];
      const [folder, ending] = target.split("*");
      return readdirSync(join(root, folder), { recursive: true })
        .filter((name) => name.endsWith(ending))
        .map((name) => [subpath.replace("*", name.slice(0, -ending.length)), join(root, folder, name)]);
    });
}

/** All that the built package in `root` offers. */
export async function describePackage(root) {
  const { exports, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const modules = modulesOf(root, exports);
  const files = plainFilesOf(root, exports);
  const sources = files
    .filter(([name]) => name.endsWith(".sol"))
    .map(([name, path]) => [name.slice(2), readFileSync(path, "utf8")]);
  const [names, ...programs] = await Promise.all([
    describeExports(modules),
    ...Object.values(bin).map((script) => describeCommands(resolve(root, script))),
  ]);
  return {
    declarations: describeEntries(modules),
    exports: [
      ...names,
      ...files.map(([name]) => name),
      ...Object.keys(bin).map((name) => `bin ${name}`),
    ].sort(),
    solidity: describeSolidity(Object.fromEntries(sources)),
    commands: Object.assign({}, ...programs),
  };
}

/** What `current` has lost or narrowed, one sentence for each. */
export function compareReports(released, current, examples) {
  const gone = (part) =>
    released[part].filter((line) => !current[part].includes(line)).map((line) => `${line} is gone`);
  // Where only one side has a file for a consumer, the other side's file for `import` serves that consumer too.
  const names = [...new Set([released, current].flatMap(({ declarations }) => Object.keys(declarations)))];
  const [before, now] = [released, current].map(({ declarations }) =>
    Object.fromEntries(
      names
        .map((name) => [name, declarations[name] ?? declarations[name.replace(/\.\w+\.d\.ts$/, ".d.ts")]])
        .filter(([, text]) => text !== undefined),
    ),
  );
  return [
    ...gone("exports"),
    ...gone("solidity"),
    ...compareCommands(released.commands, current.commands),
    ...compareDeclarations(before, now, examples),
  ];
}

export function readReport(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const lines = (name) => read(name).split(/\r?\n/).filter(Boolean);
  const names = readdirSync(folder).filter((name) => name.endsWith(".d.ts"));
  return {
    declarations: Object.fromEntries(names.map((name) => [name, read(name)])),
    exports: lines("exports.txt"),
    solidity: lines("solidity.txt"),
    commands: JSON.parse(read("commands.json")),
  };
}

/** Replaces the report in `folder`, unless `current` has lost or narrowed something of it. Gives those problems. */
export async function renewReport(folder, current, examples) {
  const problems = existsSync(folder) ? compareReports(readReport(folder), current, examples) : [];
  if (problems.length > 0) return problems;
  const { format, resolveConfig } = await import("prettier");
  const options = await resolveConfig(REPORT_FOLDER);
  const formatted = { ...current.declarations, "commands.json": JSON.stringify(current.commands) };
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (name.endsWith(".d.ts") && !(name in formatted)) rmSync(join(folder, name));
  }
  for (const [name, text] of Object.entries(formatted))
    write(name, await format(text, { ...options, filepath: name }));
  for (const part of ["exports", "solidity"]) write(`${part}.txt`, `${current[part].join("\n")}\n`);
  return [];
}
