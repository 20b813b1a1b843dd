// This reads dist, so build first.
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { REPOSITORY } from "../compiler/project.js";

const ENTRIES = ["index", "local", "reader", "venin", "rollup", "vite", "webpack", "esbuild"];
/** Symbols, private fields, and what every class has. */
const UNNAMED = /^(__@|#|prototype$)/;

const pathOf = (entry: string) => join(REPOSITORY, "dist", `${entry}.d.ts`);
// Each declaration file is whole, so nothing else needs reading.
const program = ts.createProgram(ENTRIES.map(pathOf), {
  noResolve: true,
  types: [],
  lib: ["lib.es2023.d.ts"],
});
const checker = program.getTypeChecker();

function membersOf(symbol: ts.Symbol): ts.Symbol[] {
  const isClass = symbol.flags & ts.SymbolFlags.Class;
  // A Live contract and a reader are classes behind a type, which adds the ABI's methods.
  if (!isClass && !["ContractMembers", "ContractReader"].includes(symbol.name)) return [];
  const statics = isClass ? checker.getTypeOfSymbol(symbol).getProperties() : [];
  return [...checker.getDeclaredTypeOfSymbol(symbol).getProperties(), ...statics].filter(
    ({ name, declarations: [declaration] = [] }) =>
      declaration &&
      !UNNAMED.test(name) &&
      !(name === "name" && /Error$|Issues$/.test(symbol.name)) &&
      !program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );
}

test.each(ENTRIES)("the exports of %s, and their classes' members, have doc comments", (entry) => {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry))),
  );
  const named = exported.flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const members = membersOf(symbol).map((member) => [`${alias.name}.${member.name}`, member] as const);
    return [[alias.name, symbol] as const, ...members];
  });
  expect(named).not.toEqual([]);
  const bare = named.filter(([, symbol]) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(([name]) => name)).toEqual([]);
});
