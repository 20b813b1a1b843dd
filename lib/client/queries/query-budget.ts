import { NetworkError } from "../../core/errors.js";
import type { Context } from "../context.js";
import { announce, type FallBack, fallBack, refuseIfForbidden } from "../fall-back.js";
import { toHbar } from "../../sdk/values/read-hbar.js";

/** The SDK's own limit on what a query may cost, and on the fee of the transfer that pays for it. */
export const ONE_HBAR = 100_000_000n;
/** Whatever the cap, a query that gets no answer stops at this many payments, or at one HBAR if that is more. */
const MAX_PAYMENTS = 3n;

/**
 * With these statuses a node has refused the payment itself. With any other, even `BUSY`, it may have taken the
 * payment.
 */
const UNCHARGED = new Set([
  "INSUFFICIENT_TX_FEE",
  "INVALID_SIGNATURE",
  "PAYER_ACCOUNT_NOT_FOUND",
  "INVALID_NODE_ACCOUNT",
  "INVALID_TRANSACTION_START",
  "PLATFORM_NOT_ACTIVE",
  "PLATFORM_TRANSACTION_NOT_CREATED",
  "TRANSACTION_EXPIRED",
  "WAITING_FOR_LEDGER_ID",
]);

/** Each node that a query tries gets a payment of its own. This keeps their sum within the cap, in tinybars. */
export class QueryBudget {
  /** What nodes may have charged for tries that gave no answer, and for the one under way. */
  #charged = 0n;
  /** The payments that make up that sum. */
  readonly #payments: bigint[] = [];

  constructor(
    private readonly context: Context,
    private readonly subject: string,
    readonly cap: bigint,
    /** What earlier queries for the same read have cost. */
    private readonly spentBefore: bigint,
  ) {}

  get spent(): bigint {
    return this.spentBefore + this.#charged;
  }

  /** Call this before each payment leaves. It throws where that payment must not be made. */
  offer(payment: bigint): void {
    const { context, subject } = this;
    if (this.#charged > 0n) {
      const problem = `${subject} has no answer for the ${toHbar(this.#charged).toString()} that it may have been charged`;
      if (this.spent + payment > this.cap)
        throw new NetworkError(
          `${problem}. Another try would pass its cap of ${toHbar(this.cap).toString()}: see maxQueryPayment.`,
          { code: "PAYMENT_NOT_ALLOWED", subject, argument: "maxQueryPayment" },
        );
      if (this.#charged + payment > ONE_HBAR && this.#charged >= MAX_PAYMENTS * payment)
        throw new NetworkError(`${problem}. The nodes are busy or out of reach.`, {
          code: "UNREACHABLE",
          subject,
        });
      const remedy = `paying ${toHbar(payment).toString()} again`;
      fallBack(context, { kind: "repeated payment", problem, remedy });
    } else if (context.mirrorProblem) refuseIfForbidden(context, this.#inPlaceOfMirror(payment));
    this.#charged += payment;
    this.#payments.push(payment);
  }

  /** Call this with the node's answer to a payment. */
  answered(payment: bigint, status: string): void {
    if (!UNCHARGED.has(status)) return;
    this.#charged -= payment;
    this.#payments.pop();
  }

  /**
   * Call this when the query is over, with or without an answer. It puts the payments on the context's meter, and
   * warns of a fall-back only if something may have been charged.
   */
  report(signatures: number): void {
    for (const amount of this.#payments.splice(0))
      this.context.meter?.queryPayments.push({ amount, signatures });
    if (this.context.mirrorProblem && this.#charged > 0n)
      announce(this.context, this.#inPlaceOfMirror(this.#charged));
  }

  #inPlaceOfMirror(payment: bigint): FallBack {
    const problem = `${this.subject}: ${this.context.mirrorProblem}`;
    return { kind: "query", problem, remedy: `paying a node ${toHbar(payment).toString()}` };
  }
}
