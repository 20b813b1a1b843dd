import { type AllFromOptions, Contract as MainContract, type NewFromOptions } from "../contract/contract.js";
import { isPlainObject } from "../core/shapes.js";
import { readVeninEnvironment } from "./environment.js";

/** A compiled contract that is not on a network yet. Both entries make the same objects. */
export type Contract = MainContract;

interface ContractStatics extends Pick<typeof MainContract, "fromArtifact" | "deserialize"> {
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

/**
 * The results are typed `never` so that these methods can override the main entry's generic ones. Users see the
 * signatures in `ContractStatics` instead.
 */
class VeninContract extends MainContract {
  static override newFrom(options: NewFromOptions): Promise<never> {
    const choosesNone = isPlainObject(options) && options.name === undefined && options.index === undefined;
    return VeninContract.compileOne(
      choosesNone ? { ...options, index: 0 } : options,
      readVeninEnvironment,
    ) as Promise<never>;
  }

  static override allFrom(options: AllFromOptions): Promise<never> {
    return VeninContract.compileAll(options, readVeninEnvironment) as Promise<never>;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof MainContract;
  }
}

/**
 * Compiles and reads contracts.
 *
 * @example
 * const counter = await Contract.newFrom({ path: "./counter.sol" });
 */
export const Contract = VeninContract as unknown as ContractStatics & (abstract new () => Contract);
