import { PREFIX } from "../lib/config/environment/source.js";
import { hideUrlSecrets } from "../lib/core/text/url-secrets.js";
import type { Host } from "./host.js";
import type { ResolvedOptions } from "./options.js";

/** These variables say where files lie on the machine that builds, and mean nothing in a browser. */
const BUILD_ONLY =
  /^HEDERAS_(ENV_PATH|CONTRACTS_RELATIVE_PATH|CONTRACTS_INCLUDED_PREFIXES|CONTRACT_REGISTRY_RECURSE)$/;

const SECRET_NAME = /KEY(?!_TYPE$)|SECRET|PRIVATE|MNEMONIC|SEED|PASSWORD|PASSPHRASE|CREDENTIAL|TOKEN$/i;

/** These patterns find a key in a variable whose name does not show that it is secret. */
const SECRET_VALUES = [
  // This matches a raw or DER key in hex, even with digits missing. An EVM address has only 40 digits.
  /[\da-f]{48}/i,
  // These two match Base64 of 32 bytes or more, and PEM.
  /(^|[\s"',=:])[\w+/-]{43,}={0,2}($|[\s"',])/,
  /PRIVATE KEY/,
  // This matches a recovery phrase of 12 words or more.
  /([a-z]{3,8}[\s,]+){11}[a-z]{3,8}/i,
];

const isSecretUrl = (value: string): boolean => hideUrlSecrets(value) !== value;

function isSecret(name: string, value: string): boolean {
  return SECRET_NAME.test(name) || SECRET_VALUES.some((pattern) => pattern.test(value)) || isSecretUrl(value);
}

/** The `HEDERAS_*` variables, without secrets unless they are allowed. */
export function publicVariables(options: ResolvedOptions, host: Host): Record<string, string> {
  const variables = Object.entries(options.environment).flatMap(([name, value]) =>
    name.startsWith(PREFIX) && !BUILD_ONLY.test(name) && value?.trim() ? [[name, value] as const] : [],
  );
  const secrets = variables.filter(([name, value]) => !options.allowSecrets && isSecret(name, value));
  if (secrets.length > 0) {
    const urlAdvice = secrets.some(([, value]) => isSecretUrl(value))
      ? " If a URL is meant to be public, give it to the session as a parameter, such as network.mirrorUrl."
      : "";
    host.warn(
      `Left out of the bundle, as anyone could read a key, password or token there: ${secrets.map(([name]) => name).join(", ")}. ` +
        `For a throwaway account, set allowSecrets: true.${urlAdvice}`,
    );
  }
  return Object.fromEntries(variables.filter((variable) => !secrets.includes(variable)));
}
