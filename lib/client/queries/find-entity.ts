import { AccountId, AccountInfoQuery, ContractId, ContractInfoQuery, TokenInfoQuery } from "#sdk";
import { numberedId, type Reference } from "../../core/reference.js";
import {
  accountOnMirror,
  addressableOnMirror,
  addressIn,
  contractOnMirror,
  foundEntity,
  type FoundEntity,
  rememberedAddress,
  requireEntity,
  systemContractAt,
} from "../../mirror/entities.js";
import type { MirrorCache } from "../connection.js";
import type { Context } from "../context.js";
import { inPlaceOfMirror } from "../fall-back.js";
import type { LookUp } from "../reads.js";
import { findByQuery } from "./ask-query.js";

type OnMirror<Found> = LookUp<Found>["onMirror"];
/** `paying` is the context for queries that stand in for the mirror. */
type OnNode<Found> = (paying: Context) => Promise<Found | undefined>;

function lookUpOf<Found>(context: Context, onMirror: OnMirror<Found>, onNode: OnNode<Found>): LookUp<Found> {
  return { subject: "A look-up", onMirror, onNode: (problem) => onNode(inPlaceOfMirror(context, problem)) };
}

export function find<Found>(
  context: Context,
  onMirror: OnMirror<Found>,
  onNode: OnNode<Found>,
): Promise<Found | undefined> {
  return context.reads.find(lookUpOf(context, onMirror, onNode));
}

/** Finds something that changes, for which the mirror is believed only once it shows this session's writes. */
export function findCurrent<Found>(
  context: Context,
  onMirror: OnMirror<Found>,
  onNode: OnNode<Found>,
  cache?: MirrorCache,
): Promise<Found | undefined> {
  return context.reads.findCurrent(lookUpOf(context, onMirror, onNode), cache);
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
  const entity = requireEntity(found, name, `${kind} ${name} on ${network.name}`);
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

/** Finds a contract. A token or a system contract counts too, since the EVM calls those in the same way. */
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
  return addressIn(found, id, context.connection.network.name);
}

/**
 * The address under which the EVM knows an entity. A failed look-up throws: the EVM does not know an
 * account that has an alias by its long-zero address, so what is sent to a guessed address is lost.
 */
export function addressOf(context: Context, id: string): Promise<string> {
  return rememberedAddress(context.connection.addresses, id, () => lookUpAddress(context, id));
}
