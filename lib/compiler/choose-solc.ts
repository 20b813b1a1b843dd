import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import satisfies from "semver/functions/satisfies.js";
import { CompileIssues } from "../core/errors.js";
import type { ImportGraph } from "./import-graph.js";
import { issueAt } from "./issues.js";
import type { Source } from "./project.js";
import type { Solc, Toolchain } from "./solc.js";

interface Pragma {
  source: Source;
  offset: number;
  range: string;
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

function fits(version: string, pragmas: readonly Pragma[]): boolean {
  return pragmas.every(({ range }) => satisfies(version, range));
}

function versionThatFits(pragmas: readonly Pragma[]): string | undefined {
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
        `Install one: npm install --save-dev solc-${wanted}@npm:solc@${wanted}${advice}`
      : `No version of solc fits "${pragma.range}"` +
        (rival ? ` and also "${rival.range}" of ${rival.source.name}, which is compiled with it.` : ".");
    return issueAt(pragma.source, pragma, message);
  });
  return new CompileIssues(issues, { code: "COMPILER_UNAVAILABLE" });
}

/** The first compiler that every pragma of the graph allows. */
export function chooseSolc(graph: ImportGraph, toolchain: Toolchain): Solc {
  const pragmas = pragmasOf(graph);
  const refused: string[] = [];
  for (const solc of toolchain.solcs()) {
    if (fits(solc.version, pragmas)) return solc;
    refused.push(solc.version);
  }
  throw noSolcFits(pragmas, refused, toolchain.advice && `\n  ${toolchain.advice}`);
}
