import { NetworkError } from "../core/errors.js";
import { sleep } from "../core/sleep.js";
import {
  findTransaction,
  isScheduledId,
  type MirrorTransaction,
  pathOf,
  unlessDown,
  variantOf,
  variantShown,
} from "./look-ups.js";
import type { MirrorClient } from "./mirror-client.js";
import { formatTimestamp, type Instant, MILLISECOND, parseTimestamp, SECOND } from "./timestamps.js";

/** A transaction that has its receipt. The times are on the monotonic clock. */
export interface FinishedWrite {
  transactionId: string;
  sentAt: number;
  finishedAt: number;
}

export interface WritesWait {
  mirror: MirrorClient;
  /** When to give up, on the monotonic clock. */
  deadline: number;
  /** Whether a development network has been taken back to before a write, which the mirror will then never show. */
  isUndone(this: void, transactionId: string): Promise<boolean>;
  signal?: AbortSignal;
}

export interface WritesShown {
  isShown: boolean;
  /** The consensus time of the newest write that was found. */
  newest: Instant | undefined;
}

type ListedTransaction = Partial<MirrorTransaction> & { transaction_id?: string };

const FIRST_POLL_MS = 25;
const MAX_POLL_MS = 400;
const PAGE_SIZE = 100;
const MAX_PAGES = 3;

const payerOf = ({ transactionId }: FinishedWrite): string => transactionId.split("@")[0]!;
const keyOf = ({ transactionId }: FinishedWrite): string =>
  `${pathOf(transactionId)} ${variantOf(transactionId)}`;

function validStartOf({ transactionId }: FinishedWrite): Instant {
  return parseTimestamp(/@([\d.]+)/.exec(transactionId)?.[1]) ?? 0n;
}

async function withoutUndone(writes: FinishedWrite[], { isUndone }: WritesWait): Promise<FinishedWrite[]> {
  const undone = await Promise.all(writes.map(({ transactionId }) => isUndone(transactionId)));
  return writes.filter((_, at) => !undone[at]);
}

async function awaitOne(write: FinishedWrite, wait: WritesWait): Promise<Instant | "undone" | "late"> {
  const { mirror, deadline, signal } = wait;
  for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, MAX_POLL_MS)) {
    const found = await findTransaction(mirror, write.transactionId);
    const at = parseTimestamp(found?.consensus_timestamp);
    if (at !== undefined) return at;
    if (found)
      throw new NetworkError(`The mirror ${mirror.label} gives no time for ${write.transactionId}.`, {
        code: "BAD_RESPONSE",
      });
    if (pause === FIRST_POLL_MS && (await wait.isUndone(write.transactionId))) return "undone";
    if (performance.now() > deadline) return "late";
    await sleep(pause, signal);
  }
}

/**
 * Lists the mirror's newest transactions, and removes from `missing` the writes that are among them. `head` is the
 * latest consensus time in the list, and `newest` is that of the latest write found. `isWhole` is false if the list was
 * not read to its end.
 */
async function removeListed(
  mirror: MirrorClient,
  missing: Map<string, FinishedWrite>,
  { since, pages, bound }: { since: Instant; pages: number; bound: Instant },
): Promise<{ head: Instant; newest: Instant; isWhole: boolean }> {
  const writes = [...missing.values()];
  const payer = payerOf(writes[0]!);
  // A scheduled transaction may be paid for by another account than the one in its id, so a filter by account could
  // hide it.
  const isOnePayer = writes.every((write) => payerOf(write) === payer && !isScheduledId(write.transactionId));
  // A mirror caches a list by its URL, so each request starts at a slightly different time.
  const start = since - BigInt(Math.floor(Math.random() * 1e6));
  const filter = `timestamp=gte:${formatTimestamp(start > 0n ? start : 0n)}${isOnePayer ? `&account.id=${payer}` : ""}`;
  let [head, newest, count] = [0n, 0n, 0];
  for await (const listed of mirror.list<ListedTransaction | null>(
    `/api/v1/transactions?order=desc&limit=${PAGE_SIZE}&${filter}`,
    "transactions",
  )) {
    const at = parseTimestamp(listed?.consensus_timestamp) ?? 0n;
    if (at > head) head = at;
    const isOurs = listed && missing.delete(`${listed.transaction_id} ${variantShown(listed)}`);
    if (isOurs && at > newest) newest = at;
    const isEnough = ++count % PAGE_SIZE === 0 && (count === pages * PAGE_SIZE || head >= bound);
    if (isEnough || missing.size === 0) return { head, newest, isWhole: false };
  }
  return { head, newest, isWhole: true };
}

/**
 * Waits for the writes that were under way together with the last one, and so may have reached consensus after it. All
 * had finished when the last one did, so none reached consensus more than `spreadMs`, the time that the last one took,
 * after it. A mirror that shows any transaction past that bound therefore has them all.
 */
async function awaitOthers(
  others: FinishedWrite[],
  last: { at: Instant; spreadMs: number },
  wait: WritesWait,
): Promise<WritesShown> {
  const missing = new Map(others.map((write) => [keyOf(write), write]));
  const bound = last.at + BigInt(Math.ceil(last.spreadMs)) * MILLISECOND;
  const settledAt = Math.min(performance.now() + last.spreadMs, wait.deadline);
  let since = others.map(validStartOf).reduce((a, b) => (a < b ? a : b)) - SECOND;
  let [newest, previousHead, isWhole] = [last.at, -1n, true];
  for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, MAX_POLL_MS)) {
    const list = await unlessDown(
      removeListed(wait.mirror, missing, { since, bound, pages: isWhole ? MAX_PAGES : 1 }),
    );
    const head = list?.head ?? 0n;
    if (list && list.newest > newest) newest = list.newest;
    isWhole &&= list?.isWhole ?? false;
    if (isWhole && pause === FIRST_POLL_MS) {
      const done = new Set(await withoutUndone([...missing.values()], wait));
      for (const [key, write] of missing) if (!done.has(write)) missing.delete(key);
    }
    if (missing.size === 0 || head >= bound) return { isShown: true, newest };
    // If the writes are too many to list and no transaction is past the bound, a mirror whose list has stopped growing
    // is taken to have them all.
    const isQuiet = head === previousHead && performance.now() >= settledAt;
    if (!isWhole && isQuiet) return { isShown: true, newest };
    if (performance.now() > wait.deadline) return { isShown: !isWhole, newest };
    if (head > since) since = head;
    previousHead = head;
    await sleep(isWhole ? pause : Math.max(pause, settledAt - performance.now()), wait.signal);
  }
}

/**
 * Waits for a mirror to show `writes`, listed in the order in which they finished. It takes only a few requests,
 * however many writes there are.
 */
export async function awaitWrites(writes: FinishedWrite[], wait: WritesWait): Promise<WritesShown> {
  const [last, others] = [writes.at(-1), writes.slice(0, -1)];
  if (!last) return { isShown: true, newest: undefined };
  const at = await awaitOne(last, wait);
  if (at === "late") return { isShown: false, newest: undefined };
  if (at === "undone") return awaitWrites(await withoutUndone(others, wait), wait);
  if (others.length === 0) return { isShown: true, newest: at };
  return awaitOthers(others, { at, spreadMs: last.finishedAt - last.sentAt }, wait);
}
