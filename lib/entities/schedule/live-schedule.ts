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
import type { Hex } from "../../abi/types/values.js";
import { CONTEXT, type Context } from "../../client/context.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { wrappedFailure } from "../../contract/live/wrapped-failure.js";
import { listOf, type Reader, readOptions, refuse, required } from "../../core/options.js";
import { type EntityLike, numberedId, readReference, longZeroAddress } from "../../core/reference.js";
import { readSignal } from "../../core/signals.js";
import { refusal } from "../../core/status-advice.js";
import { entityNotFound } from "../../mirror/entities.js";
import { readSigner, type SignerLike } from "../../sdk/values/read-key.js";
import { LiveEntity, type LiveParts } from "../base/live-entity.js";
import type { Session } from "../base/session.js";
import { awaitExecution } from "./await-execution.js";
import { findScheduleInfo } from "./find-schedule.js";

export interface GetLiveScheduleOptions {
  /** The schedule's id, or the address that a contract was given for it. */
  id: EntityLike;
}

/** The options of `waitForExecution`. */
export interface WaitForExecutionOptions {
  /** Ends the wait, with the signal's reason as the error. The schedule stays as it is. */
  signal?: AbortSignal;
}

interface ScheduleParts extends LiveParts<ScheduleId> {
  /** The id of the transaction that created the schedule, with the nonce of what it schedules if that has one. */
  creationId: TransactionId;
  adminSigners?: PrivateKey[];
  /** The scheduled transaction. It is known only if this process created the schedule. */
  transaction?: Transaction;
  /** Makes the session's later reads wait until the mirror shows the execution. */
  markExecuted?: (transactionId: string) => void;
}

/** A schedule has no alias, so its address is its number. */
const readScheduleId: Reader<string> = (value, label) =>
  numberedId(readReference(value, label)) ?? refuse(label, "a schedule's id or address", value);

const PAYER_DID_NOT_SIGN =
  "Its payer had not signed by the expiry. A contract pays on its own word only if its key holds its own id, and not " +
  "from behind a proxy. Upload it with { _contract: { adminKey: null } }, or have its admin key sign the schedule.";

async function existingInfo(context: Context, id: string): Promise<ScheduleInfo> {
  const info = await findScheduleInfo(context, id);
  if (info) return info;
  const { network, mirror } = context.connection;
  throw entityNotFound(id, `schedule ${id} on ${network.name}${mirror ? "" : ", or it has expired"}`);
}

/**
 * A transaction that waits on the network for its signatures, or for its time.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it.
 */
export class LiveSchedule extends LiveEntity<ScheduleId> {
  /**
   * The id under which the transaction runs. It is the id of the schedule's creation, marked as scheduled, and has a
   * nonce if a contract made the schedule.
   */
  readonly scheduledTransactionId: TransactionId;
  readonly #parts: ScheduleParts;

  /** Only Tendril calls this. Get a `LiveSchedule` from `session.schedule` or `session.getLiveSchedule`. */
  constructor(parts: ScheduleParts) {
    super(parts);
    const { accountId, validStart, nonce } = parts.creationId;
    this.scheduledTransactionId = TransactionId.withValidStart(accountId!, validStart!).setScheduled(true);
    if (nonce && !nonce.isZero()) this.scheduledTransactionId.setNonce(nonce);
    this.#parts = parts;
  }

  /** The schedule's number as a checksummed EVM address. */
  get address(): Hex {
    return longZeroAddress(this.toString()) as Hex;
  }

  /**
   * Gives an object for the same schedule under another session, which then pays and signs. It does not get the admin
   * key that this object holds.
   */
  connect(session: Session): LiveSchedule {
    return new LiveSchedule({ ...this.#parts, session, adminSigners: [], markExecuted: undefined });
  }

  /**
   * Fetches the SDK's `ScheduleInfo` from a node. It reads the mirror if the session pays for no query, or if the nodes
   * have dropped the schedule.
   *
   * @throws An `ArgumentError` with `ENTITY_NOT_FOUND` if the schedule has expired and there is no mirror.
   */
  async getLiveEntityInfo(): Promise<ScheduleInfo> {
    return existingInfo(await this[CONTEXT](), this.id.toString());
  }

  /**
   * Adds the signatures of the session and of `signers`. Success here does not mean that the scheduled transaction
   * succeeded: `waitForExecution` tells that.
   *
   * @throws A `TransactionError` with `NO_NEW_VALID_SIGNATURES`, `SCHEDULE_ALREADY_EXECUTED` or
   * `SCHEDULE_ALREADY_DELETED`, or with `INVALID_SCHEDULE_ID` once the schedule has expired.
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
   * Waits until the scheduled transaction has run, and gives its receipt.
   *
   * @throws The scheduled transaction's own error, if it fails.
   * @throws A `TransactionError` with `SCHEDULE_ALREADY_DELETED` if the schedule is deleted first, or
   * `INVALID_SCHEDULE_ID` if it expires first.
   * @throws A `ConfigurationError` with `CLOSED` if the session is closed during the wait.
   * @example
   * const receipt = await schedule.waitForExecution({ signal: AbortSignal.timeout(60_000) });
   */
  async waitForExecution(options?: WaitForExecutionOptions): Promise<TransactionReceipt> {
    const { signal } = readOptions({ signal: readSignal }, options, "waitForExecution");
    const context = await this[CONTEXT]();
    const [id, transactionId] = [this.id.toString(), this.scheduledTransactionId];
    const receipt = await awaitExecution(context, { id, transactionId }, signal);
    const status = receipt.status.toString();
    if (status !== "SUCCESS") {
      const subject = `The transaction of schedule ${id}`;
      if (status === "INVALID_PAYER_SIGNATURE")
        throw refusal(subject, {
          status,
          transactionId: transactionId.toString(),
          advice: PAYER_DID_NOT_SIGN,
        });
      throw await wrappedFailure(context, subject, this.#parts.transaction, {
        transactionId,
        receipt,
        status,
      });
    }
    this.#parts.markExecuted?.(transactionId.toString());
    return receipt;
  }

  /**
   * Withdraws the schedule before its transaction has run. Its admin key has to sign.
   *
   * @throws A `TransactionError` with `SCHEDULE_IS_IMMUTABLE` if it has no admin key, or `SCHEDULE_ALREADY_EXECUTED`.
   */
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
  const id = required(
    readOptions({ id: readScheduleId }, options, "getLiveSchedule").id,
    "getLiveSchedule: id",
  );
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
