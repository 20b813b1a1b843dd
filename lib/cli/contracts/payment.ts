import { readGas } from "../../core/limits.js";
import { readMemo } from "../../core/options.js";
import { readTinybars } from "../../core/tinybars.js";
import type { PaymentFlags } from "./flags.js";

export interface Payment {
  amount?: bigint;
  gas?: number;
  memo?: string;
}

/** Reads the payment flags before anything is compiled or opened, so that an error comes early and names the flag. */
export function readPayment({ amount, gas, memo }: PaymentFlags): Payment {
  return {
    amount: amount === undefined ? undefined : readTinybars(amount, "--amount"),
    gas: gas === undefined ? undefined : readGas(gas, "--gas"),
    memo: memo === undefined ? undefined : readMemo(memo, "--memo"),
  };
}
