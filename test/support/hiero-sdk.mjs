import { createRequire } from "node:module";

/**
 * A Vite plugin that runs the source and the tests on `@hiero-ledger/sdk`, as an app that depends on it would. As in
 * the build, the client takes that SDK's protobufs, and the embedded network keeps its own.
 */
export function hieroSdk(importer) {
  return {
    name: "hiero-sdk",
    enforce: "pre",
    resolveId(id, from = "") {
      if (id === "#sdk" || id === "@hashgraph/sdk") return this.resolve("@hiero-ledger/sdk", importer);
      const isClient = from.includes("/lib/") && !/\/(lib\/local|node_modules)\//.test(from);
      if (id !== "@hiero-ledger/proto" || !isClient) return null;
      return this.resolve(id, createRequire(importer).resolve("@hiero-ledger/sdk/package.json"));
    },
  };
}
