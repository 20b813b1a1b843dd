import { ContractId } from "#sdk";
import { type Abi, readAbi } from "../../abi/read-abi.js";
import { CONTEXT } from "../../client/context.js";
import { existingContract } from "../../client/queries/find-entity.js";
import { readOptions, required } from "../../core/options.js";
import { type EntityLike, readReference } from "../../core/reference.js";
import type { Session } from "../../entities/base/session.js";
import { LiveContract } from "./typed-contract.js";

/** Which contract to attach to, and how to read it. */
export interface GetLiveContractOptions<ContractAbi extends Abi = Abi> {
  /** `0.0.N`, a `ContractId` or an EVM address. */
  id: EntityLike;
  /** A constant one types the methods and the events. */
  abi: ContractAbi | Promise<ContractAbi>;
}

/** Finds a deployed contract. Hedera would let calls to a missing one succeed, so that is an error here. */
export async function attach(session: Session, options: GetLiveContractOptions): Promise<LiveContract> {
  const given = readOptions({ id: readReference, abi: (value) => value }, options, "getLiveContract");
  const reference = required(given.id, "getLiveContract: id");
  const abi = readAbi(await required(given.abi, "getLiveContract: abi"));
  const context = await session[CONTEXT]();
  const { id, address } = await existingContract(context, reference);
  return new LiveContract({
    session,
    id: ContractId.fromString(id),
    address,
    abi,
    network: context.connection.network.name,
  });
}
