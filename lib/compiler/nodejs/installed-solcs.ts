import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import rcompare from "semver/functions/rcompare.js";
import valid from "semver/functions/valid.js";
import type { Toolchain } from "../solc.js";
import { withDiskCache } from "./cache.js";
import { solcAt } from "./load-solc.js";
import { aliasesOf, manifestOf, moduleFoldersOf } from "./packages.js";
import { realPathOf } from "./paths.js";

interface InstalledSolc {
  version: string;
  /** The path of its `soljson.js`. */
  script: string;
}

interface Origins {
  packageOrigins: readonly string[];
}

function solcIn(folder: string): InstalledSolc[] {
  const { name, version } = manifestOf(folder);
  if (name !== "solc" || typeof version !== "string" || !valid(version)) return [];
  // Some releases are published as "0.8.7-fixed", which no range would match.
  return [{ version: version.replace(/-.*/, ""), script: join(realPathOf(folder), "soljson.js") }];
}

function bundledFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("solc/package.json"));
}

/** The bundled solc, then those that the project has installed, newest first. */
export function* installedSolcs({ packageOrigins }: Origins): Generator<InstalledSolc> {
  const bundled = solcIn(bundledFolder());
  yield* bundled;
  const aliases = aliasesOf("solc", packageOrigins);
  const found = moduleFoldersOf(packageOrigins).flatMap((modules) =>
    [...aliases, ...readdirSync(modules).filter((name) => name.startsWith("solc"))].flatMap((name) =>
      solcIn(join(modules, name)),
    ),
  );
  const byVersion = new Map(found.map((solc) => [solc.version, solc]));
  for (const { version } of bundled) byVersion.delete(version);
  yield* [...byVersion.values()].sort((left, right) => rcompare(left.version, right.version));
}

/** The installed compilers, behind the cache in the nearest `node_modules`. */
export function installedToolchain(project: Origins): Toolchain {
  const modules = moduleFoldersOf([process.cwd()])[0] ?? dirname(bundledFolder());
  const cacheFolder = join(modules, ".cache", "hedera-tendril");
  return {
    *solcs() {
      for (const { script, version } of installedSolcs(project)) {
        yield withDiskCache(solcAt(script, version), cacheFolder);
      }
    },
  };
}
