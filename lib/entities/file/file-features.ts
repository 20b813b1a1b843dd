import { bytesUpTo } from "../../sdk/values/read-bytes.js";
import type { TransactionOptions } from "../../client/submit/transaction-options.js";
import { type KeyLike, readRoleKey } from "../../sdk/values/read-key.js";
import type { FileProgress } from "../../client/submit/write-file.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { notify } from "../../core/listeners.js";
import { listOf, readCallback, readDate, readMemo } from "../../core/options.js";

/** Text is stored as UTF-8. */
export type FileContents = string | Uint8Array;

/** The options of any write to a file. They apply to each of its transactions. */
export interface FileWriteOptions extends TransactionOptions {
  /** Told after each transaction how many bytes the network has. */
  onProgress?(progress: { uploaded: number; total: number }): void;
}

/** The settings of a new file. */
export interface FileFeatures extends FileWriteOptions {
  /** All must sign a change. `true` is the session's key, and the default. None makes the file immutable. */
  keys?: readonly (KeyLike | true)[];
  fileMemo?: string;
  expirationTime?: Date;
}

/** The options of an upload, which may be under `_file` as they are for a contract. */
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
