import type { Command } from "commander";
import { addSettingsFlags, type TraceFlags } from "../contracts/flags.js";
import { addCommonFlags, subcommand } from "../flags/common.js";
import { RepeatableOption } from "../flags/repeated.js";

export function addTraceCommand(program: Command): void {
  const command = subcommand(
    program,
    "trace",
    "print a transaction's calls, and the Solidity stack of each that failed",
    [
      "trace 0.0.1001@1767225600.000000001",
      "trace 0.0.1001-1767225600-000000001 --network testnet --source src",
    ],
  )
    .argument("<transaction>", "its id, its hash or its consensus timestamp")
    .addOption(
      new RepeatableOption(
        "-s, --source <path>",
        "a Solidity file or folder to compile with the flags below, beside the contracts folder",
        (path, earlier: string[] = []) => [...earlier, path],
      ),
    );
  addCommonFlags(addSettingsFlags(command)).action(async (transaction: string, flags: TraceFlags) => {
    const { runTrace } = await import("./trace.js");
    await runTrace(transaction, flags);
  });
}
