import { type Abi, readAbi } from "../../abi/read-abi.js";
import type { EntriesOf, IsConstant, KeyOf, Named } from "../../abi/types/entries.js";
import type { FunctionsIn } from "../../abi/types/functions.js";
import type { Hex } from "../../abi/types/values.js";
import type { Context } from "../../client/context.js";
import type { Dialect } from "../../core/dialect.js";
import { hasMethod } from "../../core/shapes.js";
import { callDataOf, functionsOf, overloadsOf } from "../../reader/contract-functions.js";
import type { LiveContract } from "./live-contract.js";
import { addressReader } from "./read-address.js";
import type { ContractMembers } from "./typed-contract.js";
import type { Arguments } from "./typed-method.js";

/** What has functions to encode a call of: a `Contract`, a live contract, or an ABI. */
export type AbiHolder = Abi | PromiseLike<Abi> | Pick<LiveContract, "id" | "getLiveEntityInfo">;

/** The union of the holder's functions, or `unknown` where they are known only at run time. */
type FunctionsOf<Holder> = string extends keyof Holder
  ? unknown
  : Holder extends ContractMembers<infer Functions, infer Events, infer Handlers>
    ? [Functions, Events, Handlers][0]
    : IsConstant<Holder> extends true
      ? FunctionsIn<EntriesOf<Holder>>
      : unknown;

/** The names and signatures of the holder's functions. */
export type FunctionKey<Holder> = unknown extends FunctionsOf<Holder> ? string : KeyOf<FunctionsOf<Holder>>;

/** The arguments of the holder's function of this name or signature. */
export type FunctionArguments<Holder, Key> =
  unknown extends FunctionsOf<Holder> ? unknown[] : Arguments<Named<FunctionsOf<Holder>, Key>>;

/** Gives the call data for a function of `holder`. It uses `context` only to look up the address of an id. */
export async function encodeCallOf(
  context: Promise<Context>,
  holder: unknown,
  nameOrSignature: string,
  args: unknown[],
  dialect: Dialect | undefined,
): Promise<Hex> {
  // An ethers `Interface` has a `getFunction` too, so a live contract is told by another method.
  if (hasMethod(holder, "iterateEvents"))
    return (holder as unknown as LiveContract).getFunction(nameOrSignature).encode(...args);
  const overloads = overloadsOf(functionsOf(readAbi(await holder)), nameOrSignature);
  return callDataOf(overloads[0]!.name, overloads, args, addressReader(context), dialect);
}
