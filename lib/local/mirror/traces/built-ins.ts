import type { Frame } from "../../evm/engine/frame.js";
import { findSystemTarget } from "../../evm/system-targets.js";
import type { Ledger } from "../../ledger/ledger.js";
import { LAST_SYSTEM_ADDRESS } from "../../ledger/system-entities.js";
import { type EntityNumber, longZeroNumber } from "../../protocol/ids.js";

/** What answers a call in place of bytecode. */
export interface BuiltIn {
  /** A node counts a reserved address with nothing behind it as a precompile too. */
  type: "SYSTEM" | "PRECOMPILE";
  number: EntityNumber;
}

export const isCreation = ({ type }: Frame): boolean => type === "CREATE" || type === "CREATE2";

/** `ledger` must be as the frame finds it. */
export function answererOf(ledger: Ledger, frame: Frame): BuiltIn | undefined {
  if (isCreation(frame)) return undefined;
  const target = findSystemTarget(ledger, frame.codeAddress, frame.input);
  if (target) return { type: "SYSTEM", number: target.service };
  const number = longZeroNumber(frame.codeAddress);
  return number !== undefined && number <= LAST_SYSTEM_ADDRESS ? { type: "PRECOMPILE", number } : undefined;
}
