import { FileCreateTransaction, FileUpdateTransaction } from "#sdk";
import { type Context, ownKeyOf } from "../../client/context.js";
import { privateKeysFor } from "../../client/keys/key-slot.js";
import { orOwnKey } from "../../client/keys/own-key.js";
import {
  type CheckedTransactionOptions,
  readWrite,
  signedBy,
} from "../../client/submit/transaction-options.js";
import { writeFile } from "../../client/submit/write-file.js";
import { ArgumentError } from "../../core/errors.js";
import { type OptionsOf, refuse } from "../../core/options.js";
import { isObject, isPlainObject } from "../../core/shapes.js";
import type { Session } from "../base/session.js";
import { Json } from "../json/json.js";
import { LiveJson } from "../json/live-json.js";
import { deployAdviceFor } from "./contract-advice.js";
import { FILE_FEATURES, progressTo } from "../file/file-features.js";
import { File, STORED, type StoredContents } from "../file/file.js";
import { LiveFile } from "../file/live-file.js";

interface Upload extends StoredContents {
  features: OptionsOf<typeof FILE_FEATURES> & CheckedTransactionOptions;
  /** How to deploy the contents. It is set where they are a contract, which the caller probably meant to deploy. */
  advice: string | undefined;
}

function storedOf(value: unknown): StoredContents {
  if (isObject(value) && STORED in value) return (value as { [STORED](): StoredContents })[STORED]();
  if (typeof value === "string" || value instanceof Uint8Array) return new File(value)[STORED]();
  if (isPlainObject(value)) return new Json(value)[STORED]();
  return refuse("What is uploaded", "a Contract, text, bytes, a File, a plain object or a Json", value);
}

function readFeatures([given, ...extra]: unknown[]): Upload["features"] {
  if (extra.length > 0) refuse("What follows the options of a file's upload", "nothing", extra[0]);
  const isNested = isPlainObject(given) && Object.keys(given).join() === "_file";
  return readWrite(FILE_FEATURES, isNested ? given._file : given, undefined, "upload");
}

async function readUpload(given: unknown, args: unknown[]): Promise<Upload> {
  const value = given instanceof Blob ? new Uint8Array(await given.arrayBuffer()) : given;
  const advice = deployAdviceFor(value);
  try {
    return { features: readFeatures(args), ...storedOf(value), advice };
  } catch (cause) {
    // For an artifact, this error speaks of a file's options or of reserved JSON keys, while the caller meant a
    // constructor's arguments and a contract. The advice explains the mix-up.
    if (!advice || !(cause instanceof ArgumentError)) throw cause;
    throw new ArgumentError(cause.message, { ...cause, advice, cause });
  }
}

/** Stores text, bytes or JSON in a new file. */
export async function uploadFile(
  session: Session,
  opening: Promise<Context>,
  value: unknown,
  args: unknown[],
): Promise<LiveFile | LiveJson> {
  const { features, contents, isJson, advice } = await readUpload(value, args);
  const context = await opening;
  const subject = "The upload of a file";
  const ownKey = await ownKeyOf(context, subject);
  const keys = (features.keys ?? [true]).map((key) => orOwnKey(key, ownKey));
  const signers = keys.flatMap((key) => privateKeysFor(key, features.signers ?? []));
  const { fileMemo, expirationTime } = features;
  // An immutable file takes no appends, so the session's key stays on it until the last chunk is in.
  const isImmutable = keys.length === 0;
  if (advice) {
    context.log.notice(
      `upload is storing this as a file, for a fee, and deploys nothing. ${advice} ` +
        `To store it without this warning, wrap it in new ${isJson ? "Json" : "File"}().`,
    );
  }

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
