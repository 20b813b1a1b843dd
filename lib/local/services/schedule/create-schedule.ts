import { proto } from "#proto";
import { findAccount } from "../../ledger/accounts.js";
import type { Schedule } from "../../ledger/schedules.js";
import { toHex } from "../../protocol/bytes.js";
import { sha384 } from "../../protocol/crypto.js";
import { isValidKey } from "../../protocol/keys.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { type Instant, SECOND } from "../../protocol/time.js";
import { validMemo } from "../attributes.js";
import type { EvmOperation } from "../contract/evm.js";
import type { Operation, TransactionHandler, TransactionKind } from "../handler.js";
import { runnableHandler } from "../dispatch/runnable-handlers.js";
import { byNumber } from "../signers.js";
import { hasExpired, scheduledId, scheduledTransaction, scheduleId } from "./rules.js";
import { withSignatures } from "./signatories.js";

type Body = proto.IScheduleCreateTransactionBody;

/** A schedule's lifetimes are in seconds. */
const DEFAULT_LIFETIME = 1800n;
const MAX_LIFETIME = 5_356_800n;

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
  "systemDelete",
  "systemUndelete",
  "tokenBurn",
  "tokenCreation",
  "tokenMint",
  "tokenUpdate",
];

function expiryOf({ expirationTime }: Body, now: Instant): bigint {
  const second = now / SECOND;
  const expiry = expirationTime ? toBigInt(expirationTime.seconds) : second + DEFAULT_LIFETIME;
  ensure(expiry > second, "SCHEDULE_EXPIRATION_TIME_MUST_BE_HIGHER_THAN_CONSENSUS_TIME");
  ensure(expiry <= second + MAX_LIFETIME, "SCHEDULE_EXPIRATION_TIME_TOO_FAR_IN_FUTURE");
  return expiry;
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
function proposed({ ledger, authority, payer: creator, now, validStart }: Operation, body: Body): Schedule {
  const memo = validMemo(body.memo);
  const payer = body.payerAccountID ? findAccount(ledger, byNumber(body.payerAccountID))?.number : creator;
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
    ...{ number: 0, creator, validStart, createdAt: now, payer, memo, adminKey, expiry, waitsForExpiry },
    transaction: Uint8Array.from(proto.SchedulableTransactionBody.encode(scheduled).finish()),
    fingerprint: fingerprintOf(body),
    requestedExpiry: body.expirationTime ?? undefined,
    signatories: [],
    signatures: [],
    dueAt: waitsForExpiry ? (expiry + 1n) * SECOND : undefined,
  };
}

function receiptFor(schedule: Schedule): proto.ITransactionReceipt {
  return { scheduleID: scheduleId(schedule.number), scheduledTransactionID: scheduledId(schedule) };
}

export const createSchedule: TransactionHandler<Body, EvmOperation> = {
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

    const schedule = ledger.schedules.put({ ...signed, number: ledger.takeEntityNumber() });
    return { entity: schedule.number, receipt: receiptFor(schedule) };
  },
};
