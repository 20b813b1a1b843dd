import { proto } from "#proto";
import { findAccount } from "../../ledger/accounts.js";
import { hasExpired, type Schedule } from "../../ledger/schedules.js";
import { toHex } from "../../protocol/bytes.js";
import { sha384 } from "../../protocol/crypto.js";
import { entityNumber } from "../../protocol/ids.js";
import { isValidKey } from "../../protocol/keys.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { type Instant, SECOND, toInstant } from "../../protocol/time.js";
import { validMemo } from "../attributes.js";
import type { Operation, TransactionHandler, TransactionKind } from "../handler.js";
import { runnableHandler } from "../dispatch/runnable-handlers.js";
import { byNumber } from "../signers.js";
import { expiryFault, gasLimitOf, hasRoom } from "./capacity.js";
import { scheduledId, scheduledTransaction, scheduleId } from "./rules.js";
import { withSignatures } from "./signatories.js";

type Body = proto.IScheduleCreateTransactionBody;

const DEFAULT_LIFETIME_SECONDS = 1800n;

/** The consensus node's default for `scheduling.whitelist`. */
const WHITELIST: readonly (TransactionKind | undefined)[] = [
  "consensusSubmitMessage",
  "contractCall",
  "contractCreateInstance",
  "contractDeleteInstance",
  "contractUpdateInstance",
  "cryptoApproveAllowance",
  "cryptoCreateAccount",
  "cryptoTransfer",
  "cryptoUpdateAccount",
  "fileUpdate",
  "freeze",
  "nodeCreate",
  "nodeDelete",
  "nodeUpdate",
  "registeredNodeCreate",
  "registeredNodeDelete",
  "registeredNodeUpdate",
  "systemDelete",
  "systemUndelete",
  "tokenBurn",
  "tokenCreation",
  "tokenMint",
  "tokenUpdate",
];

function expiryOf({ expirationTime }: Body, now: Instant): bigint {
  const expiry = expirationTime ? toBigInt(expirationTime.seconds) : now / SECOND + DEFAULT_LIFETIME_SECONDS;
  const fault = expiryFault(expiry, now);
  return fault ? fail(fault) : expiry;
}

/**
 * The scheduled transaction has the id of its creation, marked as scheduled. Where a scheduled call is the creator,
 * that id has the mark already, and the next nonce tells the two apart.
 */
function identityOf({ transaction }: Operation): Pick<Schedule, "creator" | "validStart" | "nonce"> {
  const { accountID, transactionValidStart, nonce, scheduled } = transaction?.transactionID ?? {};
  return {
    creator: entityNumber(accountID, accountID?.accountNum),
    validStart: toInstant(transactionValidStart ?? {}),
    nonce: nonce ? nonce + (scheduled ? 1 : 0) : undefined,
  };
}

/** Hashes the fields that make two schedules identical. The creator and the payer are not among them. */
function fingerprintOf(body: Body): string {
  const identifying = {
    scheduledTransactionBody: body.scheduledTransactionBody,
    adminKey: body.adminKey,
    memo: body.memo ?? "",
    waitForExpiry: body.waitForExpiry ?? false,
    expirationTime: { seconds: body.expirationTime?.seconds },
  };
  return toHex(sha384(proto.ScheduleCreateTransactionBody.encode(identifying).finish()));
}

/** Builds the schedule that a body asks for, with no number yet. */
function proposed(operation: Operation, body: Body): Schedule {
  const { ledger, authority, now } = operation;
  const identity = identityOf(operation);
  const memo = validMemo(body.memo);
  const payer = body.payerAccountID
    ? findAccount(ledger, byNumber(body.payerAccountID))?.number
    : identity.creator;
  ensure(payer !== undefined, "ACCOUNT_ID_DOES_NOT_EXIST");
  const scheduled = proto.SchedulableTransactionBody.create(body.scheduledTransactionBody ?? {});
  ensure(WHITELIST.includes(scheduled.data), "SCHEDULED_TRANSACTION_NOT_IN_WHITELIST");
  const adminKey = body.adminKey ?? undefined;
  if (adminKey) {
    ensure(isValidKey(adminKey), "INVALID_ADMIN_KEY");
    authority.require(adminKey, "the schedule's admin key");
  }
  const expiry = expiryOf(body, now);
  validMemo(scheduled.memo);
  const waitsForExpiry = body.waitForExpiry ?? false;
  return {
    ...identity,
    ...{ number: 0, createdAt: now, payer, memo, adminKey, expiry, waitsForExpiry },
    transaction: Uint8Array.from(proto.SchedulableTransactionBody.encode(scheduled).finish()),
    fingerprint: fingerprintOf(body),
    requestedExpiry: body.expirationTime ?? undefined,
    signatories: [],
    signatures: [],
    dueAt: waitsForExpiry ? expiry * SECOND : undefined,
  };
}

function receiptFor(schedule: Schedule): proto.ITransactionReceipt {
  return { scheduleID: scheduleId(schedule.number), scheduledTransactionID: scheduledId(schedule) };
}

export const createSchedule: TransactionHandler<Body> = {
  check(body) {
    ensure(body.scheduledTransactionBody, "INVALID_TRANSACTION");
    ensure(!body.waitForExpiry || body.expirationTime, "MISSING_EXPIRY_TIME");
  },

  async apply(operation, body) {
    const { ledger, now } = operation;
    const proposal = proposed(operation, body);
    const scheduled = scheduledTransaction(proposal);
    runnableHandler(scheduled.kind).check?.(scheduled.body[scheduled.kind], now, ledger.chain);
    const signed = await withSignatures(operation, proposal);

    const identical = ledger.schedulesByFingerprint
      .of(proposal.fingerprint)
      .find((other) => !hasExpired(other, now));
    if (identical) return { status: "IDENTICAL_SCHEDULE_ALREADY_CREATED", receipt: receiptFor(identical) };
    ensure(
      !body.expirationTime || hasRoom(ledger, proposal.expiry, proposal.payer, gasLimitOf(proposal)),
      "SCHEDULE_EXPIRY_IS_BUSY",
    );

    const schedule = ledger.schedules.put({ ...signed, number: ledger.takeEntityNumber() });
    return { entity: schedule.number, receipt: receiptFor(schedule) };
  },
};
