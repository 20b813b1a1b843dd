import { advanceConsensus } from "../ledger/blocks.js";
import type { Checkpoint } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Block } from "../ledger/rows.js";
import { completeIfHollow } from "../services/crypto/automatic-creation.js";
import type { Outcome } from "../services/handler.js";
import type { EntityNumber } from "../wire/ids.js";
import { asRefusal, ensure, type Status } from "../wire/status.js";
import type { Instant } from "../wire/time.js";
import { chargeHandling, chargeService, checkSolvency, feeFor } from "./fees.js";
import type { Submission } from "./parse-transaction.js";
import { transactionHandler } from "./transaction-table.js";

/** A transaction that has reached consensus: the source of its receipt, its record and the mirror's views. */
export interface Handled extends Omit<Submission, "authority" | "signatureCount">, Omit<Outcome, "extraFee"> {
  status: Status;
  consensusAt: Instant;
  block: Block;
  /** In tinybars, gas included. */
  fee: bigint;
  transfers: { account: EntityNumber; amount: bigint }[];
}

/** Charges for a transaction and applies it. If it fails, only the fee stays. */
export async function handle(ledger: Ledger, submission: Submission, clockTime: Instant): Promise<Handled> {
  const { id, kind, body, hash, payer, node, validStart, authority } = submission;
  const start = ledger.journal.checkpoint();
  const now = advanceConsensus(ledger, clockTime, hash);
  const operation = { ledger, authority, payer, now, validStart };
  const payerOnArrival = ledger.accounts.existing(payer);
  const fee = feeFor(submission);

  let charged = chargeHandling(ledger, submission, fee);
  let paid = ledger.journal.checkpoint();
  let outcome: Outcome;
  try {
    // Other transactions may have come between the precheck and now.
    ensure(authority.speaksFor(payerOnArrival), "INVALID_PAYER_SIGNATURE");
    checkSolvency(submission, payerOnArrival, fee.total);
    charged += chargeService(ledger, submission, fee);
    completeIfHollow(operation, payer);
    paid = ledger.journal.checkpoint();
    outcome = await transactionHandler(kind).apply(operation, body[kind]);
  } catch (error) {
    ledger.journal.revert(paid);
    outcome = { status: asRefusal(error).status };
  }

  const { status = "SUCCESS", extraFee = 0n, ...results } = outcome;
  return {
    ...{ id, kind, body, hash, payer, node, validStart },
    ...results,
    status,
    consensusAt: now,
    block: ledger.head.block,
    fee: charged + extraFee,
    transfers: transfersSince(ledger, start),
  };
}

function transfersSince(ledger: Ledger, start: Checkpoint): Handled["transfers"] {
  return ledger.accounts
    .changesSince(start)
    .map(({ key, before, after }) => ({
      account: Number(key),
      amount: (after?.balance ?? 0n) - (before?.balance ?? 0n),
    }))
    .filter(({ amount }) => amount !== 0n)
    .sort((a, b) => a.account - b.account);
}
