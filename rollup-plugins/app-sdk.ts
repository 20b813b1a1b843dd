import { dirname } from "node:path";
import { chooseSdk, HIERO_SDK, PROTOBUFS } from "../lib/sdk/module/choose-sdk.js";

/** The library imports the SDK and its protobufs by these names. Without a plugin, they lead to `@hashgraph/sdk`. */
export const SDK_IMPORTS = /^#tendril-sdk\/(sdk|proto)$/;

/** An import that a bundler resolves in place of one of `SDK_IMPORTS`. */
export interface Redirect {
  specifier: string;
  /** The file from which to resolve it, and that file's folder. */
  importer: string;
  folder: string;
}

/** For each of `SDK_IMPORTS` that has to go elsewhere, the way to the SDK of the app in the working folder. */
export function sdkRedirects(): ReadonlyMap<string, Redirect> {
  const sdk = chooseSdk([process.cwd()]);
  const redirects = new Map<string, Redirect>();
  const add = (name: string, specifier: string, importer: string): unknown =>
    redirects.set(`#tendril-sdk/${name}`, { specifier, importer, folder: dirname(importer) });
  if (sdk?.name === HIERO_SDK) add("sdk", sdk.name, sdk.importer);
  // Under either name, a package manager may have given Tendril another copy of the protobufs than the SDK.
  if (sdk) add("proto", PROTOBUFS, sdk.manifest);
  return redirects;
}
