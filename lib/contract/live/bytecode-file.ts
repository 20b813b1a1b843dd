import { FileCreateTransaction, FileDeleteTransaction, type FileId } from "#sdk";
import { type Context, ownKeyOf } from "../../client/context.js";
import { writeStatus } from "../../client/submit/transact.js";
import { type FileProgress, writeFile } from "../../client/submit/write-file.js";
import { ArgumentError, PartialError, UnknownOutcomeError } from "../../core/errors.js";
import { MAX_INITCODE_BYTES } from "../../core/limits.js";
import { listOf, type OptionsOf, readDate, readMemo } from "../../core/options.js";
import { messageOf } from "../../core/text/describe-value.js";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { type KeyLike, readKey, signersOf } from "../../sdk/values/read-key.js";

/**
 * The `_file` options of `session.upload`. They apply to the temporary file that carries a contract's initcode (its
 * creation code and constructor arguments) when that is too large for one transaction.
 */
export interface BytecodeFileOptions {
  /** The keys that may change or delete the file. The default is the session's key. */
  keys?: readonly KeyLike[];
  /** The file's memo, of up to 100 bytes. */
  fileMemo?: string;
  /** When the file expires, if it has not been deleted by then. */
  expirationTime?: Date;
  /** The highest fee to pay for each of the file's transactions. */
  maxTransactionFee?: HbarAmount;
  /** The memo of the file's transactions, of up to 100 bytes. */
  transactionMemo?: string;
}

export const FILE_OPTIONS = {
  keys: listOf(readKey),
  fileMemo: readMemo,
  expirationTime: readDate,
  maxTransactionFee: readHbar,
  transactionMemo: readMemo,
};

interface BytecodeFile {
  id: FileId;
  /** Deletes the file. A failure is only logged, since the file is harmless and will expire. */
  discard(): Promise<void>;
}

/** Throws if `initcode`, which is `0x` hex, is too long. A node would say so only once its file had been paid for. */
export function refuseOversizedInitcode(subject: string, initcode: string): void {
  const bytes = (initcode.length - 2) / 2;
  if (bytes <= MAX_INITCODE_BYTES) return;
  throw new ArgumentError(
    `${subject} has ${bytes} bytes of code and arguments, and the limit is ${MAX_INITCODE_BYTES}.`,
    {
      code: "TOO_LARGE",
      subject,
      expected: `at most ${MAX_INITCODE_BYTES} bytes`,
      received: `${bytes} bytes`,
    },
  );
}

/** Writes initcode to a new file, a chunk at a time. Hedera wants it there as hex text. */
export async function writeBytecodeFile(
  context: Context,
  subject: string,
  initcode: string,
  options: OptionsOf<typeof FILE_OPTIONS> & { signal?: AbortSignal },
  onWritten: (share: number) => void,
): Promise<BytecodeFile> {
  const contents = new TextEncoder().encode(initcode.slice(2));
  const sending = { ...options, signers: signersOf(...(options.keys ?? [])) };
  const keys = options.keys?.map(({ key }) => key) ?? [(await ownKeyOf(context, subject)).get().key];
  let written: FileProgress | undefined;
  const id = await writeFile(
    context,
    {
      subject: `The bytecode file of ${subject}`,
      contents,
      options: sending,
      open: (chunk) => new FileCreateTransaction({ ...options, keys, contents: chunk }),
      onWritten(progress) {
        written = progress;
        onWritten(progress.bytes / contents.length);
      },
    },
    (fileId) => fileId,
  ).catch((error: unknown) => {
    // Resuming would give a file where the caller expects a contract, so the upload counts as failed.
    if (!written && !(error instanceof UnknownOutcomeError)) throw error;
    const { cause } = error as Error;
    const { fileId, bytes = 0 } = written ?? {};
    const where = fileId ? `the file ${fileId.toString()}` : "its file";
    throw new PartialError(
      `${subject} was not deployed: ${bytes} of ${contents.length} bytes had reached ${where}. ${messageOf(cause)}`,
      {
        subject,
        entityId: fileId?.toString(),
        cause,
        completed: { fileId, bytes, totalBytes: contents.length },
      },
    );
  });
  const name = `the bytecode file ${id.toString()}`;

  const discard = async (): Promise<void> => {
    // Deleting the file is not worth a wallet's prompt, least of all after the user has refused one.
    if (!context.operator?.signer.isUnattended) return;
    await writeStatus(context, `The deletion of ${name}`, new FileDeleteTransaction({ fileId: id }), {
      ...sending,
      signal: undefined,
    }).catch((error: unknown) => context.log.warn(messageOf(error)));
  };
  return { id, discard };
}
