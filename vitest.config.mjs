import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

/** These run again on a strict network with a delay and a lag: all with `--mode realistic`, else the first two. */
const CONTRACTS_AND_TOKENS = [
  "test/contract/{calls,upload}.test.ts",
  "test/entities/{tokens,custom-fees}.test.ts",
  "test/contract/{values,echo,real-contracts,interface-abi}.test.ts",
  "test/native-tokens/*.test.ts",
];

/**
 * These share their worker's modules and embedded network, since loading both for each file takes a fifth of the
 * suite's time. A file that needs a fresh process goes elsewhere.
 */
const SHARING = [
  "test/{contract,entities,events,fuzz,local,native-tokens,reader,system-contracts,wallets}/**/*.test.ts",
  "test/{compiler,network}/!(artifacts|node-list|tls).test.ts",
];

export default defineConfig(({ mode }) => ({
  resolve: {
    // Tests import the public entries by name. The browser and package tests use the build instead.
    alias: [
      { find: /^hedera-tendril$/, replacement: source("lib/index.ts") },
      { find: /^hedera-tendril\/reader$/, replacement: source("lib/reader/index.ts") },
      { find: /^hedera-tendril\/venin$/, replacement: source("lib/venin/index.ts") },
      { find: /^hedera-tendril\/local$/, replacement: source("lib/local/index.ts") },
      { find: /^hedera-tendril\/rollup$/, replacement: source("rollup-plugins/index.ts") },
    ],
  },
  test: {
    setupFiles: ["test/support/clean-environment.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: { name: "isolated", include: ["test/**/*.test.ts"], exclude: [...defaultExclude, ...SHARING] },
      },
      {
        extends: true,
        test: {
          name: "shared",
          include: SHARING,
          isolate: false,
          setupFiles: ["test/support/restore-mocks.ts"],
        },
      },
      {
        extends: true,
        test: {
          name: "realistic",
          include: mode === "realistic" ? CONTRACTS_AND_TOKENS : CONTRACTS_AND_TOKENS.slice(0, 2),
          setupFiles: ["test/support/realistic-network.ts"],
        },
      },
    ],
  },
}));
