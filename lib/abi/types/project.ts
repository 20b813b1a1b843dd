// The plugin and `tendril types` fill these two interfaces. They are global because the same file declares
// the `.sol` modules, which a module cannot do, and because every entry and module format has to see them.
import type { JsonFragment } from "ethers/abi";

declare global {
  /** The ABIs of `ContractRegistry`, by name. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface TendrilRegistry {}

  /** The files of the contracts folder, by each spelling of their path. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface TendrilPaths {}
}

type UnknownAbi = readonly JsonFragment[];

/** The type of `ContractRegistry`. Without a declaration file, any name is allowed. */
export type Registry = [keyof TendrilRegistry] extends [never]
  ? Readonly<Record<string, UnknownAbi>>
  : Readonly<TendrilRegistry>;

type At<Table, Key> = Key extends keyof Table ? Table[Key] : undefined;
type FileAt<Path> = At<TendrilPaths, Path extends `./${infer Rest}` ? Rest : Path>;

/** The names of a file's own contracts, sorted. `undefined` for a file that is not declared. */
export type NamesAt<Path> = At<FileAt<Path>, "names">;

type AbiNamed<Path, Name> = Name extends unknown
  ? At<At<FileAt<Path>, "abis">, Name> extends infer Abi extends UnknownAbi
    ? Abi
    : UnknownAbi
  : never;

/** The ABI of the contract that `Contract.newFrom` chooses. */
export type AbiAt<Path, Name = undefined, Index = undefined> = Path extends unknown
  ? AbiNamed<
      Path,
      Name extends string
        ? Name
        : Index extends number
          ? At<NamesAt<Path>, `${Index}`>
          : At<FileAt<Path>, "chosen">
    >
  : never;
