import type { proto } from "#proto";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { openSchedule, requireScheduleId, scheduledId } from "./rules.js";
import { withSignatures } from "./signatories.js";

export const signSchedule: TransactionHandler<proto.IScheduleSignTransactionBody> = {
  check: requireScheduleId,

  async apply(operation, body) {
    const before = openSchedule(operation, body);
    const after = await withSignatures(operation, before);
    // If the keys that the transaction needs have changed, the earlier signatures may now be enough.
    const isTriggered = after.dueAt !== before.dueAt;
    ensure(isTriggered || after.signatories.length > before.signatories.length, "NO_NEW_VALID_SIGNATURES");
    operation.ledger.schedules.put(after);
    return { entity: after.number, receipt: { scheduledTransactionID: scheduledId(after) } };
  },
};
