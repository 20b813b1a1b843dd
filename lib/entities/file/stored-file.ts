import {
  FileContentsQuery,
  FileDeleteTransaction,
  FileId,
  type FileInfo,
  FileInfoQuery,
  FileUpdateTransaction,
  type PrivateKey,
  type Query,
  Status,
} from "#sdk";
import { CONTEXT, type Context, ownKeyOf } from "../../client/context.js";
import { KeySlot, privateKeysFor } from "../../client/keys/key-slot.js";
import { orOwnKey } from "../../client/keys/own-key.js";
import { runQuery } from "../../client/queries/ask-query.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  type CheckedTransactionOptions,
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { CHUNK_BYTES, writeFile } from "../../client/submit/write-file.js";
import { ArgumentError, UnknownOutcomeError } from "../../core/errors.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { type OptionsOf, readOptions } from "../../core/options.js";
import { type EntityLike, longZeroAddress } from "../../core/reference.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { readId } from "../../sdk/values/read-id.js";
import { LiveEntity, type LiveParts } from "../base/live-entity.js";
import { type FILE_FEATURES, progressTo } from "./file-features.js";

export interface FileParts extends LiveParts<EntityLike> {
  /** The private keys that sign changes to the file, in addition to the session's key. */
  signers?: PrivateKey[];
}

type CheckedFileFeatures = OptionsOf<typeof FILE_FEATURES> & CheckedTransactionOptions;

/** The keys of the methods that subclasses call. As symbols, they cannot clash with a `LiveJson`'s properties. */
export const APPEND: unique symbol = Symbol("append");
export const UPDATE: unique symbol = Symbol("update");

/** Reading a full file costs $1.05, which this allows with HBAR at one cent. The SDK's limit is 1 HBAR. */
const MAX_READ_TINYBARS = 110n * 100_000_000n;

/** Runs a query about a file. Mirror nodes do not serve files, so this throws in a session that pays for no query. */
export async function askAboutFile<Result>(
  context: Context,
  subject: string,
  query: Query<Result>,
): Promise<Result> {
  context.reads.requirePaidQueries(
    (session) =>
      `${subject} takes a paid query, since mirror nodes do not serve files, and ${session} makes none.`,
    { subject, advice: "Use a session with an operator key." },
  );
  return runQuery(context, subject, query.setMaxQueryPayment(toHbar(MAX_READ_TINYBARS)));
}

/**
 * Throws if an append would make the file too large. The network would refuse only the chunk that crosses the limit,
 * and would keep the chunks before it.
 */
async function checkSizeLimit(
  context: Context,
  subject: string,
  fileId: FileId,
  bytes: number,
): Promise<void> {
  const { size } = await runQuery(context, subject, new FileInfoQuery({ fileId }));
  const total = size.toNumber() + bytes;
  if (total <= MAX_FILE_BYTES) return;
  throw new ArgumentError(`${subject} makes ${total} bytes, and Hedera's limit is ${MAX_FILE_BYTES}.`, {
    code: "TOO_LARGE",
    subject,
    entityId: fileId.toString(),
  });
}

/** The base class of `LiveFile` and `LiveJson`. */
export abstract class StoredFile extends LiveEntity<FileId> {
  readonly #keys: KeySlot;
  #lastWrite: Promise<unknown> = Promise.resolve();

  /**
   * Makes the object from an id, without checking that the file exists.
   *
   * @throws An `ArgumentError` if the id is malformed.
   */
  constructor(parts: FileParts) {
    super({ ...parts, id: FileId.fromString(readId(parts.id, "A file's id")) });
    this.#keys = new KeySlot(parts.signers);
  }

  /** Gives the file's number as an EVM address, in lower-case hex with no `0x`. */
  getSolidityAddress(): string {
    return longZeroAddress(this.id.toString()).slice(2).toLowerCase();
  }

  /**
   * Fetches the file's size, keys, memo and expiry with a paid query.
   *
   * @throws A `ConfigurationError` with `UNSUPPORTED` in a read-only or wallet session, which pays for no query.
   */
  async getLiveEntityInfo(): Promise<FileInfo> {
    const query = new FileInfoQuery({ fileId: this.id });
    return askAboutFile(await this[CONTEXT](), `The info of ${this.toString()}`, query);
  }

  /**
   * Fetches the bytes that the file holds now, with a paid query. A deleted file holds none.
   *
   * @throws A `ConfigurationError` with `UNSUPPORTED` in a read-only or wallet session, which pays for no query.
   * @example
   * const text = new TextDecoder().decode(await file.getContents());
   */
  async getContents(): Promise<Uint8Array> {
    const query = new FileContentsQuery({ fileId: this.id });
    const bytes = new Uint8Array(
      await askAboutFile(await this[CONTEXT](), `Reading ${this.toString()}`, query),
    );
    return this.session.dialect?.fileContents(bytes) ?? bytes;
  }

  /**
   * Deletes the file. The signature of any one of its keys is enough.
   *
   * @throws A `TransactionError` with `UNAUTHORIZED` if the file is immutable, or `FILE_DELETED`.
   */
  async deleteEntity(options?: TransactionOptions): Promise<Status> {
    const checked = readOptions(TRANSACTION_OPTIONS, options, "deleteEntity");
    return this.#enqueue((context) => {
      const deletion = new FileDeleteTransaction({ fileId: this.id });
      const signing = signedBy(checked, this.#keys.signers);
      return writeStatus(context, `The deletion of ${this.toString()}`, deletion, signing);
    });
  }

  protected [APPEND](contents: Uint8Array, checked: CheckedFileFeatures): Promise<Status> {
    const [fileId, subject] = [this.id, `The append to ${this.toString()}`];
    return this.#enqueue(async (context) => {
      if (contents.length === 0) return Status.Success;
      if (contents.length > CHUNK_BYTES)
        await context.reads.check(() => checkSizeLimit(context, subject, fileId, contents.length));
      const options = signedBy(checked, this.#keys.signers);
      const write = { subject, fileId, contents, options, onWritten: progressTo(checked.onProgress) };
      return writeFile(context, write, () => Status.Success);
    });
  }

  /** Updates the file, and calls `onUpdated` once every chunk is written, even if that takes a `resume()`. */
  protected [UPDATE](
    contents: Uint8Array | undefined,
    checked: CheckedFileFeatures,
    onUpdated?: () => void,
  ): Promise<Status> {
    const [fileId, subject] = [this.id, `The update of ${this.toString()}`];
    if (contents?.length === 0)
      throw new ArgumentError(`${subject} cannot empty it: Hedera reads empty contents as no change.`, {
        code: "MISSING_VALUE",
        subject,
        argument: "contents",
        entityId: this.toString(),
      });
    return this.#enqueue(async (context) => {
      const ownKey = await ownKeyOf(context, subject);
      const given = checked.keys?.map((key) => orOwnKey(key, ownKey));
      const keys = given?.map(({ key }) => key);
      const availableKeys = [...(checked.signers ?? []), ...this.#keys.signers, ...ownKey.signers];
      const settle = given && this.#keys.propose(given.flatMap((key) => privateKeysFor(key, availableKeys)));
      const { fileMemo, expirationTime } = checked;
      const update = (features: object): FileUpdateTransaction =>
        new FileUpdateTransaction({ fileId, ...features });
      return writeFile(
        context,
        {
          ...{ subject, fileId, contents: contents ?? new Uint8Array() },
          options: signedBy(checked, this.#keys.signers),
          open: (chunk, isOnly) =>
            update({ contents: chunk, fileMemo, expirationTime, keys: isOnly ? keys : undefined }),
          close: keys && (() => update({ keys })),
          onWritten: progressTo(checked.onProgress),
        },
        () => {
          settle?.(true);
          onUpdated?.();
          return Status.Success;
        },
      ).catch((error: unknown) => {
        if (!(error instanceof UnknownOutcomeError)) settle?.(false);
        throw error;
      });
    });
  }

  /** Runs a write after this object's earlier ones have ended, since their chunks would otherwise interleave. */
  #enqueue(write: (context: Context) => Promise<Status>): Promise<Status> {
    const context = this[CONTEXT]();
    context.catch(() => undefined);
    const result = this.#lastWrite.then(async () => write(await context));
    this.#lastWrite = result.catch(() => undefined);
    return result;
  }
}
