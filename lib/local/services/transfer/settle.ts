import { adjustBalance } from "../../ledger/accounts.js";
import { adjustHolding, holdingOf, usableHolding } from "../../ledger/holdings.js";
import { type AssessedFee, type Movement, netted } from "../../ledger/movements.js";
import { HBAR, type Holding } from "../../ledger/token-rows.js";
import { changeNft, findNft, NO_SPENDER } from "../../ledger/tokens.js";
import { ensure, fail, type Status } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import { requireNftAllowance, spendAllowance, spendsAllowance } from "./allowances.js";
import { associateParties } from "./associate-parties.js";
import type { Adjustment, NftTransfer, Transfers } from "./transfers.js";

/**
 * Moves a transfer's amounts and NFTs, and returns the automatic associations that it made. The caller has
 * checked the signatures. The steps are in a node's order, which decides the status where several rules are broken.
 */
export function settle(
  operation: Operation,
  transfers: Transfers,
  fees: readonly AssessedFee[] = [],
): Holding[] {
  const hbar = transfers.amounts.filter(({ token }) => token === HBAR);
  const units = transfers.amounts.filter(({ token }) => token !== HBAR);
  for (const debit of hbar.filter(spendsAllowance)) spendAllowance(operation, debit);
  const associations = associateParties(operation, transfers);
  moveHbar(operation, hbar, fees);
  moveUnits(operation, units, fees);
  for (const nft of transfers.nfts) moveNft(operation, nft);
  return associations;
}

function whenShort({ token, account }: Movement, fees: readonly AssessedFee[], usually: Status): Status {
  const paysFee = fees.some((fee) => fee.token === token && fee.payers.includes(account));
  return paysFee ? "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE" : usually;
}

function moveHbar({ ledger }: Operation, entries: readonly Adjustment[], fees: readonly AssessedFee[]): void {
  for (const { account } of entries) ensure(!ledger.accounts.existing(account).deleted, "ACCOUNT_DELETED");
  for (const net of netted(entries))
    adjustBalance(ledger, net.account, net.amount, whenShort(net, fees, "INSUFFICIENT_ACCOUNT_BALANCE"));
}

function moveUnits(operation: Operation, entries: readonly Adjustment[], fees: readonly AssessedFee[]): void {
  const { ledger } = operation;
  for (const { account, token } of entries) {
    ensure(!ledger.tokens.existing(token).isNft, "ACCOUNT_AMOUNT_TRANSFERS_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON");
    usableHolding(ledger, account, token);
  }
  for (const debit of entries.filter(spendsAllowance)) spendAllowance(operation, debit);
  for (const net of netted(entries)) {
    const holding = holdingOf(ledger, net.account, net.token);
    adjustHolding(ledger, holding, net.amount, whenShort(net, fees, "INSUFFICIENT_TOKEN_BALANCE"));
  }
}

function moveNft(operation: Operation, { token, serial, from, to, isApproval }: NftTransfer): void {
  const { ledger } = operation;
  const nft = findNft(ledger, token, serial) ?? fail("INVALID_NFT_ID");
  ensure(!ledger.accounts.existing(from).deleted, "ACCOUNT_DELETED");
  const [sender, receiver] = [usableHolding(ledger, from, token), usableHolding(ledger, to, token)];
  if (isApproval) requireNftAllowance(operation, from, nft);
  ensure(nft.owner === from, "SENDER_DOES_NOT_OWN_NFT_SERIAL_NO");
  adjustHolding(ledger, sender, -1n, "FAIL_INVALID");
  adjustHolding(ledger, receiver, 1n, "FAIL_INVALID");
  changeNft(ledger, nft, { owner: to, ...NO_SPENDER });
}
