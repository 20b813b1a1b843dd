import { createRequire } from "node:module";
import { resolve } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import * as esbuild from "esbuild";
import type { PluginOptions } from "hedera-tendril/rollup";
import { rollup, type RollupCache } from "rollup";
import * as vite from "vite";
import webpack from "webpack";
import { SITE_PATH } from "../browser/site.js";

/** The plugin as the project in the working folder has it installed. */
export const pluginFor = (bundler: string, options: PluginOptions = {}) =>
  createRequire(resolve("main.js"))(`hedera-tendril/${bundler}`)(options);

/** Builds main.js of the working folder to out/<name>/main.js. A name with "iife" asks for a classic script. */
type Bundle = (name: string, options: PluginOptions) => Promise<unknown>;

let cache: RollupCache | undefined;

export const webpackConfig = (name: string, options: PluginOptions): webpack.Configuration => ({
  mode: "production",
  entry: "./main.js",
  output: { path: resolve("out", name) },
  // Minifying the SDK would take longer than all else here.
  optimization: { minimize: false },
  performance: false,
  plugins: [pluginFor("webpack", options)],
});

export const esbuildConfig = (name: string, options: PluginOptions): esbuild.BuildOptions => ({
  absWorkingDir: process.cwd(),
  entryPoints: ["main.js"],
  outdir: `out/${name}`,
  format: name.includes("iife") ? "iife" : "esm",
  bundle: true,
  minify: true,
  logLevel: "silent",
  plugins: [pluginFor("esbuild", options)],
});

export const BUNDLERS = {
  async rollup(name, options) {
    const plugins = [pluginFor("rollup", options), nodeResolve({ browser: true }), commonjs()];
    const bundle = await rollup({ input: "main.js", plugins, cache, logLevel: "silent" });
    await bundle.write({ dir: `out/${name}` });
    // The SDK takes most of the time, and is the same in each.
    cache = {
      modules: bundle.cache?.modules.filter(({ id }) => /node_modules.(?!hedera-tendril)/.test(id)) ?? [],
    };
    await bundle.close();
  },
  vite: (name, options) =>
    vite.build({
      configFile: false,
      logLevel: "silent",
      base: `${SITE_PATH}${name}/`,
      plugins: [pluginFor("vite", options)],
      build: {
        outDir: `out/${name}`,
        reportCompressedSize: false,
        rolldownOptions: { output: { entryFileNames: "main.js" } },
      },
    }),
  webpack: (name, options) =>
    new Promise<void>((done, fail) => {
      webpack(webpackConfig(name, options), (error, stats) => {
        if (error || stats?.hasErrors() || stats?.hasWarnings()) {
          fail(error ?? new Error(stats?.toString("errors-warnings")));
        } else done();
      });
    }),
  esbuild: (name, options) => esbuild.build(esbuildConfig(name, options)),
} satisfies Record<string, Bundle>;
