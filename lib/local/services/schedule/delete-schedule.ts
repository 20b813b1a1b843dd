import type { proto } from "#proto";
import { fail } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { openSchedule, requireScheduleId, scheduleId } from "./rules.js";

export const deleteSchedule: TransactionHandler<proto.IScheduleDeleteTransactionBody> = {
  check: requireScheduleId,

  apply(operation, body) {
    const { ledger, authority, now } = operation;
    const schedule = openSchedule(operation, body);
    authority.require(schedule.adminKey ?? fail("SCHEDULE_IS_IMMUTABLE"), "the schedule's admin key");
    ledger.schedules.put({ ...schedule, deletedAt: now, dueAt: undefined });
    return { entity: schedule.number, receipt: { scheduleID: scheduleId(schedule.number) } };
  },
};
