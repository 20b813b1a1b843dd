// A factory holds the bytecode of its child, and that must equal the child's own. But what solc makes of a contract
// depends on the whole compile: on its remappings, which enter the metadata, on the version that all its pragmas allow,
// and in some versions on the ids of syntax nodes, which solc counts through all its files in the order of their names.
// So the files that embed one another form a family, and each of them is compiled in the context of the whole family.
import { CompileIssues } from "../core/errors.js";
import { buildImportGraph, type GraphNode, type ImportGraph } from "./import-graph.js";
import type { Project, Source } from "./project.js";
import { scanSource } from "./scan-source.js";
import { unless } from "./unless.js";

function declaresAny({ outline }: GraphNode, names: readonly string[]): boolean {
  return outline.declarations.some(({ value }) => names.includes(value));
}

/** The other files whose contracts' bytecode the entry's contracts hold. */
export function embeddedFiles<File extends Source>({ entry, nodes }: ImportGraph<File>): File[] {
  const all = [...nodes.values()];
  // The entry's code comes from itself, from libraries and free functions, and from what it inherits.
  const helpers = all.filter(
    ({ outline }) => outline.libraries.length > 0 || outline.declarations.length === 0,
  );
  const parts = new Set([entry, ...helpers]);
  for (const { outline } of parts) {
    if (outline.bases.length === 0) continue;
    for (const node of all) if (declaresAny(node, outline.bases)) parts.add(node);
  }
  const embedded = [...parts].flatMap(({ outline }) => outline.embedded);
  return all.filter((node) => node !== entry && declaresAny(node, embedded)).map(({ source }) => source);
}

/** One graph with the files and the remappings of all, and the entry of the first. */
export function joinGraphs(first: ImportGraph, others: readonly ImportGraph[]): ImportGraph {
  const graphs = [first, ...others];
  return {
    ...first,
    nodes: new Map(graphs.flatMap(({ nodes }) => [...nodes])),
    remappings: [...new Set(graphs.flatMap(({ remappings }) => remappings))].sort(),
  };
}

/** Finds the families of one project's files. */
export class Families<File extends Source> {
  readonly #project: Project<File>;
  readonly #remappings: readonly string[] | undefined;
  readonly #graphs = new Map<string, ImportGraph<File> | undefined>();

  constructor(project: Project<File>, remappings: readonly string[] | undefined) {
    this.#project = project;
    this.#remappings = remappings;
  }

  /** A file's graph, or undefined if an import of it is missing. */
  graphOf(source: File): ImportGraph<File> | undefined {
    if (!this.#graphs.has(source.name)) {
      const graph = unless(CompileIssues, () => buildImportGraph(this.#project, source, this.#remappings));
      this.#graphs.set(source.name, graph);
    }
    return this.#graphs.get(source.name);
  }

  /** The graphs of the other files in the entry's family. */
  relativesOf(graph: ImportGraph<File>): ImportGraph<File>[] {
    const members = new Map([[graph.entry.source.name, graph]]);
    // A Map's iterator also visits what is added on the way.
    for (const member of members.values()) {
      const children = embeddedFiles(member);
      for (const source of [...children, ...this.#suspectsOf(member, children.length > 0)]) {
        const other = members.has(source.name) ? undefined : this.graphOf(source);
        if (
          other &&
          (children.includes(source) || embeddedFiles(other).some(({ name }) => members.has(name)))
        ) {
          members.set(source.name, other);
        }
      }
    }
    return [...members.values()].slice(1);
  }

  /** The files that may embed a member, or inherit its children. Their text tells, which is cheaper than a graph. */
  #suspectsOf({ entry }: ImportGraph<File>, hasChildren: boolean): File[] {
    const names = entry.outline.declarations.map(({ value }) => value);
    const fileName = entry.source.name.replace(/.*\//, "");
    return this.#project
      .neighboursOf(entry.source)
      .filter(
        ({ text }) =>
          (hasChildren && text.includes(fileName)) ||
          (names.some((name) => text.includes(name)) &&
            scanSource(text).embedded.some((name) => names.includes(name))),
      );
  }
}
