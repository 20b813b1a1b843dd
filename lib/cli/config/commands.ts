import type { Command } from "commander";
import { ArgumentError } from "../../core/errors.js";
import { addCommonFlags, type CommonFlags, subcommand } from "../flags/common.js";
import { print, summary, table, warn } from "../terminal/index.js";

interface ConfigFlags extends CommonFlags {
  option?: string;
  value?: string;
}

const OPTION = "default_network, default_key_manager or operator";

async function get(argument: string | undefined, flags: ConfigFlags): Promise<void> {
  const { effectiveSettings, readOptionName } = await import("./settings.js");
  const settings = await effectiveSettings(flags);
  if (argument !== undefined && argument !== (flags.option ?? argument))
    throw new ArgumentError("config get takes one option, and was given two different ones.", {
      code: "CONFLICTING_OPTIONS",
    });
  const given = flags.option ?? argument;
  if (given === undefined) {
    return print(
      flags,
      settings,
      table(Object.entries(settings).map(([name, value]) => [name, value ?? "none"])),
    );
  }
  const name = readOptionName(given, "The option");
  print(flags, { name, value: settings[name] }, settings[name] ?? "none");
}

async function set(first: string | undefined, second: string | undefined, flags: ConfigFlags): Promise<void> {
  const { effectiveSettings, readOptionName, setOption } = await import("./settings.js");
  const words = [flags.option, first, second, flags.value].filter((word) => word !== undefined);
  if (words.length !== 2)
    throw new ArgumentError("config set takes one option and its value.", { code: "MISSING_VALUE" });
  const name = readOptionName(words[0], "The option");
  const value = await setOption(flags, name, words[1]!);
  print(flags, { name, value }, summary(value === null ? `${name} is unset` : `${name} is ${value}`));
  if (value === null || name === "default_key_manager") return;
  if ((await effectiveSettings(name === "operator" ? flags : {}))[name] !== value) {
    warn(`A HEDERAS_* variable, in the environment or in .env, overrides ${name}.`);
  }
}

export function addConfigCommands(program: Command): void {
  const config = subcommand(program, "config", "choose the network, the operator and how keys are stored", [
    "config set default_network testnet",
    "config get",
  ]);
  addCommonFlags(
    subcommand(config, "get", "show the settings in effect", [
      "config get",
      "config get operator --network testnet",
    ])
      .argument("[option]", OPTION)
      .option("-o, --option <option>", "the option, as a flag"),
  ).action(get);
  addCommonFlags(
    subcommand(config, "set", "store a setting", [
      "config set operator alice --network testnet",
      "config set -o default_key_manager -v local_encrypted",
    ])
      .argument("[option]", OPTION)
      .argument("[value]", "its value, or null to unset it")
      .option("-o, --option <option>", "the option, as a flag")
      .option("-v, --value <value>", "the value, as a flag"),
  ).action(set);
}
