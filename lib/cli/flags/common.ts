import { type Command, Option } from "commander";

/** What `addCommonFlags` adds. */
export interface CommonFlags {
  network?: string;
  format?: "human" | "json";
  payer?: string;
  yes?: boolean;
}

/** Adds `--network` and `--format`, with `--payer` for a command that pays and `--yes` for one that asks. */
export function addCommonFlags(command: Command, also: { payer?: boolean; yes?: boolean } = {}): Command {
  if (also.payer)
    command.option("-P, --payer <account>", "who pays, in place of the operator: a name, id or id:key");
  if (also.yes) command.option("-Y, --yes", "do not ask before removing the only copy of a key");
  return command
    .option("-N, --network <name>", "embedded, localnet, customnet, testnet, previewnet or mainnet")
    .addOption(
      new Option("-F, --format <format>", "how to print the result")
        .choices(["human", "json"])
        .default("human"),
    );
}

/** Adds a subcommand whose help ends with examples, each given without the leading `tendril`. */
export function subcommand(parent: Command, name: string, description: string, examples: string[]): Command {
  const lines = examples.map((example) => `\n  tendril ${example}`).join("");
  return parent.command(name).description(description).addHelpText("after", `\nExamples:${lines}`);
}
