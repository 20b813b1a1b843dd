import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

export type Files = Record<string, string | Uint8Array>;

/** Solidity that compiles without a warning. */
export const solidity = (body: string, range = "^0.8.0"): string =>
  `// SPDX-License-Identifier: MIT\npragma solidity ${range};\n${body}\n`;

export const TOKEN = solidity(`import "@openzeppelin/contracts/token/ERC20/ERC20.sol";
contract Token is ERC20("Token", "TKN") {}`);

export const TOO_DEEP = solidity(`contract Deep {
  function sum(${Array.from({ length: 13 }, (_, n) => `uint a${n}`).join(", ")}) external pure returns (uint) {
    return ${Array.from({ length: 13 }, (_, n) => `a${n}`).join(" + ")};
  }
}`);

export function writeFiles(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

export function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, "junction");
}

/** A project in a temporary folder, with `packages` linked in from this repository. The caller removes it. */
export function createProject(files: Files, packages: string[] = []): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "tendril é ")));
  mkdirSync(join(root, "node_modules"));
  writeFiles(root, files);
  for (const name of packages) {
    link(
      name === "hedera-tendril" ? REPOSITORY : join(REPOSITORY, "node_modules", name),
      join(root, "node_modules", name),
    );
  }
  return root;
}

export function removeProject(root: string): void {
  rmSync(root, { recursive: true, force: true });
}

/** A project that is the working folder until the test ends. */
export function enterProject(files: Files, packages: string[] = []): string {
  const before = process.cwd();
  const root = createProject(files, packages);
  process.chdir(root);
  onTestFinished(() => {
    process.chdir(before);
    vi.unstubAllEnvs();
    removeProject(root);
  });
  return root;
}

/** The error that `action` rejects with or throws, which must be a `Class`. */
export async function failureOf<Failure>(
  Class: abstract new (...args: never[]) => Failure,
  action: Promise<unknown> | (() => unknown),
): Promise<Failure> {
  try {
    await (typeof action === "function" ? action() : action);
  } catch (error) {
    if (error instanceof Class) return error;
    throw error;
  }
  throw new Error(`Expected a ${Class.name}, but nothing was thrown.`);
}
