import { compile } from "#platform/venin/compile";
import { checkOptions, isRecord, TEXT } from "../compiler/check-options.js";
import { readArtifact } from "../contract/artifacts.js";
import { type AllFromOptions, Contract as MainContract, type NewFromOptions } from "../contract/contract.js";
import type { JsonInput } from "../contract/contract-data.js";
import type { Libraries } from "../contract/linking.js";
import { ArgumentError } from "../core/errors.js";
import { hasMethod, isPlainObject } from "../core/shapes.js";
import { deserializeEither } from "./serialization.js";

/** A compiled contract that is not on a network yet. Either entry's session deploys either entry's contracts. */
export type Contract = MainContract;

interface ContractStatics extends Pick<typeof MainContract, "fromArtifact"> {
  /**
   * Reads what `serialize` wrote, or Venin's `{ name, abi, byteCode }`. It needs no compiler.
   *
   * @throws An `ArgumentError` if the data is damaged or of another kind.
   */
  deserialize(serialized: JsonInput): Contract;
  /**
   * Compiles a file or some code, and gives one contract. With no `name` or `index`, that is the first by name.
   *
   * @throws `CompileIssues` if the source does not compile, and an `ArgumentError` if it has no such contract.
   */
  newFrom(options: NewFromOptions): Promise<Contract>;
  /**
   * Compiles a file or some code, and gives the contracts that it declares, sorted by name.
   *
   * @throws `CompileIssues` if the source does not compile.
   */
  allFrom(options: AllFromOptions): Promise<Contract[]>;
}

/** Puts each address in lower case, in which it has no checksum. Anything else is left for the linker to judge. */
function inAnyCase(libraries: Libraries): Libraries {
  if (!isRecord(libraries)) return libraries;
  const entries = Object.entries(libraries).map(([name, location]) => {
    const text = hasMethod(location, "getSolidityAddress") ? location.getSolidityAddress() : location;
    return [
      name,
      typeof text === "string" && /[\da-f]{40}/i.test(text) ? text.toLowerCase() : location,
    ] as const;
  });
  return Object.fromEntries(entries);
}

function withLibrariesInAnyCase<Options extends AllFromOptions>(options: Options): Options {
  return isPlainObject(options) && options.libraries
    ? { ...options, libraries: inAnyCase(options.libraries) }
    : options;
}

/**
 * The results are typed `never` so that these methods can override the main entry's generic ones. Users see the
 * signatures in `ContractStatics` instead.
 */
class VeninContract extends MainContract {
  static override newFrom(options: NewFromOptions): Promise<never> {
    const choosesNone = isPlainObject(options) && options.name === undefined && options.index === undefined;
    return VeninContract.compileOne(
      withLibrariesInAnyCase(choosesNone ? { ...options, index: 0 } : options),
      compile,
    ) as Promise<never>;
  }

  static override allFrom(options: AllFromOptions): Promise<never> {
    return VeninContract.compileAll(withLibrariesInAnyCase(options), compile) as Promise<never>;
  }

  static override fromArtifact(artifact: JsonInput, options: { name?: string } = {}): never {
    checkOptions(options, { name: TEXT }, "Contract.fromArtifact", ArgumentError);
    return new VeninContract(readArtifact(artifact, options.name)) as never;
  }

  static override deserialize(serialized: JsonInput): Contract {
    return new VeninContract(deserializeEither(serialized));
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof MainContract;
  }

  override link(libraries: Libraries): Contract {
    return super.link(inAnyCase(libraries));
  }
}

/**
 * Compiles and reads contracts.
 *
 * @example
 * const counter = await Contract.newFrom({ path: "./counter.sol" });
 */
export const Contract = VeninContract as unknown as ContractStatics & (abstract new () => Contract);
