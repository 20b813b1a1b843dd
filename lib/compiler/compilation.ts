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
  /** Whether the build gets bytecode and source maps for the imported files too. */
  everyFile?: boolean;
  /** The libraries that the caller links itself, whose addresses in `foundry.toml` must not be compiled in. */
  linkedLater?: readonly string[];
  settings: CompilerSettings;
};

/** Bytecode, with the source range that each of its instructions came from. */
export interface CodeMap {
  /** Hex without `0x`, with placeholders for the addresses of libraries. */
  object: string;
  /** solc's compressed source map. */
  sourceMap: string;
  /** The places, in bytes, that the constructor fills with the value of each immutable variable. */
  immutableReferences?: Record<string, { start: number; length: number }[]>;
}

/** A contract, an interface or a library. It has maps only if its bytecode was generated. */
export interface BuildContract {
  name: string;
  file: string;
  isLibrary: boolean;
  abi: JsonAbi;
  creation?: CodeMap;
  runtime?: CodeMap;
}

/** What one compile knows that helps to decode and debug a call. */
export interface Build {
  /** Every contract, interface and library of the entry file and its imports. */
  contracts: BuildContract[];
  /** The text that solc got, indexed by the source ids that the maps use. */
  sources?: { name: string; text: string }[];
  viaIR?: boolean;
}

/** solc's standard JSON input. */
export interface StandardInput {
  language: string;
  sources: Record<string, { content: string }>;
  settings: Record<string, unknown>;
}

/**
 * All that is needed to compile a contract again to the same bytecode, as a verifier does.
 * @example
 * const { compilerVersion, input, name } = contract.buildInfo;
 */
export interface BuildInfo {
  /** solc's long version, such as `0.8.24+commit.e11b9ed9`. */
  compilerVersion: string;
  /** solc's standard JSON input, with the text of every source. */
  input: StandardInput;
  /** The contract, as `file:Name`. */
  name: string;
}

/** A state variable, or a member of a struct, with its place in storage. */
export interface StorageItem {
  astId: number;
  contract: string;
  label: string;
  offset: number;
  slot: string;
  /** A key of the layout's `types`. */
  type: string;
}

/** A type of a storage layout. `base`, `key` and `value` are keys of the layout's `types`. */
export interface StorageType {
  encoding: string;
  label: string;
  numberOfBytes: string;
  base?: string;
  key?: string;
  value?: string;
  members?: StorageItem[];
}

/**
 * Where a contract keeps its state variables, as solc describes it.
 * @example
 * const slot = contract.storageLayout?.storage.find(({ label }) => label === "owner")?.slot;
 */
export interface StorageLayout {
  storage: StorageItem[];
  types: Record<string, StorageType> | null;
}

export interface CompiledContract {
  name: string;
  file: string;
  isLibrary: boolean;
  abi: JsonAbi;
  /** The creation code as hex without `0x`, with placeholders for the addresses of libraries. */
  byteCode: string;
  linkReferences: LinkReferences;
  /** The runtime code, in the same form as `byteCode`. */
  deployedByteCode: string;
  storageLayout?: StorageLayout;
  buildInfo?: BuildInfo;
}

/** The result of a compile. It is plain data, so it can leave a worker or be written into a bundle. */
export interface Compilation {
  /** The source name of the entry file. */
  entry: string;
  /** The compiled contracts, sorted by name. */
  contracts: CompiledContract[];
  warnings: CompileIssue[];
  /** What the user should know of how the code was compiled. Unlike a warning, it never fails a compile. */
  notices: string[];
  build: Build;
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
