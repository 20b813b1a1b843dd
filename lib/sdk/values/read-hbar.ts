import { Hbar } from "#sdk";
import { readTinybars } from "../../core/tinybars.js";
import type { Reader } from "../../core/options.js";

/**
 * An amount of HBAR: an `Hbar`, a number or a string in HBAR (`1.5`), a string in tinybars (`"100t"`), or a bigint in
 * tinybars. It is never rounded, so a fraction of a tinybar is refused.
 */
export type HbarAmount = Hbar | number | string | bigint;

export function toHbar(tinybars: bigint): Hbar {
  return Hbar.fromTinybars(tinybars.toString());
}

export const readHbar: Reader<Hbar> = (value, label) => toHbar(readTinybars(value, label));
