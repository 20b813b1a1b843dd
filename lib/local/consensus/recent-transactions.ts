import type { proto } from "#proto";
import type { QueryContext } from "../services/handler.js";
import { entityNumber, type EntityNumber, formatEntity, formatTransactionId } from "../protocol/ids.js";
import { max } from "../protocol/numbers.js";
import { ensure } from "../protocol/status.js";
import { type Instant, monotonicTime, SECOND, toInstant } from "../protocol/time.js";
import { childrenOf } from "./children.js";
import type { HandledTransaction } from "./handle.js";

const RETENTION = 180n * SECOND;

/** A scheduled transaction has the id of the one that scheduled it, and differs by a flag and maybe a nonce. */
function keyOf(id: string, { scheduled, nonce }: proto.ITransactionID): string {
  return `${id}${scheduled ? "?scheduled" : ""}${nonce ? `/${nonce}` : ""}`;
}

interface RecentTransaction {
  /** When it is forgotten, by the system's clock, which also decides how long the transaction is valid. */
  keptUntil: Instant;
  /** When it was added, by the monotonic clock. */
  addedAt: bigint;
  /** Absent while the transaction waits for consensus. */
  handled?: HandledTransaction;
  /** Whether it was submitted and nobody has been told its outcome yet. */
  isAwaited?: boolean;
  /** Whether a restore cut it off while it was awaited. It is then not part of the ledger. */
  isDropped?: boolean;
}

export interface RecordsContext extends QueryContext {
  recent: RecentTransactions;
  wallTime: Instant;
  /** The id of the transaction that paid for the query. */
  paymentId?: string;
}

/** Keeps the last three minutes' transactions by id, to answer receipt and record queries and to refuse duplicates. */
export class RecentTransactions {
  readonly #entries = new Map<string, RecentTransaction>();
  /** The dropped transactions that had run. Like any that a restore undoes, they may be submitted again. */
  readonly #undone = new Map<string, RecentTransaction>();
  #sweptAt = monotonicTime();

  find(id: string, now: Instant): RecentTransaction | undefined {
    const entry = this.#entries.get(id);
    return entry && entry.keptUntil >= now ? entry : undefined;
  }

  /** Finds a transaction as `find` does, or else one that was undone before its sender learned the outcome. */
  findOutcome(id: string, now: Instant): RecentTransaction | undefined {
    const undone = this.#undone.get(id);
    return this.find(id, now) ?? (undone && undone.keptUntil >= now ? undone : undefined);
  }

  /** The handled transactions whose id names this account, in consensus order. */
  handledFor(account: EntityNumber, now: Instant): HandledTransaction[] {
    const idStart = `${formatEntity(account)}-`;
    return [...this.#entries]
      .flatMap(([id, { handled, keptUntil }]) =>
        handled && keptUntil >= now && id.startsWith(idStart) ? [handled] : [],
      )
      .sort((a, b) => Number(a.consensusAt - b.consensusAt));
  }

  addPending(id: string, now: Instant): void {
    this.#entries.set(id, { keptUntil: now + RETENTION, addedAt: monotonicTime(), isAwaited: true });
    this.#sweep(now);
  }

  /**
   * Replaces the handled transactions with the recent ones among `transactions`. Any other whose sender still awaits
   * the outcome is remembered as dropped: a sender who heard "not found" would submit it again.
   */
  reset(transactions: readonly HandledTransaction[], now: Instant): void {
    for (const [id, { keptUntil, addedAt, handled, isAwaited }] of this.#entries) {
      if (handled) this.#entries.delete(id);
      if (isAwaited)
        (handled ? this.#undone : this.#entries).set(id, { keptUntil, addedAt, isDropped: true });
    }
    for (const handled of transactions) {
      if (handled.validStart + 2n * RETENTION >= now) this.addHandled(handled, now);
    }
  }

  addHandled(handled: HandledTransaction, now: Instant): void {
    // The clock may have stepped back to before the transaction's start while it waited for consensus.
    const keptUntil = max(now, handled.validStart) + RETENTION;
    // A child's id does not tell its parent's nonce, so only a parent without one can be found from it.
    const members = handled.body.transactionID?.nonce ? [handled, ...childrenOf(handled)] : [handled];
    for (const member of members) {
      const key = keyOf(member.id, member.body.transactionID ?? {});
      const isAwaited = this.#undone.delete(key) || this.#entries.get(key)?.isAwaited;
      this.#entries.set(key, { keptUntil, addedAt: monotonicTime(), handled: member, isAwaited });
    }
    // A call that schedules itself goes on while nothing is submitted.
    if (handled.schedule !== undefined) this.#sweep(now);
  }

  /**
   * Drops the entries that are old by both clocks. By the system's alone, a step ahead and back could run a
   * transaction twice.
   */
  #sweep(now: Instant): void {
    const monotonicNow = monotonicTime();
    if (monotonicNow - this.#sweptAt < RETENTION) return;
    this.#sweptAt = monotonicNow;
    for (const entries of [this.#entries, this.#undone]) {
      for (const [id, { keptUntil, addedAt }] of entries) {
        if (keptUntil < now && monotonicNow - addedAt > RETENTION) entries.delete(id);
      }
    }
  }
}

/** What is known of the transaction that a receipt or record query names. */
export function transactionAskedFor(
  { recent, wallTime }: RecordsContext,
  { transactionID }: { transactionID?: proto.ITransactionID | null },
): RecentTransaction | undefined {
  const { accountID, transactionValidStart, nonce, scheduled } = transactionID ?? {};
  ensure(accountID && transactionValidStart, "INVALID_TRANSACTION_ID");
  const payer = entityNumber(accountID, accountID.accountNum);
  const id = formatTransactionId(payer, toInstant(transactionValidStart));
  const entry = recent.findOutcome(keyOf(id, { scheduled, nonce }), wallTime);
  if (entry || !nonce) return entry;
  const parent = recent.findOutcome(keyOf(id, { scheduled }), wallTime);
  const handled =
    parent?.handled && childrenOf(parent.handled).find(({ body }) => body.transactionID?.nonce === nonce);
  return handled && { ...parent, handled };
}
