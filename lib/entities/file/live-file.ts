import { FileInfoQuery, type Status } from "#sdk";
import type { Hex } from "../../abi/types/values.js";
import { CONTEXT } from "../../client/context.js";
import { findByQuery } from "../../client/queries/ask-query.js";
import { readWrite, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { readOptions, required } from "../../core/options.js";
import { type EntityLike, longZeroAddress } from "../../core/reference.js";
import { entityNotFound } from "../../mirror/entities.js";
import { readId } from "../../sdk/values/read-id.js";
import type { Session } from "../base/session.js";
import {
  FILE_FEATURES,
  FILE_WRITE_OPTIONS,
  type FileContents,
  type FileFeatures,
  type FileWriteOptions,
  readContents,
} from "./file-features.js";
import { APPEND, StoredFile, UPDATE } from "./stored-file.js";

export interface GetLiveFileOptions {
  id: EntityLike;
}

/** The changes that a file's `updateEntity` makes. A setting that is left out keeps its value. */
export interface FileUpdate<Contents = FileContents> extends FileFeatures {
  /** Replaces all that the file holds. It must not be empty. */
  contents?: Contents;
}

/**
 * A file on the network. Get one from `session.upload` or `session.getLiveFile`.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it.
 */
export class LiveFile extends StoredFile {
  /** The file's number as a checksummed EVM address. */
  get address(): Hex {
    return longZeroAddress(this.toString()) as Hex;
  }

  /**
   * Adds to the end of the file, in as many transactions as that takes.
   *
   * @throws An `ArgumentError` with `TOO_LARGE`, or a `TransactionError` with `MAX_FILE_SIZE_EXCEEDED`, if the file
   * would grow beyond 1 MB.
   * @throws A `TransactionError` with `UNAUTHORIZED` if the file is immutable, or `FILE_DELETED`.
   * @throws A `PartialError` if a chunk after the first fails. Its `completed` is a `FileProgress`.
   * @example
   * await file.append("one more line\n");
   */
  async append(contents: FileContents, options?: FileWriteOptions): Promise<Status> {
    const bytes = readContents(contents, "append: contents");
    return this[APPEND](bytes, readWrite(FILE_WRITE_OPTIONS, options, undefined, "append"));
  }

  /**
   * Changes the file's contents, keys, memo or expiry. All of its keys have to sign, and so do new ones.
   *
   * @throws A `TransactionError` with `UNAUTHORIZED` if the file is immutable, or `FILE_DELETED`.
   * @throws A `PartialError` if a chunk after the first fails. Its `completed` is a `FileProgress`.
   * @example
   * await file.updateEntity({ contents: "a fresh start", fileMemo: "second edition" });
   */
  async updateEntity(features: FileUpdate, options?: TransactionOptions): Promise<Status> {
    const spec = { ...FILE_FEATURES, contents: readContents };
    const checked = readWrite(spec, features, options, "updateEntity");
    return this[UPDATE](checked.contents, checked);
  }
}

export function readFileId(options: unknown, subject: string): string {
  return required(readOptions({ id: readId }, options, subject).id, `${subject}: id`);
}

export async function attachFile(session: Session, options: GetLiveFileOptions): Promise<LiveFile> {
  const id = readFileId(options, "getLiveFile");
  const context = await session[CONTEXT]();
  const network = context.connection.network.name;
  // Only a paid query can tell whether a file exists. A session that makes no paid queries skips this check, so that it
  // can still write to the file.
  await context.reads.check(async () => {
    const info = await findByQuery(context, `The look-up of ${id}`, new FileInfoQuery({ fileId: id }));
    if (!info) throw entityNotFound(id, `file ${id} on ${network}`);
    if (info.isDeleted)
      throw new ArgumentError(`The file ${id} on ${network} is deleted.`, {
        code: "ENTITY_DELETED",
        entityId: id,
      });
  });
  return new LiveFile({ session, id, network });
}
