import bundled from "#tendril/compiler";
import { ConfigurationError } from "../core/errors.js";
import type { Compile } from "./compilation.js";
import { tellNotices } from "./notices.js";
import type { ProjectSnapshot } from "./snapshot.js";
import { WorkerClient } from "./worker-client.js";
import type { BundledCompiler } from "./worker-messages.js";

/** Makes the function that compiles in a page, in a worker that sees the sources of `snapshotOf`. */
export function bundledCompile(snapshotOf: () => ProjectSnapshot): Compile {
  let client: WorkerClient | undefined;
  return async (request) => {
    const compiler = bundled as BundledCompiler | undefined;
    if (!compiler) {
      throw new ConfigurationError(
        "This bundle has no Solidity compiler. Set includeCompiler: true in the options of the hedera-tendril plugin.",
        { code: "COMPILER_UNAVAILABLE", argument: "includeCompiler" },
      );
    }
    return (client ??= new WorkerClient(compiler, snapshotOf())).compile(request).then(tellNotices);
  };
}
