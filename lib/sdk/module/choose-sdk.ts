import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const HASHGRAPH_SDK = "@hashgraph/sdk";
export const HIERO_SDK = "@hiero-ledger/sdk";
const TENDRIL = "hedera-tendril";

/** The name under which both SDKs, from 2.79 on, depend on their protobufs. */
export const PROTOBUFS = "@hiero-ledger/proto";

/** An installed SDK, and the way to it. */
export interface InstalledSdk {
  name: typeof HASHGRAPH_SDK | typeof HIERO_SDK;
  /** A file, which need not exist, from which `name` resolves to this copy of the SDK. */
  importer: string;
  /** The SDK's own package.json, from which `PROTOBUFS` resolves to the copy that the SDK uses. */
  manifest: string;
}

/** The app's package.json, and the names of the packages that it lists. */
interface App {
  manifest: string;
  packages: ReadonlySet<string>;
}

const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

function packagesListedIn(manifest: string): Set<string> {
  try {
    const text = readFileSync(manifest, "utf8").replace(/^\uFEFF/, "");
    const fields = JSON.parse(text) as Record<string, unknown>;
    // Tendril's own package.json lists both SDKs, and says nothing about the app.
    if (fields.name === TENDRIL) return new Set();
    return new Set(DEPENDENCY_FIELDS.flatMap((field) => Object.keys(fields[field] ?? {})));
  } catch {
    // Most folders have no package.json, and one that cannot be read must not stop an import.
    return new Set();
  }
}

/**
 * The nearest package that lists Tendril or an SDK. The search does not leave node_modules, so that a test runner at
 * the root of a workspace does not make that root the app.
 */
function appAround(folder: string): App | undefined {
  if (basename(folder) === "node_modules") return undefined;
  const manifest = join(folder, "package.json");
  const packages = packagesListedIn(manifest);
  if ([TENDRIL, HASHGRAPH_SDK, HIERO_SDK].some((name) => packages.has(name))) return { manifest, packages };
  return dirname(folder) === folder ? undefined : appAround(dirname(folder));
}

function findSdk(name: InstalledSdk["name"], importer: string): InstalledSdk | undefined {
  try {
    return { name, importer, manifest: createRequire(importer).resolve(`${name}/package.json`) };
  } catch {
    return undefined;
  }
}

/**
 * The SDK that Tendril shares with the app. It is `@hiero-ledger/sdk` where the app's package.json lists that and not
 * `@hashgraph/sdk`, or where no other is installed. What is installed does not decide otherwise, since npm adds
 * `@hashgraph/sdk` as Tendril's peer, and another package may bring `@hiero-ledger/sdk`.
 *
 * @param folders Where to look for the app, in order. The project that Tendril is installed in comes after them.
 * @returns Nothing where no SDK is on the disk, as for a bundled server.
 */
export function chooseSdk(folders: readonly string[]): InstalledSdk | undefined {
  // A bundler that writes CommonJS may leave `import.meta` empty.
  if (!import.meta.url?.startsWith("file:")) return undefined;
  const ownFile = fileURLToPath(import.meta.url);
  const project = ownFile.split(`${sep}node_modules${sep}`).slice(0, -1).slice(0, 1);
  const app = [...folders, ...project].map((folder) => appAround(resolve(folder))).find(Boolean);
  const prefersHiero = app?.packages.has(HIERO_SDK) && !app.packages.has(HASHGRAPH_SDK);
  return (
    (app && prefersHiero ? findSdk(HIERO_SDK, app.manifest) : undefined) ??
    findSdk(HASHGRAPH_SDK, ownFile) ??
    findSdk(HIERO_SDK, ownFile)
  );
}
