import { TransactionId } from "#sdk";
import type { ContractEvent } from "../../abi/decode-event.js";
import { CONTEXT } from "../../client/context.js";
import { EventHandlers } from "../../contract/live/event-handlers.js";
import { awaitResultOnMirror, type EvmResult, fetchResult } from "../../contract/live/fetch-result.js";
import { TendrilError } from "../../core/errors.js";
import { errorText, warn } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ContractTarget } from "./known-contracts.js";

/** Fetches what an earlier transaction returned and logged. If the network cannot say, it warns and gives undefined. */
export async function recallRun(
  workspace: Workspace,
  { id, abi }: ContractTarget,
  transactionId: string,
): Promise<(EvmResult & { events: ContractEvent[] }) | undefined> {
  try {
    const context = await (await workspace.reader())[CONTEXT]();
    // The mirror is free, so a node is paid for the record only where there is no mirror.
    const fetchRun = context.connection.mirror ? awaitResultOnMirror : fetchResult;
    const run = await fetchRun(context, TransactionId.fromString(transactionId));
    return { ...run, events: new EventHandlers(abi, id).dispatch(run.logs) };
  } catch (error) {
    if (!(error instanceof TendrilError)) throw error;
    warn(`The transaction succeeded, but its result and events could not be fetched: ${errorText(error)}`);
    return undefined;
  }
}
