import { createHash } from "node:crypto";
import type { Compiler, LoaderContext, WebpackPluginInstance } from "webpack";
import { isFile, isFolder } from "../lib/compiler/nodejs/paths.js";
import { isSolidityPath } from "../lib/compiler/source-names.js";
import { Build } from "./build.js";
import type { Host } from "./host.js";
import { literalOf } from "./literal.js";
import type { PluginOptions } from "./options.js";
import { LIBRARY } from "./solidity-module.js";

export type { PluginOptions };

const NAME = "tendril";

/** webpack shows a stack unless it is told not to, and these messages are about the user's files. */
const withoutStack = (error: Error): Error => Object.assign(error, { hideStack: true });

function webpackHost(loader: LoaderContext<unknown>): Host {
  return {
    watchFile: (path) => (isFile(path) ? loader.addDependency(path) : loader.addMissingDependency(path)),
    watchFolder: (path) =>
      isFolder(path) ? loader.addContextDependency(path) : loader.addMissingDependency(path),
    warn: (message) => loader.emitWarning(withoutStack(new Error(message))),
    fail(error) {
      throw withoutStack(error);
    },
    urlOf({ name, source }) {
      const hash = createHash("sha256").update(source).digest("hex").slice(0, 8);
      const file = name.replace(/\.js$/, `-${hash}.js`);
      // The asset is marked as minimized, or the minifier would work through all of solc.
      loader.emitFile(file, source, undefined, { immutable: true, minimized: true });
      return `new URL(__webpack_public_path__ + ${literalOf(file)}, __webpack_base_uri__).href`;
    },
  };
}

function apply(build: Build, compiler: Compiler): void {
  // The SDK's protobufjs probes for Node's modules with a `require` that it expects to fail in a browser.
  compiler.options.module.rules.push({
    test: /[\\/]@protobufjs[\\/]inquire[\\/]/,
    parser: { exprContextCritical: false },
  });
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.beforeResolve.tap(NAME, (data) => {
      const name = build.nameIn(data.request);
      if (name !== undefined) data.request = `${NAME}:${name}`;
      const redirect = build.sdkRedirects.get(data.request);
      if (redirect) Object.assign(data, { request: redirect.specifier, context: redirect.folder });
      if (data.request === LIBRARY && isSolidityPath(data.contextInfo.issuer)) data.context = process.cwd();
    });
  });
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    const { readResource } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    const supply = (
      scheme: string | undefined,
      codeOf: (id: string, host: Host) => string | undefined,
    ): void =>
      // Stage -1 runs before webpack reads the file itself.
      readResource.for(scheme).tap({ name: NAME, stage: -1 }, (context) => {
        const loader = context as LoaderContext<unknown>;
        const code = codeOf(loader.resource, webpackHost(loader));
        // webpack's cache would not notice a change of options, variables or installed compilers.
        if (code !== undefined) loader.cacheable(false);
        return code;
      });
    supply(NAME, (id, host) => build.generated(id.slice(`${NAME}:`.length), host));
    // webpack escapes a `#` in a path with \0.
    supply(undefined, (id, host) =>
      isSolidityPath(id) ? build.solidity(id.replaceAll("\0", ""), host) : undefined,
    );
  });
}

/**
 * Gives a webpack 5 bundle its `ContractRegistry`, `.sol` imports, its settings and, if asked, the Solidity compiler.
 *
 * It also gives the library the SDK that the app's package.json lists. A mistake in a contract, or a `contracts.path`
 * that is no folder, fails the build.
 *
 * @throws {ConfigurationError} An option is unknown or has the wrong type.
 * @example
 * export default { entry: "./src/main.js", plugins: [tendril({ includeCompiler: true })] };
 */
export default function tendril(options: PluginOptions = {}): WebpackPluginInstance {
  const build = new Build(options);
  return { apply: (compiler: Compiler) => apply(build, compiler) };
}
