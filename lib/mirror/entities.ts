import { getAddress } from "ethers/address";
import { ArgumentError } from "../core/errors.js";
import { longZeroAddress, numberedId, numberOf, type Reference } from "../core/reference.js";
import { findAccount, findContract, findToken } from "./look-ups.js";
import type { MirrorClient } from "./mirror-client.js";

export interface FoundEntity {
  id: string;
  /** The address that the EVM sees: the alias where there is one. */
  address: string;
  isDeleted: boolean;
}

/**
 * No entity below this number has an alias, and the mirror has no entry for some numbers, such as the system
 * contracts'.
 */
const FIRST_USER_ENTITY = 1001n;
const SYSTEM_CONTRACTS = [0x167n, 0x168n, 0x169n, 0x16an, 0x16bn];

export function foundEntity(id: string, evmAddress: string | null, isDeleted?: boolean | null): FoundEntity {
  return {
    id,
    address: evmAddress ? getAddress(evmAddress.toLowerCase()) : longZeroAddress(id),
    isDeleted: !!isDeleted,
  };
}

export async function accountOnMirror(mirror: MirrorClient, key: string): Promise<FoundEntity | undefined> {
  const account = await findAccount(mirror, key);
  return account && foundEntity(account.account, account.evm_address, account.deleted);
}

async function tokenOnMirror(mirror: MirrorClient, id: string): Promise<FoundEntity | undefined> {
  const token = await findToken(mirror, id);
  return token && foundEntity(id, null, token.deleted);
}

/** Finds whatever an id may name where the EVM wants an address: an account, a contract or a token. */
export async function addressableOnMirror(
  mirror: MirrorClient,
  id: string,
): Promise<FoundEntity | undefined> {
  return (await accountOnMirror(mirror, id)) ?? tokenOnMirror(mirror, id);
}

export function systemContractAt(reference: Reference): FoundEntity | undefined {
  const id = numberedId(reference);
  return id && SYSTEM_CONTRACTS.includes(numberOf(id)) ? foundEntity(id, null) : undefined;
}

/** Finds a contract, or else a token, which the EVM can call as if it were a contract. */
export async function contractOnMirror(
  mirror: MirrorClient,
  reference: Reference,
): Promise<FoundEntity | undefined> {
  const contract = await findContract(mirror, reference.id ?? reference.address);
  if (contract) return foundEntity(contract.contract_id, contract.evm_address, contract.deleted);
  const id = numberedId(reference);
  return id === undefined ? undefined : tokenOnMirror(mirror, id);
}

/** The error for an entity that does not exist. `description` says what and where, as in "topic 0.0.7 on testnet". */
export function entityNotFound(
  entityId: string | undefined,
  description: string,
  options?: ErrorOptions,
): ArgumentError {
  return new ArgumentError(`There is no ${description}.`, { code: "ENTITY_NOT_FOUND", entityId, ...options });
}

/** Throws unless the entity exists and is not deleted. `description` reads like `contract 0.0.1043 on testnet`. */
export function requireEntity(
  found: FoundEntity | undefined,
  entityId: string,
  description: string,
): FoundEntity {
  if (!found) throw entityNotFound(entityId, description);
  if (found.isDeleted)
    throw new ArgumentError(`The ${description} has been deleted.`, { code: "ENTITY_DELETED", entityId });
  return found;
}

/** Gives the entity's address, or throws if it was not found. `place` names the network or the mirror that was asked. */
export function addressIn(found: FoundEntity | undefined, entityId: string, place: string): string {
  if (found) return found.address;
  throw entityNotFound(entityId, `account, contract or token ${entityId} on ${place}`);
}

/** An entity's address never changes, so it is looked up once. A look-up that failed is tried again. */
export function rememberedAddress(
  addresses: Map<string, Promise<string>>,
  id: string,
  lookUp: () => Promise<string>,
): Promise<string> {
  if (numberOf(id) < FIRST_USER_ENTITY) return Promise.resolve(longZeroAddress(id));
  let address = addresses.get(id);
  if (!address) {
    address = lookUp();
    addresses.set(id, address);
    address.catch(() => addresses.delete(id));
  }
  return address;
}
