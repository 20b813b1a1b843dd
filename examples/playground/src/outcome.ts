import { type ContractEvent, ContractRevertError } from "hedera-tendril";
import { messageOf } from "./format.js";

/** How a deploy or a call ended. */
export interface Outcome {
  state: "ok" | "warning" | "error";
  /** One word, such as "Reverted". */
  verdict: string;
  /** The result, or what went wrong. */
  text?: string;
  events?: readonly ContractEvent[];
  /** What it cost. */
  cost?: string;
  transactionId?: string;
}

export function failureOf(error: unknown): Outcome {
  if (!(error instanceof ContractRevertError)) return { state: "error", verdict: "Failed", text: messageOf(error) };
  const { reason, data, failedOperations, transactionId } = error;
  const lines = [
    reason || (data === "0x" ? "No reason given" : `Revert data ${data}`),
    ...failedOperations.map(({ status, advice }) => [status, advice].filter(Boolean).join(": ")),
  ];
  const cost = transactionId ? undefined : "not sent, so free";
  return { state: "error", verdict: "Reverted", text: lines.join("\n"), cost, transactionId };
}
