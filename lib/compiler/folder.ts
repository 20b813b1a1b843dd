import type { JsonAbi } from "./compilation.js";

/** One view of the contracts folder. `folder.nodejs.ts` and `folder.browser.ts` each provide `abis` and `files`. */
export interface FolderView<Value> {
  /** Gives the same object each time. */
  read(): Readonly<Record<string, Value>>;
  /** Ends a message about a name that is not there. */
  advice(): string;
}

/** ABIs by registry name. */
export type AbiView = FolderView<JsonAbi>;

/** Source text by path. */
export type FileView = FolderView<string>;
