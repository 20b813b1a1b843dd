import { createHash } from "node:crypto";
import { isPlainObject } from "../../core/shapes.js";

function canonical(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([first], [second]) => (first < second ? -1 : 1)));
}

/** Hashes an intent. Equal values give the same hash, whatever the order of their fields. */
export function fingerprint(intent: object): string {
  return createHash("sha256").update(JSON.stringify(intent, canonical)).digest("hex");
}
