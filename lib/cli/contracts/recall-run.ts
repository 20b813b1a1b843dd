import { TransactionId } from "#sdk";
import type { ContractEvent } from "../../abi/decode-event.js";
import { EventHandlers } from "../../contract/live/event-handlers.js";
import { type EvmResult, fetchResult } from "../../contract/live/fetch-result.js";
import { TendrilError } from "../../core/errors.js";
import { CONTEXT } from "../../client/context.js";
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
    // With no operator the library asks the mirror, which is free, and does not pay a node for the record.
    const asker = context.connection.mirror ? { ...context, operator: undefined } : context;
    const run = await fetchResult(asker, TransactionId.fromString(transactionId));
    return { ...run, events: new EventHandlers(abi, id).dispatch(run.logs) };
  } catch (error) {
    if (!(error instanceof TendrilError)) throw error;
    warn(`The transaction succeeded, but its result and events could not be fetched: ${errorText(error)}`);
    return undefined;
  }
}
