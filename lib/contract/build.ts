import { BUILD_KEY, type ContractBuild } from "../compiler/carried-build.js";
import { isObject } from "../core/shapes.js";

export type { ContractBuild };

/** The build that a `Contract`, or in Node an ABI of `ContractRegistry`, came from. Anything else has none. */
export function buildOf(contract: unknown): ContractBuild | undefined {
  return isObject(contract) ? (contract as { [BUILD_KEY]?: ContractBuild })[BUILD_KEY] : undefined;
}
