import { abis, files } from "#platform/compiler/platform/folder";
import type { Registry } from "../abi/types/project.js";
import { lazyTable } from "./lazy-table.js";

/**
 * The JSON ABIs of the contracts in the contracts folder, by name: `A`, or `others/A` for a contract in a subfolder.
 * Node.js compiles them on first access, and the bundler plugin compiles them when it builds.
 *
 * @throws `ArgumentError` (`CONTRACT_NOT_FOUND`) when an unknown name is read.
 * @example
 * const counter = await session.getLiveContract({ id: "0.0.1234", abi: ContractRegistry.Counter });
 */
export const ContractRegistry: Registry = /* @__PURE__ */ lazyTable(
  "ContractRegistry",
  abis,
  "CONTRACT_NOT_FOUND",
);

/**
 * The source text of the contracts folder's files by path, and of all that they import by source name. A bundle has
 * them only with the plugin's `includeCompiler`.
 *
 * @throws `ArgumentError` (`SOURCE_NOT_FOUND`) when an unknown path is read.
 * @example
 * editor.value = ContractsInFileStorage["others/a.sol"];
 */
export const ContractsInFileStorage: Readonly<Record<string, string>> = /* @__PURE__ */ lazyTable(
  "ContractsInFileStorage",
  files,
  "SOURCE_NOT_FOUND",
);
