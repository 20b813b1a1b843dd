import {
  FileAppendTransaction,
  FileCreateTransaction,
  FileDeleteTransaction,
  type FileId,
} from "@hashgraph/sdk";
import { ArgumentError, PartialError, UnknownOutcomeError } from "../../errors.js";
import type { Context } from "../../network/context.js";
import { type HbarAmount, readHbar } from "../../network/input/read-hbar.js";
import { listOf, type OptionsOf, readDate, readMemo } from "../../values/options.js";
import { withOptions } from "../../network/input/request-options.js";
import { ownKeyOf } from "../../network/keys/own-key.js";
import { type KeyLike, readKey, signersOf } from "../../network/keys/read-key.js";
import { MAX_FILE_BYTES } from "../../values/limits.js";
import { writeStatus } from "../../network/live-entity.js";
import { transact } from "../../network/submit/transact.js";
import { messageOf } from "../../text/describe-value.js";

/** Settings of the file that carries initcode too large for one transaction. */
export interface BytecodeFileOptions {
  /** The session's key by default. */
  keys?: readonly KeyLike[];
  fileMemo?: string;
  expirationTime?: Date;
  maxTransactionFee?: HbarAmount;
  transactionMemo?: string;
}

export const FILE_OPTIONS = {
  keys: listOf(readKey),
  fileMemo: readMemo,
  expirationTime: readDate,
  maxTransactionFee: readHbar,
  transactionMemo: readMemo,
};

export interface BytecodeFile {
  id: FileId;
  /** Deletes the file. A failure is only logged: the file is harmless, and expires. */
  discard(): Promise<void>;
}

/** Each transaction costs the same whatever it carries. This leaves room for memos and a few keys. */
const CHUNK_BYTES = 5120;

/** Writes initcode to a new file, a chunk at a time. Hedera wants it there as hex text. */
export async function writeBytecodeFile(
  context: Context,
  subject: string,
  initcode: string,
  options: OptionsOf<typeof FILE_OPTIONS>,
  onWritten: (share: number) => void,
): Promise<BytecodeFile> {
  const contents = new TextEncoder().encode(initcode.slice(2));
  if (contents.length > MAX_FILE_BYTES) {
    throw new ArgumentError(
      `${subject} has ${contents.length / 2} bytes of code and arguments, and the limit is ${MAX_FILE_BYTES / 2}.`,
    );
  }
  const sending = { ...options, signers: signersOf(...(options.keys ?? [])) };
  const keys = options.keys?.map(({ key }) => key) ?? [(await ownKeyOf(context, subject)).get().key];
  const creation = new FileCreateTransaction({
    ...options,
    keys,
    contents: contents.subarray(0, CHUNK_BYTES),
  });
  const id = await transact(context, {
    subject: `The bytecode file of ${subject}`,
    transaction: withOptions(creation, sending),
    signers: sending.signers,
    result: ({ receipt }) => receipt.fileId!,
  }).catch((error: unknown) => {
    // Resuming would give a file where the caller expects a contract, so the upload counts as failed.
    throw error instanceof UnknownOutcomeError ? stopped(error, undefined, 0) : error;
  });
  const name = `the bytecode file ${id.toString()}`;

  const discard = async (): Promise<void> => {
    // Tidying up is not worth a prompt, least of all after the user has refused one.
    if (context.operator?.wallet) return;
    await writeStatus(
      context,
      `The deletion of ${name}`,
      new FileDeleteTransaction({ fileId: id }),
      sending,
    ).catch((error: unknown) => context.log.warn(messageOf(error)));
  };
  function stopped(cause: unknown, fileId: FileId | undefined, bytes: number): PartialError {
    const where = fileId ? `the file ${fileId.toString()}` : "its file";
    return new PartialError(
      `${subject} was not deployed: ${bytes} of ${contents.length} bytes had reached ${where}. ${messageOf(cause)}`,
      { cause, completed: { fileId, bytes, totalBytes: contents.length } },
    );
  }

  for (let written = CHUNK_BYTES; written < contents.length; written += CHUNK_BYTES) {
    onWritten(written / contents.length);
    const chunk = contents.subarray(written, written + CHUNK_BYTES);
    const append = new FileAppendTransaction({ fileId: id, contents: chunk, chunkSize: CHUNK_BYTES });
    await writeStatus(context, `An append to ${name}`, append, sending).catch((error: unknown) => {
      throw stopped(error, id, written);
    });
  }
  onWritten(1);
  return { id, discard };
}
