import { toHex } from "../protocol/bytes.js";
import type { Status } from "../protocol/status.js";
import type { Execution } from "../services/execution.js";
import type { FrameResult } from "./engine/frame.js";

/** The reasons for a halt that have a status of their own. */
const STATUSES = new Map<string, Status>([
  ["INSUFFICIENT_GAS", "INSUFFICIENT_GAS"],
  ["ILLEGAL_STATE_CHANGE", "LOCAL_CALL_MODIFICATION_EXCEPTION"],
  ["SELF_DESTRUCT_TO_SELF", "OBTAINER_SAME_CONTRACT_ID"],
  ["INVALID_SOLIDITY_ADDRESS", "INVALID_SOLIDITY_ADDRESS"],
  ["INVALID_ALIAS_KEY", "INVALID_ALIAS_KEY"],
  ["INVALID_SIGNATURE", "INVALID_SIGNATURE"],
  ["INVALID_CONTRACT_ID", "INVALID_CONTRACT_ID"],
  ["TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED", "TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED"],
  ["NOT_SUPPORTED", "NOT_SUPPORTED"],
  ["NO_SCHEDULING_ALLOWED_AFTER_SCHEDULED_RECURSION", "NO_SCHEDULING_ALLOWED_AFTER_SCHEDULED_RECURSION"],
  ["INSUFFICIENT_CHILD_RECORDS", "MAX_CHILD_RECORDS_EXCEEDED"],
]);

/** Says how a top-level frame ended, as a Hedera record does. */
export function endingOf({
  ending,
  output,
  haltReason = "",
}: FrameResult): Pick<Execution, "status" | "output" | "errorMessage"> {
  if (ending === "success") return { status: "SUCCESS", output };
  if (ending === "revert")
    return { status: "CONTRACT_REVERT_EXECUTED", output, errorMessage: `0x${toHex(output)}` };
  return {
    status: STATUSES.get(haltReason) ?? "CONTRACT_EXECUTION_EXCEPTION",
    output,
    errorMessage: haltReason,
  };
}
