import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    // Tests import the public entries by name. The browser and package tests use the build instead.
    alias: [
      { find: /^hedera-tendril$/, replacement: source("lib/index.ts") },
      { find: /^hedera-tendril\/reader$/, replacement: source("lib/reader/index.ts") },
      { find: /^hedera-tendril\/local$/, replacement: source("lib/local/index.ts") },
      { find: /^hedera-tendril\/rollup$/, replacement: source("rollup-plugins/index.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/clean-environment.ts"],
    testTimeout: 60_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
