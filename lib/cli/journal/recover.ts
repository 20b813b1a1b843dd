import { TendrilError } from "../../core/errors.js";
import { errorText, warn } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { findOutcome } from "./find-outcome.js";
import { subjectOf } from "../records/note.js";
import { settle } from "./record-outcome.js";

/** Records the outcome of each transaction that an interrupted command sent and did not record. */
export async function recover(workspace: Workspace): Promise<void> {
  for (const [key, { outcome, sentAs }] of workspace.pending.all()) {
    try {
      if (outcome || (await workspace.home.isLocked(workspace.noteLock(key)))) continue;
      // The note is read again, since its command may have changed it just before releasing the lock.
      const note = workspace.pending.get(key);
      if (!note || note.outcome) continue;
      const finding = await findOutcome(await workspace.chosenNetwork.keyless(), note);
      if (finding !== "open") await settle(workspace, key, note, finding);
      else warn(`The outcome of the interrupted ${subjectOf(note)} is not known yet.`);
    } catch (error) {
      if (!(error instanceof TendrilError)) throw error;
      warn(`The interrupted transaction ${sentAs} could not be recovered: ${errorText(error)}`);
    }
  }
}
