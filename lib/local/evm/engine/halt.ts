import { EVMError } from "@ethereumjs/evm";

const ERRORS = EVMError.errorMessages;

/** The names of the ways in which any EVM halts. They are those of Besu, the EVM that Hedera runs. */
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

/**
 * A host throws this to end a frame, and use up its gas, for a reason of its own.
 * It has the fields of an `EVMError`, so that ethereumjs treats it as an exceptional halt and not as a fault.
 */
export class Halt extends Error implements EVMError {
  readonly error: EVMError["error"] = ERRORS.INTERNAL_ERROR;
  readonly errorType = new EVMError(this.error).errorType;

  constructor(
    readonly reason: string,
    /** Which frames halt: this one, its caller too, or all of them. */
    readonly reach: "frame" | "caller" | "transaction" = "frame",
  ) {
    super(reason);
  }
}

export function haltReasonOf(error: EVMError): string {
  if (error instanceof Halt) return error.reason;
  // Only the start is compared, because the message of a bad jump goes on to give its place.
  const standard = [...STANDARD_REASONS].find(([message]) => error.error.startsWith(message));
  return standard?.[1] ?? "PRECOMPILE_ERROR";
}
