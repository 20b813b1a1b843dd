import { BOOLEAN, checkOptions, COUNT, type ErrorClass, OBJECT, type Rule, TEXT } from "./check-options.js";
import { parseRemapping, REMAPPING_FORM } from "./remappings.js";

/**
 * The solc settings that can be chosen.
 * @example
 * Contract.newFrom({ path: "./vault.sol", compiler: { viaIR: true, optimizer: { runs: 1000 } } });
 */
export interface CompilerSettings {
  /** The solc to use among those installed, as a version (`0.8.24`) or a range (`^0.7`). Nothing is downloaded. */
  version?: string;
  /** solc's optimizer, which is on by default with 200 runs. */
  optimizer?: { enabled?: boolean; runs?: number; details?: Record<string, unknown> };
  /** Compiles through Yul, which is slower and cures "stack too deep". */
  viaIR?: boolean;
  /** The EVM to compile for. The default is `cancun`, or the newest target that an older solc knows. */
  evmVersion?: string;
  /** Import remappings, as `prefix=target` or `context:prefix=target`. They follow those of `remappings.txt`. */
  remappings?: readonly string[];
  /**
   * Whether a `foundry.toml` supplies the settings that are not given here. By default it does, and a notice says so.
   * True hides the notice, and false ignores the file.
   */
  foundry?: boolean;
}

const REMAPPINGS: Rule = [
  "an array of strings",
  (value) => Array.isArray(value) && value.every((line) => typeof line === "string"),
];

export function checkSettings(settings: CompilerSettings, Failure: ErrorClass): void {
  const rules = {
    version: TEXT,
    optimizer: OBJECT,
    viaIR: BOOLEAN,
    evmVersion: TEXT,
    remappings: REMAPPINGS,
    foundry: BOOLEAN,
  };
  checkOptions(settings, rules, "compiler", Failure);
  const optimizerRules = { enabled: BOOLEAN, runs: COUNT, details: OBJECT };
  checkOptions(settings.optimizer ?? {}, optimizerRules, "compiler.optimizer", Failure);
  const malformed = settings.remappings?.find((line) => !parseRemapping(line));
  if (malformed !== undefined) {
    throw new Failure(`compiler.remappings: ${JSON.stringify(malformed)} is not ${REMAPPING_FORM}.`, {
      code: "INVALID_VALUE",
      subject: "compiler",
      argument: "remappings",
      expected: REMAPPING_FORM,
    });
  }
}

/** Merges the plugin's settings with those of a call, which win. */
export function mergeSettings(base: CompilerSettings, over: CompilerSettings): CompilerSettings {
  return {
    version: over.version ?? base.version,
    foundry: over.foundry ?? base.foundry,
    optimizer: over.optimizer ?? base.optimizer,
    viaIR: over.viaIR ?? base.viaIR,
    evmVersion: over.evmVersion ?? base.evmVersion,
    remappings: [...(base.remappings ?? []), ...(over.remappings ?? [])],
  };
}
