import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compareCommands, describeCommands } from "./guard/commands.mjs";
import { readReport, REPORT_FOLDER } from "./guard/report.mjs";

test("the report has each command, argument and flag of a program, hidden ones too", async () => {
  const help = { "--help": { aliases: ["-h"] } };
  expect(await describeCommands(fileURLToPath(new URL("sample-program.mjs", import.meta.url)))).toEqual({
    shop: { flags: help },
    "shop buy": {
      aliases: ["b"],
      arguments: [
        { name: "kind", required: true, choices: ["tea", "rice"] },
        { name: "notes", variadic: true },
      ],
      flags: {
        ...help,
        "--amount": { aliases: ["-a"], value: "required", required: true },
        "--colour": { value: "optional", choices: ["red"], default: "red" },
        "--loud": { conflicts: ["--quiet"] },
        "--quiet": { conflicts: ["--loud"] },
      },
    },
  });
});

/** The released commands after a change. An alias is added first, since no released command has one. */
function compareAfter(change) {
  const { commands } = readReport(REPORT_FOLDER);
  commands["tendril deploy"].aliases = ["d"];
  const changed = structuredClone(commands);
  const deploy = changed["tendril deploy"];
  change({ all: changed, deploy, flags: deploy.flags, args: deploy.arguments });
  return compareCommands(commands, changed);
}

test.each([
  ["is gone", ({ all }) => delete all["tendril deploy"]],
  ["has lost its alias d", ({ deploy }) => delete deploy.aliases],
  ["<args> is gone", ({ args }) => args.pop()],
  ["<args> is now required", ({ args }) => (args[1].required = true)],
  ["<args> no longer takes several values", ({ args }) => delete args[1].variadic],
  ["<more> is new and required", ({ args }) => args.push({ name: "more", required: true })],
  ["<path> now takes only a.sol", ({ args }) => (args[0].choices = ["a.sol"])],
  ["--gas is gone", ({ flags }) => delete flags["--gas"]],
  ["--network has lost its alias -N", ({ flags }) => delete flags["--network"].aliases],
  ["--replace now needs a value", ({ flags }) => (flags["--replace"].value = "required")],
  ["--replace now takes the next word as its value", ({ flags }) => (flags["--replace"].value = "optional")],
  ["--gas now takes the next words as its values", ({ flags }) => (flags["--gas"].variadic = true)],
  ["--gas no longer takes a value", ({ flags }) => delete flags["--gas"].value],
  ["--gas is now required", ({ flags }) => (flags["--gas"].required = true)],
  ["--salt is new and required", ({ flags }) => (flags["--salt"] = { value: "required", required: true })],
  ["--format no longer takes json", ({ flags }) => (flags["--format"].choices = ["human"])],
  ['--format no longer defaults to "human"', ({ flags }) => (flags["--format"].default = "json")],
  ["--gas now conflicts with --memo", ({ flags }) => (flags["--gas"].conflicts = ["--memo"])],
])("the check finds that a command's %s", (problem, change) => {
  expect(compareAfter(change)).toEqual([`tendril deploy ${problem}`]);
});

test.each([
  ["a new command", ({ all }) => (all["tendril trace"] = { arguments: [{ name: "id", required: true }] })],
  ["a new flag", ({ flags }) => (flags["--salt"] = { value: "required" })],
  ["a new alias", ({ flags }) => (flags["--gas"].aliases = ["-g"])],
  ["a new choice", ({ flags }) => flags["--format"].choices.push("yaml")],
  ["a flag that takes any value", ({ flags }) => delete flags["--format"].choices],
  ["a value that becomes optional", ({ flags }) => (flags["--gas"].value = "optional")],
  ["an argument that becomes optional", ({ args }) => delete args[0].required],
  ["a renamed argument", ({ args }) => (args[0].name = "file")],
  ["a new optional argument", ({ all }) => all["tendril compile"].arguments.push({ name: "name" })],
  ["a flag that becomes optional", ({ all }) => delete all["tendril hbar transfer"].flags["--to"].required],
  [
    "a new flag that conflicts with an old one",
    ({ flags }) => {
      flags["--free"] = { conflicts: ["--gas"] };
      flags["--gas"].conflicts = ["--free"];
    },
  ],
  [
    "a renamed command that keeps its old name as an alias",
    ({ all, deploy }) => {
      all["tendril upload"] = { ...deploy, aliases: ["deploy", "d"] };
      delete all["tendril deploy"];
    },
  ],
])("the check passes %s", (_name, change) => expect(compareAfter(change)).toEqual([]));
