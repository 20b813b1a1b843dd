import { proto } from "@hiero-ledger/proto";
import type { Change } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { Leniency } from "../ledger/leniency.js";
import { Turns } from "../ledger/turns.js";
import { toLong } from "../wire/numbers.js";
import { asRefusal, decodeOr, fail, statusCode } from "../wire/status.js";
import type { Clock } from "../wire/time.js";
import { answerQuery } from "./answer-query.js";
import { handle, type Handled } from "./handle.js";
import type { Submission } from "./parse-transaction.js";
import { type Arrival, precheck } from "./precheck.js";
import { RecentTransactions } from "./recent-transactions.js";
import { reportHandled, reportRefused, tell, type TransactionReport } from "./transaction-report.js";

/** One node as a transport sees it: protobuf in, protobuf out. */
export interface NodeApi {
  submit(transaction: Uint8Array): Promise<Uint8Array>;
  /** Rejects with a `Refusal` where the bytes are no query, since there is then no response to put a status in. */
  query(query: Uint8Array): Promise<Uint8Array>;
}

export interface ConsensusOptions {
  ledger: Ledger;
  clock: Clock;
  strict: boolean;
  /** Calls back when a transaction's wait for consensus is over. Without it there is no wait. */
  afterDelay?: (reachConsensus: () => void) => void;
  /** Told of each transaction, in order, with what it wrote. */
  publish: (transaction: Handled, changes: Change[]) => void;
  onTransaction?: (report: TransactionReport) => void;
}

/** Puts the transactions of all nodes into one order, and applies them to one ledger. */
export class Consensus {
  readonly #turns = new Turns();
  readonly #recent = new RecentTransactions();
  readonly #leniency: Leniency;

  constructor(private readonly options: ConsensusOptions) {
    this.#leniency = new Leniency(options.strict);
  }

  node(id: number): NodeApi {
    return {
      submit: (bytes) => this.#turns.take(() => this.#submit(id, bytes)),
      query: (bytes) => this.#turns.take(() => this.#query(id, bytes)),
    };
  }

  /** Runs `task` between two transactions. */
  between<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    return this.#turns.take(task);
  }

  /** Takes these as the transactions that it has handled, for receipts and to refuse duplicates. */
  remember(transactions: readonly Handled[]): void {
    this.#recent.reset(transactions, this.options.clock());
  }

  async #submit(node: number, bytes: Uint8Array): Promise<Uint8Array> {
    let response: proto.ITransactionResponse = { nodeTransactionPrecheckCode: statusCode("OK") };
    try {
      await this.#accept(precheck(this.#arrivalAt(node), bytes));
    } catch (error) {
      const refusal = asRefusal(error);
      const { status, cost } = refusal;
      this.#report(() => reportRefused(bytes, refusal));
      response = { nodeTransactionPrecheckCode: statusCode(status), cost: toLong(cost) };
    }
    return proto.TransactionResponse.encode(response).finish();
  }

  async #query(node: number, bytes: Uint8Array): Promise<Uint8Array> {
    const query = decodeOr(proto.Query, bytes, "BAD_ENCODING");
    const arrival = {
      ...this.#arrivalAt(node),
      submit: (payment: Submission) => this.#accept(payment),
      onWithdrawn: () => this.#leniency.allow("balanceQuery"),
    };
    return proto.Response.encode(
      await answerQuery(arrival, query.query ?? fail("BAD_ENCODING"), query),
    ).finish();
  }

  #arrivalAt(id: number): Arrival {
    const { ledger, clock } = this.options;
    const wallTime = clock();
    const now = wallTime + ledger.head.clockOffset;
    return { ledger, recent: this.#recent, node: ledger.nodes.existing(id).account, now, wallTime };
  }

  #report(describe: () => TransactionReport): void {
    const { onTransaction } = this.options;
    if (onTransaction) tell(onTransaction, describe());
  }

  async #accept(submission: Submission): Promise<void> {
    const { afterDelay, clock } = this.options;
    this.#recent.addPending(submission.id, clock());
    if (!afterDelay) return this.#apply(submission);
    afterDelay(() => void this.#turns.take(() => this.#apply(submission)).catch(asRefusal));
  }

  async #apply(submission: Submission): Promise<void> {
    const { ledger, clock, publish } = this.options;
    const start = ledger.journal.checkpoint();
    const handled = await handle(ledger, submission, clock() + ledger.head.clockOffset, this.#leniency).catch(
      (fault: unknown) => {
        ledger.journal.revert(start);
        throw fault;
      },
    );
    this.#recent.addHandled(handled, clock());
    publish(handled, ledger.journal.commit());
    this.#report(() => reportHandled(handled));
  }
}
