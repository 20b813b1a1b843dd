/**
 * Writes a JSON value as a JavaScript expression. Its strings cannot close a `<script>` element that holds the bundle,
 * and a key named `__proto__` does not set the prototype.
 */
export function literalOf(value: unknown): string {
  const json = JSON.stringify(value).replace(
    /[<\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  // Within a JSON string every quote is escaped, so only a real key can match.
  return json.replace(/([{,])"__proto__":/g, '$1["__proto__"]:');
}
