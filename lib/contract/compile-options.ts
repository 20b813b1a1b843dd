import { BOOLEAN, checkOptions, COUNT, OBJECT, type Rule, TEXT } from "../compiler/check-options.js";
import type { CompileRequest } from "../compiler/compilation.js";
import { checkSettings, type CompilerSettings } from "../compiler/settings.js";
import { ArgumentError } from "../core/errors.js";
import type { Libraries } from "./linking.js";

interface CompileOptions {
  /**
   * The Solidity file. A relative path is tried in the contracts folder, the working folder and packages, in that
   * order.
   */
  path?: string;
  /** Solidity source to compile in place of `path`. Its relative imports start in the contracts folder. */
  code?: string;
  /** The deployed libraries that the code calls, by `Name` or `file:Name`. */
  libraries?: Libraries;
  /** If this is false, a warning throws `CompileIssues`. It is true by default. */
  ignoreWarnings?: boolean;
  /** Settings for solc, such as its optimizer's. */
  compiler?: CompilerSettings;
}

/**
 * The options of `Contract.newFrom`.
 * @example
 * const options: NewFromOptions = { path: "./tokens.sol", name: "Gold" };
 */
export interface NewFromOptions extends CompileOptions {
  /** The contract to give, as `Name` or `file:Name`. It may be one of the file's own, or an imported one. */
  name?: string;
  /** The position, from 0, of the contract to give among the file's own contracts, sorted by name. */
  index?: number;
}

/**
 * The options of `Contract.allFrom`.
 * @example
 * const options: AllFromOptions = { path: "./tokens.sol", allOrNothing: false };
 */
export interface AllFromOptions extends CompileOptions {
  /** If this is false, a contract that lacks a library is left out, and nothing is thrown. It is true by default. */
  allOrNothing?: boolean;
}

const COMMON = { path: TEXT, code: TEXT, libraries: OBJECT, ignoreWarnings: BOOLEAN, compiler: OBJECT };
const RULES: Record<"newFrom" | "allFrom", Record<string, Rule>> = {
  newFrom: { ...COMMON, name: TEXT, index: COUNT },
  allFrom: { ...COMMON, allOrNothing: BOOLEAN },
};

/** Checks the options of `method`, and gives what the compiler needs of them. */
export function compileRequestOf(options: NewFromOptions, method: keyof typeof RULES): CompileRequest {
  const owner = `Contract.${method}`;
  checkOptions(options, RULES[method], owner, ArgumentError);
  const { path, code, name, index, compiler: settings = {} } = options;
  checkSettings(settings, ArgumentError);
  if (name !== undefined && index !== undefined)
    throw new ArgumentError(`${owner} takes name or index, not both.`, {
      code: "CONFLICTING_OPTIONS",
      subject: owner,
      choices: ["name", "index"],
    });
  const common = { name, settings, linkedLater: Object.keys(options.libraries ?? {}) };
  if (path !== undefined && code === undefined) return { path, ...common };
  if (code !== undefined && path === undefined) return { code, ...common };
  throw new ArgumentError(
    `${owner} takes either path or code, and got ${path === undefined ? "neither" : "both"}.`,
    {
      code: path === undefined ? "MISSING_VALUE" : "CONFLICTING_OPTIONS",
      subject: owner,
      choices: ["path", "code"],
    },
  );
}
