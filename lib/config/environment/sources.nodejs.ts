import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { ConfigurationError } from "../../core/errors.js";
import { decodeText } from "../../core/text/decode-text.js";
import { parseEnvFile } from "./parse-env-file.js";
import { type EnvironmentSource, PROCESS, type ReadEnvironment, sourceOf, variableOf } from "./source.js";

function readEnvFile(path: string): EnvironmentSource {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    // The cause is left out here, since the file system's error quotes the path.
    if (/^\s*(?:0x)?[\da-f]{60,}\s*$/i.test(path)) {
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
  return sourceOf(path, parseEnvFile(decodeText(bytes), path));
}

export const readEnvironment: ReadEnvironment = (envPath) => {
  // A Python virtual environment is often a folder named .env, which is not a settings file.
  const hasDotEnv = statSync(".env", { throwIfNoEntry: false })?.isDirectory() === false;
  const ambient = [sourceOf(PROCESS, process.env), ...(hasDotEnv ? [readEnvFile(".env")] : [])];
  const namedPath = envPath ?? variableOf(ambient, "ENV_PATH");
  return namedPath === undefined ? ambient : [readEnvFile(namedPath), ...ambient];
};
