import { printable } from "../../core/text/describe-value.js";

type Cell = string | number | bigint | boolean | null | undefined;

const TINYBAR_DIGITS = 8;

export function oneLine(message: string): string {
  return printable(message.trim().replace(/\n */g, " "));
}

/** Text that is already laid out in lines, with every other control character escaped. */
export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** Indented rows in aligned columns. A heading is just the first row. No cell can begin a line of its own. */
export function table(rows: readonly (readonly Cell[])[]): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell ?? ""))));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return cells
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column]!)).join("  ")}`.trimEnd())
    .join("\n");
}

/** A headline over labelled facts. Those without a value are left out. */
export function summary(headline: string, facts: Readonly<Record<string, Cell>> = {}): string {
  const rows = Object.entries(facts).filter(([, value]) => (value ?? "") !== "");
  return [printable(headline), table(rows)].filter(Boolean).join("\n");
}

/** Tinybars as `1.5 HBAR`, exactly. */
export function hbar(tinybars: bigint): string {
  const digits = String(tinybars).padStart(TINYBAR_DIGITS + 1, "0");
  const decimal = `${digits.slice(0, -TINYBAR_DIGITS)}.${digits.slice(-TINYBAR_DIGITS)}`;
  return `${decimal.replace(/\.?0*$/, "")} HBAR`;
}
