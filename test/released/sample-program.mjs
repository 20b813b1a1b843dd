import { Argument, Command, Option } from "commander";

const program = new Command("shop");
program
  .command("buy")
  .alias("b")
  .addArgument(new Argument("<kind>").choices(["tea", "rice"]))
  .argument("[notes...]")
  .requiredOption("-a, --amount <amount>")
  .addOption(new Option("--colour [name]").choices(["red"]).default("red"))
  .addOption(new Option("--quiet").conflicts("loud").hideHelp())
  .option("--loud");
await program.parseAsync();
