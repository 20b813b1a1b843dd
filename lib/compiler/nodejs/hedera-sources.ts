import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { decodeText } from "../../core/text/decode-text.js";
import { isSolidityPath, joinNames } from "../source-names.js";

const PACKAGE = "hedera-tendril";
const FOLDER = "contracts/hedera";

/** The source name of the folder of Solidity that this package ships. */
export const HEDERA_SOURCES_NAME = `${PACKAGE}/${FOLDER}`;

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

export const HEDERA_SOURCES_FOLDER = OWN_PACKAGE && join(OWN_PACKAGE.folder, FOLDER);

/** The shipped Solidity, by source name. */
export function readHederaSources(): Record<string, string> {
  const folder = HEDERA_SOURCES_FOLDER;
  if (folder === undefined) return {};
  return Object.fromEntries(
    readdirSync(folder)
      .filter(isSolidityPath)
      .map((file) => [joinNames(HEDERA_SOURCES_NAME, file), decodeText(readFileSync(join(folder, file)))]),
  );
}
