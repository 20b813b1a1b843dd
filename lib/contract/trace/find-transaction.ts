import { hexlify } from "ethers/utils";
import type { Context } from "../../client/context.js";
import { refuse } from "../../core/options.js";
import { hasMethod, ownText } from "../../core/shapes.js";
import { sleep } from "../../core/sleep.js";
import { entityNotFound } from "../../mirror/entities.js";
import {
  findContractResult,
  findResource,
  findTransaction,
  type MirrorContractResult,
  type MirrorTransaction,
} from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";

/** A transaction as the mirror shows it. */
export interface FoundTransaction {
  /** Its id, as the SDK writes it. */
  id: string;
  entry: MirrorTransaction;
  result: MirrorContractResult | undefined;
  /** The name under which the routes for actions and opcodes know its contract result. */
  resultName: string | undefined;
}

const ID = /^(\d+\.\d+\.\d+)(?:-[a-z]{5})?[@-](\d+)[.-](\d{1,9})((?:\?scheduled)?(?:\/\d+)?)$/;
const HASH = /^(?:0x)?([\da-f]{64})(?:[\da-f]{32})?$/i;
const TIMESTAMP = /^\d{9,10}\.\d{9}$/;
/** How long a transaction that has only just begun may take to show on the mirror. */
const MAX_LAG_MS = 15_000;
const POLL_MS = 250;
const CONTRACT_KINDS = ["CONTRACTCALL", "CONTRACTCREATEINSTANCE", "ETHEREUMTRANSACTION"];

/** Reads an id in the SDK's or the mirror's spelling, a hash of 32 or 48 bytes, or a consensus timestamp. */
export function readTransactionName(value: unknown, label: string): string {
  const given =
    value instanceof Uint8Array ? hexlify(value) : hasMethod(value, "toBytes") ? ownText(value) : value;
  const text = typeof given === "string" ? given.trim() : "";
  const [, payer, seconds, nanos, variant] = ID.exec(text) ?? [];
  if (nanos) return `${payer}@${seconds}.${nanos.padStart(9, "0")}${variant}`;
  const hash = HASH.exec(text)?.[1];
  if (hash) return `0x${hash.toLowerCase()}`;
  if (TIMESTAMP.test(text)) return text;
  return refuse(
    label,
    "a transaction's id such as 0.0.1001@1700000000.000000001, its hash or its timestamp",
    value,
  );
}

async function entryAt(mirror: MirrorClient, timestamp: string): Promise<MirrorTransaction | undefined> {
  const path = `transactions?timestamp=${timestamp}`;
  return (await findResource<{ transactions: MirrorTransaction[] }>(mirror, path, "transactions"))
    ?.transactions[0];
}

function idOf({ transaction_id: id = "", scheduled, nonce }: MirrorTransaction): string {
  return `${id.replace(/-(\d+)-/, "@$1.")}${scheduled ? "?scheduled" : ""}${nonce ? `/${nonce}` : ""}`;
}

async function find(mirror: MirrorClient, name: string): Promise<FoundTransaction | undefined> {
  const byHash = name.startsWith("0x")
    ? await findResource<MirrorContractResult>(mirror, `contracts/results/${name}`, "call_result")
    : undefined;
  const timestamp = TIMESTAMP.test(name) ? name : byHash?.timestamp;
  const entry = name.includes("@")
    ? await findTransaction(mirror, name)
    : timestamp && (await entryAt(mirror, timestamp));
  if (!entry) return undefined;
  const id = idOf(entry);
  const result =
    byHash ?? (CONTRACT_KINDS.includes(entry.name) ? await findContractResult(mirror, id) : undefined);
  // A scheduled call shares its id with the schedule's creation, and an Ethereum transaction its hash with its repeats.
  return { id, entry, result, resultName: result && (entry.scheduled || entry.nonce ? result.hash : id) };
}

/** Finds a transaction on the mirror. It waits for one that this session has sent, or whose id is only seconds old. */
export async function awaitTransaction(
  { connection }: Context,
  mirror: MirrorClient,
  name: string,
): Promise<FoundTransaction> {
  const age = Date.now() + connection.clockOffsetMs - 1000 * Number(ID.exec(name)?.[2] ?? 0);
  const isFresh = Math.abs(age) < 180_000 && !connection.network.transport.isMirrorInstant;
  const deadline =
    performance.now() + (isFresh ? Math.min(MAX_LAG_MS, connection.network.timeouts.total) : 0);
  let found = await find(mirror, name);
  if (!found && connection.writes?.hasUnseen && (await connection.writes.mirrored(0)))
    found = await find(mirror, name);
  for (; !found && performance.now() < deadline; found = await find(mirror, name)) await sleep(POLL_MS);
  if (found) return found;
  // Text of this length could be a private key that was pasted by mistake, so a hash is not repeated.
  const shown = name.startsWith("0x") ? "contract transaction with that hash" : `transaction ${name}`;
  throw entityNotFound(name.startsWith("0x") ? undefined : name, `${shown} on the mirror ${mirror.label}`);
}
