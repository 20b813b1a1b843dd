// Reads and writes JSON with large integers as bigints. A library's parser would add 3 KB to a page, and be slower.

/**
 * Strings are matched too, so that digits inside one are skipped. So are unclosed strings, which would otherwise be
 * scanned again from each quote. A number includes a colon that follows it, because quoting such a number would turn
 * malformed JSON into a valid key.
 */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.e+-]*(?:\s*:)?/gi;

/** The mark is random, so that no string in a document can be mistaken for a marked integer. */
const newMark = (): string => `bigint${crypto.getRandomValues(new BigUint64Array(1))[0]}:`;

export function parseExactly(text: string): unknown {
  let mark: string | undefined;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?[1-9]\d{15,}$/.test(token) && !Number.isSafeInteger(Number(token))
      ? `"${(mark ??= newMark())}${token}"`
      : token,
  );
  if (mark === undefined) return JSON.parse(text);
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === "string" && value.startsWith(mark!) ? BigInt(value.slice(mark!.length)) : value,
  );
}

export function stringifyExactly(value: object): string {
  const mark = newMark();
  const text = JSON.stringify(value, (_key, field: unknown) =>
    typeof field === "bigint" ? `${mark}${field}` : field,
  );
  // The pattern matches any mark, since compiling a pattern for each one would take longer than all the rest.
  return text.replace(/"(bigint\d+:)(-?\d+)"/g, (token, found, digits: string) =>
    found === mark ? digits : token,
  );
}
