import aliases from "#tendril/aliases";
import { abis } from "../compiler/platform/folder.browser.js";
import { type Interfaces, interfacesOf, type OpenFolder } from "./folder.js";

export { files } from "../compiler/platform/folder.browser.js";

/** A page has only the folder that the plugin read, so `path` is ignored. */
export const openFolder: OpenFolder = ({ recurse = true }) => {
  let interfaces: Interfaces | undefined;
  const isWanted = ([name]: [string, unknown]): boolean => recurse || !name.includes("/");
  return {
    read: () =>
      (interfaces ??= interfacesOf(
        Object.fromEntries(Object.entries(abis.read()).filter(isWanted)),
        aliases,
      )),
    advice: () => abis.advice(),
  };
};
