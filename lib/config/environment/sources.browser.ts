import environment from "#tendril/environment";
import { ConfigurationError } from "../../core/errors.js";
import { type ReadEnvironment, sourceOf } from "./source.js";

export const readEnvironment: ReadEnvironment = (envPath) => {
  if (envPath !== undefined) {
    throw new ConfigurationError(
      "A browser cannot read a settings file. Use parameters, or the plugin's environment option.",
      { code: "UNSUPPORTED", argument: "envPath" },
    );
  }
  return [sourceOf("the bundle's environment", environment)];
};
