import { type Command, Option } from "commander";
import { addCommonFlags, subcommand } from "../flags/common.js";
import { RepeatableOption } from "../flags/repeated.js";
import {
  addCompilerFlags,
  addPaymentFlags,
  type CallFlags,
  type CompileFlags,
  type DeployFlags,
  type EventsFlags,
  pairs,
  uniquePairs,
} from "./flags.js";
import { inTermsOfFlags } from "./in-terms-of-flags.js";
import { earliestTime, latestTime } from "./read-time.js";

const CONTRACT = "a remembered name, an id or an EVM address";
const ARGUMENTS = "by ABI type: JSON for structs and arrays, and a name, id or address for an address";
const ABI_FLAG = [
  "--abi <source>",
  "for a contract deployed elsewhere: a JSON ABI, an artifact, a .sol file or a contract's name",
] as const;

function addCompile(program: Command): void {
  const command = subcommand(
    program,
    "compile",
    "compile a Solidity file or a folder, and list the contracts",
    ["compile counter.sol", "compile contracts --out artifacts", "compile tokens.sol --contract Gold"],
  )
    .argument("<path>", "a Solidity file, or a folder with its subfolders")
    .option("-o, --out <folder>", "write each contract's ABI and bytecode to <Name>.json there");
  addCommonFlags(addCompilerFlags(command)).action(async (path: string, flags: CompileFlags) => {
    const { runCompile } = await import("./compile.js");
    await runCompile(path, flags).catch(inTermsOfFlags);
  });
}

function addDeploy(program: Command): void {
  const command = subcommand(program, "deploy", "deploy a contract and remember it by name", [
    "deploy counter.sol 41 --name counter",
    `deploy vault.sol '["alice","bob"]' --name vault --amount 5 --library Maths=maths`,
  ])
    .argument("<path>", "a Solidity file, or a .json artifact")
    .argument("[args...]", `the constructor's arguments, ${ARGUMENTS}`)
    .option("-n, --name <name>", "the name to remember it by (default: its name in Solidity)")
    .option("--replace", "take the name from an earlier contract")
    .option(
      "--admin-key <key>",
      "who may update and delete it: none, operator, a stored account or a key (default: the payer, through a key that gives the contract no power over the payer's account)",
    )
    .addOption(
      new RepeatableOption("-l, --library <Name=contract>", `a deployed library: ${CONTRACT}`, uniquePairs),
    );
  addCommonFlags(addCompilerFlags(addPaymentFlags(command, "contract")), { payer: true }).action(
    async (path: string, args: string[], flags: DeployFlags) => {
      const { runDeploy } = await import("./deploy.js");
      await runDeploy(path, args, flags).catch(inTermsOfFlags);
    },
  );
}

function addCall(program: Command): void {
  const command = subcommand(program, "call", "read a contract's view, or send it a transaction", [
    "call counter increment",
    `call shop 'buy((uint256,address))' '{"item":7,"to":"alice"}' --amount 1.5`,
    "call 0.0.1043 balanceOf alice --abi Token.json",
    "call 0.0.1043 totalSupply --abi token.sol",
  ])
    .argument("<contract>", CONTRACT)
    .argument("<function>", "a name, or an overload's signature")
    .argument("[args...]", ARGUMENTS)
    .option("-s, --simulate", "show the result that it would have, and send nothing")
    .option(...ABI_FLAG);
  addCommonFlags(addPaymentFlags(command, "transaction"), { payer: true }).action(
    async (contract: string, name: string, args: string[], flags: CallFlags) => {
      const { runCall } = await import("./call.js");
      await runCall(contract, name, args, flags).catch(inTermsOfFlags);
    },
  );
}

function addEvents(program: Command): void {
  const command = subcommand(program, "events", "list a contract's events, oldest first", [
    "events counter --follow",
    "events token --event Transfer --where to=alice --from 2026-01-01",
  ])
    .argument("<contract>", CONTRACT)
    .option("-e, --event <name>", "only this event, by name or signature")
    .addOption(new RepeatableOption("-w, --where <name=value>", "only with this indexed argument", pairs))
    .option("--from <time>", "the earliest time: a date in UTC, a consensus timestamp or now", earliestTime)
    .addOption(
      new Option("--to <time>", "the latest time, which includes all of a day")
        .argParser(latestTime)
        .conflicts("follow"),
    )
    .option("-f, --follow", "go on with new events until Ctrl-C")
    .option("--json-lines", "print one JSON object a line")
    .option(...ABI_FLAG);
  addCommonFlags(command).action(async (contract: string, flags: EventsFlags) => {
    const { runEvents } = await import("./events.js");
    await runEvents(contract, flags).catch(inTermsOfFlags);
  });
}

/** Each command imports what it runs only when it runs, so that help loads neither the SDK nor solc. */
export function addContractCommands(program: Command): void {
  for (const add of [addCompile, addDeploy, addCall, addEvents]) add(program);
}
