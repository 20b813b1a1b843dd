import { type Command, Option } from "commander";

/** A flag that may be given several times, and whose parser collects its values. */
export class RepeatableOption<Value> extends Option {
  constructor(flags: string, description: string, collect: (text: string, earlier?: Value[]) => Value[]) {
    super(flags, `${description} (repeatable)`);
    this.argParser(collect);
  }
}

/** Makes every other flag refuse a second, different value, where Commander would take the last. */
export function refuseRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (!option.required || option instanceof RepeatableOption) continue;
    let first: string | undefined;
    command.on(`option:${option.name()}`, (text: string) => {
      // A port of 0 is any port, so a particular one after it is no contradiction.
      if (first === "0" && option.name().endsWith("-port")) first = text;
      // The values are not quoted, since they may be private keys.
      if (text !== (first ??= text))
        command.error(`error: ${option.long} takes one value, and was given two different ones.`);
    });
  }
  command.commands.forEach(refuseRepeatedFlags);
}
