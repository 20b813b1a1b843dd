// Runs the schedule service's native operations for a system call, within what one transaction may schedule.
import type { proto } from "#proto";
import { TO_RUN } from "../../../ledger/schedules.js";
import { accountId, entityNumber, type EntityNumber, NO_ENTITY } from "../../../protocol/ids.js";
import type { Key } from "../../../protocol/keys.js";
import { toInstant, toTimestamp } from "../../../protocol/time.js";
import { billFor } from "../../../services/fees/bill.js";
import type { ChildRecord } from "../../../services/handler.js";
import { createSchedule } from "../../../services/schedule/create-schedule.js";
import { scheduleId } from "../../../services/schedule/rules.js";
import { signSchedule } from "../../../services/schedule/sign-schedule.js";
import { Halt } from "../../engine/halt.js";
import type { Caller, SystemCall } from "../system-call.js";

/**
 * A schedule keeps the id of its creation, which therefore cannot wait to be numbered with the other children. It takes
 * a nonce beyond theirs: a transaction has at most 3 children before it and 50 after it.
 */
const NONCES_PER_SCHEDULE = 54;

const schedulesCall = ({ body }: ChildRecord): boolean =>
  Boolean(body?.scheduleCreate?.scheduledTransactionBody?.contractCall);

/** A simulation has no transaction, so its sender stands in as the payer of one. */
function transactionIdOf({ origin, sender, ledger }: Caller): proto.ITransactionID {
  return (
    origin?.transactionID ?? {
      accountID: accountId(sender.number),
      transactionValidStart: toTimestamp(ledger.head.consensusAt),
    }
  );
}

/** An attempt to schedule a call is a transaction's last, even if it fails or is undone, so that no chain branches. */
function mayStillSchedule(caller: Caller): boolean {
  if (caller.earlierRecords.some(schedulesCall)) return false;
  const { accountID, transactionValidStart, scheduled, nonce } = transactionIdOf(caller);
  if (!scheduled) return true;
  const running = caller.ledger.schedulesToRun
    .of(TO_RUN)
    .find(
      (schedule) =>
        schedule.creator === entityNumber(accountID, accountID?.accountNum) &&
        schedule.validStart === toInstant(transactionValidStart ?? {}) &&
        (schedule.nonce ?? 0) === (nonce ?? 0),
    );
  return !running?.mayNotSchedule;
}

/** Hedera runs a schedule inside the transaction that sets it off, and so under that transaction's limit. */
function passOnLimit({ ledger, caller }: SystemCall, record: ChildRecord): void {
  const schedule = record.status === "SUCCESS" && ledger.schedules.get(record.entity ?? NO_ENTITY);
  if (!schedule || schedule.waitsForExpiry || schedule.dueAt === undefined) return;
  if (schedulesCall(record) || !mayStillSchedule(caller))
    ledger.schedules.put({ ...schedule, mayNotSchedule: true });
}

/** Creates a schedule that `keys` have signed, and gives its number. If that fails, the call has the status. */
export async function dispatchCreation(
  call: SystemCall,
  body: proto.IScheduleCreateTransactionBody,
  keys: readonly Key[],
): Promise<EntityNumber | undefined> {
  const { caller } = call;
  if (!mayStillSchedule(caller))
    throw new Halt("NO_SCHEDULING_ALLOWED_AFTER_SCHEDULED_RECURSION", "transaction");
  const id = transactionIdOf(caller);
  const earlier = caller.earlierRecords.filter(({ kind }) => kind === "scheduleCreate");
  const transactionID = { ...id, nonce: (id.nonce ?? 0) + (earlier.length + 1) * NONCES_PER_SCHEDULE };
  const record = await call.dispatch("scheduleCreate", body, {
    handler: createSchedule,
    transactionID,
    scheduleSigners: keys,
  });
  if (record.entity === undefined) return undefined;
  // The mirror dates a schedule by the record of its creation. Such records follow their parent a nanosecond apart.
  const { schedules, head } = call.ledger;
  const place = caller.earlierRecords.filter(({ precedes }) => !precedes).length + 1;
  schedules.put({ ...schedules.existing(record.entity), createdAt: head.consensusAt + BigInt(place) });
  passOnLimit(call, record);
  return record.entity;
}

/** Signs a schedule with `keys`. If they come from a signature map, its `mapBytes` count towards the price. */
export async function dispatchSigning(
  call: SystemCall,
  schedule: EntityNumber,
  keys: readonly Key[],
  mapBytes = 0,
): Promise<void> {
  const leastPrice = billFor(
    call.ledger.feeSchedule,
    "scheduleSign",
    {},
    { signatures: 0, bytes: mapBytes },
  ).total;
  const body = { scheduleID: scheduleId(schedule) };
  passOnLimit(
    call,
    await call.dispatch("scheduleSign", body, { handler: signSchedule, scheduleSigners: keys, leastPrice }),
  );
}
