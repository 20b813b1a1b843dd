import { yieldToEventLoop } from "#platform/local/platform/timers";
import { proto } from "#proto";
import type { ConsolePrinter } from "../evm/console/printer.js";
import { HederaEvm } from "../evm/hedera-evm.js";
import { sealBlock } from "../ledger/blocks.js";
import type { Change } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { StrictMode } from "../ledger/strict-mode.js";
import { TaskQueue } from "../ledger/task-queue.js";
import { max, min, toLong } from "../protocol/numbers.js";
import { asRefusal, decodeOr, fail, statusCode } from "../protocol/status.js";
import type { Clock, Instant } from "../protocol/time.js";
import { Alarm } from "./alarm.js";
import { answerQuery } from "./answer-query.js";
import { BlockSealer } from "./block-sealer.js";
import type { ConsensusDelay } from "./consensus-delay.js";
import type { HandledTransaction, Runtime } from "./handle.js";
import { notify } from "./notify.js";
import type { ReceivedTransaction } from "./parse-transaction.js";
import { type Arrival, precheck } from "./precheck.js";
import { PrintingEvm } from "./printing-evm.js";
import { RecentTransactions } from "./recent-transactions.js";
import { handleWithInner, uncommitted, type UncommittedTransaction } from "./run-batch.js";
import { nextSchedule, runSchedule } from "./run-schedule.js";
import { reportDropped, reportHandled, reportRefused, type TransactionReport } from "./transaction-report.js";

/** A jump in time can make thousands of schedules due, and timers and signals must get a turn among them. */
const SCHEDULES_PER_TURN = 50;

/** One consensus node as a transport sees it. Each method takes and gives protobuf bytes. */
export interface ConsensusNodeApi {
  submit(transaction: Uint8Array): Promise<Uint8Array>;
  /** Rejects with a `Refusal` where the bytes are no query, since there is then no response to put a status in. */
  query(query: Uint8Array): Promise<Uint8Array>;
}

interface ConsensusOptions {
  ledger: Ledger;
  clock: Clock;
  strict: boolean;
  printer: ConsolePrinter;
  /** Without it, a transaction reaches consensus before its submission is answered. */
  delay?: ConsensusDelay;
  /** The length of a block, in nanoseconds. Without it, each transaction seals its own. */
  blockTime?: bigint;
  /** Called for each transaction, in consensus order, with the changes that it made to the ledger. */
  publish: (transaction: HandledTransaction, changes: Change[]) => void;
  /** Called when what was published since the last call is in sealed blocks, with what the sealing changed. */
  onSealed: (changes: Change[]) => void;
  onTransaction?: (report: TransactionReport) => void;
}

/** Puts the transactions of all nodes into one order, and applies them to one ledger. */
export class Consensus {
  readonly #queue = new TaskQueue();
  readonly #recent = new RecentTransactions();
  readonly #alarm = new Alarm(() => void this.runDueSchedules().catch(asRefusal));
  readonly #runtime: Runtime;
  #isStopped = false;
  readonly #blocks: BlockSealer;
  /** The transactions that wait for consensus. */
  readonly #waiting = new Set<ReceivedTransaction>();

  constructor(private readonly options: ConsensusOptions) {
    const { ledger, strict, printer, blockTime, onSealed } = options;
    this.#blocks = new BlockSealer(ledger, blockTime, onSealed);
    const evm = new PrintingEvm(new HederaEvm(ledger), printer);
    this.#runtime = { ledger, evm, strictMode: new StrictMode(strict) };
  }

  node(id: number): ConsensusNodeApi {
    return {
      submit: (bytes) => this.#afterDueSchedules(() => this.#submit(id, bytes)),
      query: (bytes) => this.#afterDueSchedules(() => this.#query(id, bytes)),
    };
  }

  /** Resolves once all the work that is queued now has been done. */
  idle(): Promise<void> {
    return this.betweenTransactions(() => undefined);
  }

  /** Runs `task` once the work that is queued has been done, and holds back all that comes later until it ends. */
  betweenTransactions<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    return this.#queue.run(task);
  }

  /**
   * Goes on from a ledger that has been loaded. It drops the transactions that wait for consensus, and replaces the
   * past ones from which it answers receipts and refuses duplicates.
   */
  reset(transactions: readonly HandledTransaction[]): void {
    this.options.delay?.end("drop");
    for (const dropped of this.#waiting) this.#report(() => reportDropped(dropped));
    this.#waiting.clear();
    this.#recent.reset(transactions, this.options.clock());
    this.#blocks.restart(this.#ledgerTime());
  }

  /** Seals the open block, if there is one. Call it only between transactions. */
  sealBlock(): void {
    this.#blocks.sealNow();
  }

  /** Goes on from the ledger's time after a jump, which makes no empty blocks. Call it only between transactions. */
  skipAhead(): void {
    this.#blocks.restart(this.#ledgerTime());
  }

  /**
   * Runs the schedules and seals the blocks that are due at the ledger's time. A task of `betweenTransactions` that
   * waits for this would never end.
   */
  runDueSchedules(): Promise<void> {
    return this.#queue.run(() => this.#runDue());
  }

  /** Stops the timer that runs schedules and seals blocks when they fall due. */
  stop(): void {
    this.#isStopped = true;
    this.#alarm.stop();
  }

  #afterDueSchedules<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.#queue.run(() => this.#runDue().then(task));
  }

  async #runDue(): Promise<void> {
    const { ledger } = this.options;
    for (let count = 1; ; count++) {
      const [schedule, now] = [nextSchedule(ledger), this.#ledgerTime()];
      this.#blocks.advance(min(schedule?.dueAt ?? now, now), now);
      // Consensus times run ahead of the clock when transactions come fast.
      const wait = schedule && schedule.dueAt - max(now, ledger.head.consensusAt);
      const { nextSealAt } = this.#blocks;
      if (!schedule || wait! > 0n) return this.#alarm.set(wait, nextSealAt && nextSealAt - now);
      await this.#commit(schedule.dueAt, async () => [
        uncommitted(ledger, await runSchedule(this.#runtime, schedule)),
      ]);
      if (count % SCHEDULES_PER_TURN !== 0) continue;
      await yieldToEventLoop();
      // The rest stay due, and run when the state is opened again.
      if (this.#isStopped) return;
    }
  }

  #ledgerTime(): Instant {
    return this.options.clock() + this.options.ledger.head.clockOffset;
  }

  async #submit(nodeId: number, bytes: Uint8Array): Promise<Uint8Array> {
    let response: proto.ITransactionResponse = { nodeTransactionPrecheckCode: statusCode("OK") };
    try {
      await this.#accept(precheck(this.#arrivalAt(nodeId), bytes));
    } catch (error) {
      const refusal = asRefusal(error);
      const { status, cost } = refusal;
      this.#report(() => reportRefused(bytes, refusal));
      response = { nodeTransactionPrecheckCode: statusCode(status), cost: toLong(cost) };
    }
    return proto.TransactionResponse.encode(response).finish();
  }

  async #query(nodeId: number, bytes: Uint8Array): Promise<Uint8Array> {
    const query = decodeOr(proto.Query, bytes, "BAD_ENCODING");
    const arrival = {
      evm: this.#runtime.evm,
      submit: (payment: ReceivedTransaction) => this.#accept(payment),
      ...this.#arrivalAt(nodeId),
    };
    return proto.Response.encode(
      await answerQuery(arrival, query.query ?? fail("BAD_ENCODING"), query),
    ).finish();
  }

  #arrivalAt(id: number): Arrival {
    const { ledger, clock } = this.options;
    const wallTime = clock();
    const now = wallTime + ledger.head.clockOffset;
    return {
      ledger,
      strictMode: this.#runtime.strictMode,
      recent: this.#recent,
      nodeAccount: ledger.nodes.existing(id).account,
      now,
      wallTime,
    };
  }

  #report(describe: () => TransactionReport): void {
    const { onTransaction } = this.options;
    if (onTransaction) notify("onTransaction", onTransaction, describe());
  }

  async #accept(submission: ReceivedTransaction): Promise<void> {
    const { delay, clock } = this.options;
    for (const { id } of [submission, ...(submission.inner ?? [])]) this.#recent.addPending(id, clock());
    if (!delay) return this.#apply(submission);
    this.#waiting.add(submission);
    // A restore may come between the end of the delay and the transaction's turn in the queue.
    const applyUnlessDropped = async (): Promise<void> => {
      if (this.#waiting.delete(submission)) await this.#apply(submission);
    };
    delay.after(() => void this.#afterDueSchedules(applyUnlessDropped).catch(asRefusal));
  }

  async #apply(submission: ReceivedTransaction): Promise<void> {
    const now = this.#ledgerTime();
    this.#blocks.advance(now, now);
    await this.#commit(now, () => handleWithInner(this.#runtime, submission, now));
    await this.#runDue();
  }

  /**
   * Commits and publishes what `work` handled at `time`. Each transaction of a batch gets its own changes, so that the
   * mirror knows the state after each.
   */
  async #commit(time: Instant, work: () => Promise<UncommittedTransaction[]>): Promise<void> {
    const { ledger, clock, publish, onSealed } = this.options;
    const start = ledger.journal.checkpoint();
    const transactions = await work().catch((fault: unknown) => {
      ledger.journal.revert(start);
      throw fault;
    });
    const sealsOwnBlock = this.#blocks.sealsOwnBlock(time);
    if (sealsOwnBlock) sealBlock(ledger);
    for (const [at, { handled, end }] of transactions.entries()) {
      // The last commit takes the sealing with it.
      const upTo = at < transactions.length - 1 ? end - (transactions[at - 1]?.end ?? 0) : undefined;
      this.#recent.addHandled(handled, clock());
      publish(handled, ledger.journal.commit(upTo));
    }
    if (sealsOwnBlock) onSealed([]);
    for (const { handled } of transactions) this.#report(() => reportHandled(handled));
  }
}
