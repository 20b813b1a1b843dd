import { type FileContents, readContents } from "./file-features.js";

/** The key of the method with which a `File` or a `Json` gives the bytes to upload. */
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

  /**
   * Keeps a copy of the contents. Nothing is sent until `session.upload`.
   *
   * @throws An `ArgumentError` if the contents are neither text nor bytes, or are over 1 MB.
   */
  constructor(contents: FileContents) {
    this.#contents = readContents(contents, "A file's contents");
  }

  [STORED](): StoredContents & { isJson: false } {
    return { contents: this.#contents, isJson: false };
  }
}
