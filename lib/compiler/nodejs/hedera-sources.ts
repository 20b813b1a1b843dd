import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { decodeText } from "../../core/text/decode-text.js";
import { isSolidityPath, joinNames } from "../source-names.js";
import { isInside, nameWithin } from "./paths.js";

const PACKAGE = "hedera-tendril";
const FOLDER = "contracts/hedera";
const CONSOLES = ["contracts/console.sol", "contracts/console2.sol"];

function findOwnPackage(): { name: string; folder: string } | undefined {
  try {
    const manifest = createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`);
    return { name: PACKAGE, folder: dirname(manifest) };
  } catch {
    // Bundled into a server, this code has no package around it.
    return undefined;
  }
}

/** The package that is running, which a clone or a global install does not have in any `node_modules`. */
export const OWN_PACKAGE = findOwnPackage();

/** The folders and files of Solidity that this package ships. */
export const SHIPPED_PATHS = OWN_PACKAGE
  ? [FOLDER, ...CONSOLES].map((path) => join(OWN_PACKAGE.folder, path))
  : [];

/** The source name of a shipped file or folder, or undefined for any other path. */
export function shippedNameOf(path: string): string | undefined {
  return OWN_PACKAGE && SHIPPED_PATHS.some((shipped) => isInside(shipped, path))
    ? joinNames(PACKAGE, nameWithin(OWN_PACKAGE.folder, path))
    : undefined;
}

/** The shipped Solidity, by source name. */
export function readHederaSources(): Record<string, string> {
  if (!OWN_PACKAGE) return {};
  const { folder } = OWN_PACKAGE;
  const names = [...readdirSync(join(folder, FOLDER)).map((file) => joinNames(FOLDER, file)), ...CONSOLES];
  return Object.fromEntries(
    names
      .filter((name) => isSolidityPath(name))
      .map((name) => [joinNames(PACKAGE, name), decodeText(readFileSync(join(folder, name)))]),
  );
}
