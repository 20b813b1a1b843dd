import type { ContractEvent } from "../../abi/decode-event.js";
import { type AddressLabel, showFields } from "../../abi/show-values.js";

export function showEvent({ name, payload }: ContractEvent, label?: AddressLabel): string {
  return `${name}(${showFields(payload, label)})`;
}

/** Facts for `summary`, one for each event. */
export function eventFacts(events: readonly ContractEvent[]): Record<string, string> {
  const label = (at: number): string => (events.length === 1 ? "Event" : `Event ${at + 1}`);
  return Object.fromEntries(events.map((event, at) => [label(at), showEvent(event)]));
}
