import { FileCreateTransaction, FileUpdateTransaction } from "@hashgraph/sdk";
import type { Context, Session } from "../../network/context.js";
import { readWrite, signedBy } from "../../network/input/request-options.js";
import { privateHalves } from "../../network/keys/key-slot.js";
import { orOwnKey, ownKeyOf } from "../../network/keys/own-key.js";
import { writeFile } from "../../network/submit/write-file.js";
import { refuse } from "../../values/options.js";
import { isObject, isPlainObject } from "../../values/shapes.js";
import { Json } from "../json/json.js";
import { LiveJson } from "../json/live-json.js";
import { File, STORED, type Stored } from "./file.js";
import { FILE_FEATURES, progressTo } from "./file-features.js";
import { LiveFile } from "./live-file.js";

async function storedOf(value: unknown): Promise<Stored> {
  if (isObject(value) && STORED in value) return (value as { [STORED](): Stored })[STORED]();
  if (typeof value === "string" || value instanceof Uint8Array) return new File(value)[STORED]();
  if (value instanceof Blob) return new File(new Uint8Array(await value.arrayBuffer()))[STORED]();
  if (isPlainObject(value)) return new Json(value)[STORED]();
  return refuse("What is uploaded", "a Contract, text, bytes, a File, a plain object or a Json", value);
}

/** Stores text, bytes or JSON in a new file. */
export async function uploadFile(
  session: Session,
  opening: Promise<Context>,
  value: unknown,
  [given, ...extra]: unknown[],
): Promise<LiveFile | LiveJson> {
  if (extra.length > 0) refuse("What follows the options of a file's upload", "nothing", extra[0]);
  const isNested = isPlainObject(given) && Object.keys(given).join() === "_file";
  const features = readWrite(FILE_FEATURES, isNested ? given._file : given, undefined, "upload");
  const { contents, isJson } = await storedOf(value);
  const context = await opening;
  const subject = "The upload of a file";
  const ownKey = await ownKeyOf(context, subject);
  const keys = (features.keys ?? [true]).map((key) => orOwnKey(key, ownKey));
  const signers = keys.flatMap((key) => privateHalves(key, features.signers ?? []));
  const { fileMemo, expirationTime } = features;
  // An immutable file takes no appends, so the session's key stays on it until the last chunk is in.
  const isImmutable = keys.length === 0;

  return writeFile(
    context,
    {
      subject,
      contents,
      options: signedBy(features, signers),
      open: (chunk, isOnly) =>
        new FileCreateTransaction({
          ...{ fileMemo, expirationTime, contents: chunk },
          keys: (isImmutable && !isOnly ? [ownKey.get()] : keys).map(({ key }) => key),
        }),
      close: isImmutable ? (fileId) => new FileUpdateTransaction({ fileId, keys: [] }) : undefined,
      onWritten: progressTo(features.onProgress),
    },
    (id) => {
      const parts = { session, id, network: context.connection.network.name, signers };
      return isJson ? new LiveJson({ ...parts, contents }) : new LiveFile(parts);
    },
  );
}
