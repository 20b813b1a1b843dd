import { FileInfoQuery, type Status } from "#sdk";
import { CONTEXT } from "../../client/context.js";
import { findByQuery } from "../../client/queries/ask-query.js";
import { readWrite, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { readOptions, required } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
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

/** What is left out stays as it is. */
export interface FileUpdate<Contents = FileContents> extends FileFeatures {
  /** Replaces all that the file holds. */
  contents?: Contents;
}

/** A file on the network. */
export class LiveFile extends StoredFile {
  /**
   * Adds to its end, in as many transactions as that takes.
   *
   * @example
   * await file.append("one more line\n");
   */
  async append(contents: FileContents, options?: FileWriteOptions): Promise<Status> {
    const bytes = readContents(contents, "append: contents");
    return this[APPEND](bytes, readWrite(FILE_WRITE_OPTIONS, options, undefined, "append"));
  }

  /** Changes its contents, keys, memo or expiry. All of its keys sign, and so do new ones. */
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
  // Only a paid query can tell. A session that makes none takes the id on trust, and can still write to the file.
  await context.reads.check(async () => {
    const info = await findByQuery(context, `The look-up of ${id}`, new FileInfoQuery({ fileId: id }));
    if (!info)
      throw new ArgumentError(`There is no file ${id} on ${network}.`, {
        code: "ENTITY_NOT_FOUND",
        entityId: id,
      });
    if (info.isDeleted)
      throw new ArgumentError(`The file ${id} on ${network} is deleted.`, {
        code: "ENTITY_DELETED",
        entityId: id,
      });
  });
  return new LiveFile({ session, id, network });
}
