import { proto } from "#proto";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { accountId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import { toTimestamp } from "../../protocol/time.js";
import type { QueryHandler } from "../handler.js";
import { namedSchedule, scheduledId, scheduleId } from "./rules.js";

export const getScheduleInfo: QueryHandler<proto.IScheduleGetInfoQuery, proto.IScheduleGetInfoResponse> = {
  check: namedSchedule,

  answer(context, query) {
    const schedule = namedSchedule(context, query);
    const { executedAt, deletedAt } = schedule;
    return {
      scheduleInfo: {
        scheduleID: scheduleId(schedule.number),
        executionTime: executedAt === undefined ? null : toTimestamp(executedAt),
        deletionTime: deletedAt === undefined ? null : toTimestamp(deletedAt),
        expirationTime: { seconds: toLong(schedule.expiry) },
        scheduledTransactionBody: proto.SchedulableTransactionBody.decode(schedule.transaction),
        scheduledTransactionID: scheduledId(schedule),
        memo: schedule.memo,
        adminKey: schedule.adminKey,
        signers: { keys: schedule.signatories },
        creatorAccountID: accountId(schedule.creator),
        payerAccountID: accountId(schedule.payer),
        waitForExpiry: schedule.waitsForExpiry,
        ledgerId: LEDGER_ID,
      },
    };
  },
};
