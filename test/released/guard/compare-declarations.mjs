import { join } from "node:path";
import ts from "typescript";
import { defaultName, instantiate, SAMPLE_TYPES, sampleName } from "./instantiate.mjs";
import { createProgram, REPOSITORY, resolveAlias } from "./program.mjs";
import { ancestorsOf, INPUT, OUTPUT, TypeComparison } from "./type-comparison.mjs";

const { SymbolFlags } = ts;

/** No such folder exists. It lies in the repository so that the reports' imports resolve. */
const FOLDER = join(REPOSITORY, "compared");

/**
 * What the current declarations have lost or narrowed. Both arguments map a report's file name to its text.
 * `examples` maps a file name to more declarations, which are added to that file on both sides.
 */
export function compareDeclarations(released, current, examples = {}) {
  const texts = new Map([[join(FOLDER, "samples.d.ts"), SAMPLE_TYPES]]);
  for (const [side, reports] of Object.entries({ released, current })) {
    for (const [name, text] of Object.entries(reports)) {
      texts.set(join(FOLDER, side, name), instantiate(text + (examples[name] ?? "")));
    }
  }
  const program = createProgram([...texts.keys()], texts);
  const checker = program.getTypeChecker();
  const isInReport = (node) =>
    [join(FOLDER, "released"), join(FOLDER, "current")].some((side) =>
      node.getSourceFile().fileName.startsWith(side),
    );

  return Object.keys(released).flatMap((name) => {
    if (!(name in current)) return [`${name} is gone`];
    const files = ["released", "current"].map((side) => program.getSourceFile(join(FOLDER, side, name)));
    const problems = [...compareEntry(checker, isInReport, ...files), ...compareGlobals(...files)];
    return [...new Set(problems)].map((problem) => `${name}: ${problem}`);
  });
}

function compareGlobals(...files) {
  const [before, now] = files.map(({ statements }) =>
    statements
      .filter(({ flags }) => flags & ts.NodeFlags.GlobalAugmentation)
      .flatMap(({ body }) => body.statements.map(({ name }) => name.text)),
  );
  return before.filter((name) => !now.includes(name)).map((name) => `the global ${name} is gone`);
}

function exportsOf(checker, file) {
  const entries = checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map((exported) => {
    const symbol = resolveAlias(checker, exported);
    const isTypeOnly = exported.declarations.some(ts.isTypeOnlyExportDeclaration);
    const declarations = symbol.declarations ?? [];
    return [
      exported.name,
      {
        symbol,
        isValue: !isTypeOnly && (symbol.flags & SymbolFlags.Value) !== 0,
        isType: (symbol.flags & SymbolFlags.Type) !== 0,
        typeParameters: declarations
          .find((node) => node.typeParameters && !ts.isFunctionLike(node))
          ?.typeParameters.map((node) => checker.getTypeAtLocation(node)),
        // What one entry exports from another is compared there.
        origin:
          declarations[0]?.getSourceFile() === file
            ? undefined
            : declarations[0]?.getSourceFile().fileName.replace(/\/compared\/\w+/, ""),
      },
    ];
  });
  return new Map(entries);
}

function compareEntry(checker, isInReport, releasedFile, currentFile) {
  const [before, now] = [releasedFile, currentFile].map((file) => exportsOf(checker, file));
  const successors = new Map([...before].map(([name, { symbol }]) => [symbol, now.get(name)?.symbol]));
  const comparison = new TypeComparison(checker, isInReport, (symbol) => successors.get(symbol));
  const problems = [];
  const types = [];

  for (const [name, released] of before) {
    if (name.includes("$")) continue;
    const current = now.get(name);
    if (!current) problems.push(`${name} is gone`);
    else if (released.isValue && !current.isValue) problems.push(`${name} is no longer a value`);
    else if (released.isType && !current.isType) problems.push(`${name} is no longer a type`);
    else if (!released.origin || released.origin !== current.origin) {
      const sampled = (exports, wanted, flag) =>
        (exports.get(wanted)?.[flag] ? exports.get(wanted) : exports.get(name)).symbol;
      if (released.isValue) {
        const wanted = released.typeParameters ? sampleName(name) : defaultName(name);
        const values = [before, now].map((exports) =>
          checker.getTypeOfSymbol(sampled(exports, wanted, "isValue")),
        );
        problems.push(...comparison.compareExport(...values, OUTPUT, name));
      }
      if (released.isType) {
        problems.push(
          ...comparison.compareTypeParameters(released.typeParameters, current.typeParameters, name),
        );
        for (const wanted of released.typeParameters
          ? [sampleName(name), defaultName(name)]
          : [defaultName(name)]) {
          types.push([
            name,
            ...[before, now].map((exports) =>
              checker.getDeclaredTypeOfSymbol(sampled(exports, wanted, "isType")),
            ),
          ]);
        }
      }
      // Code that tests `instanceof` relies on more than the members.
      const ancestors = ancestorsOf(checker, current.symbol);
      for (const ancestor of ancestorsOf(checker, released.symbol)) {
        const successor = ancestor?.declarations.some(isInReport) ? successors.get(ancestor) : ancestor;
        if (successor && !ancestors.includes(successor))
          problems.push(`${name} no longer extends ${ancestor.name}`);
      }
    }
  }

  // The package's objects come first, since their methods show in which directions the other types are used.
  const isPackageObject = ([, released]) => comparison.isPackageObject(released);
  for (const [name, released, current] of types.filter(isPackageObject)) {
    problems.push(...comparison.compareExport(released, current, OUTPUT, name));
  }
  const directions = new Map(comparison.directions);
  for (const [name, released, current] of types.filter((type) => !isPackageObject(type))) {
    const compare = (direction) => comparison.compareExport(released, current, direction, name);
    // A type that no signature names may change in either direction, as long as it keeps its members.
    if (directions.has(released)) problems.push(...[...directions.get(released)].flatMap(compare));
    else if (compare(INPUT).length > 0) problems.push(...compare(OUTPUT));
  }
  return problems;
}
