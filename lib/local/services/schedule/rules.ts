import { proto } from "#proto";
import { hasExpired, type Schedule } from "../../ledger/schedules.js";
import { accountId, entityNumber, type EntityNumber } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { toTimestamp } from "../../protocol/time.js";
import type { QueryContext, TransactionKind } from "../handler.js";

interface NamesSchedule {
  scheduleID?: proto.IScheduleID | null;
}

export const scheduleId = (number: EntityNumber): proto.IScheduleID => ({ scheduleNum: toLong(number) });

export function requireScheduleId({ scheduleID }: NamesSchedule): void {
  ensure(scheduleID, "INVALID_SCHEDULE_ID");
}

/** Finds a schedule. A node forgets each one at its expiry, whether or not it ran. */
export function namedSchedule({ ledger, now }: QueryContext, { scheduleID: id }: NamesSchedule): Schedule {
  const schedule = ledger.schedules.get(entityNumber(id, id?.scheduleNum));
  ensure(schedule && !hasExpired(schedule, now), "INVALID_SCHEDULE_ID");
  return schedule;
}

/** Finds a schedule that can still be signed or deleted. */
export function openSchedule(context: QueryContext, body: NamesSchedule): Schedule {
  const schedule = namedSchedule(context, body);
  // A schedule that an earlier transaction of the same batch triggered has not run yet, but counts as executed.
  const isTriggered = schedule.dueAt !== undefined && !schedule.waitsForExpiry;
  ensure(schedule.executedAt === undefined && !isTriggered, "SCHEDULE_ALREADY_EXECUTED");
  ensure(schedule.deletedAt === undefined, "SCHEDULE_ALREADY_DELETED");
  return schedule;
}

export function scheduledId({ creator, validStart, nonce }: Schedule): proto.ITransactionID {
  const id = {
    accountID: accountId(creator),
    transactionValidStart: toTimestamp(validStart),
    scheduled: true,
  };
  return nonce ? { ...id, nonce } : id;
}

/** The scheduled transaction in the form of an ordinary one. */
export function scheduledTransaction(schedule: Schedule): {
  kind: TransactionKind;
  body: proto.ITransactionBody;
} {
  const scheduled = proto.SchedulableTransactionBody.decode(schedule.transaction);
  const { data, transactionFee, memo, maxCustomFees } = scheduled;
  const kind = data ?? fail("INVALID_TRANSACTION");
  const transactionID = scheduledId(schedule);
  return { kind, body: { transactionID, transactionFee, memo, maxCustomFees, [kind]: scheduled[kind] } };
}
