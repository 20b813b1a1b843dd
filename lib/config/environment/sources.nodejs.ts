import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { ConfigurationError } from "../../core/errors.js";
import { decodeText } from "../../core/text/decode-text.js";
import { KEY_TEXT } from "../../core/text/key-text.js";
import { adviceOnFiles, adviceOnVariables } from "./overlooked.nodejs.js";
import { entriesIn, parseEnvFile } from "./parse-env-file.js";
import {
  type EnvironmentSource,
  type Missing,
  PROCESS,
  type ReadEnvironment,
  sourceOf,
  variableOf,
} from "./source.js";

function readEnvFile(path: string): EnvironmentSource {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    // The cause is left out here, since the file system's error quotes the path.
    if (/^\s*(?:0x)?[\da-f]{60,}\s*$/i.test(path) || KEY_TEXT.test(path)) {
      throw new ConfigurationError("The path of the settings file looks like a private key.", {
        code: "INVALID_VALUE",
        argument: "envPath",
      });
    }
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${code})`;
    throw new ConfigurationError(`The settings file ${resolve(path)} ${problem}.`, {
      code: "FILE_ACCESS",
      path: resolve(path),
      cause,
    });
  }
  const text = decodeText(bytes);
  return {
    ...sourceOf(path, parseEnvFile(text, path)),
    overlooked: (missing) => adviceOnVariables(path, entriesIn(text), missing),
  };
}

export const readEnvironment: ReadEnvironment = (envPath) => {
  // A Python virtual environment is often a folder named .env, which is not a settings file.
  const hasDotEnv = statSync(".env", { throwIfNoEntry: false })?.isDirectory() === false;
  const own: EnvironmentSource = {
    ...sourceOf(PROCESS, process.env),
    overlooked: (missing) => adviceOnVariables(PROCESS, process.env, missing),
  };
  const ambient = [own, ...(hasDotEnv ? [readEnvFile(".env")] : [])];
  const namedPath = envPath ?? variableOf(ambient, "ENV_PATH");
  const sources = namedPath === undefined ? ambient : [readEnvFile(namedPath), ...ambient];
  // The weakest source also speaks for the files that are not read at all.
  const weakest = sources.at(-1)!;
  const overlooked = (missing: Missing): string[] => [
    ...weakest.overlooked!(missing),
    ...adviceOnFiles([".env", namedPath ?? ".env"], missing),
  ];
  return [...sources.slice(0, -1), { ...weakest, overlooked }];
};
