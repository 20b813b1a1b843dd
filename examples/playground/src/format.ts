import { nameOfAddress } from "./address-book.js";

/** A decoded value, much as Solidity would write it. A known address is shown as its id. */
export function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(", ")}]`;
  if (typeof value === "object" && value !== null) {
    const fields = Object.entries(value).map(([name, field]) => `${name}: ${formatValue(field)}`);
    return `{ ${fields.join(", ")} }`;
  }
  if (typeof value !== "string") return String(value);
  if (!/^0x[\da-f]*$/i.test(value)) return JSON.stringify(value);
  if (/^0x0{40}$/.test(value)) return "address(0)";
  const id = nameOfAddress(value);
  return id ? `${id} (${value.slice(0, 6)}…${value.slice(-4)})` : value;
}

export function formatCount(count: number | bigint, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
