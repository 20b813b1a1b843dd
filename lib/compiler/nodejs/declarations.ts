import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigurationError } from "../../core/errors.js";
import { printable } from "../../core/text/describe-value.js";
import type { CompiledContract } from "../compilation.js";
import { folderOf, joinNames } from "../source-names.js";
import { compileRegistry, type ContractsFolder } from "./contracts-folder.js";
import { type DeclaredFile, declaredFiles, importPatterns } from "./declared-files.js";
import { statOf } from "./paths.js";

const MARK = "// Written by Tendril from the contracts folder.";
const HEADER = `${MARK} Changes made here are lost.\n/* eslint-disable */`;

/** Writes a value as JSON, which is also a TypeScript type. A user's text enters the file in no other way. */
function literal(value: unknown): string {
  return printable(JSON.stringify(value));
}

function block(opening: string, lines: readonly string[], closing = "}"): string[] {
  return [opening, ...lines.map((line) => `  ${line}`), closing];
}

function abiLines({ name, abi }: CompiledContract): string[] {
  const entries = abi.map((entry) => `${literal(entry)},`);
  return block(`${literal(name)}: readonly [`, entries, "];");
}

function fileLines({ name, contracts, chosen }: DeclaredFile): string[] {
  const members = [
    `names: ${literal(contracts.map((contract) => contract.name))};`,
    ...(chosen === undefined ? [] : [`chosen: ${literal(chosen)};`]),
    ...block("abis: {", contracts.flatMap(abiLines), "};"),
  ];
  return block(`${literal(name)}: {`, members, "};");
}

function abiType(file: DeclaredFile, contract: string): string {
  return `TendrilFiles[${literal(file.name)}]["abis"][${literal(contract)}]`;
}

function registryLines(file: DeclaredFile, registry: object): string[] {
  return file.contracts.flatMap(({ name }) => {
    const key = joinNames(folderOf(file.name), name);
    return Object.hasOwn(registry, key) ? `${literal(key)}: ${abiType(file, name)};` : [];
  });
}

function pathLines({ name, spellings }: DeclaredFile): string[] {
  return spellings.map((spelling) => `${literal(spelling)}: TendrilFiles[${literal(name)}];`);
}

/** A module that is declared with no body has every export, as `any`. */
function moduleLines(pattern: string, file?: DeclaredFile): string[] {
  if (!file) return [`declare module ${literal(pattern)};`];
  // A contract may be called `class`, which an export can be and a constant cannot.
  const constants = file.contracts.map(
    ({ name }) => `const _${name}: import("hedera-tendril").Contract<${abiType(file, name)}>;`,
  );
  const exported = file.contracts.map(({ name }) => `_${name} as ${name}`).join(", ");
  return block(`declare module ${literal(pattern)} {`, [...constants, `export { ${exported} };`]);
}

function declarationsOf(folder: ContractsFolder, registry: object = compileRegistry(folder)): string {
  const files = declaredFiles(folder);
  const sections = [
    [HEADER],
    block(
      "interface TendrilRegistry {",
      files.flatMap((file) => registryLines(file, registry)),
    ),
    block("interface TendrilPaths {", files.flatMap(pathLines)),
    ...importPatterns(folder.layout, files).map(({ pattern, file }) => moduleLines(pattern, file)),
    moduleLines("*.sol"),
    block("interface TendrilFiles {", files.flatMap(fileLines)),
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function onDisk<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new ConfigurationError(`The declaration file ${path} cannot be written (${code}).`, {
      code: "FILE_ACCESS",
      path,
      cause,
    });
  }
}

/**
 * Writes the declaration file that types the folder's contracts. One that is up to date is not touched,
 * so that no watcher wakes. `registry` is the folder's, where the caller has compiled it already.
 */
export function writeDeclarations(folder: ContractsFolder, path: string, registry?: object): void {
  if (!path.endsWith(".d.ts")) {
    throw new ConfigurationError(`The declaration file's name must end in .d.ts, unlike ${path}.`, {
      code: "INVALID_VALUE",
      path,
    });
  }
  // Git may have changed the file's line ends, which is no reason to write it again.
  const before = statOf(path) ? onDisk(path, () => readFileSync(path, "utf8")).replaceAll("\r\n", "\n") : "";
  if (before.trim() !== "" && !before.includes(MARK)) {
    throw new ConfigurationError(
      `Tendril did not write ${path}, and will not replace it. Name another file.`,
      { code: "DAMAGED_DATA", path },
    );
  }
  const text = declarationsOf(folder, registry);
  if (text === before) return;
  onDisk(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  });
}
