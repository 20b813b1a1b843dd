import { ArgumentError, ConfigurationError } from "../core/errors.js";
import { type Reader, readFlag } from "../core/options.js";
import { isPlainObject } from "../core/shapes.js";
import { describeValue, MAX_SHOWN_LENGTH, printable } from "../core/text/describe-value.js";
import { suggestName } from "../core/text/nearest-name.js";
import { type EnvironmentSource, PREFIX } from "./environment/source.js";
import { VARIABLES, warnOfUnknownVariables } from "./environment/variables.js";

export type SettingPath = keyof typeof VARIABLES;

export interface Setting {
  value: unknown;
  /** The name of the parameter or the variable, as the user wrote it. */
  label: string;
}

/**
 * One source of settings, such as the parameters or a `.env` file. Given a `network`, it prefers a value that is set
 * for that network alone, as in `HEDERAS_TESTNET_DEFAULT_PAID_FALLBACKS`.
 */
export interface Layer extends Pick<EnvironmentSource, "overlooked"> {
  (path: SettingPath, network?: string): Setting | undefined;
}

/** Names a setting by both its variable and its parameter, for a message that asks the user to set it. */
export function settingName(path: SettingPath): string {
  return `${PREFIX}${VARIABLES[path]} (or the parameter ${path})`;
}

function flatten(group: unknown, prefix: string, into: Map<string, unknown>): Map<string, unknown> {
  if (!isPlainObject(group)) {
    const label = prefix ? `The parameter ${prefix.slice(0, -1)}` : "The parameters";
    const received = describeValue(group);
    const problem = `must be an object, not ${received}.`;
    throw new ConfigurationError(`${label} ${problem}`, {
      code: "INVALID_VALUE",
      argument: prefix.slice(0, -1) || "params",
      problem,
      expected: "an object",
      received,
    });
  }
  const names = Object.keys(VARIABLES).flatMap((path) =>
    path.startsWith(prefix) ? path.slice(prefix.length).split(".", 1) : [],
  );
  for (const [name, value] of Object.entries(group)) {
    if (!names.includes(name)) {
      const choices = [...new Set(names)];
      // A long name may be a private key in the wrong place, so it is only described.
      const shown =
        name.length > MAX_SHOWN_LENGTH ? `named by ${describeValue(name)}` : printable(prefix + name);
      const summary = `There is no parameter ${shown}. ${suggestName(name, choices)}`;
      throw new ConfigurationError(summary, {
        code: "UNKNOWN_OPTION",
        received: describeValue(name),
        choices,
      });
    }
    if (value === undefined || value === null || (typeof value === "string" && !value.trim())) continue;
    if (prefix + name in VARIABLES) into.set(prefix + name, value);
    else flatten(value, `${prefix}${name}.`, into);
  }
  return into;
}

export function parameterLayer(params: unknown): Layer {
  const values = flatten(params, "", new Map());
  return (path) => (values.has(path) ? { value: values.get(path), label: path } : undefined);
}

export function environmentLayer(source: EnvironmentSource): Layer {
  warnOfUnknownVariables(source);
  const layer: Layer = (path, network) => {
    const general = VARIABLES[path];
    const names =
      general === undefined ? [] : [...(network ? [`${network.toUpperCase()}_${general}`] : []), general];
    const name = names.find((candidate) => source.variables.has(candidate));
    return name === undefined ? undefined : { value: source.variables.get(name), label: PREFIX + name };
  };
  return Object.assign(layer, { overlooked: source.overlooked });
}

/** Gives the setting from the first layer that has it. Layers are listed strongest first. */
export function strongest(
  layers: readonly Layer[],
  path: SettingPath,
  network?: string,
): Setting | undefined {
  return layers.map((layer) => layer(path, network)).find((setting) => setting !== undefined);
}

/**
 * Reads a setting with a reader made for arguments. The reader's `ArgumentError` becomes a `ConfigurationError` with
 * the same code and fields.
 */
export function readSetting<Value>(setting: Setting, read: Reader<Value>): Value;
export function readSetting<Value>(setting: Setting | undefined, read: Reader<Value>): Value | undefined;
export function readSetting<Value>(setting: Setting | undefined, read: Reader<Value>): Value | undefined {
  try {
    return setting && read(setting.value, setting.label);
  } catch (error) {
    throw error instanceof ArgumentError ? new ConfigurationError(error.summary, error) : error;
  }
}

/** Reads a boolean, or one of the words that an environment variable uses for one. */
export const readSwitch: Reader<boolean> = (value, label) => {
  if (typeof value === "string" && /^(?:true|1|yes|on)$/i.test(value)) return true;
  if (typeof value === "string" && /^(?:false|0|no|off)$/i.test(value)) return false;
  return readFlag(value, label);
};
