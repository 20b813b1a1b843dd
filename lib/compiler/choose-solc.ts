import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import satisfies from "semver/functions/satisfies.js";
import { ArgumentError, CompileIssues } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import type { ImportGraph } from "./import-graph.js";
import { issueAt } from "./issues.js";
import type { Source } from "./project.js";
import type { CompilerSettings } from "./settings.js";
import { installCommand, type Solc, type Toolchain } from "./solc.js";

interface Pragma {
  source: Source;
  offset: number;
  range: string;
}

/** A version or a range that the user has asked for. */
interface Demand {
  range: string;
  /** The option or the file that has it. */
  origin: string;
  /** A sentence on what can be done other than installing it. */
  remedy: string;
}

/** The last release of each finished series, newest first. */
const FINAL_RELEASES = ["0.7.6", "0.6.12", "0.5.17", "0.4.26"];

function pragmasOf({ nodes }: ImportGraph): Pragma[] {
  return (
    [...nodes.values()]
      .flatMap(({ source, outline }) =>
        // Solidity allows ">=0.5.0<0.7.0", where npm wants a space.
        outline.versions.map(({ value, offset }) => ({
          source,
          offset,
          range: value.replace(/([\dx*])([<>=^~])/gi, "$1 $2").replace(/\s+/g, " "),
        })),
      )
      // A malformed pragma is left to solc, whose error says more about it.
      .filter(({ range }) => validRange(range) !== null)
  );
}

function fits(version: string, pragmas: readonly { range: string }[]): boolean {
  return pragmas.every(({ range }) => satisfies(version, range));
}

function versionThatFits(pragmas: readonly { range: string }[]): string | undefined {
  const lowest = pragmas.flatMap(({ range }) =>
    range.split("||").flatMap((part) => minVersion(part)?.version ?? []),
  );
  return [...FINAL_RELEASES, ...lowest].find((version) => fits(version, pragmas));
}

function noSolcFits(pragmas: readonly Pragma[], versions: readonly string[], advice = ""): CompileIssues {
  const wanted = versionThatFits(pragmas);
  const firstUnmet = pragmas.findIndex((_, index) => {
    const soFar = pragmas.slice(0, index + 1);
    return wanted ? !versions.some((version) => fits(version, soFar)) : !versionThatFits(soFar);
  });
  const issues = pragmas.slice(firstUnmet, firstUnmet + 1).map((pragma) => {
    const earlier = pragmas.slice(0, firstUnmet);
    const rival = earlier.find((other) => !versionThatFits([other, pragma])) ?? earlier[0];
    const message = wanted
      ? `No compiler here fits "${pragma.range}"${rival ? " and the files compiled with it" : ""} ` +
        `(there is solc ${versions.join(", ")}). ` +
        `Install one: ${installCommand(wanted)}${advice}`
      : `No version of solc fits "${pragma.range}"` +
        (rival ? ` and also "${rival.range}" of ${rival.source.name}, which is compiled with it.` : ".");
    return issueAt(pragma.source, pragma, message);
  });
  return new CompileIssues(issues, { code: "COMPILER_UNAVAILABLE" });
}

/** The version that the caller or `foundry.toml` asks for, if either does. */
function demandOf({ foundry }: ImportGraph, { version }: CompilerSettings): Demand | undefined {
  if (version === undefined) {
    const remedy = " compiler.version (--solc) can choose another.";
    return foundry?.version ? { range: foundry.version, origin: foundry.file, remedy } : undefined;
  }
  if (validRange(version) !== null) return { range: version.trim(), origin: "compiler.version", remedy: "" };
  const [expected, received] = ["a version such as 0.8.24, or a range such as ^0.7", describeValue(version)];
  throw new ArgumentError(`compiler.version must be ${expected}, not ${received}.`, {
    code: "INVALID_VALUE",
    subject: "compiler",
    argument: "version",
    expected,
    received,
  });
}

function demandUnmet(
  demand: Demand,
  pragmas: readonly Pragma[],
  versions: readonly string[],
  advice = "",
): CompileIssues {
  const { range, origin, remedy } = demand;
  const wanted = versionThatFits([demand, ...pragmas]);
  const rival = wanted ? undefined : pragmas.find((pragma) => !versionThatFits([demand, pragma]));
  if (!wanted && !rival && pragmas.length > 0) return noSolcFits(pragmas, versions, advice);
  const asked = `${origin} asks for solc ${range}`;
  const message =
    `${asked}, and no compiler here fits that and the pragmas (there is solc ${versions.join(", ")}).${remedy}` +
    (wanted ? ` To install it: ${installCommand(wanted)}${advice}` : "");
  const issue = rival
    ? issueAt(rival.source, rival, `${asked}, which this pragma does not allow. Change one of the two.`)
    : ({ severity: "error", message } as const);
  return new CompileIssues([issue], { code: "COMPILER_UNAVAILABLE" });
}

/**
 * The first compiler that the settings and every pragma of the graph allow. A project that compiled while `foundry.toml`
 * was ignored must go on compiling, so that file's version gives way where it is not installed, unless `foundry` is true.
 */
export function chooseSolc(graph: ImportGraph, toolchain: Toolchain, settings: CompilerSettings): Solc {
  const pragmas = pragmasOf(graph);
  const demand = demandOf(graph, settings);
  const refused: string[] = [];
  let standIn: Solc | undefined;
  for (const solc of toolchain.solcs()) {
    if (fits(solc.version, demand ? [demand, ...pragmas] : pragmas)) return solc;
    if (fits(solc.version, pragmas)) standIn ??= solc;
    refused.push(solc.version);
  }
  if (standIn && settings.version === undefined && settings.foundry !== true) return standIn;
  const advice = toolchain.advice && `\n  ${toolchain.advice}`;
  throw demand ? demandUnmet(demand, pragmas, refused, advice) : noSolcFits(pragmas, refused, advice);
}
