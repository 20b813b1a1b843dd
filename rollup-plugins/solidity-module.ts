import {
  type Build,
  type Compilation,
  type CompiledContract,
  ownContracts,
} from "../lib/compiler/compilation.js";
import { literalOf } from "./literal.js";

/** The package that a `.sol` module imports. It is resolved from the app, since the file may lie outside the app. */
export const LIBRARY = "hedera-tendril";

/** Cuts a build down to its errors and events, each once, and without those that all the exported contracts have. */
function errorsAndEventsOf(compilation: Compilation): Build {
  const [first = [], ...others] = ownContracts(compilation).map(({ abi }) => abi.map(literalOf));
  const seen = new Set(first.filter((entry) => others.every((abi) => abi.includes(entry))));
  const isNew = (entry: string): boolean => !seen.has(entry) && Boolean(seen.add(entry));
  const contracts = compilation.build.contracts.map(({ name, file, isLibrary, abi }) => ({
    name,
    file,
    isLibrary,
    abi: abi.filter((entry) => (entry.type === "error" || entry.type === "event") && isNew(literalOf(entry))),
  }));
  return { contracts: contracts.filter(({ abi }) => abi.length > 0) };
}

/** Writes the constants that the module's contracts share. The text of the sources is written once. */
function debugConstants({ build, contracts }: Compilation): string[] {
  const input = contracts.find(({ buildInfo }) => buildInfo)?.buildInfo?.input;
  const sources = "Object.fromEntries(build.sources.map(({ name, text }) => [name, { content: text }]))";
  return [
    `const build = ${literalOf(build)};`,
    `const input = () => ({ ...${literalOf({ ...input, sources: {} })}, sources: ${sources} });`,
  ];
}

function debugExtras({ deployedByteCode, storageLayout, buildInfo }: CompiledContract): string {
  const info = buildInfo && `{ ...${literalOf({ ...buildInfo, input: undefined })}, input: input() }`;
  return `{ ...${literalOf({ deployedByteCode, storageLayout })}, buildInfo: ${info}, build }`;
}

/** Writes a module that exports a `Contract` for each contract of the file. A bundler can drop the unused ones. */
export function solidityModule(compilation: Compilation, includeDebugInfo: boolean): string {
  const shared = includeDebugInfo
    ? debugConstants(compilation)
    : [`const build = ${literalOf(errorsAndEventsOf(compilation))};`];
  const definitions = ownContracts(compilation).map((contract, index) => {
    const { name, abi, byteCode, linkReferences } = contract;
    const fields = literalOf({ contractName: name, abi, bytecode: byteCode, linkReferences }).slice(1, -1);
    const artifact = `{${fields}, bundled: () => (${includeDebugInfo ? debugExtras(contract) : "{ build }"})}`;
    // A contract may have a name that no variable can, such as `class`.
    return `const contract${index} = /* @__PURE__ */ Contract.fromArtifact(${artifact});\nexport { contract${index} as ${name} };`;
  });
  return [`import { Contract } from "${LIBRARY}";`, ...shared, ...definitions].join("\n");
}
