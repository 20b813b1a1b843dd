import { CompileIssues } from "../core/errors.js";

/** The limit on the characters in one source. A large flattened contract has a tenth of this. */
export const MAX_SOURCE_LENGTH = 4_000_000;

/** The limit on the files in one compile. */
export const MAX_SOURCE_COUNT = 2_000;

/** The limit on the import statements in one compile. Each costs a search of the disk, even for a known file. */
export const MAX_IMPORT_COUNT = 20_000;

/** The limit on the characters in an import's path. */
export const MAX_IMPORT_LENGTH = 1_000;

export function sourceTooLarge(file: string): CompileIssues {
  const message = `A source may have at most ${MAX_SOURCE_LENGTH.toLocaleString("en")} characters.`;
  return new CompileIssues([{ severity: "error", message, file }], { code: "TOO_LARGE" });
}
