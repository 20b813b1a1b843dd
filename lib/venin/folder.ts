import type { Interface } from "ethers/abi";
import type { JsonAbi } from "../compiler/compilation.js";
import type { FolderView, RegistryFile } from "../compiler/folder.js";
import { folderOf, joinNames } from "../compiler/source-names.js";
import { interfaceOf } from "../contract/json-abi.js";
import { ArgumentError } from "../core/errors.js";

export type Interfaces = Record<string, Promise<Interface>>;

/** The type of the `openFolder` that `folder.nodejs.ts` and `folder.browser.ts` each export. */
export type OpenFolder = (chosen: { path?: string; recurse?: boolean }) => FolderView<Promise<Interface>>;

/** Makes a promise that fails only whoever awaits it, and not the process. */
function failing(error: Error): Promise<never> {
  const promise = Promise.reject(error);
  promise.catch(() => undefined);
  return promise;
}

/** A contract's `Interface`, and the file that declares it. */
interface Declaration {
  path: string;
  abi: Promise<Interface>;
}

const withoutExtension = (path: string): string => path.replace(/\.sol$/i, "");

/** Chooses what a contract's name means. Where several files declare it, only a file of that name settles it. */
function chooseDeclared(name: string, declarations: readonly Declaration[]): Promise<Interface> {
  const chosen =
    declarations.length === 1
      ? declarations[0]
      : declarations.find(({ path }) => withoutExtension(path) === name);
  if (chosen) return chosen.abi;
  const choices = declarations.map(({ path }) => path);
  return failing(
    new ArgumentError(
      `ContractRegistry has a contract "${name}" in each of ${choices.join(", ")}. Use the file's path as the key.`,
      { code: "AMBIGUOUS_CONTRACT", subject: "ContractRegistry", choices },
    ),
  );
}

/**
 * Gives each contract's `Interface` under its name, and under each file's path that of its first contract by name. A
 * path may leave out `.sol`, unless a contract has that name.
 */
export function interfacesOf(files: readonly RegistryFile[]): Interfaces {
  const byKey = new Map<string, Promise<Interface>>();
  const byName = new Map<string, Declaration[]>();
  for (const { path, contracts, issues } of files) {
    const promised = (contract: { name: string; abi: JsonAbi }): Promise<Interface> =>
      issues ? failing(issues) : Promise.resolve(interfaceOf(contract));
    const abis = contracts.map((contract) => {
      const [key, abi] = [joinNames(folderOf(path), contract.name), promised(contract)];
      byName.set(key, [...(byName.get(key) ?? []), { path, abi }]);
      return abi;
    });
    const first = abis[0] ?? promised({ name: path, abi: [] });
    byKey.set(withoutExtension(path), first).set(path, first);
  }
  for (const [name, declarations] of byName) byKey.set(name, chooseDeclared(name, declarations));
  // `Contract.newFrom` takes a path with a leading `./`, so the registry does too, without listing it.
  const dotted = Array.from(byKey, ([key, value]) => [`./${key}`, { value }] as const);
  return Object.defineProperties(Object.fromEntries(byKey), Object.fromEntries(dotted));
}
