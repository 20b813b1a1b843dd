function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a byte-order mark, the zero half of an opening ASCII character gives UTF-16 away.
  if (first && second === 0) return "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return undefined;
}

/** Drops a byte-order mark and makes every line end a line feed. */
export function normalizeText(text: string): string {
  // Each conversion of a CRLF file adds a CR. Unbounded, the pattern would take quadratic time on a run of them.
  return text.replace(/^\uFEFF+/, "").replace(/\r{1,4}\n|\r/g, "\n");
}

/**
 * Reads a text file as editors save it: UTF-8 or UTF-16, with any line ends.
 * Bytes of a legacy code page become U+FFFD, so a caller can refuse them where they matter.
 */
export function decodeText(bytes: Uint8Array): string {
  return normalizeText(new TextDecoder(utf16Encoding(bytes) ?? "utf-8").decode(bytes));
}
