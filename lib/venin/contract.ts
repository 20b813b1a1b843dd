import { type AllFromOptions, Contract as MainContract, type NewFromOptions } from "../contract/contract.js";
import { isPlainObject } from "../core/shapes.js";
import { readVeninEnvironment } from "./environment.js";

/** A compiled contract that is not on a network yet. Both entries make the same objects. */
export type Contract = MainContract;

interface ContractStatics extends Pick<typeof MainContract, "fromArtifact" | "deserialize"> {
  /** Compiles a file or some code. With no `name` or `index`, gives the first of its contracts by name. */
  newFrom(options: NewFromOptions): Promise<Contract>;
  /** Compiles a file or some code, and gives the contracts that it declares, sorted by name. */
  allFrom(options: AllFromOptions): Promise<Contract[]>;
}

/** Its results are `never` to fit the main entry's typed signatures. Users see those of `ContractStatics`. */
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
