import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Every command of a program that commander runs, by its full name. Nothing is executed. */
export async function describeCommands(script) {
  const preload = new URL("print-commands.mjs", import.meta.url).href;
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", preload, script]);
  return JSON.parse(stdout);
}

const lost = (before = [], now = []) => before.filter((item) => !now.includes(item));

/** What an argument and a flag have in common. */
function compareValue(before, now, path) {
  const problems = [];
  if (now.required && !before.required) problems.push(`${path} is now required`);
  if (before.variadic && !now.variadic) problems.push(`${path} no longer takes several values`);
  if (now.choices && !before.choices) problems.push(`${path} now takes only ${now.choices.join(", ")}`);
  if (now.choices)
    problems.push(...lost(before.choices, now.choices).map((choice) => `${path} no longer takes ${choice}`));
  if ("default" in before && JSON.stringify(before.default) !== JSON.stringify(now.default)) {
    problems.push(`${path} no longer defaults to ${JSON.stringify(before.default)}`);
  }
  return problems;
}

function compareArguments(before = [], now = [], path) {
  return [
    ...before.flatMap((argument, position) => {
      const successor = now[position] ?? (now.at(-1)?.variadic ? now.at(-1) : undefined);
      const at = `${path} <${argument.name}>`;
      return successor ? compareValue(argument, successor, at) : [`${at} is gone`];
    }),
    ...now
      .slice(before.length)
      .filter(({ required }) => required)
      .map(({ name }) => `${path} <${name}> is new and required`),
  ];
}

function compareFlags(before = {}, now = {}, path) {
  const spellingsOf = (flags, name) => [name, ...(flags[name].aliases ?? [])];
  const successorOf = (name) => Object.keys(now).find((other) => spellingsOf(now, other).includes(name));
  const kept = Object.keys(before).map(successorOf);
  const problems = Object.entries(before).flatMap(([name, flag]) => {
    const at = `${path} ${name}`;
    const successor = now[successorOf(name)];
    if (!successor) return [`${at} is gone`];
    const found = compareValue(flag, successor, at);
    found.push(
      ...lost(flag.aliases, spellingsOf(now, successorOf(name))).map(
        (alias) => `${at} has lost its alias ${alias}`,
      ),
    );
    if (successor.value === "required" && flag.value !== "required") found.push(`${at} now needs a value`);
    if (flag.value && !successor.value) found.push(`${at} no longer takes a value`);
    // Such a flag would swallow the argument that follows it.
    if (!flag.value && successor.value === "optional")
      found.push(`${at} now takes the next word as its value`);
    if (!flag.variadic && successor.variadic) found.push(`${at} now takes the next words as its values`);
    const conflicts = lost(successor.conflicts, flag.conflicts).filter((other) => kept.includes(other));
    return [...found, ...conflicts.map((other) => `${at} now conflicts with ${other}`)];
  });
  const added = Object.keys(now).filter((name) => now[name].required && !kept.includes(name));
  return [...problems, ...added.map((name) => `${path} ${name} is new and required`)];
}

/** The command that some words choose, where each word may be an alias. */
function findCommand(commands, path) {
  let found = "";
  for (const word of path.split(" ")) {
    const parent = found && `${found} `;
    const isChosen = ([name, { aliases = [] }]) =>
      name === parent + word || (name.replace(/\S+$/, "") === parent && aliases.includes(word));
    found = Object.entries(commands).find(isChosen)?.[0];
    if (!found) return undefined;
  }
  return commands[found];
}

/** The released command lines that the current commands would refuse, or read in another way. */
export function compareCommands(released, current) {
  return Object.entries(released).flatMap(([path, before]) => {
    const now = findCommand(current, path);
    if (!now) return [`${path} is gone`];
    const aliases = (before.aliases ?? []).filter(
      (alias) => findCommand(current, path.replace(/\S+$/, alias)) !== now,
    );
    return [
      ...aliases.map((alias) => `${path} has lost its alias ${alias}`),
      ...compareArguments(before.arguments, now.arguments, path),
      ...compareFlags(before.flags, now.flags, path),
    ];
  });
}
