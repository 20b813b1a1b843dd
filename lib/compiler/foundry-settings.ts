import gte from "semver/functions/gte.js";
import satisfies from "semver/functions/satisfies.js";
import { DEFAULT_EVM_VERSION, evmVersionFor, isNewerThanDefault } from "./evm-versions.js";
import type { CompilerSettings } from "./settings.js";
import { installCommand } from "./solc.js";

/** What a project's `foundry.toml` tells solc. It is plain data, which a bundle takes to its worker. */
export interface FoundrySettings {
  /** The file's path from the working folder. */
  file: string;
  profile: string;
  version?: string;
  optimizer: { enabled: boolean; runs: number; details?: Record<string, unknown> };
  viaIR: boolean;
  evmVersion?: string;
  bytecodeHash?: string;
  appendCBOR?: boolean;
  useLiteralContent?: boolean;
  revertStrings?: string;
  libraries: readonly { file: string; name: string; address: string }[];
  /** solc gets every one of these, used or not, as it does from forge. */
  remappings: readonly string[];
  /** Sentences about what the file asks for and does not get. */
  caveats: readonly string[];
}

/** The caller's settings, with the file's where the caller has none. Like forge, it drops what this solc lacks. */
export function withFoundry(
  settings: CompilerSettings,
  foundry: FoundrySettings,
  version: string,
): CompilerSettings {
  const { inliner, ...details } = foundry.optimizer.details ?? {};
  const known = foundry.optimizer.details && { ...details, ...(gte(version, "0.8.5") && { inliner }) };
  return {
    ...settings,
    optimizer: settings.optimizer ?? { ...foundry.optimizer, details: known },
    viaIR: settings.viaIR ?? (foundry.viaIR && gte(version, "0.7.5")),
    evmVersion: settings.evmVersion ?? (foundry.evmVersion && evmVersionFor(version, foundry.evmVersion)),
  };
}

/** The part of solc's settings that only `foundry.toml` can set. */
export function foundryOnlySettings(foundry: FoundrySettings, version: string): object {
  const { bytecodeHash, appendCBOR, useLiteralContent, revertStrings } = foundry;
  const libraries = new Map<string, object>();
  for (const { file, name, address } of foundry.libraries) {
    libraries.set(file, { ...libraries.get(file), [name]: address });
  }
  return {
    metadata: {
      useLiteralContent,
      ...(gte(version, "0.6.0") && { bytecodeHash }),
      ...(gte(version, "0.8.18") && { appendCBOR }),
    },
    debug: revertStrings && gte(version, "0.6.3") ? { revertStrings } : undefined,
    libraries: Object.fromEntries(libraries),
  };
}

/** Lists, in the file's own words, the settings that apply because the caller has not overridden them. */
function appliedSettings(foundry: FoundrySettings, settings: CompilerSettings): string[] {
  const { optimizer, libraries, remappings } = foundry;
  const values = {
    solc: settings.version === undefined ? foundry.version : undefined,
    ...(!settings.optimizer && {
      optimizer: optimizer.enabled,
      optimizer_runs: optimizer.enabled ? optimizer.runs : undefined,
      optimizer_details: optimizer.details && JSON.stringify(optimizer.details),
    }),
    via_ir: settings.viaIR === undefined && foundry.viaIR ? true : undefined,
    evm_version: settings.evmVersion === undefined ? foundry.evmVersion : undefined,
    bytecode_hash: foundry.bytecodeHash,
    cbor_metadata: foundry.appendCBOR,
    use_literal_content: foundry.useLiteralContent,
    revert_strings: foundry.revertStrings,
  };
  return [
    ...Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${value}`)),
    ...libraries.map(({ name, address }) => `the library ${name} at ${address}`),
    ...(remappings.length > 0 ? [`${remappings.length} remapping${remappings.length > 1 ? "s" : ""}`] : []),
  ];
}

/** What the user has to be told of a compile that `foundry.toml` shapes. */
export function foundryNotices(
  foundry: FoundrySettings,
  settings: CompilerSettings,
  version: string,
): string[] {
  const { file, profile, version: wanted } = foundry;
  const isReplaced = settings.version === undefined && wanted !== undefined && !satisfies(version, wanted);
  const replacement = `solc ${wanted} is not installed, so ${version} is used, and the bytecode is not forge's.`;
  const caveats = [
    ...foundry.caveats,
    ...(isReplaced ? [`${replacement} To install it: ${installCommand(wanted)}`] : []),
  ];
  const applied = appliedSettings({ ...foundry, version: isReplaced ? undefined : wanted }, settings);
  const { evmVersion } = withFoundry(settings, foundry, version);
  const isDefaultCapped = evmVersion === undefined && evmVersionFor(version, "prague") === "prague";
  const summary =
    `Tendril compiles as ${file} says (profile ${profile}): ${applied.join(", ")}. ` +
    (isDefaultCapped
      ? `It has no evm_version, so the target is ${DEFAULT_EVM_VERSION}, and not forge's newer default. `
      : "") +
    "The compiler option overrides these. Set compiler.foundry to true (--foundry) to hide this notice, " +
    "or to false (--no-foundry) to ignore the file.";
  const isRisky = settings.evmVersion === undefined && evmVersion && isNewerThanDefault(evmVersion);
  const risk = `evm_version is ${evmVersion}, which not every Hedera network is known to run. ${DEFAULT_EVM_VERSION} is safe.`;
  return [
    ...(settings.foundry === true || applied.length === 0 ? [] : [summary]),
    ...[...caveats, ...(isRisky ? [risk] : [])].map(
      (caveat) => `Tendril: in the project of ${file}, ${caveat}`,
    ),
  ];
}
