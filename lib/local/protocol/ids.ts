import type { proto } from "#proto";
import type Long from "long";
import { toBigInt, toLong } from "./numbers.js";
import { formatInstant, type Instant } from "./time.js";

/** The N of 0.0.N. All kinds of entity are numbered from one sequence. */
export type EntityNumber = number;

/** 40 lower-case hex digits, without `0x`. */
export type EvmAddress = string;

/** The number for an id that no entity can have, such as one in another realm. */
export const NO_ENTITY: EntityNumber = -1;

interface Located {
  shardNum?: Long | null;
  realmNum?: Long | null;
}

export function isInThisRealm(id: Located): boolean {
  return toBigInt(id.shardNum) === 0n && toBigInt(id.realmNum) === 0n;
}

export function entityNumber(id: Located | null | undefined, number: Long | null | undefined): EntityNumber {
  return id && number && isInThisRealm(id) ? Number(toBigInt(number)) : NO_ENTITY;
}

/** Whether an id is 0.0.0 or empty, which is how an update says "no account". */
export function namesNobody(id: proto.IAccountID): boolean {
  return isInThisRealm(id) && !id.alias && toBigInt(id.accountNum) === 0n;
}

export const accountId = (number: EntityNumber): proto.IAccountID => ({ accountNum: toLong(number) });
export const contractId = (number: EntityNumber): proto.IContractID => ({ contractNum: toLong(number) });
export const tokenId = (number: EntityNumber): proto.ITokenID => ({ tokenNum: toLong(number) });
export const topicId = (number: EntityNumber): proto.ITopicID => ({ topicNum: toLong(number) });
export const fileId = (number: EntityNumber): proto.IFileID => ({ fileNum: toLong(number) });

export function formatEntity(number: EntityNumber): string {
  return `0.0.${number}`;
}

/** A transaction id as the mirror node writes it: `0.0.1234-1700000000-000000123`. */
export function formatTransactionId(payer: EntityNumber, validStart: Instant): string {
  return `${formatEntity(payer)}-${formatInstant(validStart).replace(".", "-")}`;
}

/** An entity's long-zero address, which is its number padded with zeros to 20 bytes. */
export function longZeroAddress(number: EntityNumber): EvmAddress {
  return number.toString(16).padStart(40, "0");
}

/** Gives the entity number in a long-zero address, or undefined for any other address. */
export function longZeroNumber(address: EvmAddress): EntityNumber | undefined {
  return /^0{24}/.test(address) ? parseInt(address, 16) : undefined;
}
