import { numberIn } from "./options.js";

/** Signatures included. */
export const MAX_TRANSACTION_BYTES = 6144;
export const MAX_FILE_BYTES = 1024 * 1024;
export const MAX_GAS = 15_000_000;
const BASE_GAS = 21_000;

export const readGas = numberIn(BASE_GAS, MAX_GAS);
