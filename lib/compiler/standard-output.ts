import gte from "semver/functions/gte.js";
import { type CompileIssue, CompileIssues } from "../core/errors.js";
import type { CodeMap, JsonAbi, LinkReferences, StorageLayout } from "./compilation.js";
import type { ImportGraph } from "./import-graph.js";
import { issueAt } from "./issues.js";

interface Diagnostic {
  severity: "error" | "warning" | "info";
  type: string;
  message: string;
  sourceLocation?: { file: string; start: number; end: number };
}

export interface ContractOutput {
  abi?: JsonAbi;
  evm?: { bytecode?: CodeMap & { linkReferences?: LinkReferences }; deployedBytecode?: CodeMap };
  metadata?: string;
  storageLayout?: StorageLayout;
}

interface StandardOutput {
  errors?: Diagnostic[];
  contracts?: Record<string, Record<string, ContractOutput>>;
  sources?: Record<string, { id: number }>;
}

/** What a run of solc that had no errors gives. */
export interface SolcResult {
  contracts: (ContractOutput & { file: string; name: string })[];
  sourceIds: Record<string, { id: number }>;
  warnings: CompileIssue[];
}

const FIRST_WITH_VIA_IR = "0.7.5";

function stackAdvice(version: string): string {
  return gte(version, FIRST_WITH_VIA_IR)
    ? "Stack too deep. Set compiler.viaIR to true, or use fewer local variables."
    : `Stack too deep. Use fewer local variables: compiler.viaIR needs solc ${FIRST_WITH_VIA_IR}, and this is ${version}.`;
}

/** solc does not say which character it stumbled on, and a pasted no-break space looks like any other. */
function strayCharacterNote(token: string): string {
  const code = /^(?:["'][ -~]*)?([^\t\n -~])/u.exec(token)?.[1]?.codePointAt(0);
  if (code === undefined) return "";
  return ` (U+${code.toString(16).toUpperCase().padStart(4, "0")} is allowed only in a comment or a unicode"" string)`;
}

/** solc counts UTF-8 bytes, and JavaScript counts UTF-16 units. */
function indexOfByte(text: string, byteOffset: number): number {
  return new TextDecoder().decode(new TextEncoder().encode(text).subarray(0, byteOffset)).length;
}

function wordsOf({ type, message }: Diagnostic, version: string): string {
  if (type === "JSONError") return `solc ${version} refuses the compiler settings: ${message}`;
  // solc's own advice names its command-line flags, which Tendril's user does not have.
  if (type !== "YulException" && /stack too deep/i.test(message)) return stackAdvice(version);
  return message.trim();
}

function issueOf(diagnostic: Diagnostic, graph: ImportGraph, version: string): CompileIssue {
  const severity = diagnostic.severity === "error" ? "error" : "warning";
  const message = wordsOf(diagnostic, version);
  const { file = graph.entry.source.name, start = -1, end = -1 } = diagnostic.sourceLocation ?? {};
  const source = graph.nodes.get(file)?.source;
  if (!source || start < 0) return { severity, message, file };
  const offset = indexOfByte(source.text, start);
  const length = indexOfByte(source.text, end) - offset;
  const token = source.text.slice(offset, offset + length + 1);
  const note = diagnostic.type === "ParserError" ? strayCharacterNote(token) : "";
  return issueAt(source, { offset, length }, message + note, severity);
}

/** Reads solc's output. Throws `CompileIssues` with its errors, if it has any. */
export function readStandardOutput(text: string, graph: ImportGraph, version: string): SolcResult {
  const { errors: diagnostics = [], contracts = {}, sources = {} } = JSON.parse(text) as StandardOutput;
  const issuesOf = (severity: Diagnostic["severity"]): CompileIssue[] =>
    diagnostics.filter((found) => found.severity === severity).map((found) => issueOf(found, graph, version));
  const errors = issuesOf("error");
  if (errors.length > 0) throw new CompileIssues(errors);
  return {
    contracts: Object.entries(contracts).flatMap(([file, byName]) =>
      Object.entries(byName).map(([name, output]) => ({ ...output, file, name })),
    ),
    sourceIds: sources,
    warnings: issuesOf("warning"),
  };
}
