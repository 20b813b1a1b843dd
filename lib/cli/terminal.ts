import { printable } from "../text/describe-value.js";

export function oneLine(message: string): string {
  return printable(message.trim().replace(/\n */g, " "));
}

/** Indented rows in aligned columns. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd())
    .join("\n");
}
