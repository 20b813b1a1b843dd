import { dirname } from "node:path";
import type { Plugin, PluginContext } from "rollup";
import type { JsonAbi } from "../lib/compiler/compilation.js";
import {
  compileRegistry,
  type ContractsFolder,
  readContractsFolder,
} from "../lib/compiler/node/contracts-folder.js";
import { type Layout, layoutOf } from "../lib/compiler/node/layout.js";
import { isFolder } from "../lib/compiler/node/paths.js";
import { sourceOf } from "../lib/environment/source.js";
import { CompileIssues, ConfigurationError } from "../lib/errors.js";
import type { ResolvedOptions } from "./options.js";

/** The contracts of one build, from which the other plugins generate their modules. */
export interface BuiltContracts {
  folder: ContractsFolder;
  registry: Record<string, JsonAbi>;
}

function fail(context: PluginContext, error: CompileIssues, paths: ReadonlyMap<string, string>): never {
  const { file = "", line, column = 1 } = error.issues[0] ?? {};
  const id = paths.get(file);
  // Rollup counts columns from 0.
  const loc = line === undefined ? undefined : { file: id, line, column: column - 1 };
  return context.error({ name: error.name, message: error.message, id, loc, cause: error });
}

function build(context: PluginContext, layout: Layout, options: ResolvedOptions): BuiltContracts {
  // The folder itself is watched for files that come and go.
  context.addWatchFile(layout.contractsFolder);
  if (options.contracts.path !== undefined && !isFolder(layout.contractsFolder)) {
    throw new ConfigurationError(`The plugin's contracts.path, ${layout.contractsFolder}, is not a folder.`);
  }
  const paths = new Map<string, string>();
  try {
    const folder = readContractsFolder(layout, options.compiler, (path, name) => {
      if (name !== undefined) paths.set(name, path);
      if (isFolder(dirname(path))) context.addWatchFile(path);
    });
    return { folder, registry: compileRegistry(folder) };
  } catch (error) {
    if (error instanceof CompileIssues) fail(context, error, paths);
    throw error;
  }
}

/** Reads, checks and watches the contracts folder at the start of each build. */
export function contractsPlugin(options: ResolvedOptions): { plugin: Plugin; current: () => BuiltContracts } {
  let built: BuiltContracts | undefined;
  return {
    plugin: {
      name: "tendril-contracts",
      buildStart: {
        // Another plugin's buildStart may already load modules.
        order: "pre",
        handler() {
          const layout = layoutOf(
            [sourceOf("the plugin's environment", options.environment)],
            options.contracts,
          );
          built = build(this, layout, options);
        },
      },
    },
    current() {
      if (!built) throw new ConfigurationError("A Tendril module was loaded before the build had started.");
      return built;
    },
  };
}
