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

function sharedName(name: string, choices: string[]): ArgumentError {
  return new ArgumentError(
    `ContractRegistry has a contract "${name}" in each of ${choices.join(", ")}. Use the file's path as the key.`,
    { code: "AMBIGUOUS_CONTRACT", subject: "ContractRegistry", choices },
  );
}

/**
 * Gives each contract's `Interface` under its name, and under each file's path that of its first contract by name. A
 * path may leave out `.sol`, unless a single contract has that name.
 */
export function interfacesOf(files: readonly RegistryFile[]): Interfaces {
  const byKey = new Map<string, Promise<Interface>>();
  const byName = new Map<string, { path: string; abi: Promise<Interface> }[]>();
  for (const { path, contracts, issues } of files) {
    const promised = (contract: { name: string; abi: JsonAbi }): Promise<Interface> =>
      issues ? failing(issues) : Promise.resolve(interfaceOf(contract));
    const abis = contracts.map((contract) => {
      const [key, abi] = [joinNames(folderOf(path), contract.name), promised(contract)];
      byName.set(key, [...(byName.get(key) ?? []), { path, abi }]);
      return abi;
    });
    const first = abis[0] ?? promised({ name: path, abi: [] });
    byKey.set(path.replace(/\.sol$/i, ""), first).set(path, first);
  }
  for (const [name, [only, ...others]] of byName) {
    if (others.length === 0) byKey.set(name, only!.abi);
    else if (!byKey.has(name))
      byKey.set(
        name,
        failing(
          sharedName(
            name,
            [only!, ...others].map(({ path }) => path),
          ),
        ),
      );
  }
  // `Contract.newFrom` takes a path with a leading `./`, so the registry does too, without listing it.
  const dotted = Array.from(byKey, ([key, value]) => [`./${key}`, { value }] as const);
  return Object.defineProperties(Object.fromEntries(byKey), Object.fromEntries(dotted));
}
