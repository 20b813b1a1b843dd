// The optimizer keeps one copy of equal code, with that copy's source. Equal code nearly always comes from text that
// reads alike, so the place that really ran is among the look-alikes of the place that a source map gives.
import type { CallGraph, Place } from "./call-graph.js";
import { codeIn, type Definition, type Span } from "./source-file.js";

interface Token {
  /** What it compiles to: local variables are all alike, and so are the names of functions that read alike. */
  key: string;
  start: number;
  end: number;
}

/** A semicolon and a closing brace compile to nothing. In a file's `code`, a string is a quote and blanks. */
const TOKEN = /[\w$]+|[^\s;}]/g;
const STRING = /(["'])(?:\\[^]|(?!\1).)*\1/y;
const WITHOUT_CODE = /^(?:public|external|internal|private|view|pure|virtual|override)$/;
const DECLARED = /(?:\b(?!(?:return|else|delete)\b)[\w$]+|\])\s+([\w$]+)\s*[,;)=]/g;

const indexAt = (tokens: readonly Token[], offset: number): number =>
  tokens.findLastIndex(({ start }) => start < offset) + 1;

export class LookAlikes {
  readonly #tokens = new Map<Definition, Token[]>();
  readonly #keys = new Map<Definition, string>();
  readonly #keysByText = new Map<string, string>();

  constructor(private readonly graph: CallGraph) {}

  areTwins(first: Definition, second: Definition): boolean {
    return this.#keyOf(first) === this.#keyOf(second);
  }

  /** The places in `scope` that read as `place` does. */
  find({ definition, span }: Required<Place>, scope: Iterable<Definition>): Required<Place>[] {
    const own = this.#tokensOf(definition);
    const wanted = own.slice(indexAt(own, span.start), indexAt(own, span.end));
    if (wanted.length === 0) return [];
    return [...scope].flatMap((other) =>
      this.#tokensOf(other).flatMap(({ start }, at, tokens) =>
        wanted.every(({ key }, step) => key === tokens[at + step]?.key)
          ? { definition: other, span: { file: other.file, start, end: tokens[at + wanted.length - 1]!.end } }
          : [],
      ),
    );
  }

  /** Finds what is to `original` as `span` is to `copy`, if all the text on the way there reads alike. */
  transfer(span: Span, copy: Required<Place>, original: Required<Place>): Required<Place> | undefined {
    const [from, to] = [this.#tokensOf(copy.definition), this.#tokensOf(original.definition)];
    const side = span.start < copy.span.end ? "start" : "end";
    const anchor = indexAt(from, copy.span[side]);
    const shift = indexAt(to, original.span[side]) - anchor;
    const [first, after] = [indexAt(from, span.start), indexAt(from, span.end)];
    if (first === after) return undefined;
    for (let at = Math.min(anchor, first); at < Math.max(anchor, after); at++)
      if (from[at]!.key !== to[at + shift]?.key) return undefined;
    const { definition } = original;
    const [{ start }, { end }] = [to[first + shift]!, to[after - 1 + shift]!];
    return { definition, span: { file: definition.file, start, end } };
  }

  #keyOf(definition: Definition): string {
    if (!this.#keys.has(definition)) {
      // A function that calls itself meets this key while its text is read.
      const key = `#${this.#keys.size}`;
      this.#keys.set(definition, key);
      // Yul drops the parameters and the results that are not used, so only the modifiers and the body count.
      const parts = this.#tokensOf(definition).filter(
        (token) => token.start >= definition.bodyStart || token.key[0] === "#",
      );
      const text = `${definition.kind} ${parts.map((token) => token.key).join(" ")}`.replaceAll(
        " return local",
        "",
      );
      if (!this.#keysByText.has(text)) this.#keysByText.set(text, key);
      this.#keys.set(definition, this.#keysByText.get(text)!);
    }
    return this.#keys.get(definition)!;
  }

  #tokensOf(definition: Definition): Token[] {
    let tokens = this.#tokens.get(definition);
    if (tokens) return tokens;
    const { file, nameEnd } = definition;
    const code = codeIn({ ...definition, start: nameEnd });
    const locals = new Set(Array.from(code.matchAll(DECLARED), ([, name]) => name));
    const keyOf = (word: string, start: number): string => {
      STRING.lastIndex = start;
      if (word === '"') return STRING.exec(file.text)?.[0] ?? word;
      const [named, ...others] = this.graph.named(word);
      if (locals.has(word)) return "local";
      return named && others.length === 0 && /function|modifier/.test(named.kind) ? this.#keyOf(named) : word;
    };
    tokens = [...code.matchAll(TOKEN)].flatMap(({ 0: word, index }) => {
      const start = nameEnd + index;
      return WITHOUT_CODE.test(word) ? [] : { key: keyOf(word, start), start, end: start + word.length };
    });
    this.#tokens.set(definition, tokens);
    return tokens;
  }
}
