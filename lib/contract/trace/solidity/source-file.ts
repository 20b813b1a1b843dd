import { codeOf } from "../../../compiler/scan-source.js";

/** A range of a file. Like solc's, its offsets count UTF-8 bytes. */
export interface Span {
  file: SourceFile;
  start: number;
  end: number;
}

/** A function, a modifier, a constructor or a state variable. */
export interface Definition extends Span {
  kind: "function" | "modifier" | "constructor" | "variable" | "constant";
  name: string;
  /** The contract or library that declares it. A free function has none. */
  owner: string | undefined;
  isInLibrary: boolean;
  /** Where its name ends, and where its body's brace is. */
  nameEnd: number;
  bodyStart: number;
}

const CONTAINER = /^(?:abstract\s+)?(contract|interface|library)\s+([\w$]+)/;
const CALLABLE = /^(?:(function|modifier)\b\s*([\w$]*)|(constructor|receive|fallback)(?=\s*\())/;
const NOT_A_VARIABLE = /^(?:pragma|import|using|struct|enum|event|error|type)\b/;
const BASE = /[\w$]+(?=\s*(?:[,{]|layout\b))/g;
const ALIAS = /([\w$]+)\s+as\s+([\w$]+|[^\s,}]+)/g;
const BRANCH_HEAD = /^\s*(?:else\s+)?(?:if|while)\b/;
const VARIABLE_NAME = /([\w$]+)\s*(?:=(?!>)|;)/;

/** Gives the text with one character for each of its UTF-8 bytes, so that solc's offsets index it. */
export function asBytes(text: string): string {
  return text.replace(/[^\0-\x7f]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), (byte) => String.fromCharCode(byte)).join(""),
  );
}

/**
 * A Solidity file that has compiled, with the ranges of its definitions. Matching braces finds them for every version
 * of Solidity, where solc's syntax tree would add megabytes to each compile.
 */
export class SourceFile {
  readonly text: string;
  /** The text with its comments and strings blanked. */
  readonly code: string;
  readonly definitions: Definition[] = [];
  /** The names in each contract's `is` list, by the contract's name. */
  readonly bases = new Map<string, string[]>();
  /** What each name that is imported with `as`, and each operator of a type of the user's own, stands for. */
  readonly aliases = new Map<string, string>();

  constructor(
    readonly name: string,
    text: string,
  ) {
    this.text = asBytes(text);
    this.code = codeOf(this.text);
    for (const [, name, alias] of this.code.matchAll(ALIAS)) this.aliases.set(alias!, name!);
    this.#readMembers(0, this.code.length, undefined);
  }

  /** The definition that holds the whole range. */
  definitionAround(start: number, end: number): Definition | undefined {
    return this.definitions.find((definition) => definition.start <= start && end <= definition.end);
  }

  /** Lines and columns count from 1, and columns count characters. */
  positionAt(offset: number): { line: number; column: number } {
    const lines = this.text.slice(0, offset).split("\n");
    const before = Uint8Array.from(lines.at(-1)!, (character) => character.charCodeAt(0));
    return { line: lines.length, column: new TextDecoder().decode(before).length + 1 };
  }

  /** Splits a file or a contract's body into members. Each ends at a semicolon, or at the brace that closes its body. */
  #readMembers(from: number, to: number, container: RegExpExecArray | undefined): void {
    const { code } = this;
    for (let [at, start, bodyStart, depth] = [from, -1, -1, 0]; at < to; at++) {
      const character = code[at]!;
      if (start < 0 && character.trim() === "") continue;
      if (start < 0) start = at;
      if (character === "{" && depth === 0) bodyStart = at;
      if ("{(".includes(character)) depth++;
      if ("})".includes(character)) depth--;
      if (depth > 0 || !"};".includes(character)) continue;
      this.#readMember({ file: this, start, end: at + 1 }, bodyStart < 0 ? at : bodyStart, container);
      start = bodyStart = -1;
    }
  }

  #readMember(span: Span, bodyStart: number, container: RegExpExecArray | undefined): void {
    const header = this.code.slice(span.start, bodyStart + 1);
    const opened = CONTAINER.exec(header);
    if (opened) {
      this.bases.set(opened[2]!, withoutBrackets(header.slice(opened[0].length)).match(BASE) ?? []);
      return this.#readMembers(bodyStart + 1, span.end - 1, opened);
    }
    const [, containerKind, owner] = container ?? [];
    const facts = { ...span, owner, isInLibrary: containerKind === "library", bodyStart };
    const callable = header.endsWith("{") ? CALLABLE.exec(header) : null;
    if (callable) {
      const [{ length }, keyword, given, special] = [callable[0], ...callable.slice(1)];
      // Before Solidity 0.6 a fallback function has no name, and before 0.5 a constructor may have its contract's.
      const name = special ?? (given === owner ? "constructor" : given) ?? "";
      const kind = name === "constructor" ? name : keyword === "modifier" ? keyword : "function";
      this.definitions.push({ ...facts, kind, name: name || "fallback", nameEnd: span.start + length });
      return;
    }
    const isOther = NOT_A_VARIABLE.test(header) || /^function\s+[\w$]/.test(header);
    const name = isOther ? undefined : VARIABLE_NAME.exec(header)?.[1];
    const kind = /\bconstant\b/.test(header) ? "constant" : "variable";
    if (name) this.definitions.push({ ...facts, kind, name, nameEnd: span.start, bodyStart: span.start });
  }
}

/** Takes out each pair of round brackets, with all that it holds. */
export function withoutBrackets(code: string): string {
  for (let before = ""; before !== code;) [before, code] = [code, code.replace(/\([^()]*\)/g, "")];
  return code;
}

export const codeIn = ({ file, start, end }: Span): string => file.code.slice(start, end);

export const isSameSpan = (first: Span | undefined, second: Span | undefined): boolean =>
  first?.file === second?.file && first?.start === second?.start && first?.end === second?.end;

/** The range of a whole function stands for the code at its start and its end, and through Yul for any code. */
export const isWhole = ({ definition, span }: { definition?: Definition; span?: Span }): boolean =>
  !!definition && isSameSpan(span, definition);

export const isBranch = ({ file, start }: Span): boolean =>
  /^(?:if|for|while|do|try)\b/.test(file.code.slice(start, start + 6));

export const overlaps = (first: Span, second: Span): boolean =>
  first.file === second.file && first.start < second.end && second.start < first.end;

export const contains = (outer: Span | undefined, inner: Span | undefined): boolean =>
  !!outer && outer.file === inner?.file && outer.start <= inner.start && inner.end <= outer.end;

/** The statement around a span, or the head of the `if` or the loop whose condition holds it. */
export function statementAround({ file, start, end }: Span): Span {
  const { code } = file;
  let before = Math.max(...[";", "{", "}"].map((mark) => code.lastIndexOf(mark, start - 1))) + 1;
  // The body of a branch or a loop needs no braces. The head of a `for` has been cut at its last semicolon.
  for (let [at, depth] = [before, 0]; at < start; at++) {
    if (code[at] === "(") depth++;
    if (code[at] === ")" && (--depth < 0 || (depth === 0 && BRANCH_HEAD.test(code.slice(before, at)))))
      [before, depth] = [at + 1, 0];
  }
  const after = /[;{]|$/.exec(code.slice(end - 1))!.index + end;
  return {
    file,
    start: before + /^\s*(?:else\b\s*)?/.exec(code.slice(before, start))![0].length,
    end: after,
  };
}

/** The first word of each parameter's type, which is enough to tell most overloads apart. */
export function parametersOf({ file, nameEnd, bodyStart }: Definition): string[] {
  let header = file.code.slice(nameEnd, bodyStart).trimStart().slice(1);
  for (let before = ""; before !== header;)
    [before, header] = [header, header.replace(/^([^()]*)\([^()]*\)/, "$1")];
  const parameters = header.slice(0, Math.max(header.indexOf(")"), 0)).split(",");
  return parameters.flatMap((parameter) => /\S+/.exec(parameter)?.[0].replace(/^(u?int)256/, "$1") ?? []);
}
