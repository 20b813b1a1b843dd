import { hideUrlSecrets } from "./url-secrets.js";

/** This fits an EVM address, and is shorter than any private key, which must never reach a message. */
export const MAX_SHOWN_LENGTH = 42;

/** Escapes control characters, so that text from a contract or a server cannot give commands to a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Describes a caller's value for an error message, without showing a private key or a URL's secret. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    return value.length > MAX_SHOWN_LENGTH
      ? `a string of ${value.length} characters`
      : `"${printable(hideUrlSecrets(value))}"`;
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (value instanceof Promise) return "a promise (is an await missing?)";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function messageOf(error: unknown): string {
  return printable(error instanceof Error ? error.message : String(error));
}
