import { messageOf } from "../../core/text/describe-value.js";
import type { CommonFlags } from "../flags/common.js";
import { outputWritten, warn } from "../terminal/index.js";
import { progress } from "../terminal/progress.js";
import type { Workspace } from "../workspace/workspace.js";

interface Task<Result> {
  /** Whether the task works offline, so that it neither starts the embedded network nor waits long for a mirror. */
  onlyReadsHome?: boolean;
  work(workspace: Workspace): Result | Promise<Result>;
  /** Prints the result. The embedded network is saved and free by then. */
  show(result: Result): void | Promise<void>;
}

/** Removes the command's note once its result has been written. Until then, the command counts as interrupted. */
async function finish({ attempt }: Workspace): Promise<void> {
  if (!attempt) return;
  await outputWritten();
  await attempt.forget().catch((error: unknown) => {
    warn(`${messageOf(error)} The next run of this command will show this result again, and send nothing.`);
  });
  progress.end();
}

/**
 * Runs a task on the chosen network, after settling what an interrupted command left open. The workspace is imported
 * only here, so that printing help loads no SDK.
 */
export async function withWorkspace<Result>(flags: CommonFlags, task: Task<Result>): Promise<void> {
  const { Workspace } = await import("../workspace/workspace.js");
  const { enterLedger } = await import("../workspace/enter-ledger.js");
  const { recover } = await import("./recover.js");
  const workspace = new Workspace(flags);
  try {
    let result: Result;
    try {
      await enterLedger(workspace, task);
      await recover(workspace);
      if (!task.onlyReadsHome) await workspace.lookUpAliases();
      result = await task.work(workspace);
    } finally {
      await workspace.close();
    }
    await task.show(result);
    await finish(workspace);
  } finally {
    workspace.attempt?.release();
  }
}
