// A command notes a transaction in pending.json before it sends it. The note stays until the user has its result.
import { isPlainObject } from "../../core/shapes.js";
import type { AccountRecord, AccountStep } from "./accounts.js";
import { createIntent, transferIntent } from "./intents.js";
import type { ContractRecord } from "./contracts.js";
import type { Format } from "../home/home.js";
import { fingerprint } from "./fingerprint.js";

/** What a transaction does to the home once it has succeeded. A contract call does nothing there. */
export interface Effects {
  steps: AccountStep[];
  /** The name of the batch that the steps belong to. */
  batch?: string;
  /** The keys that were saved for these steps alone, and are of no use if they fail. */
  newKeys: string[];
  /** The stored account that a step replaces or removes, for the command's report. */
  previous?: AccountRecord;
  deployment?: { name: string } & Pick<ContractRecord, "contractName" | "abi" | "adminKey">;
}

/** The status with which a transaction reached consensus, and the entities that it created. */
export interface ConsensusResult {
  status: string;
  /** For each of `transactionIds`, the account or the contract that it created. */
  createdIds: (string | null)[];
}

export interface Note extends Effects {
  /** A fingerprint of what the command means. A later command with the same one is a repeat of it. */
  intent: string | undefined;
  /** The id under which the transaction was sent. For a batch, this is the id of the outer transaction. */
  sentAs: string;
  /** The transaction id of each step, or the single id of a deploy or a call. */
  transactionIds: string[];
  /** When the transaction was sent, in milliseconds since 1970. */
  sentAt: number;
  /** For how many seconds the transaction can reach consensus. */
  validDuration: number;
  /** The result, once the home has its effects. `unknowable` means that the network no longer remembers it. */
  outcome?: ConsensusResult | "unknowable";
}

type NoteOfVersion1 = Pick<Note, "steps" | "batch" | "newKeys" | "transactionIds" | "sentAt">;

const SDK_VALID_DURATION = 120;

/**
 * Converts a note of version 1, which has no intent. An intent is rebuilt for the two kinds of step that would move
 * HBAR again if they were repeated.
 */
function upgradeNote(note: NoteOfVersion1): Note {
  const [step, sentAs] = [note.batch === undefined ? note.steps[0] : undefined, note.transactionIds[0]!];
  const payer = sentAs.split("@")[0];
  let intent: object | undefined;
  if (step?.kind === "transfer") intent = transferIntent(payer, step);
  if (step?.kind === "create") intent = createIntent(payer, step, { generated: step.key.type });
  return { ...note, sentAs, validDuration: SDK_VALID_DURATION, intent: intent && fingerprint(intent) };
}

export const NOTES: Format = {
  kind: "pending",
  version: 2,
  upgrades: { 1: (row) => upgradeNote(row as NoteOfVersion1) },
  isWhole: (row) => isPlainObject(row) && [row.sentAt, row.validDuration].every(Number.isSafeInteger),
};

export function subjectOf({ batch, deployment, sentAs }: Note): string {
  if (batch !== undefined) return `batch ${batch} (transaction ${sentAs})`;
  return deployment ? `deploy of ${deployment.name} (transaction ${sentAs})` : `transaction ${sentAs}`;
}

export function hasSucceeded(note: Note): note is Note & { outcome: ConsensusResult } {
  return typeof note.outcome === "object" && note.outcome.status === "SUCCESS";
}

/** When its transaction stops being valid, in milliseconds since 1970. */
export function expiryOf({ sentAt, validDuration }: Note): number {
  return sentAt + validDuration * 1000;
}
