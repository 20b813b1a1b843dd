import { dirname } from "node:path";
import { isFolder } from "../lib/compiler/nodejs/paths.js";
import type { Visitor } from "../lib/compiler/nodejs/read-text.js";
import { CompileIssues } from "../lib/core/errors.js";
import type { Host } from "./host.js";

/** Runs a compile, and makes the host watch each file that it looks for. A failure gets its file, line and column. */
export function withVisits<Result>(host: Host, compile: (onVisit: Visitor) => Result): Result {
  const pathByName = new Map<string, string>();
  try {
    return compile((path, name) => {
      if (name !== undefined) pathByName.set(name, path);
      if (isFolder(dirname(path))) host.watchFile(path);
    });
  } catch (error) {
    if (!(error instanceof CompileIssues)) throw error;
    const { file: name = "", line, column = 1 } = error.issues[0] ?? {};
    const file = pathByName.get(name);
    return host.fail(error, file && line ? { file, line, column: column - 1 } : undefined);
  }
}
