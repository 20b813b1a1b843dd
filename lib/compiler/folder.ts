import type { JsonAbi } from "./compilation.js";

/** One view of the contracts folder. `folder.nodejs.ts` and `folder.browser.ts` each provide `abis` and `files`. */
export interface FolderView<Value> {
  /** Gives the same object each time. */
  read(): Readonly<Record<string, Value>>;
  /** Gives the advice that ends an error about a name which the folder does not have. */
  advice(): string;
}

/** ABIs by registry name. */
export type AbiView = FolderView<JsonAbi>;

/** Source text by path. */
export type FileView = FolderView<string>;
