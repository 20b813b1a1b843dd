import { resolve } from "node:path";
import type { JsonAbi } from "../lib/compiler/compilation.js";
import { compileFile } from "../lib/compiler/nodejs/compile-file.js";
import {
  compileRegistry,
  type ContractsFolder,
  readContractsFolder,
} from "../lib/compiler/nodejs/contracts-folder.js";
import { writeDeclarations } from "../lib/compiler/nodejs/declarations.js";
import { type Layout, layoutOf } from "../lib/compiler/nodejs/layout.js";
import { isFolder } from "../lib/compiler/nodejs/paths.js";
import { shippedSourcesOf, takeSnapshot } from "../lib/compiler/nodejs/take-snapshot.js";
import { registryFiles, takeVeninSnapshot, veninLayoutOf } from "../lib/compiler/nodejs/venin-folder.js";
import { tellNotices } from "../lib/compiler/notices.js";
import { sourceOf } from "../lib/config/environment/source.js";
import { ConfigurationError } from "../lib/core/errors.js";
import { sdkRedirects } from "./app-sdk.js";
import { solcAssets, workerAsset } from "./compiler-assets.js";
import { publicVariables } from "./environment.js";
import type { Host } from "./host.js";
import { literalOf } from "./literal.js";
import { type PluginOptions, resolveOptions, type ResolvedOptions } from "./options.js";
import { solidityModule } from "./solidity-module.js";
import { withVisits } from "./visits.js";

/** The library imports each generated module as this prefix and a name. */
export const GENERATED = "#tendril/";

/** Generates the plugin's modules for any bundler. Each call reads the disk anew, and solc's answers are cached. */
export class Build {
  readonly options: ResolvedOptions;
  /** Where the library's imports of the SDK go, so that the bundle has only the app's. */
  readonly sdkRedirects = sdkRedirects();
  /** Writes the default export of each module that the plugin supplies. The library has a fallback for the others. */
  readonly #expressions: ReadonlyMap<string, (host: Host) => string>;

  constructor(options: PluginOptions) {
    this.options = resolveOptions(options);
    this.#expressions = new Map(
      Object.entries({
        environment: (host: Host) => literalOf(publicVariables(this.options, host)),
        registry: (host: Host) => literalOf(this.check(host)),
        "venin-registry": (host: Host) => this.#veninRegistry(host),
        ...(this.options.includeCompiler && {
          sources: (host: Host) => this.#sources(host),
          "venin-sources": (host: Host) => this.#veninSources(host),
          compiler: (host: Host) => this.#compiler(host),
        }),
      }),
    );
  }

  /** The names of the generated modules. */
  get names(): string[] {
    return [...this.#expressions.keys()];
  }

  /** The name of the generated module that `id` stands for after `prefix`, or nothing if it stands for none. */
  nameIn(id: string, prefix = GENERATED): string | undefined {
    return this.names.find((name) => id === prefix + name);
  }

  /** Checks the contracts folder, writes its types, and gives its ABIs. */
  check(host: Host): Record<string, JsonAbi> {
    const { dts } = this.options;
    return this.#withFolder(host, (folder) => {
      // The Venin entry still reaches both contracts by their files, so a shared name does not stop the build.
      const registry = compileRegistry(folder, ({ issues }) =>
        host.warn(`${issues[0]?.message} Until then, ContractRegistry leaves that name out.`),
      );
      if (dts) writeDeclarations(folder, resolve(dts), registry);
      return registry;
    });
  }

  /** The code of `#tendril/<name>`. */
  generated(name: string, host: Host): string {
    const expression = this.#expressions.get(name);
    if (!expression)
      throw new ConfigurationError(`The plugin supplies no module ${GENERATED}${name}.`, {
        code: "UNSUPPORTED",
        choices: this.names,
      });
    return `export default ${expression(host)};`;
  }

  /** The code that stands for an imported `.sol` file. */
  solidity(path: string, host: Host): string {
    const { compiler: settings, includeDebugInfo } = this.options;
    const request = { path, settings, everyFile: includeDebugInfo };
    const compilation = withVisits(host, (onVisit) => compileFile(request, this.#layout(), onVisit));
    return solidityModule(tellNotices(compilation), includeDebugInfo);
  }

  #layout(read: typeof layoutOf = layoutOf): Layout {
    const { environment, contracts } = this.options;
    return read([sourceOf("the plugin's environment", environment)], contracts);
  }

  #withFolder<Result>(host: Host, use: (folder: ContractsFolder) => Result, layout = this.#layout()): Result {
    const { contractsFolder } = layout;
    host.watchFolder(contractsFolder);
    if (this.options.contracts.path !== undefined && !isFolder(contractsFolder)) {
      throw new ConfigurationError(`The plugin's contracts.path, ${contractsFolder}, is not a folder.`, {
        code: "FILE_ACCESS",
        argument: "contracts.path",
        path: contractsFolder,
      });
    }
    return withVisits(host, (onVisit) => use(readContractsFolder(layout, this.options.compiler, onVisit)));
  }

  #sources(host: Host): string {
    return this.#withFolder(host, (folder) =>
      literalOf({ ...takeSnapshot(folder), shipped: shippedSourcesOf(folder) }),
    );
  }

  #veninRegistry(host: Host): string {
    const layout = this.#layout(veninLayoutOf);
    host.watchFolder(layout.contractsFolder);
    return withVisits(host, (onVisit) => {
      const files = registryFiles(layout, this.options.compiler, onVisit);
      const issues = files.find((file) => file.issues)?.issues;
      if (issues) throw issues;
      return literalOf(files);
    });
  }

  /** Gives the Venin entry's snapshot without the sources that the bundle has already. */
  #veninSources(host: Host): string {
    const layout = this.#layout(veninLayoutOf);
    for (const folder of layout.codeFolders ?? []) if (isFolder(folder)) host.watchFolder(folder);
    const shared = this.#withFolder(host, takeSnapshot).sources;
    const snapshot = this.#withFolder(host, takeVeninSnapshot, layout);
    const added = Object.entries(snapshot.sources).filter(([name, text]) => shared[name] !== text);
    return literalOf({ ...snapshot, sources: Object.fromEntries(added) });
  }

  #compiler(host: Host): string {
    const solcs = this.#withFolder(host, solcAssets).map(
      (asset) => `{ version: ${literalOf(asset.version)}, url: ${host.urlOf(asset)} }`,
    );
    const workerUrl = host.urlOf(workerAsset(this.options.sourceMap));
    // The remappings travel with the sources, in a form that reveals no path of the machine that builds.
    const settings = literalOf({ ...this.options.compiler, remappings: undefined });
    return `{\n  workerUrl: ${workerUrl},\n  solcs: [${solcs.join(", ")}],\n  settings: ${settings},\n}`;
  }
}
