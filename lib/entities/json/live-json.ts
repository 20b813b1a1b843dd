import { FileContentsQuery, type Status } from "#sdk";
import type { Hex } from "../../abi/types/values.js";
import { CONTEXT } from "../../client/context.js";
import { readWrite, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError, TransactionError } from "../../core/errors.js";
import { longZeroAddress } from "../../core/reference.js";
import { isPlainObject } from "../../core/shapes.js";
import { entityNotFound } from "../../mirror/entities.js";
import type { Session } from "../base/session.js";
import { FILE_FEATURES } from "../file/file-features.js";
import { type FileUpdate, type GetLiveFileOptions, readFileId } from "../file/live-file.js";
import { askAboutFile, type FileParts, StoredFile, UPDATE } from "../file/stored-file.js";
import { readJson } from "./json.js";

/** A `LiveJson` that is typed with the properties of the object that it holds, and with the file's `address`. */
export type LiveJsonOf<Data extends object = Record<string, unknown>> = LiveJson<Data> &
  Readonly<Omit<Data, keyof LiveJson>> &
  Omit<{ readonly address: Hex }, keyof Data>;

function parseObject(contents: Uint8Array, id: string): Record<string, unknown> {
  let data: unknown;
  try {
    data = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(contents));
  } catch (cause) {
    const problem = contents.length === 0 ? "is empty or deleted" : "does not hold JSON";
    throw new ArgumentError(`The file ${id} ${problem}.`, { code: "DAMAGED_DATA", entityId: id, cause });
  }
  if (isPlainObject(data)) return data;
  throw new ArgumentError(`The file ${id} holds JSON that is not an object. Read it with getLiveFile.`, {
    code: "DAMAGED_DATA",
    entityId: id,
  });
}

/**
 * A file on the network that holds a JSON object. The object's properties can be read on this one, except where a
 * member of the class has the same name.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it.
 *
 * @example
 * const settings = await session.upload({ theme: "dark" });
 * console.log(settings.theme);
 */
export class LiveJson<Data extends object = Record<string, unknown>> extends StoredFile {
  #contents: Uint8Array;
  #exposedKeys: string[] = [];

  /**
   * Makes the object from a file's id and contents. `session.getLiveJson` fetches the contents for you.
   *
   * @throws An `ArgumentError` with `DAMAGED_DATA` if the contents are not a JSON object.
   */
  constructor(parts: FileParts & { contents: Uint8Array }) {
    super(parts);
    this.#contents = parts.contents;
    this.#expose(parts.contents);
  }

  /**
   * Gives a copy of the whole object, as this `LiveJson` last read or wrote it. The copy includes the properties that a
   * member of the class hides.
   */
  toObject(): Data {
    return parseObject(this.#contents, this.toString()) as Data;
  }

  /**
   * Replaces the object, or changes the file's keys, memo or expiry. All of the file's keys have to sign.
   *
   * @throws A `TransactionError` with `UNAUTHORIZED` if the file is immutable, or `FILE_DELETED`.
   * @throws A `PartialError` if a chunk after the first fails. Its `completed` is a `FileProgress`.
   * @example
   * await settings.updateEntity({ contents: { theme: "light" } });
   */
  async updateEntity(features: FileUpdate<Data>, options?: TransactionOptions): Promise<Status> {
    const checked = readWrite({ ...FILE_FEATURES, contents: readJson }, features, options, "updateEntity");
    const { contents } = checked;
    return this[UPDATE](contents, checked, () => contents && this.#expose(contents));
  }

  #expose(contents: Uint8Array): void {
    const data = parseObject(contents, this.toString());
    for (const key of [...this.#exposedKeys, "address"]) Reflect.deleteProperty(this, key);
    this.#contents = contents;
    // Defining `__proto__`, unlike assigning it, makes a plain property.
    this.#exposedKeys = Object.keys(data).filter((key) => key === "__proto__" || !(key in this));
    for (const key of this.#exposedKeys)
      Object.defineProperty(this, key, { value: data[key], enumerable: true, configurable: true });
    // Stored objects often have an `address` of their own, which the file's must not hide.
    if (!("address" in this))
      Object.defineProperty(this, "address", { value: longZeroAddress(this.toString()), configurable: true });
  }
}

export async function attachJson(session: Session, options: GetLiveFileOptions): Promise<LiveJson> {
  const id = readFileId(options, "getLiveJson");
  const context = await session[CONTEXT]();
  const network = context.connection.network.name;
  const query = new FileContentsQuery({ fileId: id });
  const contents = await askAboutFile(context, `Reading ${id}`, query).catch((cause: unknown) => {
    const isAbsent = cause instanceof TransactionError && cause.status === "INVALID_FILE_ID";
    if (!isAbsent) throw cause;
    throw entityNotFound(id, `file ${id} on ${network}`, { cause });
  });
  return new LiveJson({ session, id, network, contents });
}
