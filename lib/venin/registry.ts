import type { Interface } from "ethers/abi";
import { files, openFolder } from "#platform/venin/folder";
import { lazyTable } from "../contract/lazy-table.js";
import { readFlag, readOptions, readText } from "../core/options.js";

/** Promises of ethers `Interface`s, by contract name and by file path, with or without `.sol`. */
export type ContractRegistry = Readonly<Record<string, Promise<Interface>>>;

type Constructible = ContractRegistry & (new (path?: string, recurse?: boolean) => ContractRegistry);

function registryOf(path?: unknown, recurse?: unknown): ContractRegistry {
  const chosen = readOptions(
    { path: readText, recurse: readFlag },
    { path, recurse },
    "new ContractRegistry",
  );
  return lazyTable("ContractRegistry", openFolder(chosen), "CONTRACT_NOT_FOUND");
}

/** Makes the contracts folder's registry, which can also be called with `new`. */
function constructibleRegistry(): Constructible {
  const table = registryOf();
  // A proxy can be called with `new` only if its target is a function. The function is bound, since an unbound one has
  // a `prototype` property that the traps would be forced to report.
  const target = Object.assign(function () {}.bind(undefined), {
    [Symbol.for("nodejs.util.inspect.custom")]: () => table,
  });
  return new Proxy(target, {
    construct: (_, [path, recurse]) => registryOf(path, recurse),
    get: (_, key) => Reflect.get(table, key) as unknown,
    has: (_, key) => key in table,
    ownKeys: () => Reflect.ownKeys(table),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(table, key),
    set: (_, key, value) => Reflect.set(table, key, value),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(table, key, descriptor),
    deleteProperty: (_, key) => Reflect.deleteProperty(table, key),
    preventExtensions: () => false,
  }) as unknown as Constructible;
}

/**
 * The interfaces of the contracts in the contracts folder. `new ContractRegistry(path, recurse)` gives those of another
 * folder.
 *
 * @throws An `ArgumentError` when a name is read that the folder does not have.
 * @example
 * const counter = await session.getLiveContract({ id: "0.0.1234", abi: ContractRegistry.Counter });
 */
export const ContractRegistry: Constructible = /* @__PURE__ */ constructibleRegistry();

/**
 * The source text of the files in the contracts folder, by path. A bundle has them only with `includeCompiler`.
 *
 * @throws An `ArgumentError` when a path is read that the folder does not have.
 */
export const ContractsInFileStorage: Readonly<Record<string, string>> = /* @__PURE__ */ lazyTable(
  "ContractsInFileStorage",
  files,
  "SOURCE_NOT_FOUND",
);
