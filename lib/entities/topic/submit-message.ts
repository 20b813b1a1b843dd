import { CustomFeeLimit, type PrivateKey, TopicMessageSubmitTransaction } from "#sdk";
import { CONTEXT, type Context, type ContextSource, operatorOf } from "../../client/context.js";
import { neededMirror } from "../../client/queries/needed-mirror.js";
import type { Outcome } from "../../client/signer.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { transact } from "../../client/submit/transact.js";
import { readWrite, signedBy, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import { ArgumentError, NetworkError } from "../../core/errors.js";
import { argumentError, numberIn, setOf } from "../../core/options.js";
import { findTransaction } from "../../mirror/look-ups.js";
import { parseTimestamp } from "../../mirror/timestamps.js";
import { chunkAt } from "../../mirror/topic-chunks.js";
import { bytesUpTo } from "../../sdk/values/read-bytes.js";
import type { Session } from "../base/session.js";
import { readFixed } from "../token/custom-fees.js";
import type { TopicPrice } from "./topic-features.js";

/** The options of `submitMessage`. */
export interface SubmitMessageOptions extends TransactionOptions {
  /** The most transactions of 1,024 bytes that the message may take. It is 20 by default. */
  maxChunks?: number;
  /** The most to pay in the topic's custom fees, for each chunk and in each currency. By default there is no limit. */
  maxCustomFees?: readonly TopicPrice[];
}

/** The result of `submitMessage`. */
export interface SubmittedMessage {
  /** The sequence number of the message's last chunk, as `getMessages` gives it. */
  sequenceNumber: bigint;
  /** The topic's running hash after the message's last chunk. */
  runningHash: Uint8Array;
  /** The transaction id of the message's first chunk. */
  transactionId: string;
  /** How many transactions the message took. */
  chunks: number;
}

const MESSAGE_CHUNK_BYTES = 1024;
const DEFAULT_MAX_CHUNKS = 20;
/** All chunks share one valid start, so a message of several gets Hedera's longest valid duration to send them in. */
const MAX_VALID_SECONDS = 180;

const OPTIONS = {
  maxChunks: numberIn(1, 1024),
  maxCustomFees: setOf(readFixed, (fee) => fee.denominatingTokenId?.toString() ?? "HBAR"),
};

type MessagePosition = Pick<SubmittedMessage, "sequenceNumber" | "runningHash">;

/**
 * Gives a chunk's sequence number and running hash. A receipt that was rebuilt from the mirror has neither, so the
 * chunk is then looked up.
 */
async function positionOf(
  context: Context,
  subject: string,
  { receipt, transactionId }: Outcome,
): Promise<MessagePosition> {
  const { topicSequenceNumber: number, topicRunningHash: hash } = receipt;
  if (number && hash?.length)
    return { sequenceNumber: BigInt(number.toString()), runningHash: new Uint8Array(hash) };
  const mirror = await neededMirror(context, subject);
  const at = parseTimestamp((await findTransaction(mirror, transactionId.toString()))?.consensus_timestamp);
  const chunk = at === undefined ? undefined : await chunkAt(mirror, at);
  if (chunk) return { sequenceNumber: chunk.sequenceNumber, runningHash: chunk.runningHash };
  throw new NetworkError(`The mirror ${mirror.label} does not show the message yet.`, {
    code: "MIRROR_BEHIND",
    subject,
  });
}

export async function submitMessage(
  {
    owner,
    topicId,
    signers,
  }: { owner: ContextSource & { session: Session }; topicId: string; signers: readonly PrivateKey[] },
  given: unknown,
  options: unknown,
): Promise<SubmittedMessage> {
  const checked = readWrite(OPTIONS, options, undefined, "submitMessage");
  const { maxChunks = DEFAULT_MAX_CHUNKS, maxCustomFees: fees } = checked;
  const message = bytesUpTo(Infinity)(given, "submitMessage: message");
  const chunks = Math.ceil(message.length / MESSAGE_CHUNK_BYTES);
  if (chunks === 0) throw argumentError("MISSING_VALUE", "submitMessage: message", "must not be empty.");
  if (chunks > maxChunks) {
    throw new ArgumentError(
      `submitMessage: a message of ${message.length} bytes takes ${chunks} transactions, and maxChunks is ${maxChunks}.`,
      { code: "TOO_LARGE", subject: "submitMessage", argument: "message" },
    );
  }

  const context = await owner[CONTEXT]();
  const subject = `The message to ${topicId}`;
  const submission = new TopicMessageSubmitTransaction({
    topicId,
    message,
    maxChunks,
    chunkSize: MESSAGE_CHUNK_BYTES,
  });
  if (chunks > 1) submission.setTransactionValidDuration(MAX_VALID_SECONDS);
  if (fees) {
    const accountId = checked.transactionId?.accountId ?? operatorOf(context, subject).id;
    submission.setCustomFeeLimits([new CustomFeeLimit({ accountId, fees })]);
  }
  return transact(context, {
    ...draftOf(subject, capped(submission, CENTS.messageWithFees), checked),
    signers: signedBy(checked, signers).signers,
    async result(outcome) {
      const position = await positionOf(context, subject, outcome.lastPart ?? outcome);
      const submitted = { ...position, transactionId: outcome.transactionId.toString(), chunks };
      return owner.session.dialect?.submittedMessage(submitted, outcome.receipt.status) ?? submitted;
    },
  });
}
