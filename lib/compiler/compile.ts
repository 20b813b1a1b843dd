import { chooseSolc } from "./choose-solc.js";
import { type Compilation, type CompileRequest, isNamed } from "./compilation.js";
import { compileInFamily } from "./compile-family.js";
import { compileGraph } from "./compile-graph.js";
import { Families } from "./families.js";
import { foundryNotices } from "./foundry-settings.js";
import { buildImportGraph, type GraphNode, type ImportGraph } from "./import-graph.js";
import { distinctIssues } from "./issues.js";
import type { Project, Source } from "./project.js";
import type { Toolchain } from "./solc.js";
import { compareNames } from "./source-names.js";

/** The imported files that declare the wanted contract, if the entry does not. */
function importedHomesOf<File extends Source>(
  { entry, nodes }: ImportGraph<File>,
  wanted: string | undefined,
): File[] {
  const declaresWanted = ({ source, outline }: GraphNode): boolean =>
    wanted !== undefined &&
    outline.declarations.some(({ value }) => isNamed(wanted, { file: source.name, name: value }));
  return declaresWanted(entry) ? [] : [...nodes.values()].filter(declaresWanted).map(({ source }) => source);
}

/** Adds to the compile of an imported file what the check of its importer has found: ABIs and warnings. */
function underImporter(imported: Compilation, importer: Compilation): Compilation {
  const declared = [...importer.build.contracts, ...imported.build.contracts].map(
    (contract) => [`${contract.file}:${contract.name}`, contract] as const,
  );
  return {
    ...imported,
    entry: importer.entry,
    contracts: [...importer.contracts, ...imported.contracts].sort((left, right) =>
      compareNames(left.name, right.name),
    ),
    warnings: distinctIssues([...importer.warnings, ...imported.warnings]),
    build: { ...imported.build, contracts: [...new Map(declared).values()] },
  };
}

/** Compiles one file, with all that it imports, to ABIs and bytecode. */
export function compileEntry<File extends Source>(
  project: Project<File>,
  entry: File,
  toolchain: Toolchain,
  { name, everyFile, linkedLater = [], settings }: Omit<CompileRequest, "path" | "code">,
): Compilation {
  const foundry = project.foundry && {
    ...project.foundry,
    libraries: project.foundry.libraries.filter(
      (library) => !linkedLater.some((key) => isNamed(key, library)),
    ),
  };
  const graphOf = (source: File): ImportGraph<File> => ({
    ...buildImportGraph(project, source, settings.remappings),
    foundry,
  });
  const graph = graphOf(entry);
  const { version } = chooseSolc(graph, toolchain, settings);
  const job = { families: new Families(project, settings.remappings), toolchain, settings, everyFile };

  /** An imported contract is compiled from its own file, so that the importer does not change its bytecode. */
  function compileImported(home: File): Compilation {
    const importer = compileGraph(graph, toolchain, settings, { files: [entry.name], byteCode: false });
    const own = graphOf(home);
    // The importer's pragma still counts, since people write one to choose the compiler.
    const isPinned = chooseSolc(own, toolchain, settings).version !== version;
    return underImporter(
      compileInFamily(own, isPinned ? { ...job, settings: { ...settings, version } } : job),
      importer,
    );
  }

  const homes = importedHomesOf(graph, name);
  const [home] = homes;
  const compilation = !home
    ? compileInFamily(graph, job)
    : homes.length === 1
      ? compileImported(home)
      : // The name fits several contracts, which the caller will refuse, so none needs its bytecode.
        compileGraph(graph, toolchain, settings, {
          files: [entry, ...homes].map((file) => file.name),
          byteCode: false,
        });
  const notices = [
    ...(foundry ? foundryNotices(foundry, settings, version) : []),
    ...new Set([...graph.nodes.values()].flatMap(({ source }) => project.noticeOn?.(source) ?? [])),
  ];
  return { ...compilation, notices: [...notices, ...compilation.notices] };
}
