import { FileAppendTransaction, FileId, type Transaction } from "#sdk";
import type { Context } from "../context.js";
import { capped, CENTS } from "./fee-cap.js";
import { transactInParts } from "./in-parts.js";
import { fitsOneTransaction } from "./prepare.js";
import type { CheckedTransactionOptions } from "./transaction-options.js";
import { draftOf } from "./write.js";

/** How far a write to a file has come. A `PartialError` from such a write has this as its `completed`. */
export interface FileProgress {
  fileId: FileId;
  /** How many of this write's bytes the file has. */
  bytes: number;
  totalBytes: number;
}

interface FileWrite {
  subject: string;
  contents: Uint8Array;
  options: CheckedTransactionOptions;
  /** The file to write to. It is absent where `open` creates the file. */
  fileId?: FileId;
  /** The transaction that carries the first chunk. By default that is an append. */
  open?(this: void, chunk: Uint8Array, isOnly: boolean): Transaction;
  /** A last transaction, for a change of keys. Made any sooner, that change would lock the appends out. */
  close?(this: void, fileId: FileId): Transaction;
  onWritten(progress: FileProgress): void;
}

interface Step {
  /** How many bytes are written once it is done. */
  end: number;
  build(fileId: FileId): Transaction;
}

/** Each transaction has a base price, so chunks are large. This leaves room for memos and a few keys. */
export const CHUNK_BYTES = 5120;
/** By how much a chunk shrinks to make room for more keys and signatures. */
const SHRINK_BYTES = 512;
/** Stands for a new file while transactions are measured. No real id is longer. */
const LONGEST_ID = "0.0.9223372036854775807";

const appendOf = (fileId: FileId, contents: Uint8Array): Transaction =>
  new FileAppendTransaction({ fileId, contents, chunkSize: CHUNK_BYTES });

async function plan(context: Context, write: FileWrite, fileId: FileId): Promise<Step[]> {
  const { subject, contents, options, close, open = (chunk) => appendOf(fileId, chunk) } = write;
  const fits = (transaction: Transaction): Promise<boolean> =>
    fitsOneTransaction(context, draftOf(subject, transaction, options));
  const room = async (build: (chunk: Uint8Array) => Transaction): Promise<number> => {
    let size = CHUNK_BYTES;
    while (size > SHRINK_BYTES && !(await fits(build(contents.subarray(0, size))))) size -= SHRINK_BYTES;
    return Math.min(size, contents.length);
  };
  if (contents.length === 0 || (contents.length <= CHUNK_BYTES && (await fits(open(contents, true)))))
    return [{ end: contents.length, build: () => open(contents, true) }];

  const first = await room((chunk) => open(chunk, false));
  const size = await room((chunk) => appendOf(fileId, chunk));
  const steps: Step[] = [{ end: first, build: () => open(contents.subarray(0, first), false) }];
  for (let at = first; at < contents.length; at += size) {
    const chunk = contents.subarray(at, at + size);
    steps.push({ end: at + chunk.length, build: (id) => appendOf(id, chunk) });
  }
  return close ? [...steps, { end: contents.length, build: close }] : steps;
}

/**
 * Writes to a file a chunk at a time, each only once the one before has succeeded. A chunk whose outcome is
 * unknown is never sent under another id: the error's `resume()` asks again, and goes on from there.
 */
export async function writeFile<Result>(
  context: Context,
  write: FileWrite,
  finish: (fileId: FileId) => Result,
): Promise<Result> {
  let { fileId } = write;
  const target = (): FileId => fileId ?? FileId.fromString(LONGEST_ID);
  return transactInParts(
    context,
    {
      get subject() {
        return fileId && !write.fileId ? `${write.subject} (${fileId.toString()})` : write.subject;
      },
      items: await plan(context, write, target()),
      noun: "chunks",
      limit: 1,
      options: write.options,
      build: ([step]) => capped(step!.build(target()), CENTS.fileWrite),
    },
    (_: FileProgress | undefined, [step], { receipt }) => {
      fileId ??= receipt.fileId!;
      const progress = { fileId, bytes: step!.end, totalBytes: write.contents.length };
      write.onWritten(progress);
      return progress;
    },
    () => finish(target()),
  );
}
