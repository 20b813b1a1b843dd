// Where a source map does not say which statement failed, the revert data often does: few statements can give it.
import type { Revert } from "../../../core/errors.js";
import type { Place } from "./call-graph.js";
import { asBytes, codeIn, type Definition, type Span, statementAround } from "./source-file.js";

/** What a statement must hold to be able to raise each panic. A pattern may match more, but never less. */
const PANIC_MARKS: Record<number, RegExp> = {
  0x01: /\bassert\s*\(/g,
  0x11: /[-+*/]/g,
  0x12: /[/%]|\b(?:add|mul)mod\s*\(/g,
  0x31: /\.\s*pop\s*\(/g,
  0x32: /\[\s*[^\s\]]/g,
};

/** A message that is a constant or a variable may be any. */
const NAMED_MESSAGE = /\b(?:require\s*\([^;]*,|revert\s*\()\s*[\w$.]+\s*\)\s*;/g;

/** Finds `needle` in a definition's text, or the matches of a pattern in its code. */
export function occurrences(definition: Definition, needle: string | RegExp): Required<Place>[] {
  const { file, nameEnd, end } = definition;
  const isText = typeof needle === "string";
  const pattern = isText ? new RegExp(needle.replace(/[^\w\s]/g, "\\$&"), "g") : needle;
  const matches = (isText ? file.text : file.code).slice(nameEnd, end).matchAll(pattern);
  return Array.from(matches, ({ 0: { length }, index }) => ({
    definition,
    span: { file, start: nameEnd + index, end: nameEnd + index + length },
    // Text in a comment is blank in the code.
  })).filter(({ span }) => codeIn(span).trim() !== "");
}

function marksIn(definition: Definition, { errorName, args, data }: Revert): Required<Place>[] {
  if (data === "0x") return occurrences(definition, /\b(?:require|revert)\s*\(/g);
  if (errorName === "Panic") {
    const mark = PANIC_MARKS[Number(args[0])];
    return mark ? occurrences(definition, mark) : [];
  }
  if (errorName !== "Error")
    return errorName
      ? occurrences(definition, new RegExp(`\\b${errorName.replaceAll("$", "\\$")}\\b`, "g"))
      : [];
  const text = asBytes(String(args[0]));
  return [`"${text}"`, `'${text}'`, NAMED_MESSAGE].flatMap((mark) => occurrences(definition, mark));
}

/** Lists the statements of `definitions` that can revert with this data. */
export function statementsThatRaise(revert: Revert, definitions: Iterable<Definition>): Required<Place>[] {
  const isPanic = revert.errorName === "Panic";
  return [...definitions]
    .flatMap((definition) => marksIn(definition, revert))
    .flatMap(({ definition, span }) => {
      const statement = statementAround(span);
      // A message that is only passed on to another function is raised there.
      const keyword = /\b(?:require|revert)\b/.exec(codeIn(statement));
      if (isPanic) return { definition, span: span };
      return keyword ? { definition, span: { ...statement, start: statement.start + keyword.index } } : [];
    });
}

/** Where both ways of a branch revert with no data, the optimizer leaves only the second, and no branch. */
export function followsBareRevert({ file, start }: Span): boolean {
  const [before, own] = [
    file.code.slice(Math.max(start - 300, 0), start),
    file.code.slice(start, start + 20),
  ];
  return (
    /^revert\s*\(\s*\)/.test(own) && /\b(?:revert\s*\(\s*|require\b[^;"]*)\);(?:[\s{}]|else\b)*$/.test(before)
  );
}
