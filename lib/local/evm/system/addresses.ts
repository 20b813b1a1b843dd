// Converts between the addresses in a system call, which are hex with `0x`, and the ledger's ids.
import type { proto } from "#proto";
import { accountByAlias, addressOf } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { hasExpired, type Schedule } from "../../ledger/schedules.js";
import type { Token } from "../../ledger/token-rows.js";
import { fromHex } from "../../protocol/bytes.js";
import {
  accountId,
  type EntityNumber,
  type EvmAddress,
  longZeroAddress,
  longZeroNumber,
  NO_ENTITY,
  tokenId,
} from "../../protocol/ids.js";
import { toBigInt, toLong } from "../../protocol/numbers.js";

export const ZERO_ADDRESS = `0x${longZeroAddress(0)}`;

const digitsOf = (address: string): EvmAddress => address.slice(2).toLowerCase();

/** Finds an account by either its alias or its long-zero address. */
export function anyAccountAt(ledger: Ledger, address: string): Account | undefined {
  return accountByAlias(ledger, digitsOf(address));
}

/** Finds an account by its EVM address. An account that has an alias is not found at its long-zero address. */
export function accountAt(ledger: Ledger, address: string): Account | undefined {
  const account = anyAccountAt(ledger, address);
  return account && addressOf(account) === digitsOf(address) ? account : undefined;
}

/**
 * Gives the id for an address: a number where it has one or spells one, and otherwise an alias. The long-zero
 * address of an aliased account becomes 0.0.0.
 */
export function accountIdAt(ledger: Ledger, address: string): proto.IAccountID {
  if (anyAccountAt(ledger, address)) return accountId(accountAt(ledger, address)?.number ?? 0);
  const isLongZero = longZeroNumber(digitsOf(address)) !== undefined;
  return isLongZero
    ? { accountNum: toLong(BigInt.asIntN(64, BigInt(address))) }
    : { alias: fromHex(address) };
}

/** Gives the id for a transfer's receiver. Any unknown address becomes an alias, which may get a new account. */
export function receiverIdAt(ledger: Ledger, address: string): proto.IAccountID {
  const isUnknown = !anyAccountAt(ledger, address) && address !== ZERO_ADDRESS;
  return isUnknown ? { alias: fromHex(address) } : accountIdAt(ledger, address);
}

/** Gives the id for an optional field. A node leaves the field out unless the address gives a number above zero. */
export function numberedIdAt(ledger: Ledger, address: string): proto.IAccountID | undefined {
  const id = accountIdAt(ledger, address);
  return toBigInt(id.accountNum) === 0n ? undefined : id;
}

/** The number in a long-zero address, or zero for any other address. */
export function numberAt(address: string): EntityNumber {
  const number = longZeroNumber(digitsOf(address)) ?? NO_ENTITY;
  return Number.isSafeInteger(number) && number > 0 ? number : 0;
}

export const tokenIdAt = (address: string): proto.ITokenID => tokenId(numberAt(address));

export function tokenAt(ledger: Ledger, address: string): Token | undefined {
  return ledger.tokens.get(numberAt(address));
}

/** Finds a schedule that a node still holds, which it does until the expiry. */
export function scheduleAt(ledger: Ledger, address: string): Schedule | undefined {
  const schedule = ledger.schedules.get(numberAt(address));
  return schedule && !hasExpired(schedule, ledger.head.consensusAt) ? schedule : undefined;
}

/** An entity's long-zero address, whether or not it has an alias, or zero for none. */
export const addressByNumber = (number: EntityNumber = 0): string => `0x${longZeroAddress(number)}`;

/** The address under which the EVM knows an entity, or zero for none. */
export function addressFor(ledger: Ledger, number: EntityNumber | undefined): string {
  const account = ledger.accounts.get(number ?? NO_ENTITY);
  return `0x${account ? addressOf(account) : longZeroAddress(number ?? 0)}`;
}
