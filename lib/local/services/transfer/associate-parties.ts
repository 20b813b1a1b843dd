import { associateAutomatically, findHolding } from "../../ledger/holdings.js";
import { HBAR, type Holding } from "../../ledger/token-rows.js";
import { findNft, usable } from "../../ledger/tokens.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import { requireAllowance, requireNftAllowance, spendsAllowance } from "./allowances.js";
import type { Transfers } from "./transfers.js";

/**
 * Makes sure that each party to a transfer of tokens is associated, and returns the automatic associations that it
 * made. If an owner is not associated, a node reports a missing or small allowance first.
 */
export function associateParties(operation: Operation, { amounts, nfts }: Transfers): Holding[] {
  const { ledger } = operation;
  const associations: Holding[] = [];
  const admit = (number: EntityNumber, tokenNumber: EntityNumber, beforeRefusing?: () => void): void => {
    const token = usable(ledger.tokens.existing(tokenNumber));
    const account = ledger.accounts.existing(number);
    ensure(!account.deleted, "ACCOUNT_DELETED");
    let holding = findHolding(ledger, number, tokenNumber);
    if (!holding && account.maxAutomaticAssociations !== 0) {
      holding = associateAutomatically(ledger, account, token);
      ensure(holding.kycGranted, "ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN");
      associations.push(holding);
    }
    if (!holding) beforeRefusing?.();
    ensure(holding, "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
    ensure(!holding.frozen, "ACCOUNT_FROZEN_FOR_TOKEN");
  };

  for (const entry of amounts) {
    if (entry.token === HBAR) continue;
    admit(entry.account, entry.token, () => spendsAllowance(entry) && requireAllowance(operation, entry));
  }
  for (const { token, serial, from, to, isApproval } of nfts) {
    usable(ledger.tokens.existing(token));
    const nft = findNft(ledger, token, serial);
    const isAssociated = findHolding(ledger, from, token) !== undefined;
    if (!isAssociated && isApproval && nft) requireNftAllowance(operation, from, nft);
    ensure(isAssociated, "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
    ensure(nft, "INVALID_NFT_ID");
    admit(to, token);
  }
  return associations;
}
