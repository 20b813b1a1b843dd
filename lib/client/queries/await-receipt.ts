import { TransactionId, TransactionReceipt } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { unlessAborted } from "../../core/signals.js";
import { sleep } from "../../core/sleep.js";
import { findTransaction, type MirrorTransaction } from "../../mirror/look-ups.js";
import { protoAccountId } from "../../sdk/proto-ids.js";
import { statusCode } from "../../sdk/status.js";
import type { Connection } from "../connection.js";
import { askForReceipt, toReceipt } from "../transport/node-requests.js";

/** Polls stay this close together. The SDK keeps doubling its waits, and so sees a receipt seconds late. */
const MAX_POLL_MS = 200;
const MIRROR_POLL_MS = 1000;
const MIRROR_WAIT_MS = 500;

/** Nodes forget a receipt after three minutes. The mirror keeps its status and what it created. */
function receiptFromMirror({ name, result, entity_id }: MirrorTransaction): TransactionReceipt {
  const receipt: proto.ITransactionReceipt = { status: statusCode(result) };
  if (entity_id) {
    const { shardNum, realmNum, accountNum: num } = protoAccountId(entity_id);
    if (name === "CRYPTOCREATEACCOUNT") receipt.accountID = { shardNum, realmNum, accountNum: num };
    if (name.startsWith("CONTRACT")) receipt.contractID = { shardNum, realmNum, contractNum: num };
    if (name === "FILECREATE") receipt.fileID = { shardNum, realmNum, fileNum: num };
    if (name === "TOKENCREATION") receipt.tokenID = { shardNum, realmNum, tokenNum: num };
    if (name === "CONSENSUSCREATETOPIC") receipt.topicID = { shardNum, realmNum, topicNum: num };
    if (name === "SCHEDULECREATE") receipt.scheduleID = { shardNum, realmNum, scheduleNum: num };
  }
  return toReceipt({ receipt });
}

interface Waiting {
  signal?: AbortSignal;
  /** Sends the transaction again, under its id, where the node that had it may have lost it. */
  resend?(this: void, signal: AbortSignal | undefined): Promise<unknown>;
}

interface MirrorWatch {
  look(): Promise<MirrorTransaction | undefined>;
  stop(): void;
}

/** A question to a busy mirror can wait for long, so it goes on in the background while the nodes are asked again. */
function watchMirror({ mirror }: Connection, transactionId: TransactionId): MirrorWatch {
  let stopper: AbortController | undefined;
  let question: Promise<MirrorTransaction | undefined> | undefined;
  let answeredAt = -Infinity;
  return {
    async look() {
      if (!mirror || performance.now() - answeredAt < MIRROR_POLL_MS) return undefined;
      const { signal } = (stopper ??= new AbortController());
      question ??= findTransaction(mirror.until(signal), transactionId.toString()).then(
        (found) => found ?? askAgainLater(),
        askAgainLater,
      );
      return Promise.race([question, sleep(MIRROR_WAIT_MS, signal).then(() => undefined)]);
    },
    stop: () => stopper?.abort(),
  };

  function askAgainLater(): undefined {
    [question, answeredAt] = [undefined, performance.now()];
  }
}

/** Waits for a receipt of any status, from a node or the mirror. It gives nothing where none came in time. */
export async function awaitReceipt(
  connection: Connection,
  transactionId: TransactionId,
  { signal, resend }: Waiting = {},
): Promise<TransactionReceipt | undefined> {
  const { network, nodes } = connection;
  const { attempt, total } = network.timeouts;
  const start = performance.now();
  let sentAt = start;
  const mirror = watchMirror(connection, transactionId);
  try {
    for (let pause = 5; ; pause = Math.min(pause * 2, MAX_POLL_MS)) {
      const answer = await unlessAborted(askForReceipt(nodes, transactionId), signal);
      if (answer?.receipt) return answer.receipt;
      const isPending = answer?.status === "OK";
      // Other nodes hear of a transaction only by gossip, so even "not found" needs a moment to mean anything.
      const isOverdue = performance.now() - sentAt >= (isPending ? attempt : attempt / 4);
      const found = (isOverdue || !isPending) && (await unlessAborted(mirror.look(), signal));
      if (found) return receiptFromMirror(found);
      if (performance.now() - start >= total) return undefined;
      if (isOverdue && resend) {
        await resend(signal);
        sentAt = performance.now();
      }
      await sleep(pause, signal);
    }
  } finally {
    mirror.stop();
  }
}
