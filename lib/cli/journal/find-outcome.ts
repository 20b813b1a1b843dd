import { TransactionId } from "#sdk";
import type { Connection } from "../../client/connection.js";
import { hasExpired } from "../../client/queries/has-expired.js";
import { askForReceipt } from "../../client/transport/node-requests.js";
import { isPublic } from "../../config/network-settings.js";
import { findTransaction, unlessUnavailable } from "../../mirror/look-ups.js";
import { type ConsensusResult, expiryOf, type Note } from "../records/note.js";

/** How long after a transaction's expiry a node, and then the mirror, is sure to show it if it ran. */
const [NODE_DELAY_MS, MIRROR_DELAY_MS] = [10_000, 60_000];
/** Nodes keep a receipt for three minutes. This leaves a margin. */
const NODE_MEMORY_MS = 170_000;

/**
 * What is known about a note's transaction: the result of consensus, or one of three states without a result.
 * - `open`: it may still run, or nobody answers.
 * - `never ran`: it did not run, and no longer can.
 * - `unknowable`: it has expired, the nodes have forgotten it, and no mirror can prove that it never ran.
 */
export type Finding = ConsensusResult | "open" | "never ran" | "unknowable";

/** What the mirror and the nodes say about one transaction id. */
interface Evidence {
  status?: string;
  createdId?: string | null;
  isAtNode?: boolean;
  isMissingOnNode?: boolean;
  isMissingOnMirror?: boolean;
}

/** Asks the mirror, and then a node, about a transaction. Both questions are free, and need no key. */
async function evidenceFor({ mirror, nodes }: Connection, id: string): Promise<Evidence> {
  const asked = mirror && (await unlessUnavailable(findTransaction(mirror, id).then((found) => ({ found }))));
  if (asked?.found) return { status: asked.found.result, createdId: asked.found.entity_id };
  const { status, receipt } = (await askForReceipt(nodes, TransactionId.fromString(id))) ?? {};
  if (receipt)
    return {
      status: String(receipt.status),
      createdId: (receipt.accountId ?? receipt.contractId)?.toString(),
    };
  return {
    isAtNode: status === "OK",
    isMissingOnNode: status === "RECEIPT_NOT_FOUND",
    isMissingOnMirror: asked !== undefined,
  };
}

async function interpretSilence(connection: Connection, note: Note, evidence: Evidence): Promise<Finding> {
  const { network, mirror } = connection;
  // A transaction that the embedded network had not saved was lost when the command that ran it ended.
  if (network.name === "embedded") return evidence.isMissingOnMirror ? "never ran" : "open";
  const [age, sinceExpiry] = [Date.now() - note.sentAt, Date.now() - expiryOf(note)];
  if (evidence.isAtNode) return "open";
  if (evidence.isMissingOnNode && sinceExpiry > NODE_DELAY_MS && age < NODE_MEMORY_MS) return "never ran";
  if (sinceExpiry < MIRROR_DELAY_MS) return "open";
  if (!mirror) return "unknowable";
  // A localnet is often idle and holds no real money, so its mirror's word is enough.
  if (network.name === "localnet") return evidence.isMissingOnMirror ? "never ran" : "open";
  // Any other mirror has to prove by later transactions that it has not stalled. A private one may never get any.
  if (await hasExpired(connection, TransactionId.fromString(note.sentAs), note.validDuration))
    return "never ran";
  return evidence.isMissingOnMirror && !isPublic(network.name) ? "unknowable" : "open";
}

/** Finds out what became of a note's transaction. */
export async function findOutcome(connection: Connection, note: Note): Promise<Finding> {
  const sent = await evidenceFor(connection, note.sentAs);
  if (sent.status === undefined) return interpretSilence(connection, note, sent);
  if (sent.status === "THROTTLED_AT_CONSENSUS") return "never ran";
  if (sent.status !== "SUCCESS") return { status: sent.status, createdIds: [] };
  const parts = await Promise.all(
    note.transactionIds.map(async (id) => (id === note.sentAs ? sent : evidenceFor(connection, id))),
  );
  if (parts.some(({ status }) => status === undefined)) return "open";
  const isCreation = (at: number): boolean =>
    note.steps[at]?.kind === "create" || note.deployment !== undefined;
  const createdIds = parts.map(({ createdId }, at) => (isCreation(at) && createdId) || null);
  return { status: sent.status, createdIds };
}
