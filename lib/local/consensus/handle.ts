import { advanceConsensus } from "../ledger/blocks.js";

import { type Movements, movementsSince, without } from "../ledger/movements.js";
import type { Block } from "../ledger/rows.js";

import type { EvmOperation } from "../services/contract/evm.js";
import type { OperationResult } from "../services/handler.js";
import { completeIfHollow } from "../services/signers.js";
import { type EntityNumber, namesNobody } from "../protocol/ids.js";
import { asRefusal, ensure, type Status } from "../protocol/status.js";
import type { Instant } from "../protocol/time.js";
import {
  chargeHandling,
  chargeService,
  chargeSurcharge,
  checkSolvency,
  feeFor,
  refundRelayer,
} from "./fees.js";
import type { ReceivedTransaction } from "./parse-transaction.js";
import { ReplayableEvm } from "./replayable-evm.js";
import { transactionHandler } from "./transaction-table.js";

/** A transaction that has reached consensus: the source of its receipt, its record and the mirror's views. */
export interface HandledTransaction
  extends
    Omit<ReceivedTransaction, "authority" | "signatures" | "size" | "inner">,
    Omit<OperationResult, "extraFee" | "surcharge"> {
  status: Status;
  consensusAt: Instant;
  block: Block;
  /** What was charged, in tinybars, gas included. */
  fee: bigint;
  /** What the fee was multiplied by for the high-volume flag, in thousandths. */
  highVolumeMultiplier?: number;
  movements: Movements;
  /** Why it failed, where the status leaves that open. */
  reason?: string;
  /** The parent's consensus time, for a child that follows its parent and for a transaction inside a batch. */
  parentAt?: Instant;
  /** The schedule that ran it. Its `id` is then that of the schedule's creation. */
  schedule?: EntityNumber;
}

/** The parts of a network that outlive a transaction, and that every operation is given. */
export type Runtime = Pick<EvmOperation, "ledger" | "evm" | "strictMode">;

/** Charges for a transaction and applies it. If it fails, only the fee stays. */
export async function handle(
  { ledger, evm, strictMode }: Runtime,
  submission: ReceivedTransaction,
  clockTime: Instant,
): Promise<HandledTransaction> {
  const { id, kind, body, hash, payer, node, validStart, authority, signatures } = submission;
  const start = ledger.journal.checkpoint();
  const now = advanceConsensus(ledger, clockTime, hash);
  const operation = {
    ledger,
    evm: new ReplayableEvm(evm, ledger),
    authority,
    payer,
    now,
    validStart,
    strictMode,
    transaction: body,
    signatures,
  };
  const payerOnArrival = ledger.accounts.existing(payer);
  const fee = feeFor(ledger, submission);

  let charged = chargeHandling(ledger, submission, fee);
  let paid = ledger.journal.checkpoint();
  let outcome: OperationResult & { reason?: string };
  try {
    // Other transactions may have come between the precheck and now.
    ensure(!payerOnArrival.deleted, "PAYER_ACCOUNT_DELETED");
    ensure(authority.speaksFor(payerOnArrival), "INVALID_PAYER_SIGNATURE");
    checkSolvency(strictMode, submission, payerOnArrival, { fee, part: "total" });
    charged += chargeService(ledger, submission, fee);
    completeIfHollow(operation, payer);
    paid = ledger.journal.checkpoint();
    // The precheck lets only the transactions inside a batch name node 0.0.0.
    ensure(!body.batchKey || namesNobody(body.nodeAccountID ?? {}), "BATCH_KEY_SET_ON_NON_INNER_TRANSACTION");
    const { surcharge, ...applied } = await transactionHandler(kind).apply(operation, body[kind]);
    charged += chargeSurcharge(ledger, submission, surcharge);
    if ((applied.status ?? "SUCCESS") === "SUCCESS") charged -= refundRelayer(ledger, submission, fee);
    outcome = applied;
  } catch (error) {
    ledger.journal.revert(paid);
    const { status, reason } = asRefusal(error);
    outcome = { status, reason };
  }

  const { status = "SUCCESS", extraFee = 0n, ...results } = outcome;
  // With a spread, V8 would make a hidden class for each transaction, and keep it for as long as the transaction.
  return Object.assign({ id, kind, body, hash, payer, node, validStart }, results, {
    status,
    consensusAt: now,
    block: ledger.head.block,
    fee: charged + extraFee,
    highVolumeMultiplier: fee.multiplier,
    movements: without(
      movementsSince(ledger, start),
      (results.children ?? []).map(({ movements }) => movements),
    ),
  });
}
