import { defineConfig } from "vitest/config";
import suite from "../../vitest.config.mjs";

// Unlike the suite's, this keeps the HEDERAS_* variables.
export default defineConfig((environment) => ({
  resolve: suite(environment).resolve,
  test: {
    include: ["test/any-network/*.check.ts"],
    reporters: ["verbose"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
