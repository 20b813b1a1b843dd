import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { ConfigurationError } from "../errors.js";
import { decodeText } from "../text/decode-text.js";
import { parseEnvFile } from "./parse-env-file.js";
import { type EnvironmentSource, type ReadEnvironment, sourceOf } from "./source.js";

function readEnvFile(path: string): EnvironmentSource {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${code})`;
    throw new ConfigurationError(`The settings file ${resolve(path)} ${problem}.`, { cause });
  }
  return sourceOf(path, parseEnvFile(decodeText(bytes), path));
}

export const readEnvironment: ReadEnvironment = (envPath) => {
  const environment = sourceOf("the environment", process.env);
  const namedPath = envPath ?? environment.variables.get("ENV_PATH");
  // A Python virtual environment is often a folder of the same name.
  const hasDotEnv = statSync(".env", { throwIfNoEntry: false })?.isDirectory() === false;
  return [
    ...(namedPath === undefined ? [] : [readEnvFile(namedPath)]),
    environment,
    ...(hasDotEnv ? [readEnvFile(".env")] : []),
  ];
};
