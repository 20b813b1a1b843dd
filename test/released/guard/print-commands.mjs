// Loaded before a program, this makes it print its commands as JSON in place of running one.
import { createRequire } from "node:module";

const { Command } = createRequire(process.argv[1])("commander");

/** JSON leaves out what is undefined, which keeps the report short. */
const unlessEmpty = (items) => (Object.keys(items).length > 0 ? items : undefined);

const describeValue = ({ variadic, argChoices, defaultValue }) => ({
  variadic: variadic || undefined,
  choices: argChoices,
  default: defaultValue,
});

function describeFlag(option, options) {
  const conflicts = options.filter(
    (other) =>
      option.conflictsWith.includes(other.attributeName()) ||
      other.conflictsWith.includes(option.attributeName()),
  );
  return {
    aliases: option.long && option.short ? [option.short] : undefined,
    value: (option.required && "required") || (option.optional && "optional") || undefined,
    required: (option.mandatory && option.defaultValue === undefined) || undefined,
    ...describeValue(option),
    conflicts: unlessEmpty(conflicts.map(({ long, short }) => long ?? short)),
  };
}

function describe(command, parent) {
  const path = [...parent, command.name()];
  // Commander keeps --help apart from the other flags, and hides some of those from the help.
  const options = [...new Set([...command.options, ...command.createHelp().visibleOptions(command)])];
  const flags = options.map((option) => [option.long ?? option.short, describeFlag(option, options)]);
  const described = {
    aliases: unlessEmpty(command.aliases()),
    arguments: unlessEmpty(
      command.registeredArguments.map((argument) => ({
        name: argument.name(),
        required: argument.required || undefined,
        ...describeValue(argument),
      })),
    ),
    flags: Object.fromEntries(flags.sort(([first], [second]) => (first < second ? -1 : 1))),
  };
  return [[path.join(" "), described], ...command.commands.flatMap((child) => describe(child, path))];
}

Command.prototype.parse = Command.prototype.parseAsync = async function () {
  const commands = describe(this, []).sort(([first], [second]) => (first < second ? -1 : 1));
  console.log(JSON.stringify(Object.fromEntries(commands)));
};
