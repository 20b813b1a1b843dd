import type { proto } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import type { File } from "../../ledger/rows.js";
import { FIRST_USER_ENTITY, isSuperuser } from "../../ledger/system-entities.js";
import { entityNumber } from "../../protocol/ids.js";
import { isValidKey, type Key } from "../../protocol/keys.js";
import { ensure, fail } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import { administersPrices } from "./price-files.js";

const MAX_FILE_BYTES = 1024 * 1024;

interface NamesFile {
  fileID?: proto.IFileID | null;
}

export function checkNamesFile({ fileID }: NamesFile): void {
  ensure(fileID, "INVALID_FILE_ID");
}

/** The file that a body names, deleted or not. */
export function namedFile({ ledger }: { ledger: Ledger }, { fileID }: NamesFile): File {
  return ledger.files.get(entityNumber(fileID, fileID?.fileNum)) ?? fail("INVALID_FILE_ID");
}

export function isSystemFile(file: File): boolean {
  return file.number < FIRST_USER_ENTITY;
}

export function writableFile(operation: Operation, body: NamesFile): File {
  const file = namedFile(operation, body);
  const { payer } = operation;
  // Rewriting the address book would have to change the nodes that it describes.
  ensure(
    !isSystemFile(file) || administersPrices(payer, file.number),
    isSuperuser(payer) ? "NOT_SUPPORTED" : "AUTHORIZATION_FAILED",
  );
  ensure(!file.deleted, "FILE_DELETED");
  return file;
}

export function requireEveryKey({ authority, payer }: Operation, file: File): void {
  if (administersPrices(payer, file.number)) return;
  ensure(file.keys.length > 0, "UNAUTHORIZED");
  for (const key of file.keys) authority.require(key);
}

/** A key must sign to be put on a file. */
export function consentingKeys({ authority }: Operation, list: proto.IKeyList | null | undefined): Key[] {
  const keys = list?.keys ?? [];
  for (const key of keys) {
    ensure(isValidKey(key), "BAD_ENCODING");
    authority.require(key);
  }
  return keys;
}

export function validContents(contents: Uint8Array): Uint8Array {
  ensure(contents.length <= MAX_FILE_BYTES, "MAX_FILE_SIZE_EXCEEDED");
  return contents;
}
