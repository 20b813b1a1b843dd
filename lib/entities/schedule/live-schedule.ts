import {
  type PrivateKey,
  ScheduleDeleteTransaction,
  ScheduleId,
  type ScheduleInfo,
  ScheduleSignTransaction,
  type Status,
  type Transaction,
  TransactionId,
  type TransactionReceipt,
} from "#sdk";
import { CONTEXT, type Context } from "../../client/context.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { wrappedFailure } from "../../contract/live/wrapped-failure.js";
import { ArgumentError } from "../../core/errors.js";
import { listOf, readOptions, required } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { readSignal } from "../../core/signals.js";
import { readId } from "../../sdk/values/read-id.js";
import { readSigner, type SignerLike } from "../../sdk/values/read-key.js";
import { LiveEntity, type LiveParts } from "../base/live-entity.js";
import type { Session } from "../base/session.js";
import { awaitExecution } from "./await-execution.js";
import { findScheduleInfo } from "./find-schedule.js";

export interface GetLiveScheduleOptions {
  id: EntityLike;
}

/** The options of `waitForExecution`. */
export interface WaitForExecutionOptions {
  /** Ends the wait, with the signal's reason as the error. The schedule stays as it is. */
  signal?: AbortSignal;
}

interface ScheduleParts extends LiveParts<ScheduleId> {
  /** The id of the transaction that created it. */
  creationId: TransactionId;
  adminSigners?: PrivateKey[];
  /** What was scheduled, where this process did that. */
  transaction?: Transaction;
  /** Makes the session's later reads wait until the mirror shows the execution. */
  markExecuted?: (transactionId: string) => void;
}

async function existingInfo(context: Context, id: string): Promise<ScheduleInfo> {
  const info = await findScheduleInfo(context, id);
  if (info) return info;
  const { network, mirror } = context.connection;
  throw new ArgumentError(
    `There is no schedule ${id} on ${network.name}${mirror ? "" : ", or it has expired"}.`,
    { code: "ENTITY_NOT_FOUND", entityId: id },
  );
}

/** A transaction that waits on the network for its signatures, or for its time. */
export class LiveSchedule extends LiveEntity<ScheduleId> {
  /** The id under which the transaction runs: that of the schedule's creation, marked as scheduled. */
  readonly scheduledTransactionId: TransactionId;
  readonly #parts: ScheduleParts;

  constructor(parts: ScheduleParts) {
    super(parts);
    const { accountId, validStart } = parts.creationId;
    this.scheduledTransactionId = TransactionId.withValidStart(accountId!, validStart!).setScheduled(true);
    this.#parts = parts;
  }

  /** The same schedule under another session, which then pays for what is done to it and signs. */
  connect(session: Session): LiveSchedule {
    return new LiveSchedule({ ...this.#parts, session, adminSigners: [], markExecuted: undefined });
  }

  /** The SDK's `ScheduleInfo`: from a node, or from the mirror where no node can be asked or remembers it. */
  async getLiveEntityInfo(): Promise<ScheduleInfo> {
    return existingInfo(await this[CONTEXT](), this.id.toString());
  }

  /**
   * Adds the signatures of the session and of `signers`. Success does not say that the scheduled transaction succeeded.
   *
   * @example
   * await schedule.sign(alice, bob);
   */
  async sign(...signers: SignerLike[]): Promise<Status> {
    const checked = { signers: listOf(readSigner)(signers, "sign: signers") };
    const signing = new ScheduleSignTransaction({ scheduleId: this.id });
    return writeStatus(
      await this[CONTEXT](),
      `The signing of schedule ${this.id.toString()}`,
      signing,
      checked,
    );
  }

  /**
   * Waits until the scheduled transaction has run, and gives its receipt. It rejects with that transaction's error
   * if it fails, and with a `TransactionError` if the schedule expires or is deleted first.
   */
  async waitForExecution(options?: WaitForExecutionOptions): Promise<TransactionReceipt> {
    const { signal } = readOptions({ signal: readSignal }, options, "waitForExecution");
    const context = await this[CONTEXT]();
    const [id, transactionId] = [this.id.toString(), this.scheduledTransactionId];
    const receipt = await awaitExecution(context, { id, transactionId }, signal);
    const status = receipt.status.toString();
    if (status !== "SUCCESS") {
      const outcome = { transactionId, receipt, status };
      throw await wrappedFailure(
        context,
        `The transaction of schedule ${id}`,
        this.#parts.transaction,
        outcome,
      );
    }
    this.#parts.markExecuted?.(transactionId.toString());
    return receipt;
  }

  /** Withdraws it before it has run. Its admin key signs. */
  async deleteEntity(options?: TransactionOptions): Promise<Status> {
    const checked = signedBy(
      readOptions(TRANSACTION_OPTIONS, options, "deleteEntity"),
      this.#parts.adminSigners ?? [],
    );
    const deletion = new ScheduleDeleteTransaction({ scheduleId: this.id });
    return writeStatus(
      await this[CONTEXT](),
      `The deletion of schedule ${this.id.toString()}`,
      deletion,
      checked,
    );
  }
}

export async function attachSchedule(
  session: Session,
  options: GetLiveScheduleOptions,
): Promise<LiveSchedule> {
  const id = required(readOptions({ id: readId }, options, "getLiveSchedule").id, "getLiveSchedule: id");
  const context = await session[CONTEXT]();
  const markExecuted = context.connection.writes?.begin();
  const { scheduledTransactionId, executed } = await existingInfo(context, id);
  return new LiveSchedule({
    session,
    id: ScheduleId.fromString(id),
    network: context.connection.network.name,
    creationId: scheduledTransactionId!,
    markExecuted: executed ? undefined : markExecuted,
  });
}
