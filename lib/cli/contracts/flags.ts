import { type Command, InvalidArgumentError } from "commander";
import type { CommonFlags } from "../flags/common.js";
import { wholeNumber } from "../flags/whole-number.js";

type Pair = [name: string, value: string];

export interface CompilerFlags {
  contract?: string;
  optimizer: boolean;
  optimizerRuns?: number;
  viaIr?: boolean;
  evmVersion?: string;
  solc?: string;
  foundry?: boolean;
}

export interface TraceFlags extends CompilerFlags, CommonFlags {
  source?: string[];
}

export interface CompileFlags extends CompilerFlags, CommonFlags {
  out?: string;
}

export interface PaymentFlags extends CommonFlags {
  amount?: string;
  gas?: number;
  memo?: string;
}

export interface DeployFlags extends CompilerFlags, PaymentFlags {
  name?: string;
  replace?: boolean;
  library?: Pair[];
  adminKey?: string;
}

export interface CallFlags extends PaymentFlags {
  abi?: string;
  simulate?: boolean;
}

export interface EventsFlags extends CommonFlags {
  abi?: string;
  event?: string;
  where?: Pair[];
  from?: Date | string;
  to?: Date | string;
  follow?: boolean;
  jsonLines?: boolean;
}

/** Collects a repeated `name=value`. */
export function pairs(text: string, earlier: Pair[] = []): Pair[] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError("It must be name=value.");
  return [...earlier, [name, value]];
}

/** Collects like `pairs`, but refuses a second, different value for a name. */
export function uniquePairs(text: string, earlier: Pair[] = []): Pair[] {
  const all = pairs(text, earlier);
  const [name, value] = all.at(-1)!;
  if (earlier.some((pair) => pair[0] === name && pair[1] !== value))
    throw new InvalidArgumentError(`${name} was already given another value.`);
  return all;
}

export function addCompilerFlags(command: Command): Command {
  return addSettingsFlags(
    command.option("-c, --contract <name>", "which contract of the file: Name or file:Name"),
  );
}

/** Adds the flags for solc's settings. */
export function addSettingsFlags(command: Command): Command {
  return command
    .option("--optimizer-runs <runs>", "how many calls to optimize for (default: 200)", wholeNumber)
    .option("--no-optimizer", "compile without the optimizer")
    .option("--via-ir", 'compile through Yul, which cures "stack too deep"')
    .option("--evm-version <name>", "the EVM to compile for (default: cancun)")
    .option("--solc <version>", "which installed solc to use: a version or a range")
    .option("--foundry", "follow foundry.toml without a notice")
    .option("--no-foundry", "ignore foundry.toml");
}

export function addPaymentFlags(command: Command, memoOf: string): Command {
  return command
    .option("-a, --amount <amount>", "HBAR to send along: 1.5, or 100t in tinybars")
    .option("-g, --gas <limit>", "the gas limit (default: estimated)", wholeNumber)
    .option("-m, --memo <text>", `the ${memoOf}'s memo`);
}
