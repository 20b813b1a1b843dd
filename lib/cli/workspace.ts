import type { CommonFlags } from "./flags.js";
import type { Workspace } from "./workspace/workspace.js";

export type { Workspace };

/**
 * Runs `work` on the chosen network, after settling what a killed command left open. The embedded network
 * is saved by the time this resolves, so a result is printed afterwards. Importing this file loads no SDK.
 */
export async function withWorkspace<Result>(
  flags: CommonFlags,
  work: (workspace: Workspace) => Result | Promise<Result>,
): Promise<Result> {
  const { Workspace } = await import("./workspace/workspace.js");
  const { recover } = await import("./accounts/recover.js");
  const workspace = new Workspace(flags);
  try {
    await recover(workspace);
    return await work(workspace);
  } finally {
    await workspace.close();
  }
}
