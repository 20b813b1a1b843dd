import { byId, element } from "./dom.js";

const ids = new Map<string, string>();

const keyOf = (address: string): string => address.toLowerCase().replace(/^0x/, "");

/** Offers an account or a contract in address fields, and names it in results. */
export function addAddress(id: string, address: string, description: string): void {
  ids.set(keyOf(address), id);
  byId("addresses", HTMLDataListElement).append(element("option", { value: id }, description));
}

export function nameOfAddress(address: string): string | undefined {
  return ids.get(keyOf(address));
}
