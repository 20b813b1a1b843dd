import registryFiles from "#tendril/venin-registry";
import type { RegistryFile } from "../compiler/folder.js";
import { registryAdvice } from "../compiler/platform/folder.browser.js";
import { type Interfaces, interfacesOf, type OpenFolder } from "./folder.js";

export { files } from "../compiler/platform/folder.browser.js";

/** A page has only the folder that the plugin read, so `path` is ignored. */
export const openFolder: OpenFolder = ({ recurse = true }) => {
  let interfaces: Interfaces | undefined;
  const isWanted = ({ path }: RegistryFile): boolean => recurse || !path.includes("/");
  return {
    read: () => (interfaces ??= interfacesOf(registryFiles.filter(isWanted))),
    advice: registryAdvice,
  };
};
