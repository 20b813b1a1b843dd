import { argumentError, type Reader, refuse } from "../../core/options.js";

/**
 * Makes a reader of up to `limit` bytes. Text is taken as UTF-8. Bytes are copied, so the caller may reuse its buffer.
 */
export function bytesUpTo(limit: number): Reader<Uint8Array> {
  return (value, label) => {
    const bytes = typeof value === "string" ? new TextEncoder().encode(value) : value;
    if (!(bytes instanceof Uint8Array)) refuse(label, "a string or a Uint8Array", value);
    if (bytes.length <= limit) return new Uint8Array(bytes);
    throw argumentError("TOO_LARGE", label, `is ${bytes.length} bytes, and Hedera's limit is ${limit}.`, {
      expected: `at most ${limit} bytes`,
      received: `${bytes.length} bytes`,
    });
  };
}
