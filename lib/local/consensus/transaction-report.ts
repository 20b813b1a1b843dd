import type { Handled } from "./handle.js";
import { parseTransaction, type Submission } from "./parse-transaction.js";
import { revertReason } from "../evm/revert-reason.js";
import { formatEntity } from "../protocol/ids.js";
import type { Refusal } from "../protocol/status.js";

/** What became of one transaction. */
export interface TransactionReport {
  /** `0.0.1001@1700000000.000000123`. Like `type` and `memo`, absent where the transaction was malformed. */
  id?: string;
  /** The field of its protobuf body that says what it does, such as `cryptoTransfer`. */
  type?: string;
  /** As its sender wrote it: escape it before it goes to a terminal. */
  memo?: string;
  status: string;
  /** False where the node refused it at precheck, which is free and leaves no record. */
  reachedConsensus: boolean;
  /** In tinybars. */
  fee: bigint;
  /** What it created or acted on, as `0.0.N`. */
  entity?: string;
  /** Why it failed, where the status leaves that open. */
  reason?: string;
}

type Heading = Pick<TransactionReport, "id" | "type" | "memo">;

function heading({ id, kind, body }: Submission | Handled): Heading {
  const flag = body.transactionID?.scheduled ? "?scheduled" : "";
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

function contractFailure({ execution }: Handled): string | undefined {
  if (!execution?.errorMessage) return undefined;
  const text = revertReason(execution.output) ?? execution.errorMessage;
  return text.length > MAX_FAILURE_LENGTH ? `${text.slice(0, MAX_FAILURE_LENGTH)}...` : text;
}

export function reportHandled(transaction: Handled): TransactionReport {
  const { status, fee, entity, reason = contractFailure(transaction) } = transaction;
  const named = entity === undefined ? undefined : formatEntity(entity);
  return { ...heading(transaction), status, reachedConsensus: true, fee, entity: named, reason };
}

export function reportRefused(bytes: Uint8Array, { status, reason, cost }: Refusal): TransactionReport {
  const why = reason ?? (cost > 0n ? `the fee is ${cost} tinybars` : undefined);
  return { ...headingIfReadable(bytes), status, reachedConsensus: false, fee: 0n, reason: why };
}

/** A fault in a user's listener must not change what the network answers. */
export function tell(listener: (report: TransactionReport) => unknown, report: TransactionReport): void {
  new Promise((resolve) => resolve(listener(report))).catch((error: unknown) =>
    console.error("Tendril: LocalNetwork's onTransaction threw:", error),
  );
}
