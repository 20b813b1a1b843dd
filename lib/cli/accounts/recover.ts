import { TransactionId, TransactionReceiptQuery } from "@hashgraph/sdk";
import { TendrilError, TransactionError } from "../../errors.js";
import { oneLine, warn } from "../output/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { accountKeysOf, lockNote, recordFailure, recordSuccess, recordUnknown } from "./journal.js";
import type { PendingRecord } from "./records.js";

/** A transaction is valid for two minutes, and the mirror is given one more to show it. */
const SETTLED_AFTER_MS = 180_000;
/** Enough to settle a tie with another command that is recovering. */
const LOCK_PATIENCE_MS = 100;

interface Outcome {
  status: string;
  entityId?: string;
}

interface MirrorTransactions {
  transactions: { result: string; entity_id: string | null; nonce: number }[];
}

const tell = (text: string): void => console.error(`note: ${oneLine(text)}`);

async function outcomeOnNode(workspace: Workspace, id: string): Promise<Outcome | undefined> {
  const query = new TransactionReceiptQuery().setTransactionId(TransactionId.fromString(id));
  const session = await workspace.session();
  try {
    const { status, accountId } = await session.execute(query);
    return { status: status.toString(), entityId: accountId?.toString() };
  } catch (error) {
    if (!(error instanceof TendrilError)) throw error;
    const isVerdict = error instanceof TransactionError && !/NOT_FOUND$|^UNKNOWN$|^BUSY$/.test(error.status);
    return isVerdict ? { status: error.status } : undefined;
  }
}

async function outcomeOf(workspace: Workspace, id: string): Promise<Outcome | undefined> {
  const mirror = await workspace.connection.mirror();
  if (!mirror) return outcomeOnNode(workspace, id);
  const found = await mirror.get<MirrorTransactions>(
    `/api/v1/transactions/${id.replace(/@(\d+)\./, "-$1-")}`,
  );
  const runs = found?.transactions.filter(({ result }) => result !== "DUPLICATE_TRANSACTION") ?? [];
  // Children share their parent's id.
  const [run] = runs.sort((a, b) => a.nonce - b.nonce);
  return run && { status: run.result, entityId: run.entity_id ?? undefined };
}

async function settle(workspace: Workspace, id: string, note: PendingRecord): Promise<void> {
  const outcomes = await Promise.all(note.transactionIds.map((each) => outcomeOf(workspace, each)));
  const subject = note.batch === undefined ? `transaction ${id}` : `batch ${note.batch}`;
  if (outcomes.every((outcome) => outcome?.status === "SUCCESS")) {
    const entityIds = outcomes.map((outcome) => outcome?.entityId);
    await workspace.record(() => recordSuccess(workspace, id, note, entityIds));
    const created = note.steps.flatMap((step, at) =>
      step.kind === "create" ? ` It created ${entityIds[at]}.` : [],
    );
    tell(`Recovered the interrupted ${subject}, which had succeeded.${created.join("")}`);
  } else if (
    workspace.network === "embedded" ||
    outcomes.some((outcome) => outcome && outcome.status !== "SUCCESS")
  ) {
    // What the embedded network had not saved ended with the command that ran it.
    await workspace.record(() => recordFailure(workspace, id, note));
    tell(`The interrupted ${subject} did not take effect.`);
  } else if (Date.now() > note.sentAt + SETTLED_AFTER_MS) {
    await workspace.record(() => recordUnknown(workspace, id, note));
    const kept = accountKeysOf(note.steps).map(
      (keyRefId) => ` If it ran, account import takes --key ${keyRefId}.`,
    );
    warn(`The network shows no trace of the interrupted ${subject}, which has expired.${kept.join("")}`);
  } else {
    warn(`The outcome of the interrupted ${subject} is not known yet. The next command looks again.`);
  }
}

/** Records the outcome of whatever a command sent and did not live to record. */
export async function recover(workspace: Workspace): Promise<void> {
  const ids = [...workspace.pending.all().keys()];
  const locks = await Promise.allSettled(ids.map((id) => lockNote(workspace, id, LOCK_PATIENCE_MS)));
  for (const [at, id] of ids.entries()) {
    const lock = locks[at]!;
    // Its command is still running.
    if (lock.status === "rejected") continue;
    try {
      const note = workspace.pending.get(id);
      if (note) await settle(workspace, id, note);
    } catch (error) {
      if (!(error instanceof TendrilError)) throw error;
      warn(`The interrupted transaction ${id} could not be looked up: ${error.message}`);
    } finally {
      lock.value();
    }
  }
}
