import { randomUUID } from "node:crypto";
import { LockedError } from "../../disk/lock.js";
import { CONTEXT } from "../../client/context.js";
import type { ApiSession } from "../../session/api-session.js";
import { progress } from "../terminal/progress.js";
import type { Workspace } from "../workspace/workspace.js";
import { type Effects, type Note, subjectOf } from "../records/note.js";
import { recordFinding } from "./record-outcome.js";

/** This is long enough for one of two simultaneous repeats of a command to win the note's lock. */
const CLAIM_TIMEOUT_MS = 300;

/** What a command is about to send. */
interface Plan {
  /** The gRPC method of the transaction that does the work, where others lead up to it or follow it. */
  method?: string;
  /** The ids of the transactions inside a batch. */
  innerIds?: string[];
  /** Runs under the home's lock just before the first sending, and may refuse it by throwing. */
  effects(): Effects;
}

/**
 * One command's attempt to send a transaction, which it records in a note. The command holds the note's lock until it
 * ends, so an unlocked note belongs to a command that was interrupted.
 */
export class Attempt {
  #unlock: (() => void) | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly intent: string,
    readonly key: string = randomUUID(),
    /** The note of an interrupted command that this one repeats. Its transaction ids have to be used again. */
    readonly earlier?: Note,
  ) {}

  /** Takes over the oldest note that an interrupted command with this intent has left. */
  static async claim(workspace: Workspace, intent: string): Promise<Attempt | undefined> {
    for (const [key, noted] of workspace.pending.all()) {
      if (noted.intent !== intent) continue;
      let unlock: () => void;
      try {
        unlock = await workspace.home.lock(workspace.noteLock(key), CLAIM_TIMEOUT_MS);
      } catch (error) {
        // The note's command is still running, so this one is a second payment on purpose and not a repeat.
        if (error instanceof LockedError) continue;
        throw error;
      }
      const note = workspace.pending.get(key);
      if (note) {
        const attempt = new Attempt(workspace, intent, key, note);
        attempt.#unlock = unlock;
        return attempt;
      }
      unlock();
    }
    return undefined;
  }

  /** The note as it is on disk. */
  get note(): Note | undefined {
    return this.workspace.pending.get(this.key);
  }

  /** Makes the session put its transaction on disk before sending it. */
  async noteSending(session: ApiSession, plan: Plan): Promise<void> {
    const { workspace, key, intent } = this;
    (await session[CONTEXT]()).connection.beforeSend = async ({ transactionId, method, validDuration }) => {
      if (this.earlier) return;
      if (method !== (plan.method ?? method)) return progress.preparing();
      this.#unlock ??= await workspace.home.lock(workspace.noteLock(key), CLAIM_TIMEOUT_MS);
      await workspace.locked(() => {
        // The library gives a transaction a new id only once the old one is known never to run.
        const note: Note = {
          ...(this.note ?? plan.effects()),
          intent,
          sentAs: transactionId,
          transactionIds: plan.innerIds ?? [transactionId],
          sentAt: Date.now(),
          validDuration,
        };
        workspace.pending.edit((rows) => rows.set(key, note));
        progress.sent(subjectOf(note));
      });
    };
  }

  /**
   * Records the transaction's effects in the home, and closes the sessions. `amend` adds what only the sender knows.
   */
  async succeeded(createdIds: (string | null)[], amend = (note: Note): Note => note): Promise<void> {
    const { workspace } = this;
    // On the embedded network, a transaction has not happened until the ledger is saved.
    if (workspace.network === "embedded") await workspace.save();
    progress.succeeded();
    const note = amend(this.note!);
    await workspace.record(() => recordFinding(workspace, this.key, note, { status: "SUCCESS", createdIds }));
  }

  /** Removes the note, with the keys that were saved for it if its transaction certainly did not do its work. */
  async forget({ hasFailed = false } = {}): Promise<void> {
    const { workspace, note } = this;
    if (!note) return;
    await workspace.record(() => {
      if (hasFailed) workspace.keys.remove(note.newKeys);
      workspace.pending.edit((rows) => rows.delete(this.key));
    });
  }

  release(): void {
    this.#unlock?.();
    this.#unlock = undefined;
  }
}
