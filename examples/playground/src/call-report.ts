import { type ContractEvent, ContractRevertError } from "hedera-tendril";
import { messageOf } from "./format.js";

/** How a deploy or a call ended. */
export interface CallReport {
  state: "ok" | "warning" | "error";
  /** One word, such as "Reverted". */
  verdict: string;
  /** The result, or what went wrong. */
  text?: string;
  events?: readonly ContractEvent[];
  /** What the call cost, such as "free" or its gas. */
  cost?: string;
  transactionId?: string;
}

/** The short form that goes under a form. On a phone, the activity log is out of sight. */
export function summarize({ state, verdict, text, events = [], cost }: CallReport): string {
  if (state === "error") return `${verdict}: ${text}`;
  const names = [...new Set(events.map(({ name }) => name))];
  const headline = text ?? `${verdict}, ${cost}`;
  return names.length > 0 ? `${headline}\nEmitted ${names.join(", ")}` : headline;
}

export function failureOf(error: unknown): CallReport {
  if (!(error instanceof ContractRevertError))
    return { state: "error", verdict: "Failed", text: messageOf(error) };
  const { reason, data, failedOperations, transactionId } = error;
  const lines = [
    reason || (data === "0x" ? "No reason given" : `Revert data ${data}`),
    ...failedOperations.flatMap(({ status, advice }) => (advice ? [status, advice] : [status])),
  ];
  const cost = transactionId ? undefined : "not sent, so free";
  // The reason is often the failed operation's status.
  return { state: "error", verdict: "Reverted", text: [...new Set(lines)].join("\n"), cost, transactionId };
}
