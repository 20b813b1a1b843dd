import type { Plugin } from "rollup";
import type { BuiltContracts } from "./contracts.js";
import { generatedModule, literalOf } from "./generated-module.js";
import type { ResolvedOptions } from "./options.js";

/** Supplies the ABIs behind `ContractRegistry`. */
export function registryPlugin(options: ResolvedOptions, contracts: () => BuiltContracts): Plugin {
  return generatedModule("registry", options, () => literalOf(contracts().registry));
}
