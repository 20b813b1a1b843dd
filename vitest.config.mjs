import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";
import { hieroSdk } from "./test/support/hiero-sdk.mjs";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

/** These files run again on a strict, slow network: the first two patterns always, and all with `--mode realistic`. */
const CONTRACTS_AND_TOKENS = [
  "test/contract/{calls,upload}.test.ts",
  "test/entities/{tokens,custom-fees}.test.ts",
  "test/contract/{values,echo,real-contracts,interface-abi}.test.ts",
  "test/native-tokens/*.test.ts",
];

/**
 * These files share their worker's modules and embedded network, since loading both for each file takes a fifth of the
 * suite's time. A file that needs a fresh process goes elsewhere.
 */
const SHARING = [
  "test/{contract,debugging,entities,events,fuzz,local,native-tokens,reader,system-contracts,wallets}/**/*.test.ts",
  "test/{compiler,network}/!(artifacts|node-list|tls).test.ts",
];

/** These files run again on `@hiero-ledger/sdk`: the short list as a rule, and the long one with `--mode hiero`. */
const ON_HIERO = {
  short: [
    "test/network/sdk-internals.test.ts",
    "test/contract/calls.test.ts",
    "test/entities/{accounts,schedules,tokens,topics}.test.ts",
    "test/session/{batch,execute}.test.ts",
    "test/wallets/operations.test.ts",
  ],
  long: [
    "test/{contract,debugging,entities,events,native-tokens,network,reader,session,wallets}/**/!(storm|tls|node-list).test.ts",
  ],
};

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
    // Many tests wait for a timer or for another process, so on two cores a third worker still finds time to run.
    maxWorkers: 3,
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
      {
        extends: true,
        plugins: [hieroSdk(source("package.json"))],
        test: {
          name: "hiero",
          include: mode === "hiero" ? ON_HIERO.long : ON_HIERO.short,
          isolate: mode === "hiero",
          setupFiles: ["test/support/restore-mocks.ts"],
        },
      },
    ],
  },
}));
