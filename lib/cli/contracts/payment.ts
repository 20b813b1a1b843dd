import { readGas } from "../../core/limits.js";
import { readMemo } from "../../core/options.js";
import { readTinybars } from "../../core/tinybars.js";
import type { PaymentFlags } from "./flags.js";

export interface Payment {
  amount?: bigint;
  gas?: number;
  memo?: string;
}

/** Checked before anything is compiled or opened, and under the flags' own names. */
export function readPayment({ amount, gas, memo }: PaymentFlags): Payment {
  return {
    amount: amount === undefined ? undefined : readTinybars(amount, "--amount"),
    gas: gas === undefined ? undefined : readGas(gas, "--gas"),
    memo: memo === undefined ? undefined : readMemo(memo, "--memo"),
  };
}
