import { bytesUpTo } from "../../sdk/values/read-bytes.js";
import type { TransactionOptions } from "../../client/submit/transaction-options.js";
import { type KeyLike, readRoleKey } from "../../sdk/values/read-key.js";
import type { FileProgress } from "../../client/submit/write-file.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { notify } from "../../core/listeners.js";
import { listOf, readCallback, readDate, readMemo } from "../../core/options.js";

/** What a file can hold: bytes, or text, which is stored as UTF-8. */
export type FileContents = string | Uint8Array;

/** The options of any write to a file. They apply to each of its transactions. */
export interface FileWriteOptions extends TransactionOptions {
  /** Is called after each transaction with the number of bytes that the network has so far. */
  onProgress?(progress: { uploaded: number; total: number }): void;
}

/** The settings of a new file. */
export interface FileFeatures extends FileWriteOptions {
  /**
   * The keys that must all sign a change. `true` stands for the session's key, which is the default. An empty list
   * makes the file immutable.
   */
  keys?: readonly (KeyLike | true)[];
  /** A public note on the file, of at most 100 bytes. */
  fileMemo?: string;
  /** When the file expires. */
  expirationTime?: Date;
}

/** The options of a file's upload. They may be nested under `_file`, as they are in a contract's upload. */
export type FileUploadOptions = FileFeatures | { _file: FileFeatures };

export const readContents = bytesUpTo(MAX_FILE_BYTES);

export const FILE_WRITE_OPTIONS = { onProgress: readCallback<[{ uploaded: number; total: number }]> };

export const FILE_FEATURES = {
  ...FILE_WRITE_OPTIONS,
  keys: listOf(readRoleKey),
  fileMemo: readMemo,
  expirationTime: readDate,
};

export function progressTo(onProgress: FileWriteOptions["onProgress"]): (progress: FileProgress) => void {
  return ({ bytes, totalBytes }) => onProgress && notify(onProgress, { uploaded: bytes, total: totalBytes });
}
