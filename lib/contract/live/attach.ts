import { ContractId } from "#sdk";
import { type Abi, readAbi } from "../../abi/read-abi.js";
import { CONTEXT } from "../../client/context.js";
import { existingContract } from "../../client/queries/find-entity.js";
import { readOptions, required } from "../../core/options.js";
import { type EntityLike, readReference } from "../../core/reference.js";
import type { Session } from "../../entities/base/session.js";
import { originOfAbi } from "../known/register.js";
import { LiveContract } from "./typed-contract.js";

/** The options of `session.getLiveContract`, which name a deployed contract and give its ABI. */
export interface GetLiveContractOptions<ContractAbi extends Abi = Abi> {
  /** The contract, as `0.0.N`, a `ContractId` or an EVM address. */
  id: EntityLike;
  /**
   * A JSON or human-readable ABI, or an ethers `Interface`. A constant ABI gives the methods and events their types.
   */
  abi: ContractAbi | Promise<ContractAbi>;
}

/** Finds a deployed contract. A missing one is an error here, since Hedera would let calls to it succeed. */
export async function attach(session: Session, options: GetLiveContractOptions): Promise<LiveContract> {
  const given = readOptions({ id: readReference, abi: (value) => value }, options, "getLiveContract");
  const reference = required(given.id, "getLiveContract: id");
  const givenAbi = await required(given.abi, "getLiveContract: abi");
  const abi = { ...readAbi(givenAbi), dialect: session.dialect };
  const context = await session[CONTEXT]();
  const { id, address } = await existingContract(context, reference);
  const known = { id, address, abi, ...originOfAbi(context.known, givenAbi) };
  context.known.add(known);
  return new LiveContract({
    session,
    known,
    id: ContractId.fromString(id),
    address,
    abi,
    network: context.connection.network.name,
  });
}
