/** Bytes or an address, as `0x` and hex digits. */
export type Hex = `0x${string}`;
