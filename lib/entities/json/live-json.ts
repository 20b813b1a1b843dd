import { FileContentsQuery, type Status } from "#sdk";
import { CONTEXT } from "../../client/context.js";
import { readWrite, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError, TransactionError } from "../../core/errors.js";
import { isPlainObject } from "../../core/shapes.js";
import type { Session } from "../base/session.js";
import { FILE_FEATURES } from "../file/file-features.js";
import { type FileUpdate, type GetLiveFileOptions, readFileId } from "../file/live-file.js";
import { askAboutFile, type FileParts, StoredFile, UPDATE } from "../file/stored-file.js";
import { readJson } from "./json.js";

/** A `LiveJson` with its object's properties. */
export type LiveJsonOf<Data extends object = Record<string, unknown>> = LiveJson<Data> &
  Readonly<Omit<Data, keyof LiveJson>>;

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

/** A file that holds a JSON object, whose properties it has too, unless a member has the name already. */
export class LiveJson<Data extends object = Record<string, unknown>> extends StoredFile {
  #contents: Uint8Array;
  #exposedKeys: string[] = [];

  constructor(parts: FileParts & { contents: Uint8Array }) {
    super(parts);
    this.#contents = parts.contents;
    this.#expose(parts.contents);
  }

  /** A copy of the whole object as it was last read or written here, with the keys that members hide. */
  toObject(): Data {
    return parseObject(this.#contents, this.toString()) as Data;
  }

  /** Replaces the object, or changes the file's keys, memo or expiry. */
  async updateEntity(features: FileUpdate<Data>, options?: TransactionOptions): Promise<Status> {
    const checked = readWrite({ ...FILE_FEATURES, contents: readJson }, features, options, "updateEntity");
    const { contents } = checked;
    return this[UPDATE](contents, checked, () => contents && this.#expose(contents));
  }

  #expose(contents: Uint8Array): void {
    const data = parseObject(contents, this.toString());
    for (const key of this.#exposedKeys) Reflect.deleteProperty(this, key);
    this.#contents = contents;
    // Defining `__proto__`, unlike assigning it, makes a plain property.
    this.#exposedKeys = Object.keys(data).filter((key) => key === "__proto__" || !(key in this));
    for (const key of this.#exposedKeys)
      Object.defineProperty(this, key, { value: data[key], enumerable: true, configurable: true });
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
    throw new ArgumentError(`There is no file ${id} on ${network}.`, {
      code: "ENTITY_NOT_FOUND",
      entityId: id,
      cause,
    });
  });
  return new LiveJson({ session, id, network, contents });
}
