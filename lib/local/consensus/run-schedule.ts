import { proto } from "#proto";
import type { Ledger } from "../ledger/ledger.js";
import { type Schedule, TO_RUN } from "../ledger/schedules.js";
import { FIRST_NODE_ACCOUNT } from "../ledger/system-entities.js";
import { scheduledTransaction } from "../services/schedule/rules.js";
import { authorityOf } from "../services/schedule/signatories.js";
import { sha384 } from "../protocol/crypto.js";
import { formatEntity, formatTransactionId } from "../protocol/ids.js";
import { toLong } from "../protocol/numbers.js";
import type { Instant } from "../protocol/time.js";
import { feeFor } from "./fees.js";
import { handle, type HandledTransaction, type Runtime } from "./handle.js";

type DueSchedule = Schedule & { dueAt: Instant };

/** Finds the schedule that falls due first, now or later. Of two with the same time, the older goes first. */
export function nextSchedule(ledger: Ledger): DueSchedule | undefined {
  let first: DueSchedule | undefined;
  for (const other of ledger.schedulesToRun.of(TO_RUN) as DueSchedule[]) {
    if (!first || other.dueAt < first.dueAt || (other.dueAt === first.dueAt && other.number < first.number))
      first = other;
  }
  return first;
}

/** Nobody waits for the receipt of a call that a contract scheduled, so the report has to say why it never ran. */
function unsignedPayer(ledger: Ledger, { status, payer }: HandledTransaction): string | undefined {
  if (status !== "INVALID_PAYER_SIGNATURE") return undefined;
  const { isContract, key } = ledger.accounts.existing(payer);
  const signer = isContract && !key.contractID ? "the admin key of its payer" : "its payer";
  return `${signer} ${formatEntity(payer)} did not sign the schedule`;
}

/** Runs a schedule's transaction at the time when it fell due, as a network that is never idle would have. */
export async function runSchedule(runtime: Runtime, schedule: DueSchedule): Promise<HandledTransaction> {
  const { number, creator, validStart, payer, dueAt } = schedule;
  const { kind, body } = scheduledTransaction(schedule);
  const submission = {
    ...{ id: formatTransactionId(creator, validStart), kind, body, payer, validStart },
    hash: sha384(proto.TransactionBody.encode(body).finish()),
    // No node submitted it, and none is paid for it, so the first node only fills the field.
    node: FIRST_NODE_ACCOUNT,
    authority: authorityOf(runtime.ledger, schedule),
    signatures: [],
    size: 0,
  };
  // A contract has no way to offer a fee for what it schedules, so the payer's signature accepts the price.
  if (schedule.nonce) body.transactionFee = toLong(feeFor(runtime.ledger, submission).total);
  const handled = await handle(runtime, submission, dueAt);
  // The row is read again, since a scheduled call can sign or delete its own schedule.
  const { schedules } = runtime.ledger;
  schedules.put({ ...schedules.existing(number), dueAt: undefined, executedAt: handled.consensusAt });
  return { ...handled, schedule: number, reason: handled.reason ?? unsignedPayer(runtime.ledger, handled) };
}
