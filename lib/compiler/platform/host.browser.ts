import bundled from "#tendril/compiler";
import snapshot from "#tendril/sources";
import type { BundledCompiler } from "../worker-messages.js";
import { ConfigurationError } from "../../core/errors.js";
import type { Compile } from "../compilation.js";
import { WorkerClient } from "../worker-client.js";

let client: WorkerClient | undefined;

export const compile: Compile = async (request) => {
  const compiler = bundled as BundledCompiler | undefined;
  if (!compiler) {
    throw new ConfigurationError(
      "This bundle has no Solidity compiler. Set includeCompiler: true in the options of the hedera-tendril plugin.",
      { code: "COMPILER_UNAVAILABLE", argument: "includeCompiler" },
    );
  }
  return (client ??= new WorkerClient(compiler, snapshot)).compile(request);
};
