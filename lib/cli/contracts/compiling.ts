// What `compile` and `deploy` share.
import type { CompilerSettings } from "../../compiler/settings.js";
import { type CompileIssue, CompileIssues } from "../../core/errors.js";
import { errorText, warn, withSpinner } from "../terminal/index.js";
import type { CompilerFlags } from "./flags.js";

export function settingsOf({
  optimizer,
  optimizerRuns,
  viaIr,
  evmVersion,
  solc,
  foundry,
}: CompilerFlags): CompilerSettings {
  const isDefault = optimizer && optimizerRuns === undefined;
  return {
    optimizer: isDefault ? undefined : { enabled: optimizer, runs: optimizerRuns },
    viaIR: viaIr,
    evmVersion,
    version: solc,
    foundry,
  };
}

export function compiling<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  return withSpinner(`Compiling ${errorText(path)}`, work);
}

export function showWarnings(warnings: readonly CompileIssue[]): void {
  if (warnings.length > 0) warn(new CompileIssues(warnings));
}
