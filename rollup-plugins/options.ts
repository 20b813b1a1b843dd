import { BOOLEAN, checkOptions, OBJECT, type Rule, TEXT } from "../lib/compiler/check-options.js";
import { checkSettings, type CompilerSettings } from "../lib/compiler/settings.js";
import { isFile } from "../lib/compiler/nodejs/paths.js";
import { PREFIX } from "../lib/config/environment/source.js";
import { ConfigurationError } from "../lib/core/errors.js";

/**
 * The options of the plugin, which are the same for every bundler. Paths count from the working folder.
 *
 * @example
 * tendril({ contracts: { path: "solidity", recurse: true }, includeCompiler: true });
 */
export interface PluginOptions {
  /** Where the app's Solidity files are. */
  contracts?: {
    /** The folder behind `ContractRegistry` and `ContractsInFileStorage`. `contracts` by default. */
    path?: string;
    /** Whether its subfolders are included. False by default. */
    recurse?: boolean;
  };
  /** Its `HEDERAS_*` entries reach the library in the bundle, and nothing else does. `process.env` by default. */
  environment?: Readonly<Record<string, string | undefined>>;
  /** Lets keys, passwords and tokens in `environment` into the bundle, where anyone can read them. False by default. */
  allowSecrets?: boolean;
  /** Emits the worker and solc, and embeds the sources with all that they import. False by default. */
  includeCompiler?: boolean;
  /**
   * Gives a `.sol` import its sources and source maps, for Solidity stack traces, and its `deployedByteCode`,
   * `storageLayout` and `buildInfo`. False by default.
   */
  includeDebugInfo?: boolean;
  /** Gives the generated modules and the worker source maps. False by default. */
  sourceMap?: boolean;
  /** The settings for the registry and `.sol` imports. They are also the defaults of every compile in the page. */
  compiler?: CompilerSettings;
  /** The file for the contracts' types, or false for none. It is `tendril-env.d.ts` if there is a tsconfig.json. */
  dts?: string | false;
}

export type ResolvedOptions = Required<PluginOptions>;

const OWNER = "The hedera-tendril plugin";
const DECLARATION_FILE: Rule = [
  "false, or a path that ends in .d.ts",
  (value) => value === false || (typeof value === "string" && value.endsWith(".d.ts")),
];
const RULES = {
  contracts: OBJECT,
  environment: OBJECT,
  allowSecrets: BOOLEAN,
  includeCompiler: BOOLEAN,
  includeDebugInfo: BOOLEAN,
  sourceMap: BOOLEAN,
  compiler: OBJECT,
  dts: DECLARATION_FILE,
};

export function resolveOptions(options: PluginOptions): ResolvedOptions {
  checkOptions(options, RULES, OWNER, ConfigurationError);
  const { contracts = {}, environment = process.env, compiler = {} } = options;
  const {
    allowSecrets = false,
    includeCompiler = false,
    includeDebugInfo = false,
    sourceMap = false,
  } = options;
  const { dts = isFile("tsconfig.json") && "tendril-env.d.ts" } = options;
  checkOptions(contracts, { path: TEXT, recurse: BOOLEAN }, `${OWNER}'s contracts`, ConfigurationError);
  checkSettings(compiler, ConfigurationError);
  for (const [name, value] of Object.entries(environment)) {
    // The value may be a key, so the message does not show it.
    if (name.startsWith(PREFIX) && value !== undefined && typeof value !== "string") {
      throw new ConfigurationError(`${OWNER}: environment.${name} must be a string.`, {
        code: "INVALID_VALUE",
        subject: OWNER,
        argument: `environment.${name}`,
        problem: "must be a string.",
        expected: "a string",
      });
    }
  }
  return {
    contracts,
    environment,
    allowSecrets,
    includeCompiler,
    includeDebugInfo,
    sourceMap,
    compiler,
    dts,
  };
}
