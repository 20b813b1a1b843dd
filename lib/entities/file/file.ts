import { type FileContents, readContents } from "./file-features.js";

/** The key under which a description hands out what is to be stored. */
export const STORED: unique symbol = Symbol.for("hedera-tendril.stored");

export interface StoredContents {
  contents: Uint8Array;
  isJson: boolean;
}

/**
 * Text or bytes to upload, up to 1 MB.
 *
 * @example
 * const file = await session.upload(new File("Hello"));
 */
export class File {
  readonly #contents: Uint8Array;

  constructor(contents: FileContents) {
    this.#contents = readContents(contents, "A file's contents");
  }

  [STORED](): StoredContents & { isJson: false } {
    return { contents: this.#contents, isJson: false };
  }
}
