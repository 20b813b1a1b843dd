import type { ContractEvent } from "../../abi/decode-event.js";
import { isObject } from "../../core/shapes.js";

function fields(values: object): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}: ${showValue(value)}`)
    .join(", ");
}

/** Shows a decoded value on one line. Text is quoted, so that it cannot be mistaken for further fields. */
export function showValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(showValue).join(", ")}]`;
  if (isObject(value)) return `{ ${fields(value)} }`;
  return typeof value === "string" && !/^0x[\da-f]*$/i.test(value) ? JSON.stringify(value) : String(value);
}

export function showEvent({ name, payload }: ContractEvent): string {
  return `${name}(${fields(payload)})`;
}

/** Facts for `summary`, one for each event. */
export function eventFacts(events: readonly ContractEvent[]): Record<string, string> {
  const label = (at: number): string => (events.length === 1 ? "Event" : `Event ${at + 1}`);
  return Object.fromEntries(events.map((event, at) => [label(at), showEvent(event)]));
}
