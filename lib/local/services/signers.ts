import type { proto } from "#proto";
import { findAccount, isHollow } from "../ledger/accounts.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Account } from "../ledger/rows.js";
import { type EntityNumber, formatEntity } from "../protocol/ids.js";
import { isEmptyKey } from "../protocol/keys.js";
import { ensure, type Status } from "../protocol/status.js";
import type { Operation } from "./handler.js";

export type AccountId = proto.IAccountID | null | undefined;

/** Whether the account can never sign, as the reward accounts cannot. A hollow account only has no key yet. */
export function isKeyless(account: Account): boolean {
  return isEmptyKey(account.key) && !isHollow(account);
}

/** Finds an account that could sign, deleted or not. A real node finds every signer before it checks any signature. */
export function signingAccount(ledger: Ledger, id: AccountId, whenMissing: Status): Account {
  const account = findAccount(ledger, id);
  ensure(account && !isKeyless(account), whenMissing);
  return account;
}

/** Drops an id that is an alias. Most fields accept an account only by its number, and treat an alias as no account. */
export function byNumber(id: AccountId): AccountId {
  return id?.alias ? undefined : id;
}

export function usableAccount(
  ledger: Ledger,
  id: AccountId,
  whenMissing: Status = "INVALID_ACCOUNT_ID",
): Account {
  const account = findAccount(ledger, id);
  ensure(account, whenMissing);
  ensure(!account.deleted, "ACCOUNT_DELETED");
  return account;
}

/** Refuses the operation unless the account has signed, or is the contract that calls. */
export function requireAccount(operation: Operation, number: EntityNumber): void {
  const account = operation.ledger.accounts.existing(number);
  ensure(operation.authority.speaksFor(account), "INVALID_SIGNATURE", `${formatEntity(number)} did not sign`);
  completeIfHollow(operation, number);
}

export function requireReceiver(operation: Operation, account: Account): void {
  if (account.receiverSignatureRequired) requireAccount(operation, account.number);
}

/** A hollow account takes the key that first signs for it. */
export function completeIfHollow({ ledger, authority }: Operation, number: EntityNumber): void {
  const account = ledger.accounts.existing(number);
  const key = isHollow(account) ? authority.keyBehind(account.evmAlias) : undefined;
  if (key) ledger.accounts.put({ ...account, key });
}
