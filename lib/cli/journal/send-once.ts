// A command that repeats an interrupted one finishes that one's work, and does not do it a second time.
import { setTimeout as sleep } from "node:timers/promises";
import {
  ArgumentError,
  ConfigurationError,
  NetworkError,
  TendrilError,
  TransactionError,
  UnknownOutcomeError,
} from "../../core/errors.js";
import { warn, withSpinner } from "../terminal/index.js";
import { progress } from "../terminal/progress.js";
import type { Workspace } from "../workspace/workspace.js";
import { Attempt } from "./attempt.js";
import { findOutcome } from "./find-outcome.js";
import { fingerprint } from "../records/fingerprint.js";
import { expiryOf, hasSucceeded, type Note, type ConsensusResult, subjectOf } from "../records/note.js";
import { settle, printNote } from "./record-outcome.js";

/** These errors mean that the transaction did not do its work. After any other, it may have run. */
const CERTAIN_FAILURES = [ArgumentError, ConfigurationError, NetworkError, TransactionError];
/** The statuses with which a node refuses a transaction id that has been used, or has just expired. */
const UNUSABLE_ID_STATUSES = ["DUPLICATE_TRANSACTION", "TRANSACTION_EXPIRED"];
/**
 * Sending again stops this long before expiry, since a node wants ten seconds left and an id is dated a little back.
 */
const RESEND_MARGIN_MS = 20_000;
/** By this long after a transaction's expiry, a mirror that works has settled the question. */
const WAIT_AFTER_EXPIRY_MS = 90_000;
const POLL_MS = 1000;
/** The free space that a command needs for its note, its keys and the records that follow from them. */
const ROOM_BYTES = 16_384;

export interface Sending<Result> {
  /** What the command means, however it was spelt. */
  intent: object;
  /** How much the command adds to the home beyond an ordinary note. */
  bytes?: number;
  /** Sends the transaction, after `attempt.noteSending`, and ends with `attempt.succeeded`. */
  send(attempt: Attempt): Promise<Result>;
  /** Builds the command's result from the transaction that the interrupted command sent. */
  recall(note: Note & { outcome: ConsensusResult }): Result | Promise<Result>;
}

function unknownOutcome(note: Note, cause?: unknown): TendrilError {
  return new TendrilError(
    `The ${subjectOf(note)} may have run, and no node or mirror has told its outcome. ` +
      "Run the same command again to learn it. That does not run it twice.",
    { code: "OUTCOME_UNKNOWN", cause },
  );
}

async function send<Result>(
  workspace: Workspace,
  sending: Sending<Result>,
  attempt: Attempt,
): Promise<Result> {
  await workspace.home.ensureRoom(ROOM_BYTES + (sending.bytes ?? 0));
  return sending.send(attempt);
}

/** Waits until the network has decided, which at the latest is shortly after the transaction has expired. */
async function awaitOutcome(workspace: Workspace, attempt: Attempt, note: Note): Promise<void> {
  const left = Math.min(expiryOf(note) - Date.now(), note.validDuration * 1000);
  const deadline = performance.now() + left + WAIT_AFTER_EXPIRY_MS;
  for (; ; await sleep(POLL_MS)) {
    const finding = await findOutcome(await workspace.chosenNetwork.keyless(), note);
    if (finding !== "open") return settle(workspace, attempt.key, note, finding);
    if (performance.now() >= deadline) throw unknownOutcome(note);
  }
}

/** Finishes an interrupted command. It gives undefined if that one's transaction never ran, so a new one is needed. */
async function resume<Result>(
  workspace: Workspace,
  sending: Sending<Result>,
  attempt: Attempt,
  earlier: Note,
): Promise<{ result: Result } | undefined> {
  const subject = subjectOf(earlier);
  progress.sent(subject);
  if (!earlier.outcome) {
    let finding = await findOutcome(await workspace.chosenNetwork.keyless(), earlier);
    if (finding === "open" && Date.now() < expiryOf(earlier) - RESEND_MARGIN_MS) {
      printNote(`Sending the interrupted ${subject} again under the same id, which Hedera runs only once.`);
      try {
        return { result: await send(workspace, sending, attempt) };
      } catch (error) {
        if (!(error instanceof TendrilError) || progress.hasSucceeded) throw error;
        // The first copy of the transaction may have run meanwhile and caused this error, as by spending the balance.
        finding = await findOutcome(await workspace.chosenNetwork.keyless(), earlier);
        const isSpent = error instanceof TransactionError && UNUSABLE_ID_STATUSES.includes(error.status);
        if (finding === "open" && !isSpent)
          throw error instanceof UnknownOutcomeError ? unknownOutcome(earlier, error) : error;
      }
    }
    if (finding !== "open") await settle(workspace, attempt.key, earlier, finding);
    else
      await withSpinner(`Waiting for the outcome of the ${subject}`, () =>
        awaitOutcome(workspace, attempt, earlier),
      );
  }
  const { note } = attempt;
  if (!note) return undefined;
  const repeats = `This repeats a command that was interrupted at ${new Date(note.sentAt).toISOString()}.`;
  if (hasSucceeded(note)) {
    progress.succeeded();
    const result = await sending.recall(note);
    printNote(`${repeats} Here is its result, and nothing more was sent. Run it again to send another.`);
    return { result };
  }
  await attempt.forget();
  const ending =
    typeof note.outcome === "object"
      ? `failed with ${note.outcome.status}`
      : "may have run, and the network no longer remembers, so check its effect";
  throw new TendrilError(
    `${repeats} Its ${subject} ${ending}. Nothing more was sent. Run it again to send another.`,
    { code: typeof note.outcome === "object" ? "TRANSACTION_REFUSED" : "OUTCOME_UNKNOWN" },
  );
}

/** Sends a command's transaction, unless an interrupted run of the same command has. */
export async function sendOnce<Result>(workspace: Workspace, sending: Sending<Result>): Promise<Result> {
  const intent = fingerprint(sending.intent);
  progress.begin();
  for (;;) {
    const interrupted = await Attempt.claim(workspace, intent);
    if (!interrupted) break;
    workspace.attempt = interrupted;
    const resumed = await resume(workspace, sending, interrupted, interrupted.earlier!);
    if (resumed) return resumed.result;
    interrupted.release();
    progress.begin();
  }
  const attempt = (workspace.attempt = new Attempt(workspace, intent));
  try {
    return await send(workspace, sending, attempt);
  } catch (error) {
    const { note } = attempt;
    if (!note || progress.hasSucceeded) throw error;
    if (error instanceof UnknownOutcomeError) throw unknownOutcome(note, error);
    if (CERTAIN_FAILURES.some((kind) => error instanceof kind))
      await attempt.forget({ hasFailed: true }).catch(warn);
    throw error;
  }
}
