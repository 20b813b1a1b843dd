import type { Plugin } from "rollup";

const SDK_CRYPTOGRAPHY = /[\\/]@(hashgraph|hiero-ledger)[\\/]cryptography[\\/]/;

/**
 * The SDK's cryptography depends on the npm package `buffer`. Unless told otherwise, node-resolve takes
 * that name for Node's built-in module and leaves it out, and the page then fails to load.
 */
export function sdkBufferPlugin(): Plugin {
  return {
    name: "tendril-sdk-buffer",
    resolveId: {
      order: "pre",
      handler(source, importer = "", options) {
        if (source !== "buffer" || !SDK_CRYPTOGRAPHY.test(importer)) return null;
        return this.resolve("buffer/index.js", importer, options);
      },
    },
  };
}
