#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addAccountCommands } from "./accounts/commands.js";
import { addConfigCommands } from "./config/commands.js";
import { addContractCommands } from "./contracts/commands.js";
import { addNodeCommand } from "./node/command.js";
import { errorText, fail, outputFailure } from "./terminal/index.js";
import { refuseRepeatedFlags } from "./flags/repeated.js";
import { addTraceCommand } from "./trace/command.js";
import { addTypesCommand } from "./types/command.js";

// The path is relative to dist/cli.js, which this file is built into.
const manifest = new URL("../package.json", import.meta.url);
const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };

const program: Command = new Command("tendril")
  .description("Develop for Hedera, from Solidity files to a network of your own.")
  .version(version)
  .configureOutput({ outputError: (message, write) => write(`${errorText(message)}\n`) })
  .addHelpText(
    "after",
    "\nExamples:\n  tendril account create --name alice --balance 10\n  tendril node\n  tendril types",
  );

// A command imports what it runs only when it runs, so that help is instant.
addContractCommands(program);
addTraceCommand(program);
addAccountCommands(program);
addConfigCommands(program);
addNodeCommand(program);
addTypesCommand(program);
refuseRepeatedFlags(program);

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  const failure = outputFailure(error);
  if (failure) fail(failure);
});

process.on("uncaughtException", fail);

await program.parseAsync().catch(fail);
