import { readEnvironment } from "#platform/config/environment/sources";
import { PROCESS, type ReadEnvironment } from "../config/environment/source.js";

/** A settings file replaces the process environment, where the main entry would combine the two. */
export const readVeninEnvironment: ReadEnvironment = (envPath) => {
  const sources = readEnvironment(envPath);
  const files = sources.filter(({ origin }) => origin !== PROCESS);
  return files.length > 0 ? files : sources;
};
