/** A piece of a source, with the index at which it starts. */
export interface Found {
  value: string;
  offset: number;
}

/** What has to be known of a file before a compiler can be chosen for it. */
export interface Outline {
  imports: Found[];
  /** The ranges of its `pragma solidity` lines. */
  versions: Found[];
  /** The names of its contracts, interfaces and libraries. */
  declarations: Found[];
  /** Those of the declared names that are libraries. */
  libraries: string[];
  /** The names that its contracts inherit from. */
  bases: string[];
  /** The names of the contracts whose bytecode it holds, through `new` or `type(…).creationCode`. */
  embedded: string[];
  /** The first string that holds a byte which could not be decoded. */
  undecodedString: Found | undefined;
}

const COMMENT_OR_STRING =
  /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?/g;
const IMPORT_OR_END = /(?<![\w$.])import(?![\w$])|[;"]/g;
const VERSION = /(?<![\w$])pragma\s+solidity(?![\w$])([^;]{0,500});/g;
const DECLARATION = /(?<![\w$.])(?:contract|interface|library)\s+([\w$]+)/g;
const LIBRARY = /(?<![\w$.])library\s+([\w$]+)/g;
const HERITAGE = /(?<![\w$.])contract\s+[\w$]+\s+is\s([^{]{0,5000})/g;
const CREATION = /(?<![\w$.])new\s+([\w$.]+)(?![\w$.]|\s*\[)/g;
const CODE_OF_TYPE = /(?<![\w$.])type\s*\(([\w$.\s]{0,500})\)\s*\.\s*(?:creation|runtime)Code/g;
const ALIAS = /(?<![\w$])([\w$]+)\s+as\s+([\w$]+)/g;

/** `\x` escapes are the bytes of UTF-8, so a run of them is decoded as one. */
function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(
      /\\u([\da-f]{4})|((?:\\x[\da-f]{2})+)|\\([\\"'])/gi,
      (_, wide: string | undefined, bytes: string | undefined, plain: string = "") => {
        if (wide) return String.fromCharCode(parseInt(wide, 16));
        if (!bytes) return plain;
        const digits = bytes.split(/\\x/i).slice(1);
        return new TextDecoder().decode(Uint8Array.from(digits, (pair) => parseInt(pair, 16)));
      },
    );
}

function importsOf(code: string, strings: ReadonlyMap<number, string>): Found[] {
  const imports: Found[] = [];
  let insideImport = false;
  for (const { 0: token, index } of code.matchAll(IMPORT_OR_END)) {
    const literal = strings.get(index);
    if (insideImport && literal) imports.push({ value: unquote(literal), offset: index });
    insideImport = token === "import";
  }
  return imports;
}

/**
 * Turns comments into blanks, and each string into one quote and blanks, so that every offset stays in place. The
 * strings are put in `strings`, by offset.
 */
export function codeOf(text: string, strings?: Map<number, string>): string {
  return text.replace(COMMENT_OR_STRING, (token, offset: number) => {
    if (token.startsWith("/")) return " ".repeat(token.length);
    strings?.set(offset, token);
    return '"'.padEnd(token.length);
  });
}

/**
 * Outlines a file without parsing it. A parser would have to know every Solidity version,
 * and would take longer to load than a cached compile takes in all.
 */
export function scanSource(text: string): Outline {
  const strings = new Map<number, string>();
  const code = codeOf(text, strings);
  const captured = (pattern: RegExp): Found[] =>
    Array.from(code.matchAll(pattern), ({ 1: value = "", index }) => ({
      value: value.trim(),
      offset: index,
    }));
  const originals = new Map(Array.from(code.matchAll(ALIAS), ([, name = "", alias = ""]) => [alias, name]));
  const namesIn = (...patterns: RegExp[]): string[] =>
    patterns
      .flatMap(captured)
      .flatMap(({ value }) => value.match(/[\w$]+/g) ?? [])
      .map((name) => originals.get(name) ?? name);
  const undecoded = [...strings].find(([, literal]) => literal.includes("\uFFFD"));
  return {
    imports: importsOf(code, strings),
    versions: captured(VERSION),
    declarations: captured(DECLARATION),
    libraries: captured(LIBRARY).map(({ value }) => value),
    bases: namesIn(HERITAGE),
    embedded: namesIn(CREATION, CODE_OF_TYPE),
    undecodedString: undecoded && { offset: undecoded[0], value: undecoded[1] },
  };
}
