/** A page has no `Buffer`, so the bytes stay as they are. */
export const fileContents = (bytes: Uint8Array): Uint8Array => bytes;
