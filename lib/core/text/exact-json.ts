// JSON whose large integers are bigints. A parser from a library would add 3 KB to every page, and be slower.

/**
 * Strings are matched too, so that digits inside one are passed over, and unclosed ones, so that each is scanned once.
 * A number takes a colon along: in quotes it would pass for a key.
 */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.e+-]*(?:\s*:)?/gi;

/** Random, so that no text in a document can pass for an integer. */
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
  // One fixed pattern, since compiling one for each mark would take longer than all the rest.
  return text.replace(/"(bigint\d+:)(-?\d+)"/g, (token, found, digits: string) =>
    found === mark ? digits : token,
  );
}
