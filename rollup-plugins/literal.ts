/**
 * JSON as a JavaScript expression. It stays text even where the bundle is put inside a `<script>` element,
 * and a key named `__proto__` stays a key.
 */
export function literalOf(value: unknown): string {
  const json = JSON.stringify(value).replace(
    /[<\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  // Within a JSON string every quote is escaped, so only a real key can match.
  return json.replace(/([{,])"__proto__":/g, '$1["__proto__"]:');
}
