import { type CompileIssue, CompileIssues } from "../core/errors.js";
import { findImport } from "./find-import.js";
import type { FoundrySettings } from "./foundry-settings.js";
import { issueAt } from "./issues.js";
import {
  MAX_IMPORT_COUNT,
  MAX_IMPORT_LENGTH,
  MAX_SOURCE_COUNT,
  MAX_SOURCE_LENGTH,
  sourceTooLarge,
} from "./limits.js";
import { describeMiss, type ImportMiss, type Project, type Source } from "./project.js";
import { parseRemapping, remap } from "./remappings.js";
import { type Outline, scanSource } from "./scan-source.js";
import { nameSolcExpects } from "./source-names.js";

const MAX_REPORTED_MISSES = 20;

export interface GraphNode<File extends Source = Source> {
  source: File;
  outline: Outline;
}

/** An entry file with all that it imports. */
export interface ImportGraph<File extends Source = Source> {
  entry: GraphNode<File>;
  /** Every file by its source name, with the entry first. */
  nodes: ReadonlyMap<string, GraphNode<File>>;
  /**
   * One exact remapping for each import that solc would look for under another name than the file has.
   * solc gets these and not the user's own, which would put unused lines and absolute paths in the metadata.
   * Only in a Foundry project does it get that project's too.
   */
  remappings: readonly string[];
  foundry?: FoundrySettings;
}

function nodeOf<File extends Source>(source: File): GraphNode<File> {
  if (source.text.length > MAX_SOURCE_LENGTH) throw sourceTooLarge(source.name);
  const outline = scanSource(source.text);
  if (outline.undecodedString) {
    const message = "This string is not UTF-8, so its characters cannot be known. Save the file as UTF-8.";
    throw new CompileIssues([issueAt(source, outline.undecodedString, message)]);
  }
  const overlong = outline.imports.find(({ value }) => value.length > MAX_IMPORT_LENGTH);
  if (overlong) {
    const message = `An import's path may have at most ${MAX_IMPORT_LENGTH} characters.`;
    throw new CompileIssues([issueAt(source, overlong, message)], { code: "TOO_LARGE" });
  }
  return { source, outline };
}

/** Gives a remapping's context for an importer. A context cannot hold `:` or `=`, so the name is cut before either. */
function contextOf({ name }: Source): string {
  return name.replace(/[:=].*/, "");
}

/** Follows the imports of `entrySource`, through cycles too. Throws `CompileIssues` with every miss. */
export function buildImportGraph<File extends Source>(
  project: Project<File>,
  entrySource: File,
  extraRemappings: readonly string[] = [],
): ImportGraph<File> {
  const rules = [...project.remappings, ...extraRemappings].flatMap((line) => parseRemapping(line) ?? []);
  const { foundry } = project;
  const solcRules = (foundry?.remappings ?? []).flatMap((line) => parseRemapping(line) ?? []);
  const entry = nodeOf(entrySource);
  const nodes = new Map([[entrySource.name, entry]]);
  const remappings = new Set<string>();
  const issues: CompileIssue[] = [];
  let importCount = 0;

  function refuseMoreThan(limit: string): never {
    const message = `One compile takes at most ${limit}.`;
    throw new CompileIssues([{ severity: "error", message, file: entrySource.name }], { code: "TOO_LARGE" });
  }

  function find(importPath: string, importer: File): File | ImportMiss {
    const found = findImport(project, importPath, importer, rules);
    if ("problem" in found) return found;
    const known = nodes.get(found.name);
    if (known && known.source.text !== found.text) {
      return { problem: `is a second, different file with the source name ${found.name}.` };
    }
    if (!known && nodes.size >= MAX_SOURCE_COUNT)
      refuseMoreThan(`${MAX_SOURCE_COUNT} files, imports included`);
    return found;
  }

  // A Map's iterator also visits what is added on the way.
  for (const { source, outline } of nodes.values()) {
    importCount += outline.imports.length;
    if (importCount > MAX_IMPORT_COUNT) refuseMoreThan(`${MAX_IMPORT_COUNT} import statements`);
    for (const { value: path, offset } of outline.imports) {
      const found = find(path, source);
      if ("problem" in found) {
        const message = `The import ${JSON.stringify(path)} ${describeMiss(found)}`;
        issues.push(issueAt(source, { offset, length: path.length + 2 }, message));
        if (issues.length >= MAX_REPORTED_MISSES)
          throw new CompileIssues(issues, { code: "SOURCE_NOT_FOUND" });
        continue;
      }
      if (!nodes.has(found.name)) nodes.set(found.name, nodeOf(found));
      const expected = nameSolcExpects(path, source.name);
      const sought = remap(expected, source.name, solcRules) ?? expected;
      if (sought !== found.name) remappings.add(`${contextOf(source)}:${expected}=${found.name}`);
    }
  }
  if (issues.length > 0) throw new CompileIssues(issues, { code: "SOURCE_NOT_FOUND" });
  return { entry, nodes, remappings: [...remappings].sort(), foundry };
}
