import { resolve } from "node:path";
import type { Command } from "commander";
import { ConfigurationError } from "../../core/errors.js";
import { oneLine } from "../terminal/index.js";

interface TypesFlags {
  contracts?: string;
  recurse?: boolean;
  out: string;
}

const HELP = `
Run it again when a contract changes, and keep the file within the "include" of tsconfig.json.

Examples:
  tendril types
  tendril types --contracts solidity --recurse --out src/tendril-env.d.ts`;

async function runTypes({ contracts, recurse, out }: TypesFlags): Promise<void> {
  const { readEnvironment } = await import("#platform/config/environment/sources");
  const { readContractsFolder } = await import("../../compiler/nodejs/contracts-folder.js");
  const { writeDeclarations } = await import("../../compiler/nodejs/declarations.js");
  const { layoutOf } = await import("../../compiler/nodejs/layout.js");
  const { isFolder } = await import("../../compiler/nodejs/paths.js");

  const layout = layoutOf(readEnvironment(), { path: contracts, recurse });
  if (!isFolder(layout.contractsFolder)) {
    throw new ConfigurationError(`There is no folder ${layout.contractsFolder}. --contracts names another.`, {
      code: "FILE_ACCESS",
      path: layout.contractsFolder,
    });
  }
  const folder = readContractsFolder(layout);
  writeDeclarations(folder, resolve(out));
  const count = folder.graphs.length;
  console.log(oneLine(`${out} has the types of ${count} Solidity file${count === 1 ? "" : "s"}.`));
}

export function addTypesCommand(program: Command): void {
  program
    .command("types")
    .description("write the TypeScript declarations of the contracts folder")
    .option(
      "--contracts <folder>",
      "the contracts folder (default: HEDERAS_CONTRACTS_RELATIVE_PATH, or contracts)",
    )
    .option("--recurse", "include subfolders (default: HEDERAS_CONTRACT_REGISTRY_RECURSE)")
    .option("--out <file>", "the declaration file", "tendril-env.d.ts")
    .addHelpText("after", HELP)
    .action(runTypes);
}
