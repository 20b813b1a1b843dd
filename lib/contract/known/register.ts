import { type Abi, readAbi } from "../../abi/read-abi.js";
import type { KnownContract, KnownContracts } from "../../client/known-contracts.js";
import { ArgumentError } from "../../core/errors.js";
import { readOptions, refuse } from "../../core/options.js";
import { type EntityLike, numberedId, readAddressable, readReference } from "../../core/reference.js";
import { hasMethod, isObject } from "../../core/shapes.js";
import { buildOf } from "../build.js";

/**
 * What `session.register` takes.
 * @example
 * const usdc: Registration = { address: "0.0.456858", abi: ContractRegistry.IERC20, name: "USDC" };
 */
export interface Registration {
  /** The contract, token or account, as an EVM address, `0.0.N` or a Live object. Without it, the ABI fits any. */
  address?: EntityLike;
  /** Any form of ABI. A `Contract` also brings its source, for stack traces. It may be left out beside a `name`. */
  abi?: Abi;
  /** What messages, logs and traces call the address. */
  name?: string;
}

/** What an ABI tells beyond its entries, if it is a `Contract`, or a contract's own ABI from a compile. */
export function originOfAbi(
  known: KnownContracts,
  given: unknown,
): Pick<KnownContract, "name" | "isNameInferred" | "build"> {
  const own = buildOf(given);
  if (hasMethod(given, "link")) return { name: String(given.name), isNameInferred: true, build: own };
  for (const build of own ? [own] : known.builds) {
    const name = build.contracts.find(({ abi }) => abi === given)?.name;
    if (name) return { name, isNameInferred: true, build };
  }
  const name = isObject(given) && typeof given.contractName === "string" ? given.contractName : undefined;
  return { name, isNameInferred: true, build: own };
}

const readName = (value: unknown, label: string): string =>
  typeof value === "string" && value.trim() !== "" ? value : refuse(label, "text that is not empty", value);

export function register(known: KnownContracts, registration: Registration): void {
  const spec = { address: (value: unknown) => value, abi: (value: unknown) => value, name: readName };
  const { address: target, abi, name } = readOptions(spec, registration, "register");
  if (abi === undefined && (target === undefined || name === undefined)) {
    throw new ArgumentError("register needs an abi, or else an address with a name.", {
      code: "MISSING_VALUE",
      subject: "register",
      argument: "abi",
    });
  }
  const label = "register: address";
  const entity =
    target === undefined
      ? undefined
      : { id: numberedId(readReference(target, label)), address: readAddressable(target, label).address };
  known.add({
    ...entity,
    ...(abi !== undefined && { abi: readAbi(abi), ...originOfAbi(known, abi) }),
    ...(name !== undefined && { name, isNameInferred: false }),
  });
}
