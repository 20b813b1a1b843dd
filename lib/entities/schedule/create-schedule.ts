import { ScheduleCreateTransaction, Timestamp, type Transaction } from "#sdk";
import { type Context, ownKeyOf } from "../../client/context.js";
import { privateKeysFor } from "../../client/keys/key-slot.js";
import { orOwnKey } from "../../client/keys/own-key.js";
import type { Outcome } from "../../client/signer.js";
import { capped } from "../../client/submit/fee-cap.js";
import { transact } from "../../client/submit/transact.js";
import {
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import { draftIn } from "../../contract/live/call-transaction.js";
import { refuseTooLittleGas } from "../../contract/live/least-gas.js";
import { ArgumentError } from "../../core/errors.js";
import { orNull, readDate, readFlag, readMemo, readOptions, refuse } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { refusal } from "../../core/status-advice.js";
import { messageOf } from "../../core/text/describe-value.js";
import { isSdkTransaction } from "../../sdk/internals.js";
import { methodOf } from "../../sdk/request-kinds.js";
import { type KeyLike, readRoleKey } from "../../sdk/values/read-key.js";
import { readParty } from "../../sdk/values/read-party.js";
import type { Session } from "../base/session.js";
import { LiveSchedule } from "./live-schedule.js";

/** The options of `session.schedule`. The session's key and `signers` sign the schedule as it is created. */
export interface ScheduleOptions extends TransactionOptions {
  /** The key that may delete the schedule. It is the session's key by default, and `null` lets nobody delete it. */
  adminKey?: KeyLike | true | null;
  /** The account that pays for the scheduled transaction, and so has to sign. It is the session's by default. */
  payer?: EntityLike;
  /**
   * When the schedule expires: 30 minutes after its creation by default, and 62 days at most. Hedera counts whole
   * seconds.
   */
  expirationTime?: Date | Timestamp;
  /** Whether the transaction runs at `expirationTime`, instead of as soon as it has its signatures. */
  waitForExpiry?: boolean;
  /** A public note on the schedule, of at most 100 bytes. */
  scheduleMemo?: string;
}

const OPTIONS = {
  ...TRANSACTION_OPTIONS,
  adminKey: orNull(readRoleKey),
  payer: readParty,
  expirationTime: readDate,
  waitForExpiry: readFlag,
  scheduleMemo: readMemo,
};

const SUBJECT = "The creation of a schedule";
/** This is the list price of scheduling a contract call. Scheduling anything else costs a tenth of it. */
const CREATION_CENTS = 10;
/** The protocol has no field for these kinds of transaction in a schedule. */
const UNSCHEDULABLE = ["atomicBatch", "callEthereum", "createSchedule", "signSchedule"];

const ADVICE: Record<string, string> = {
  SCHEDULED_TRANSACTION_NOT_IN_WHITELIST: "This network does not schedule this kind of transaction.",
  SCHEDULE_EXPIRATION_TIME_MUST_BE_HIGHER_THAN_CONSENSUS_TIME:
    "expirationTime must be in a later second than the network's time.",
  SCHEDULE_EXPIRATION_TIME_TOO_FAR_IN_FUTURE: "expirationTime may be 62 days ahead at most.",
  UNRESOLVABLE_REQUIRED_SIGNERS:
    "The transaction names something that does not exist, or an account with no key yet.",
};

function explain({ status, receipt, transactionId }: Outcome): Error {
  const advice =
    status === "IDENTICAL_SCHEDULE_ALREADY_CREATED"
      ? `Sign ${receipt.scheduleId?.toString() ?? "the earlier one"} through getLiveSchedule, or give this one another scheduleMemo.`
      : ADVICE[status];
  return refusal(SUBJECT, { status, transactionId: transactionId.toString(), advice });
}

function creationFor(transaction: Transaction): ScheduleCreateTransaction {
  const fields = { subject: "schedule", argument: "transaction" };
  if (transaction.isFrozen() || transaction.batchKey)
    throw new ArgumentError("A transaction to schedule must not be frozen, signed or given a batch key.", {
      code: "INVALID_VALUE",
      ...fields,
    });
  if (UNSCHEDULABLE.includes(methodOf(transaction)))
    throw new ArgumentError(
      "Hedera cannot schedule a batch, an Ethereum transaction, or a schedule's creation or signing.",
      { code: "UNSUPPORTED", ...fields },
    );
  try {
    return capped(new ScheduleCreateTransaction().setScheduledTransaction(transaction), CREATION_CENTS);
  } catch (cause) {
    throw new ArgumentError(`The transaction cannot be scheduled: ${messageOf(cause)}`, {
      code: "INVALID_VALUE",
      ...fields,
      cause,
    });
  }
}

/** Checks the gas that a contract method's transaction has now, since the user may have set another limit on it. */
function checkGas(transaction: Transaction): void {
  const draft = draftIn(transaction);
  if (!draft) return;
  const { gas, functionParameters } = draft.transaction;
  refuseTooLittleGas({ ...draft.call, data: functionParameters ?? "0x" }, gas?.toNumber() ?? 0);
}

export async function createSchedule(
  session: Session,
  opening: Promise<Context>,
  transaction: unknown,
  options: ScheduleOptions | undefined,
): Promise<LiveSchedule> {
  if (!isSdkTransaction(transaction))
    refuse("What is scheduled", "one of the SDK's transactions", transaction);
  const creation = creationFor(transaction);
  checkGas(transaction);
  const checked = readOptions(OPTIONS, options, "schedule");
  const { adminKey = true, payer, expirationTime, waitForExpiry, scheduleMemo } = checked;
  if (waitForExpiry && !expirationTime)
    throw new ArgumentError("schedule: waitForExpiry needs an expirationTime.", {
      code: "MISSING_VALUE",
      subject: "schedule",
      argument: "expirationTime",
    });

  const context = await opening;
  const ownKey = await ownKeyOf(context, SUBJECT);
  const admin = orOwnKey(adminKey, ownKey);
  if (admin) creation.setAdminKey(admin.key);
  if (payer) creation.setPayerAccountId(payer.id);
  if (expirationTime) creation.setExpirationTime(Timestamp.fromDate(expirationTime));
  if (waitForExpiry) creation.setWaitForExpiry(true);
  if (scheduleMemo !== undefined) creation.setScheduleMemo(scheduleMemo);

  // The session's own key is left out: a session that has since changed its account must not go on signing with it.
  const adminSigners = adminKey === true ? [] : privateKeysFor(admin, checked.signers ?? []);
  const { signers } = signedBy(
    checked,
    adminSigners,
    payer?.signers() ?? [],
    draftIn(transaction)?.signers ?? [],
  );
  const markExecuted = context.connection.writes?.begin();
  return transact(context, {
    ...draftOf(SUBJECT, creation, checked),
    signers,
    explain: (outcome) => Promise.resolve(explain(outcome)),
    result: ({ receipt, transactionId }) =>
      new LiveSchedule({
        ...{ session, id: receipt.scheduleId!, network: context.connection.network.name },
        ...{ adminSigners, transaction, markExecuted, creationId: transactionId },
      }),
  });
}
