import gte from "semver/functions/gte.js";

/** Every Hedera network runs Cancun's code, so nothing later is a default. */
export const DEFAULT_EVM_VERSION = "cancun";

/** Each EVM version with the first solc that knows it, newest first. */
const EVM_VERSIONS = [
  ["osaka", "0.8.29"],
  ["prague", "0.8.27"],
  ["cancun", "0.8.24"],
  ["shanghai", "0.8.20"],
  ["paris", "0.8.18"],
  ["london", "0.8.7"],
  ["berlin", "0.8.5"],
  ["istanbul", "0.5.14"],
  ["petersburg", "0.5.5"],
  ["constantinople", "0.4.21"],
  ["byzantium", "0.4.21"],
  ["spuriousDragon", "0.4.21"],
  ["tangerineWhistle", "0.4.21"],
  ["homestead", "0.4.21"],
] as const;

const ageOf = (evmVersion: string): number => EVM_VERSIONS.findIndex(([name]) => name === evmVersion);

/** `wanted`, or the newest target before it that this solc knows. An unknown name is left for solc to judge. */
export function evmVersionFor(solcVersion: string, wanted: string): string | undefined {
  if (ageOf(wanted) < 0) return wanted;
  return EVM_VERSIONS.slice(ageOf(wanted)).find(
    // Constantinople never ran on a network, so it is no stand-in for a later one.
    ([name, since]) => gte(solcVersion, since) && (name === wanted || name !== "constantinople"),
  )?.[0];
}

export function isNewerThanDefault(evmVersion: string): boolean {
  return ageOf(evmVersion) < ageOf(DEFAULT_EVM_VERSION);
}
