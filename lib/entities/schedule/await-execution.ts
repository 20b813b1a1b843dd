import { ScheduleInfoQuery, type TransactionId, type TransactionReceipt } from "#sdk";
import type { Context } from "../../client/context.js";
import { inPlaceOfMirror, MIRROR_IS_DOWN } from "../../client/fall-back.js";
import { quoteStatus } from "../../client/queries/ask-query.js";
import { awaitReceipt } from "../../client/queries/await-receipt.js";
import { configuredMirror } from "../../client/queries/needed-mirror.js";
import { askForReceipt } from "../../client/transport/node-requests.js";
import { ConfigurationError, TransactionError } from "../../core/errors.js";
import { sleep } from "../../core/sleep.js";
import { findTransaction, unlessUnavailable } from "../../mirror/look-ups.js";
import { findSchedule, infoFromNode } from "./find-schedule.js";

interface AwaitedSchedule {
  id: string;
  transactionId: TransactionId;
}

const FIRST_POLL_MS = 50;
const MAX_POLL_MS = 1000;
/** Without a mirror, each poll is a paid query, so the pauses grow longer. */
const MAX_PAID_POLL_MS = 30_000;

/** Tells whether the nodes have dropped the schedule, as they do at its expiry. */
async function isDropped(context: Context, scheduleId: string): Promise<boolean> {
  return (await quoteStatus(context, new ScheduleInfoQuery({ scheduleId }))) === "INVALID_SCHEDULE_ID";
}

/** Finds whether the schedule was deleted or has run. It gives `undefined` if the mirror is unavailable. */
async function stateOf(
  context: Context,
  id: string,
): Promise<{ deleted: boolean; executed: boolean } | undefined> {
  const { mirror } = context.connection;
  if (!mirror) {
    const info = await unlessUnavailable(infoFromNode(inPlaceOfMirror(context, MIRROR_IS_DOWN), id));
    return { deleted: Boolean(info?.deleted), executed: Boolean(info?.executed) };
  }
  return unlessUnavailable(
    findSchedule(mirror, id).then((found) => ({
      deleted: Boolean(found?.deleted),
      executed: Boolean(found?.executed_timestamp),
    })),
  );
}

/** Asks once for the receipt. It gives `undefined` while the schedule may still run, and throws once it never will. */
async function pollOnce(
  context: Context,
  { id, transactionId }: AwaitedSchedule,
): Promise<TransactionReceipt | undefined> {
  const { connection } = context;
  // Expiry is checked first. A schedule that had expired by then cannot run while the questions below are asked.
  const hasExpired = await isDropped(context, id);
  const answer = await askForReceipt(connection.nodes, transactionId);
  if (answer?.receipt) return answer.receipt;
  const state = await stateOf(context, id);
  const failure = (summary: string, status: string): TransactionError =>
    new TransactionError(`Schedule ${id} ${summary}`, {
      status,
      transactionId: transactionId.toString(),
      entityId: id,
    });

  if (state?.deleted) throw failure("was deleted before it ran", "SCHEDULE_ALREADY_DELETED");
  if (state?.executed) {
    if (!connection.mirror)
      throw failure(
        "ran too long ago for a node to have its receipt, and there is no mirror",
        "RECEIPT_NOT_FOUND",
      );
    const isShown = await unlessUnavailable(findTransaction(connection.mirror, transactionId.toString()));
    return isShown && awaitReceipt(connection, transactionId);
  }
  if (!hasExpired || !state || answer?.status !== "RECEIPT_NOT_FOUND") return undefined;
  const caveat = connection.mirror
    ? ""
    : ", unless it ran over three minutes ago, which only a mirror could tell";
  throw failure(`expired without the signatures that it needed${caveat}`, "INVALID_SCHEDULE_ID");
}

/** Waits, with no time limit, for the scheduled transaction's receipt, and gives it whatever its status. */
export async function awaitExecution(
  context: Context,
  schedule: AwaitedSchedule,
  signal: AbortSignal | undefined,
): Promise<TransactionReceipt> {
  if (!context.operator) configuredMirror(context, `Waiting for schedule ${schedule.id}`);
  const maxPause = context.connection.mirror ? MAX_POLL_MS : MAX_PAID_POLL_MS;
  const stop = AbortSignal.any(signal ? [signal, context.closed] : [context.closed]);
  for (let pause = FIRST_POLL_MS; !stop.aborted; pause = Math.min(pause * 2, maxPause)) {
    const receipt = await pollOnce(context, schedule);
    if (receipt) return receipt;
    await sleep(pause, stop);
  }
  signal?.throwIfAborted();
  throw new ConfigurationError(`The session was closed while it waited for schedule ${schedule.id}.`, {
    code: "CLOSED",
    entityId: schedule.id,
  });
}
