import { eventsNamed, eventsOf } from "../../abi/event-types.js";
import type { ParsedAbi } from "../../abi/read-abi.js";
import { ArgumentError } from "../../core/errors.js";
import type { EventQuery } from "../../reader/event-options.js";
import type { EventsFlags } from "./flags.js";
import { type NameReader, readArgument } from "./read-arguments.js";

/** `--where` reads each value by the type of the indexed argument that it names. */
export function eventQueryOf(abi: ParsedAbi, flags: EventsFlags, readName: NameReader): EventQuery {
  const { event: name, from, to } = flags;
  const events = name === undefined ? eventsOf(abi) : eventsNamed(abi, name);
  const where = new Map<string, unknown[]>();
  for (const [key, text] of flags.where ?? []) {
    const inputs = events.flatMap(({ inputs }) =>
      inputs.filter((input, at) => input.indexed && (input.name === key || String(at) === key)),
    );
    const [input] = inputs;
    if (inputs.some((other) => other.format() !== input?.format())) {
      throw new ArgumentError(
        `--where ${key} has different types in different events. Choose one with --event.`,
        { code: "AMBIGUOUS_OVERLOAD", argument: "--where" },
      );
    }
    // The library refuses an unknown key, and lists the choices.
    const value = input ? readArgument(input, text, `--where ${key}`, readName) : text;
    where.set(key, [...(where.get(key) ?? []), value]);
  }
  return { name, from, to, where: Object.fromEntries(where) };
}
