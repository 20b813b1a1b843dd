import { createRequire } from "node:module";

/** The name under which the release to test is installed. */
const HIERO_SDK = process.env.HIERO_SDK ?? "@hiero-ledger/sdk";

/**
 * A Vite plugin that runs the source and the tests on `@hiero-ledger/sdk`, as an app that depends on it would. As in
 * the build, the client takes that SDK's protobufs, and the embedded network keeps its own.
 */
export function hieroSdk(importer) {
  return {
    name: "hiero-sdk",
    enforce: "pre",
    resolveId(id, from = "") {
      if (id === "#sdk" || id === "@hashgraph/sdk") return this.resolve(HIERO_SDK, importer);
      const isClient = from.includes("/lib/") && !from.includes("/node_modules/");
      if (id !== "@hiero-ledger/proto" || !isClient) return null;
      return this.resolve(id, createRequire(importer).resolve(`${HIERO_SDK}/package.json`));
    },
  };
}
