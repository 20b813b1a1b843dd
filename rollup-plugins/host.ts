import type { CompileIssues } from "../lib/core/errors.js";

/** A file that is served beside the app, as it is. */
export interface Asset {
  name: string;
  source: string;
}

/** A position in a file on the disk. Lines count from 1 and columns from 0, as bundlers have it. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** What a bundler does for the plugin while one module is generated. */
export interface Host {
  /** Marks the module as out of date once this file is changed, created or removed. */
  watchFile(path: string): void;
  /** Marks the module as out of date once a file is added to this folder or removed from it. */
  watchFolder(path: string): void;
  warn(message: string): void;
  /** Throws the error in the form that the bundler shows best. */
  fail(error: CompileIssues, place: Place | undefined): never;
  /** Makes the bundler emit or serve the asset, and gives a JavaScript expression for its absolute URL. */
  urlOf(asset: Asset): string;
}
