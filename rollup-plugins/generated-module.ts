import type { Plugin, PluginContext } from "rollup";
import type { ResolvedOptions } from "./options.js";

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

/**
 * A plugin that supplies `#tendril/<name>`, whose default export is the expression that `generate` gives.
 * Both hooks run before those of other plugins, or node-resolve would find the library's own fallback.
 */
export function generatedModule(
  name: string,
  { sourceMap }: ResolvedOptions,
  generate: (context: PluginContext) => string,
): Plugin {
  // Rollup leaves a module out of every source map if its id starts with \0.
  const id = `${sourceMap ? "" : "\0"}tendril:${name}`;
  return {
    name: `tendril-${name}`,
    resolveId: {
      order: "pre",
      handler: (source) => (source === `#tendril/${name}` ? id : null),
    },
    load: {
      order: "pre",
      handler(requested) {
        if (requested !== id) return null;
        return { code: `export default ${generate(this)};`, moduleSideEffects: false };
      },
    },
  };
}
