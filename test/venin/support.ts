import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll } from "vitest";
import { createProject, type Files, removeProject, REPOSITORY } from "../compiler/project.js";

/**
 * A network and a working folder for a whole test file. In the repository's own folder, a developer's `.env`
 * would replace the test environment.
 */
export function useStage(files: Files) {
  const stage = { network: undefined, root: "" };
  beforeAll(async () => {
    stage.root = createProject(files);
    process.chdir(stage.root);
    stage.network = await LocalNetwork.start();
  });
  afterAll(async () => {
    await stage.network?.stop();
    process.chdir(REPOSITORY);
    removeProject(stage.root);
  });
  return stage;
}

/** The receipts that `action` makes the session emit, each with its transaction. */
export async function receiptsOf(session, action) {
  const heard = [];
  const subscription = session.subscribeToReceiptsWith((event) => heard.push(event));
  await action();
  subscription.unsubscribe();
  return heard;
}

export const classesOf = (receipts) => receipts.map(({ transaction }) => transaction.constructor);
