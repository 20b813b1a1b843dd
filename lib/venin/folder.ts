import type { Interface } from "ethers/abi";
import type { JsonAbi } from "../compiler/compilation.js";
import type { FolderView } from "../compiler/folder.js";
import { interfaceOf } from "../contract/json-abi.js";

export type Interfaces = Record<string, Promise<Interface>>;

/** The type of the `openFolder` that `folder.nodejs.ts` and `folder.browser.ts` each export. */
export type OpenFolder = (chosen: { path?: string; recurse?: boolean }) => FolderView<Promise<Interface>>;

/**
 * Gives each ABI's `Interface` under its contract's name and under its file aliases. If a contract and a file have the
 * same name, the contract wins.
 */
export function interfacesOf(
  abis: Readonly<Record<string, JsonAbi>>,
  aliases: Record<string, string>,
): Interfaces {
  const named = new Map(
    Object.entries(abis).map(([name, abi]) => [name, Promise.resolve(interfaceOf({ name, abi }))]),
  );
  const byFile = Object.entries(aliases).filter(([, name]) => named.has(name));
  return Object.fromEntries([...byFile.map(([file, name]) => [file, named.get(name)!] as const), ...named]);
}
