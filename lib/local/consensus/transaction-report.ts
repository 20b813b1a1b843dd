import type { HandledTransaction } from "./handle.js";
import { parseTransaction, type ReceivedTransaction } from "./parse-transaction.js";
import { revertReason } from "../evm/revert-reason.js";
import { formatEntity } from "../protocol/ids.js";
import type { Refusal } from "../protocol/status.js";

/** What became of one transaction, as `onTransaction` is told it. */
export interface TransactionReport {
  /**
   * Its id, such as `0.0.1001@1700000000.000000123`. Like `type` and `memo`, it is absent where the transaction was
   * malformed.
   */
  id?: string;
  /** The field of its protobuf body that says what it does, such as `cryptoTransfer`. */
  type?: string;
  /** Its memo, exactly as its sender wrote it. Escape it before it goes to a terminal. */
  memo?: string;
  /** The name of Hedera's response code, such as `SUCCESS`. */
  status: string;
  /** False where the node refused it at precheck or a restore dropped it, which is free and leaves no record. */
  reachedConsensus: boolean;
  /** What was charged for it, in tinybars. */
  fee: bigint;
  /** What it created or acted on, as `0.0.N`. */
  entity?: string;
  /** Why it failed, where the status leaves that open. */
  reason?: string;
}

type Heading = Pick<TransactionReport, "id" | "type" | "memo">;

function heading({ id, kind, body }: ReceivedTransaction | HandledTransaction): Heading {
  const { scheduled, nonce } = body.transactionID ?? {};
  const flag = scheduled ? `?scheduled${nonce ? `/${nonce}` : ""}` : "";
  return { id: id.replace(/-(\d+)-/, "@$1.") + flag, type: kind, memo: body.memo ?? "" };
}

function headingIfReadable(bytes: Uint8Array): Heading {
  try {
    return heading(parseTransaction(bytes));
  } catch {
    return {};
  }
}

const MAX_FAILURE_LENGTH = 200;

function contractFailure({ execution, status }: HandledTransaction): string | undefined {
  if (!execution?.errorMessage || execution.errorMessage === status) return undefined;
  const text = revertReason(execution.output) ?? execution.errorMessage;
  return text.length > MAX_FAILURE_LENGTH ? `${text.slice(0, MAX_FAILURE_LENGTH)}...` : text;
}

export function reportHandled(transaction: HandledTransaction): TransactionReport {
  const { status, fee, entity, reason = contractFailure(transaction) } = transaction;
  const named = entity === undefined ? undefined : formatEntity(entity);
  return { ...heading(transaction), status, reachedConsensus: true, fee, entity: named, reason };
}

export function reportRefused(bytes: Uint8Array, { status, reason, cost }: Refusal): TransactionReport {
  const why = reason ?? (cost > 0n ? `the fee is ${cost} tinybars` : undefined);
  return { ...headingIfReadable(bytes), status, reachedConsensus: false, fee: 0n, reason: why };
}

export function reportDropped(transaction: ReceivedTransaction): TransactionReport {
  const reason = "restore() dropped it while it waited for consensus";
  return { ...heading(transaction), status: "TRANSACTION_EXPIRED", reachedConsensus: false, fee: 0n, reason };
}
