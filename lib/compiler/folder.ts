import type { CompileIssues } from "../core/errors.js";
import type { JsonAbi } from "./compilation.js";

/** One view of the contracts folder. `folder.nodejs.ts` and `folder.browser.ts` each provide `abis` and `files`. */
export interface FolderView<Value> {
  /** Gives the same object each time. */
  read(): Readonly<Record<string, Value>>;
  /** Gives the advice that ends an error about a name which the folder does not have. */
  advice(): string;
}

/** One file of the contracts folder, for a registry that has a key for each. */
export interface RegistryFile {
  /** The file's path within the folder. */
  path: string;
  /** The contracts that it declares, sorted by name. */
  contracts: readonly { name: string; abi: JsonAbi }[];
  /** Why the file does not compile. Its contracts then have only their names. */
  issues?: CompileIssues;
}

/** ABIs by registry name. */
export type AbiView = FolderView<JsonAbi>;

/** Source text by path. */
export type FileView = FolderView<string>;
