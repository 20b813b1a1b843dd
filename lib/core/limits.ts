import { ArgumentError } from "./errors.js";
import { numberIn, type Reader } from "./options.js";

/** The size limit of a transaction, its signatures included. */
export const MAX_TRANSACTION_BYTES = 6144;
export const MAX_FILE_BYTES = 1024 * 1024;
export const MAX_GAS = 15_000_000;
/** A byte of call data costs at least 4 gas, so no node or mirror can run a call with more. */
export const MAX_CALL_DATA_BYTES = MAX_GAS / 4;
/** The limit of EIP-3860 on a contract's creation code together with its constructor's arguments. */
export const MAX_INITCODE_BYTES = 49_152;
export const BASE_GAS = 21_000;

export const readGas = numberIn(BASE_GAS, MAX_GAS);

/** Reads a gas limit that a session would estimate if it were left out, and says so of one that it refuses. */
export const readOptionalGas: Reader<number> = (value, label) => {
  try {
    return readGas(value, label);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    const advice = "The limit was the caller's: leaving it out estimates one.";
    throw new ArgumentError(error.summary, { ...error, advice });
  }
};
