import type { CompileIssue } from "../core/errors.js";
import { printable } from "../core/text/describe-value.js";
import type { Source } from "./project.js";

const EXCERPT_REACH = 100;

/** Escapes control characters but keeps tabs, so that the marker under the excerpt lines up. */
function shown(text: string): string {
  return text.replace(/[^\t]+/g, printable);
}

/** An issue at a range of a source, with its line, its column and an excerpt. */
export function issueAt(
  { name, text }: Source,
  { offset, length = 1 }: { offset: number; length?: number },
  message: string,
  severity: CompileIssue["severity"] = "error",
): CompileIssue {
  const linesBefore = text.slice(0, offset).split("\n");
  const before = linesBefore.at(-1) ?? "";
  const line = linesBefore.length;
  const shownBefore = shown(before.slice(-EXCERPT_REACH));
  const shownAfter = shown(text.slice(offset, offset + EXCERPT_REACH).split("\n")[0] ?? "");
  const marker = shownBefore.replace(/[^\t]/gu, " ") + "^".repeat(Math.min(length, shownAfter.length) || 1);
  const excerpt = `  ${line} | ${shownBefore}${shownAfter}\n  ${" ".repeat(String(line).length)} | ${marker}`;
  return { severity, message, file: name, line, column: before.length + 1, excerpt };
}

/** Leaves out repeats, since each compile that includes a file reports that file's issues. */
export function distinctIssues(issues: readonly CompileIssue[]): CompileIssue[] {
  return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
}
