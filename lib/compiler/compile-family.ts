// Compiles a file in the context of its family. families.ts says why.
import lt from "semver/functions/lt.js";
import { CompileIssues } from "../core/errors.js";
import { chooseSolc } from "./choose-solc.js";
import type { Compilation } from "./compilation.js";
import { compileGraph } from "./compile-graph.js";
import { embeddedFiles, type Families, joinGraphs } from "./families.js";
import type { ImportGraph } from "./import-graph.js";
import { INLINE_FILE, type Source } from "./project.js";
import type { CompilerSettings } from "./settings.js";
import type { Toolchain } from "./solc.js";
import { compareNames } from "./source-names.js";
import { unless } from "./unless.js";

export interface FamilyJob<File extends Source> {
  families: Families<File>;
  toolchain: Toolchain;
  settings: CompilerSettings;
  everyFile?: boolean;
}

/** Before this version, the ids of syntax nodes often change the code. Later they do so rarely, and through Yul. */
const FIRST_STABLE = "0.8.1";

const sortedNames = ({ nodes }: ImportGraph): string[] => [...nodes.keys()].sort(compareNames);

function versionFor<File extends Source>(
  graph: ImportGraph,
  { toolchain, settings }: FamilyJob<File>,
): string | undefined {
  return unless(CompileIssues, () => chooseSolc(graph, toolchain, settings).version);
}

/** Gives `code` a name that sorts after those of the folder's files, so that it does not shift their ids. */
function withCodeLast<File extends Source>(
  graph: ImportGraph<File>,
  { families }: FamilyJob<File>,
): ImportGraph<File> {
  const { source } = graph.entry;
  if (!source.name.endsWith(INLINE_FILE)) return graph;
  const renamed = families.graphOf({ ...source, name: source.name.replace(INLINE_FILE, `~${INLINE_FILE}`) });
  return renamed ? { ...renamed, foundry: graph.foundry } : graph;
}

/** Names the children that cannot know of this factory, and so are compiled in another context when they are the entry. */
function strangerNotices<File extends Source>(
  graph: ImportGraph<File>,
  context: ImportGraph,
  version: string,
  job: FamilyJob<File>,
): string[] {
  const names = sortedNames(context);
  return embeddedFiles(graph).flatMap((source) => {
    const child = job.families.graphOf(source);
    const home = child && joinGraphs(child, job.families.relativesOf(child));
    const isSame =
      home &&
      versionFor(home, job) === version &&
      home.remappings.join() === context.remappings.join() &&
      !(lt(version, FIRST_STABLE) && sortedNames(home).some((name, at) => name !== names[at]));
    if (isSame) return [];
    return (
      `Tendril: the bytecode of ${source.name} within ${graph.entry.source.name} may differ from its own. ` +
      "For the two to be equal, keep both as files of the contracts folder."
    );
  });
}

export function compileInFamily<File extends Source>(
  own: ImportGraph<File>,
  job: FamilyJob<File>,
): Compilation {
  const { families, toolchain, settings, everyFile } = job;
  const compile = (graph: ImportGraph<File>, context: ImportGraph, version?: string): Compilation =>
    compileGraph(
      context,
      toolchain,
      { ...settings, version: version ?? settings.version },
      {
        files: [graph.entry.source.name],
        byteCode: true,
        mappedFiles: everyFile ? [...graph.nodes.keys()] : [],
      },
    );
  const relatives = families.relativesOf(own);
  if (relatives.length === 0) return compile(own, own);

  const version = versionFor(joinGraphs(own, relatives), job);
  const isUnstable = version !== undefined && lt(version, FIRST_STABLE);
  const graph = isUnstable ? withCodeLast(own, job) : own;
  const joint = joinGraphs(graph, relatives);
  // The other files go to solc only where their ids can matter, since they become part of `buildInfo`.
  const context =
    isUnstable || (settings.viaIR ?? graph.foundry?.viaIR) ? joint : { ...joint, nodes: graph.nodes };
  const together = version && unless(CompileIssues, () => compile(graph, context, version));
  const [file, others] = [own.entry.source.name, relatives.map(({ entry }) => entry.source.name).join(", ")];
  if (!together) {
    const notice = `Tendril: ${file} cannot be compiled together with ${others}, so a contract's bytecode may differ between them.`;
    return { ...compile(own, own), notices: [notice] };
  }
  const older = `Tendril compiles ${file} with solc ${version}, to match the bytecode in ${others}.`;
  return {
    ...together,
    warnings: together.warnings.filter(
      (warning) => warning.file === undefined || graph.nodes.has(warning.file),
    ),
    notices: [
      ...(version === versionFor(own, job) ? [] : [older]),
      ...strangerNotices(graph, joint, version, job),
    ],
  };
}
