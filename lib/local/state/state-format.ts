// The state file: one JSON value a line. docs/testing.md describes it.
import { ConfigurationError } from "../../core/errors.js";
import type { Change, RowKey } from "../ledger/journal.js";
import type { HandledTransaction } from "../consensus/handle.js";
import type { Snapshot } from "../consensus/snapshot.js";
import { createSha256 } from "../protocol/crypto.js";
import { migrate } from "./migrations.js";
import { loadRevisions, type SavedRevision, saveRevision } from "./revision-format.js";
import { tagged, untagged } from "./tagged-json.js";

const FORMAT = "hedera-tendril-state";
/**
 * A change to a row or to `HandledTransaction` that older files would not satisfy needs a new version, and a
 * step in migrations.ts.
 */
const VERSION = 2;
const NEWLINE = 0x0a;
const LINES_PER_PART = 500;

export interface SavedState extends Snapshot {
  /** How many consensus nodes the network was started with. Nodes that transactions added do not count. */
  nodes: number;
}

interface StateLine {
  table?: string;
  key?: RowKey;
  row?: unknown;
  transaction?: unknown;
  revision?: SavedRevision;
}

/** Caches the line of each row, transaction and revision. They never change, so each is turned into text only once. */
const lines = new WeakMap<object, string>();

function lineOf(subject: object, entry: () => StateLine): string {
  let line = lines.get(subject);
  if (line === undefined) lines.set(subject, (line = `${JSON.stringify(entry())}\n`));
  return line;
}

/** Gives the text of a state file in parts, since the whole may be too long for one string. */
export function* writeState({ nodes, rows, transactions, past }: SavedState): Generator<string> {
  const all = [
    `${JSON.stringify({ format: FORMAT, version: VERSION, nodes, pastSince: String(past.since) })}\n`,
    ...rows.map(({ table, key, after }) =>
      lineOf(after as object, () => ({ table, key, row: tagged(after) })),
    ),
    ...transactions.map((handled) => lineOf(handled, () => ({ transaction: tagged(handled) }))),
    ...past.revisions.map((revision) => lineOf(revision, () => ({ revision: saveRevision(revision) }))),
  ];
  const hash = createSha256();
  for (let at = 0; at < all.length; at += LINES_PER_PART) {
    const part = all.slice(at, at + LINES_PER_PART).join("");
    hash.update(part);
    yield part;
  }
  yield `${JSON.stringify({ sha256: hash.digestHex() })}\n`;
}

/**
 * Gives the lines without their ends, which git may have turned into CRLF. Each is decoded alone, since a string
 * holds only 512 MB.
 */
function linesIn(bytes: Uint8Array): string[] {
  const decoder = new TextDecoder();
  const found: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const newline = bytes.indexOf(NEWLINE, start);
    const end = newline === -1 ? bytes.length : newline;
    found.push(decoder.decode(bytes.subarray(start, end)).trim());
    start = end + 1;
  }
  return found.filter(Boolean);
}

function fieldsIn(line: string | undefined): Record<string, unknown> {
  try {
    return Object(JSON.parse(line ?? "")) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** Throws a `ConfigurationError` that names `path` if the file is damaged, or is of a newer version. */
export function readState(bytes: Uint8Array, path: string): SavedState {
  const refusal = (
    problem: string,
    code: "DAMAGED_DATA" | "NEWER_FORMAT" = "DAMAGED_DATA",
    advice = "Name another file, or delete this one to start afresh.",
  ): Error =>
    new ConfigurationError(`The state file ${path} ${problem}.`, {
      code,
      path,
      advice: `${advice} It has not been changed.`,
    });
  const all = linesIn(bytes);
  const { format, version, nodes, pastSince = "0" } = fieldsIn(all[0]);
  if (format !== FORMAT)
    throw refusal(all.length === 0 ? "is empty" : "is damaged, or is not a Tendril state file");
  if (typeof version === "number" && version > VERSION)
    throw refusal(
      `has version ${version}, and this Tendril reads up to ${VERSION}`,
      "NEWER_FORMAT",
      "Upgrade hedera-tendril.",
    );

  const { sha256 } = fieldsIn(all.pop());
  const hash = createSha256();
  for (const line of all) hash.update(`${line}\n`);
  if (sha256 === undefined) throw refusal("is damaged: it has been cut short");
  if (sha256 !== hash.digestHex()) throw refusal("is damaged: it does not match its checksum");

  const rows: Change[] = [];
  const transactions: HandledTransaction[] = [];
  const revisions: SavedRevision[] = [];
  for (const line of all.slice(1)) {
    const { table, key, row, transaction, revision } = JSON.parse(line) as StateLine;
    if (revision) {
      revisions.push(revision);
      continue;
    }
    const value = untagged(transaction ?? row) as object;
    lines.set(value, `${line}\n`);
    if (transaction) transactions.push(value as HandledTransaction);
    else rows.push({ table: table!, key: key!, before: undefined, after: value });
  }
  const past = { since: BigInt(pastSince as string), revisions: loadRevisions(revisions, rows) };
  return { nodes: nodes as number, ...migrate({ rows, transactions, past }, version as number) };
}
