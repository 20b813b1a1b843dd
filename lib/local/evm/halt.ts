import { EVMError } from "@ethereumjs/evm";
import type { Status } from "../protocol/status.js";

const ERRORS = EVMError.errorMessages;

/** Hedera's names for the ways in which any EVM halts. */
const STANDARD_REASONS = new Map<string, string>([
  [ERRORS.OUT_OF_GAS, "INSUFFICIENT_GAS"],
  [ERRORS.CODESTORE_OUT_OF_GAS, "INSUFFICIENT_GAS"],
  [ERRORS.STATIC_STATE_CHANGE, "ILLEGAL_STATE_CHANGE"],
  [ERRORS.INVALID_OPCODE, "INVALID_OPERATION"],
  [ERRORS.INVALID_JUMP, "INVALID_JUMP_DESTINATION"],
  [ERRORS.STACK_UNDERFLOW, "INSUFFICIENT_STACK_ITEMS"],
  [ERRORS.STACK_OVERFLOW, "TOO_MANY_STACK_ITEMS"],
  [ERRORS.OUT_OF_RANGE, "OUT_OF_BOUNDS"],
  [ERRORS.CODESIZE_EXCEEDS_MAXIMUM, "CODE_TOO_LARGE"],
  [ERRORS.INITCODE_SIZE_VIOLATION, "CODE_TOO_LARGE"],
  [ERRORS.INVALID_BYTECODE_RESULT, "INVALID_CODE"],
]);

const STATUSES = new Map<string, Status>([
  ["INSUFFICIENT_GAS", "INSUFFICIENT_GAS"],
  ["ILLEGAL_STATE_CHANGE", "LOCAL_CALL_MODIFICATION_EXCEPTION"],
  ["SELF_DESTRUCT_TO_SELF", "OBTAINER_SAME_CONTRACT_ID"],
  ["INVALID_SOLIDITY_ADDRESS", "INVALID_SOLIDITY_ADDRESS"],
  ["INVALID_ALIAS_KEY", "INVALID_ALIAS_KEY"],
  ["INVALID_SIGNATURE", "INVALID_SIGNATURE"],
  ["INVALID_CONTRACT_ID", "INVALID_CONTRACT_ID"],
  ["NOT_SUPPORTED", "NOT_SUPPORTED"],
  ["INSUFFICIENT_CHILD_RECORDS", "MAX_CHILD_RECORDS_EXCEEDED"],
  ["TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES", "TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES"],
]);

/** Ends a frame, and uses up its gas, for a reason of Hedera's own. Shaped so that ethereumjs takes it for its own. */
export class Halt extends Error implements EVMError {
  readonly error: EVMError["error"] = ERRORS.INTERNAL_ERROR;
  readonly errorType = new EVMError(this.error).errorType;

  constructor(
    readonly reason: string,
    /** Hedera lets some halts take the calling frame, or every frame, down with them. */
    readonly reach: "frame" | "caller" | "transaction" = "frame",
  ) {
    super(reason);
  }
}

export function describeHalt(error: EVMError): { status: Status; reason: string } {
  // A bad jump's message goes on to give its place.
  const standard = [...STANDARD_REASONS].find(([message]) => error.error.startsWith(message))?.[1];
  const reason = error instanceof Halt ? error.reason : (standard ?? "PRECOMPILE_ERROR");
  return { status: STATUSES.get(reason) ?? "CONTRACT_EXECUTION_EXCEPTION", reason };
}
