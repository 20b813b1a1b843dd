import type { Payload } from "./gas.js";

/** EIP-3860. */
const MAX_INITCODE_BYTES = 49_152;
export const INITCODE_LIMIT = `initcode and its arguments may have ${MAX_INITCODE_BYTES} bytes`;

export function hasOversizedInitcode({ to, input }: Payload): boolean {
  return to === undefined && input.length > MAX_INITCODE_BYTES;
}
