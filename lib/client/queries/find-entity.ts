import { AccountId, AccountInfoQuery, ContractId, ContractInfoQuery, TokenInfoQuery } from "#sdk";
import {
  accountOnMirror,
  addressableOnMirror,
  contractOnMirror,
  addressIn,
  rememberedAddress,
  foundEntity,
  type FoundEntity,
  systemContractAt,
  usable,
} from "../../mirror/entities.js";
import { isOutage } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import type { MirrorCache } from "../connection.js";
import { type Context, paysForQueries } from "../context.js";
import { inPlaceOfMirror, MIRROR_BEHIND, MIRROR_DOWN, paysUnasked } from "../fall-back.js";
import { numberedId, type Reference } from "../../core/reference.js";
import { neededMirror } from "./needed-mirror.js";
import { findByQuery } from "./ask-query.js";

/** Asks the mirror, for free, and then a node: the mirror may be down, or not know a new entity yet. */
export async function find<Found>(
  context: Context,
  onMirror: (mirror: MirrorClient) => Promise<Found | undefined>,
  onNode: (paying: Context) => Promise<Found | undefined>,
): Promise<Found | undefined> {
  const { mirror, writes } = context.connection;
  const isBehind = writes?.hasUnseen;
  let problem = "the mirror does not know it yet";
  try {
    const found = mirror && (await onMirror(mirror));
    // With no node to ask, what this session has just made has to be waited for.
    if (!found && context.operator && !paysUnasked(context) && isBehind)
      return await onMirror(await neededMirror(context, "A look-up"));
    if (found || (mirror && !paysForQueries(context))) return found;
  } catch (error) {
    if (!isOutage(error) || !paysForQueries(context)) throw error;
    problem = MIRROR_DOWN;
  }
  return onNode(inPlaceOfMirror(context, problem));
}

/** As `find`, for what changes: the mirror is believed only once it shows this session's writes. */
export async function findCurrent<Found>(
  context: Context,
  onMirror: (mirror: MirrorClient) => Promise<Found | undefined>,
  onNode: (paying: Context) => Promise<Found | undefined>,
  cache?: MirrorCache,
): Promise<Found | undefined> {
  if (context.operator?.wallet) return onMirror(await neededMirror(context, "A look-up", cache));
  const isBehind = context.operator && !(await context.connection.currentMirror(cache));
  return isBehind ? onNode(inPlaceOfMirror(context, MIRROR_BEHIND)) : find(context, onMirror, onNode);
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

async function tokenOnNode(context: Context, id: string): Promise<FoundEntity | undefined> {
  const info = await findByQuery(context, `The look-up of ${id}`, new TokenInfoQuery({ tokenId: id }));
  return info && foundEntity(id, null, info.isDeleted);
}

function existing(context: Context, kind: string, name: string, found: FoundEntity | undefined): FoundEntity {
  const { network, addresses } = context.connection;
  const entity = usable(found, `${kind} ${name} on ${network.name}`);
  addresses.set(entity.id, Promise.resolve(entity.address));
  return entity;
}

export async function existingAccount(context: Context, reference: Reference): Promise<FoundEntity> {
  const name = reference.id ?? reference.address;
  const found = await find(
    context,
    (mirror) => accountOnMirror(mirror, name),
    (paying) => accountOnNode(paying, reference),
  );
  return existing(context, "account", name, found);
}

/** A contract, or a token or a system contract, which the EVM calls as one. */
export async function existingContract(context: Context, reference: Reference): Promise<FoundEntity> {
  const name = reference.id ?? reference.address;
  const numbered = numberedId(reference);
  const onNode = async (paying: Context): Promise<FoundEntity | undefined> =>
    (await contractOnNode(paying, reference)) ??
    (numbered === undefined ? undefined : tokenOnNode(paying, numbered));
  return existing(
    context,
    "contract",
    name,
    systemContractAt(reference) ??
      (await find(context, (mirror) => contractOnMirror(mirror, reference), onNode)),
  );
}

async function lookUpAddress(context: Context, id: string): Promise<string> {
  const found = await find(
    context,
    (mirror) => addressableOnMirror(mirror, id),
    async (paying) =>
      (await accountOnNode(paying, { id })) ??
      (await contractOnNode(paying, { id })) ??
      (await tokenOnNode(paying, id)),
  );
  return addressIn(found, `${id} on ${context.connection.network.name}`);
}

/**
 * The address under which the EVM knows an entity. A failed look-up throws: to the EVM, the long-zero
 * address of an account that has an alias is nobody, and what is sent there is lost.
 */
export function addressOf(context: Context, id: string): Promise<string> {
  return rememberedAddress(context.connection.addresses, id, () => lookUpAddress(context, id));
}
