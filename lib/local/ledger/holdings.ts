import type { EntityNumber } from "../protocol/ids.js";
import { MAX_INT64 } from "../protocol/numbers.js";
import { ensure, fail, type Status } from "../protocol/status.js";
import { UNLIMITED_ASSOCIATIONS } from "./accounts.js";
import { holdingKey, type Ledger } from "./ledger.js";
import type { Account } from "./rows.js";
import type { Holding, Token } from "./token-rows.js";

export function findHolding(ledger: Ledger, account: EntityNumber, token: EntityNumber): Holding | undefined {
  return ledger.holdings.get(holdingKey({ account, token }));
}

export function holdingOf(ledger: Ledger, account: EntityNumber, token: EntityNumber): Holding {
  return findHolding(ledger, account, token) ?? fail("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
}

/** Finds a holding whose balance may change: it is not frozen, and has KYC. */
export function usableHolding(ledger: Ledger, account: EntityNumber, token: EntityNumber): Holding {
  const holding = holdingOf(ledger, account, token);
  ensure(!holding.frozen, "ACCOUNT_FROZEN_FOR_TOKEN");
  ensure(holding.kycGranted, "ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN");
  return holding;
}

export function addHolding(ledger: Ledger, account: EntityNumber, token: Token, automatic = false): Holding {
  const isTreasury = account === token.treasury;
  return ledger.holdings.put({
    account,
    token: token.number,
    balance: 0n,
    frozen: !isTreasury && token.keys.freeze !== undefined && token.freezeDefault,
    kycGranted: isTreasury || !token.keys.kyc,
    automatic,
    createdAt: ledger.head.consensusAt,
  });
}

export function slotsInUse(ledger: Ledger, account: EntityNumber): number {
  return ledger.holdingsByAccount.of(account).filter(({ automatic }) => automatic).length;
}

export function hasFreeSlot(ledger: Ledger, { number, maxAutomaticAssociations: slots }: Account): boolean {
  return slots === UNLIMITED_ASSOCIATIONS || slotsInUse(ledger, number) < slots;
}

export function associateAutomatically(ledger: Ledger, account: Account, token: Token): Holding {
  ensure(hasFreeSlot(ledger, account), "NO_REMAINING_AUTOMATIC_ASSOCIATIONS");
  return addHolding(ledger, account.number, token, true);
}

/** Applies one side of a token transfer, or of a change of supply. */
export function adjustHolding(ledger: Ledger, holding: Holding, amount: bigint, whenShort: Status): void {
  const balance = holding.balance + amount;
  ensure(balance >= 0n && balance <= MAX_INT64, whenShort);
  ledger.holdings.put({ ...holding, balance });
}

/** Whether the account is the treasury of a token that is not deleted. */
export function isTokenTreasury(ledger: Ledger, account: EntityNumber): boolean {
  const tokens = ledger.holdingsByAccount.of(account).map(({ token }) => ledger.tokens.existing(token));
  return tokens.some(({ treasury, deleted }) => treasury === account && !deleted);
}

export function holdsTokens(ledger: Ledger, account: EntityNumber): boolean {
  return ledger.holdingsByAccount.of(account).some(({ balance }) => balance > 0n);
}

/** Why an account or a contract cannot be deleted, if tokens are the reason. */
export function obstacleToDeletion(ledger: Ledger, account: EntityNumber): Status | undefined {
  if (ledger.airdropsBySender.of(account).length > 0) return "ACCOUNT_HAS_PENDING_AIRDROPS";
  if (isTokenTreasury(ledger, account)) return "ACCOUNT_IS_TREASURY";
  return holdsTokens(ledger, account) ? "TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES" : undefined;
}
