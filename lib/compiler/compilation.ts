import type { JsonFragment } from "ethers/abi";
import type { CompileIssue } from "../core/errors.js";
import type { CompilerSettings } from "./settings.js";

/** A contract's ABI, as solc writes it. */
export type JsonAbi = readonly JsonFragment[];

/** Where, in bytes, the address of each library goes: by file, then by library. */
export type LinkReferences = Record<string, Record<string, { start: number }[]>>;

export type CompileRequest = ({ path: string } | { code: string }) & {
  /** A contract that is wanted even if it lies in an imported file: `Name` or `file:Name`. */
  name?: string;
  settings: CompilerSettings;
};

export interface CompiledContract {
  name: string;
  file: string;
  isLibrary: boolean;
  abi: JsonAbi;
  /** The creation code as hex without `0x`, with placeholders for the addresses of libraries. */
  byteCode: string;
  linkReferences: LinkReferences;
}

/** The result of a compile. It is plain data, so it can leave a worker or be written into a bundle. */
export interface Compilation {
  /** The source name of the entry file. */
  entry: string;
  /** The compiled contracts, sorted by name. */
  contracts: CompiledContract[];
  warnings: CompileIssue[];
}

/** What `host.nodejs.ts` and `host.browser.ts` each provide. */
export type Compile = (request: CompileRequest) => Promise<Compilation>;

/** Whether `wanted`, which is `Name` or `file:Name` with any tail of the file's path, means this contract. */
export function isNamed(wanted: string, { file, name }: { file: string; name: string }): boolean {
  const qualified = wanted.replaceAll("\\", "/").replace(/^\.\//, "");
  return wanted === name || (wanted.includes(":") && `/${file}:${name}`.endsWith(`/${qualified}`));
}

/** The contracts that the entry file itself declares, sorted by name. */
export function ownContracts({ entry, contracts }: Compilation): CompiledContract[] {
  return contracts.filter(({ file }) => file === entry);
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function plain(name: string): string {
  return name.toLowerCase().replace(/^.*\/|\.sol$|[_-]/g, "");
}

/** The contract that a file stands for when none is named. */
export function defaultContract(compilation: Compilation): CompiledContract | undefined {
  const own = ownContracts(compilation);
  return (
    only(own) ??
    only(own.filter(({ byteCode, isLibrary }) => byteCode !== "" && !isLibrary)) ??
    only(own.filter((contract) => plain(contract.name) === plain(compilation.entry)))
  );
}
