import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const REPOSITORY = fileURLToPath(new URL("../../..", import.meta.url));

/** The SDK's two names. They count as one module, which a report calls by the first. */
export const SDK_NAMES = ["@hashgraph/sdk", "@hiero-ledger/sdk"];

/** The build's module that stands for whichever SDK the app has. test/package/sdk-choice.test.ts checks that one. */
const SDK_TYPES = /^\.\/sdk\/types\.c?js$/;

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  noEmit: true,
};

/** Files on disk are parsed once, since the SDK and the standard library take most of a program's time. */
const parsed = new Map();

/** A program of `roots`, in which `texts`, by path, stand in for files. Packages come from this repository. */
export function createProgram(roots, texts = new Map()) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const { fileExists, directoryExists, getSourceFile } = host;
  const folders = new Set([...texts.keys()].map((path) => dirname(path)));
  const cache = ts.createModuleResolutionCache(REPOSITORY, (name) => name, OPTIONS);
  const resolve = (name, from) => ts.resolveModuleName(name, from, OPTIONS, host, cache);
  const resolveSdk = () =>
    SDK_NAMES.map((name) => resolve(name, join(REPOSITORY, "index.ts"))).find(
      (found) => found.resolvedModule,
    );

  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.fileExists = (path) => texts.has(path) || fileExists(path);
  host.directoryExists = (path) => folders.has(path) || directoryExists(path);
  host.getSourceFile = (path, language) => {
    if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), language, true);
    if (!parsed.has(path)) parsed.set(path, getSourceFile(path, language));
    return parsed.get(path);
  };
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => {
      const found = resolve(text, from);
      // An entry of package.json's `imports` may lead to the SDK too.
      const name = text.startsWith("#") ? found.resolvedModule?.packageId?.name : text;
      return SDK_NAMES.includes(name) || SDK_TYPES.test(text) ? resolveSdk() : found;
    });
  return ts.createProgram(roots, OPTIONS, host);
}

/** What an import or export stands for. A name that is also a declaration, as the SDK's `Signer` is, stands for that. */
export function resolveAlias(checker, symbol) {
  const { Alias, Namespace, Type, Value } = ts.SymbolFlags;
  return (symbol?.flags & (Alias | Namespace | Type | Value)) === Alias
    ? checker.getAliasedSymbol(symbol)
    : symbol;
}

export const hasModifier = (node, flags) => (ts.getCombinedModifierFlags(node) & flags) !== 0;

/** Prints a node without comments. `replace` may give a node in place of any that is inside it. */
export function print(node, replace) {
  const transformer = (context) => {
    const visit = (child) => replace(child, visit) ?? ts.visitEachChild(child, visit, context);
    return visit;
  };
  const [result] = ts.transform(node, [transformer]).transformed;
  return ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, result, node.getSourceFile());
}
