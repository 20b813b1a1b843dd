import type { proto } from "#proto";
import { toHex } from "../protocol/bytes.js";
import {
  entityNumber,
  type EntityNumber,
  type EvmAddress,
  isInThisRealm,
  longZeroAddress,
  longZeroNumber,
  NO_ENTITY,
} from "../protocol/ids.js";
import { EMPTY_KEY, isEmptyKey, type Key } from "../protocol/keys.js";
import { MAX_INT64 } from "../protocol/numbers.js";
import { ensure, type Status } from "../protocol/status.js";
import { SECOND } from "../protocol/time.js";
import type { Ledger } from "./ledger.js";
import type { Account } from "./rows.js";

const DEFAULT_AUTO_RENEW_PERIOD = 7_776_000n;
export const UNLIMITED_ASSOCIATIONS = -1;

/** Adds an account, under the next number unless `features` names one, and registers its aliases. */
export function addAccount(ledger: Ledger, features: Partial<Account> & { key: Key }): Account {
  const createdAt = ledger.head.consensusAt;
  const autoRenewPeriod = features.autoRenewPeriod ?? DEFAULT_AUTO_RENEW_PERIOD;
  const account = ledger.accounts.put({
    balance: 0n,
    isContract: false,
    deleted: false,
    nonce: 0n,
    memo: "",
    receiverSignatureRequired: false,
    maxAutomaticAssociations: 0,
    declineReward: false,
    createdAt,
    expiry: createdAt / SECOND + autoRenewPeriod,
    ...features,
    autoRenewPeriod,
    number: features.number ?? ledger.takeEntityNumber(),
  });
  for (const alias of [account.evmAlias, account.keyAlias]) {
    if (alias) ledger.aliases.put({ alias, account: account.number });
  }
  return account;
}

/** A hollow account is known by its address alone, until the key behind that address first signs. */
export function addHollowAccount(ledger: Ledger, evmAlias: EvmAddress): Account {
  return addAccount(ledger, { key: EMPTY_KEY, evmAlias, maxAutomaticAssociations: UNLIMITED_ASSOCIATIONS });
}

export function isHollow(account: Account): account is Account & { evmAlias: EvmAddress } {
  return account.evmAlias !== undefined && isEmptyKey(account.key);
}

/** A deleted account keeps its row, but its aliases become free. */
export function markDeleted(ledger: Ledger, number: EntityNumber, obtainer: EntityNumber | undefined): void {
  const account = ledger.accounts.put({ ...ledger.accounts.existing(number), deleted: true, obtainer });
  for (const alias of [account.evmAlias, account.keyAlias]) {
    if (alias) ledger.aliases.remove(alias);
  }
}

/** The address by which the EVM knows an account. */
export function addressOf(account: Account): EvmAddress {
  return account.evmAlias ?? longZeroAddress(account.number);
}

/** Finds an account by a serialized key, an EVM alias or a long-zero address, in hex. */
export function accountByAlias(ledger: Ledger, alias: string): Account | undefined {
  const spelled = alias.length === 40 ? longZeroNumber(alias) : undefined;
  return ledger.accounts.get(spelled ?? ledger.aliases.get(alias)?.account ?? NO_ENTITY);
}

export function findAccount(ledger: Ledger, id: proto.IAccountID | null | undefined): Account | undefined {
  if (id?.alias && isInThisRealm(id)) return accountByAlias(ledger, toHex(id.alias));
  return ledger.accounts.get(entityNumber(id, id?.accountNum));
}

export function findContract(ledger: Ledger, id: proto.IContractID | null | undefined): Account | undefined {
  const account = findAccount(ledger, { accountNum: id?.contractNum, alias: id?.evmAddress, ...id });
  return account?.isContract ? account : undefined;
}

export function moveHbar(
  ledger: Ledger,
  { from, to, amount }: { from: EntityNumber; to: EntityNumber; amount: bigint },
  whenShort: Status = "INSUFFICIENT_PAYER_BALANCE",
): void {
  adjustBalance(ledger, from, -amount, whenShort);
  adjustBalance(ledger, to, amount, whenShort);
}

/** Applies one side of a transfer. The caller must make sure that all sides add up to zero. */
export function adjustBalance(ledger: Ledger, number: EntityNumber, amount: bigint, whenShort: Status): void {
  if (amount === 0n) return;
  const account = ledger.accounts.existing(number);
  ensure(account.balance + amount >= 0n && account.balance + amount <= MAX_INT64, whenShort);
  ledger.accounts.put({ ...account, balance: account.balance + amount });
}
