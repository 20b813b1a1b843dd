import { join } from "node:path";
import { parseEnv } from "node:util";
import { isRecord, type Rule } from "../../check-options.js";
import { isFile, isFolder } from "../paths.js";
import { readText } from "../read-text.js";
import { damagedSetting, FOUNDRY_FILE, readTomlFile } from "./toml-file.js";

type Table = Record<string, unknown>;
export type Variables = Readonly<Record<string, string | undefined>>;

/** The values that one profile sets. */
interface Layer {
  name: string;
  values: Table;
}

export const TEXTS: Rule = [
  "an array of strings",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
];
const PATH: Rule = ["a path", (value) => typeof value === "string"];

/** The variables that forge sees: those of the process, over those of the project's `.env`. */
export function foundryVariables(root: string): Variables {
  const path = join(root, ".env");
  return { ...(isFile(path) && parseEnv(readText(path, ".env"))), ...process.env };
}

/** forge also takes `via-ir` and `viaIR` for `via_ir`. */
function snakeCase(key: string): string {
  return key
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .replaceAll("-", "_")
    .toLowerCase();
}

function layerOf(tables: Table, name: string): Layer[] {
  // Early versions of Foundry wrote `[default]` for `[profile.default]`, and forge still reads that.
  return [tables.profile, tables].flatMap((parent) => {
    const table = Object.entries(isRecord(parent) ? parent : {}).find(
      ([key]) => key.toLowerCase() === name,
    )?.[1];
    if (!isRecord(table)) return [];
    return {
      name,
      values: Object.fromEntries(Object.entries(table).map(([key, value]) => [snakeCase(key), value])),
    };
  });
}

function merged(base: unknown, over: unknown): unknown {
  if (!isRecord(base) || !isRecord(over)) return over ?? base;
  const keys = Object.keys({ ...base, ...over });
  return Object.fromEntries(keys.map((key) => [key, merged(base[key], over[key])]));
}

/** Reads a variable's text as the kind of value that the rule wants: a list, a flag, a number or text. */
function valueOfVariable(text: string, [, accepts]: Rule): unknown {
  const list = text.split(/[\s,"'[\]]+/).filter(Boolean);
  const flag = /^(true|false|1|0)$/i.test(text) ? /^(true|1)$/i.test(text) : text;
  return [flag, Number(text), list].find(accepts) ?? text;
}

/** The settings of a `foundry.toml`: the `FOUNDRY_*` variables, over the chosen profile, over the default one. */
export class Profile {
  readonly root: string;
  readonly path: string;
  /** The profile that `FOUNDRY_PROFILE` asks for, which the file may lack. */
  readonly wanted: string;
  /** The profile that is used. */
  readonly name: string;
  readonly #text: string;
  /** The strongest comes first. */
  readonly #layers: readonly Layer[];
  readonly #variables: Variables;

  constructor(root: string, variables: Variables) {
    this.root = root;
    this.path = join(root, FOUNDRY_FILE);
    const { text, tables } = readTomlFile(this.path);
    this.wanted = (variables.FOUNDRY_PROFILE?.trim() || "default").toLowerCase();
    this.#layers = [...new Set([this.wanted, "default"])].flatMap((name) => layerOf(tables, name));
    this.name = this.#layers[0]?.name ?? "default";
    this.#text = text;
    this.#variables = variables;
  }

  /** The project's own sources, relative to its root. */
  get src(): string {
    const usual = !this.#hasFolder("src") && this.#hasFolder("contracts") ? "contracts" : "src";
    return this.get<string>("src", PATH) ?? usual;
  }

  /** The folders of its dependencies, relative to its root. */
  get libs(): string[] {
    return this.get<string[]>("libs", TEXTS) ?? ["lib", "node_modules"];
  }

  /** The sources, tests and scripts, relative to its root. */
  get ownFolders(): string[] {
    return [this.src, ...["test", "script"].map((key) => this.get<string>(key, PATH) ?? key)];
  }

  /** A setting's value, which must fit `rule`. `alias` is an older name for it. */
  get<Value>(key: string, rule: Rule, alias = key): Value | undefined {
    return (
      this.fromVariable<Value>(alias, rule) ??
      this.fromVariable<Value>(key, rule) ??
      this.fromFile<Value>(key, rule, alias)
    );
  }

  fromVariable<Value>(key: string, rule: Rule): Value | undefined {
    const name = `FOUNDRY_${key.toUpperCase()}`;
    const text = this.#variables[name]?.trim();
    if (!text) return undefined;
    const value = valueOfVariable(text, rule);
    if (!rule[1](value)) throw damagedSetting(name, undefined, `it must be ${rule[0]}.`);
    return value as Value;
  }

  fromFile<Value>(key: string, [expected, accepts]: Rule, alias = key): Value | undefined {
    const values = this.#layers.map(({ name, values }) => {
      const spelling = values[key] === undefined ? alias : key;
      const value = values[spelling];
      if (value === undefined || accepts(value)) return value;
      throw damagedSetting(this.path, this.#lineOf(name, spelling), `${spelling} must be ${expected}.`);
    });
    return values.reduceRight(merged, undefined) as Value | undefined;
  }

  #hasFolder(name: string): boolean {
    return isFolder(join(this.root, name));
  }

  /** The parser keeps no positions, so the key is looked for after its profile's heading. */
  #lineOf(profile: string, key: string): number | undefined {
    const lines = this.#text.split("\n").map(snakeCase);
    const heading = lines.findIndex((line) => /^\s*\[/.test(line) && line.includes(snakeCase(profile)));
    const setting = new RegExp(`^[^#=]*\\b${key}\\b`);
    return lines.findIndex((line, at) => at >= heading && setting.test(line)) + 1 || undefined;
  }
}
