import { AccountId, AccountInfoQuery, ContractId, ContractInfoQuery, TokenInfoQuery } from "@hashgraph/sdk";
import { getAddress } from "ethers/address";
import { ArgumentError, NetworkError } from "../errors.js";
import { findAccount, findContract, findToken } from "../mirror/look-ups.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import type { Context } from "./context.js";
import { longZeroAddress, numberedId, numberOf, type Reference } from "./input/read-id.js";
import { findByQuery } from "./submit/ask-query.js";

export interface FoundEntity {
  id: string;
  /** The address that the EVM sees: the alias where there is one. */
  address: string;
  isDeleted: boolean;
}

/** No entity below this number has an alias, and some, such as the system contracts, are no entity at all. */
const FIRST_USER_ENTITY = 1001n;
const SYSTEM_CONTRACTS = [0x167n, 0x168n, 0x169n, 0x16an, 0x16bn];

export function foundEntity(id: string, evmAddress: string | null, isDeleted?: boolean | null): FoundEntity {
  return {
    id,
    address: evmAddress ? getAddress(evmAddress.toLowerCase()) : longZeroAddress(id),
    isDeleted: !!isDeleted,
  };
}

/** Asks the mirror, for free, and then a node: the mirror may be down, or not know a new entity yet. */
export async function find<Found>(
  context: Context,
  onMirror: (mirror: MirrorClient) => Promise<Found | undefined>,
  onNode: () => Promise<Found | undefined>,
): Promise<Found | undefined> {
  const { mirror } = context.connection;
  try {
    const found = mirror && (await onMirror(mirror));
    if (found || (mirror && !context.operator)) return found;
  } catch (error) {
    if (!(error instanceof NetworkError) || !context.operator) throw error;
  }
  return onNode();
}

/** As `find`, for what changes: the mirror is believed only once it shows this session's writes. */
export async function findCurrent<Found>(
  context: Context,
  onMirror: (mirror: MirrorClient) => Promise<Found | undefined>,
  onNode: () => Promise<Found | undefined>,
): Promise<Found | undefined> {
  const isBehind = context.operator && !(await context.connection.currentMirror());
  return isBehind ? onNode() : find(context, onMirror, onNode);
}

async function accountOnMirror(mirror: MirrorClient, key: string): Promise<FoundEntity | undefined> {
  const account = await findAccount(mirror, key);
  return account && foundEntity(account.account, account.evm_address, account.deleted);
}

async function accountOnNode(context: Context, { id, address }: Reference): Promise<FoundEntity | undefined> {
  const accountId = id ?? AccountId.fromEvmAddress(0, 0, address);
  const info = await findByQuery(
    context,
    `The look-up of ${id ?? address}`,
    new AccountInfoQuery({ accountId }),
  );
  return info && foundEntity(info.accountId.toString(), info.contractAccountId, info.isDeleted);
}

async function contractOnNode(
  context: Context,
  { id, address }: Reference,
): Promise<FoundEntity | undefined> {
  const contractId = id ?? ContractId.fromEvmAddress(0, 0, address);
  const info = await findByQuery(
    context,
    `The look-up of ${id ?? address}`,
    new ContractInfoQuery({ contractId }),
  );
  return info && foundEntity(info.contractId.toString(), info.contractAccountId, info.isDeleted);
}

async function tokenOnMirror(mirror: MirrorClient, id: string): Promise<FoundEntity | undefined> {
  const token = await findToken(mirror, id);
  return token && foundEntity(id, null, token.deleted);
}

async function tokenOnNode(context: Context, id: string): Promise<FoundEntity | undefined> {
  const info = await findByQuery(context, `The look-up of ${id}`, new TokenInfoQuery({ tokenId: id }));
  return info && foundEntity(id, null, info.isDeleted);
}

function existing(context: Context, kind: string, name: string, found: FoundEntity | undefined): FoundEntity {
  const { network, addresses } = context.connection;
  if (!found) throw new ArgumentError(`There is no ${kind} ${name} on ${network.name}.`);
  if (found.isDeleted) throw new ArgumentError(`The ${kind} ${name} on ${network.name} has been deleted.`);
  addresses.set(found.id, Promise.resolve(found.address));
  return found;
}

export async function existingAccount(context: Context, reference: Reference): Promise<FoundEntity> {
  const name = reference.id ?? reference.address;
  const found = await find(
    context,
    (mirror) => accountOnMirror(mirror, name),
    () => accountOnNode(context, reference),
  );
  return existing(context, "account", name, found);
}

/** A contract, or a token or a system contract, which the EVM calls as one. */
export async function existingContract(context: Context, reference: Reference): Promise<FoundEntity> {
  const name = reference.id ?? reference.address;
  const numbered = numberedId(reference);
  if (numbered && SYSTEM_CONTRACTS.includes(numberOf(numbered))) return foundEntity(numbered, null);
  const onMirror = async (mirror: MirrorClient): Promise<FoundEntity | undefined> => {
    const contract = await findContract(mirror, name);
    if (contract) return foundEntity(contract.contract_id, contract.evm_address, contract.deleted);
    return numbered === undefined ? undefined : tokenOnMirror(mirror, numbered);
  };
  const onNode = async (): Promise<FoundEntity | undefined> =>
    (await contractOnNode(context, reference)) ??
    (numbered === undefined ? undefined : tokenOnNode(context, numbered));
  return existing(context, "contract", name, await find(context, onMirror, onNode));
}

async function lookUpAddress(context: Context, id: string): Promise<string> {
  const found = await find(
    context,
    async (mirror) => (await accountOnMirror(mirror, id)) ?? (await tokenOnMirror(mirror, id)),
    async () =>
      (await accountOnNode(context, { id })) ??
      (await contractOnNode(context, { id })) ??
      (await tokenOnNode(context, id)),
  );
  if (found) return found.address;
  throw new ArgumentError(
    `There is no account, contract or token ${id} on ${context.connection.network.name}.`,
  );
}

/**
 * The address under which the EVM knows an entity. A failed look-up throws: to the EVM, the long-zero
 * address of an account that has an alias is nobody, and what is sent there is lost.
 */
export function addressOf(context: Context, id: string): Promise<string> {
  if (numberOf(id) < FIRST_USER_ENTITY) return Promise.resolve(longZeroAddress(id));
  const { addresses } = context.connection;
  let address = addresses.get(id);
  if (!address) {
    address = lookUpAddress(context, id);
    addresses.set(id, address);
    address.catch(() => addresses.delete(id));
  }
  return address;
}
