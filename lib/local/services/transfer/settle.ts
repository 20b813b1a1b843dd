import { adjustBalance } from "../../ledger/accounts.js";
import { adjustHolding, associateAutomatically, findHolding, usableHolding } from "../../ledger/holdings.js";
import { allowanceKey, type Ledger } from "../../ledger/ledger.js";
import { type AssessedFee, netted } from "../../ledger/movements.js";
import { HBAR, type Holding } from "../../ledger/token-rows.js";
import { changeNft, findNft, NO_SPENDER, usable } from "../../ledger/tokens.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { ensure, fail, type Status } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import type { Adjustment, NftTransfer, Transfers } from "./transfers.js";

/**
 * Moves a transfer's amounts and NFTs, and returns the automatic associations that it made. The caller has
 * checked the signatures.
 */
export function settle(
  operation: Operation,
  transfers: Transfers,
  fees: readonly AssessedFee[] = [],
): Holding[] {
  const { ledger } = operation;
  const associations = associateParties(ledger, transfers);
  for (const entry of transfers.amounts) {
    if (entry.isApproval && entry.amount < 0n) spendAllowance(operation, entry);
  }
  for (const { token, account, amount } of netted(transfers.amounts)) {
    const paysFee = fees.some((fee) => fee.token === token && fee.payers.includes(account));
    const whenShort = (usually: Status): Status =>
      paysFee ? "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE" : usually;
    if (token === HBAR) {
      adjustBalance(ledger, account, amount, whenShort("INSUFFICIENT_ACCOUNT_BALANCE"));
      continue;
    }
    ensure(!ledger.tokens.existing(token).isNft, "ACCOUNT_AMOUNT_TRANSFERS_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON");
    adjustHolding(
      ledger,
      usableHolding(ledger, account, token),
      amount,
      whenShort("INSUFFICIENT_TOKEN_BALANCE"),
    );
  }
  for (const nft of transfers.nfts) moveNft(operation, nft);
  return associations;
}

function associateParties(ledger: Ledger, { amounts, nfts }: Transfers): Holding[] {
  const associations: Holding[] = [];
  const admit = (number: EntityNumber, tokenNumber: EntityNumber): void => {
    const token = tokenNumber === HBAR ? undefined : usable(ledger.tokens.existing(tokenNumber));
    const account = ledger.accounts.existing(number);
    ensure(!account.deleted, "ACCOUNT_DELETED");
    if (!token || findHolding(ledger, number, tokenNumber)) return;
    ensure(account.maxAutomaticAssociations !== 0, "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
    associations.push(associateAutomatically(ledger, account, token));
  };
  for (const { account, token } of amounts) admit(account, token);
  for (const { token, serial, to } of nfts) {
    usable(ledger.tokens.existing(token));
    ensure(findNft(ledger, token, serial), "INVALID_NFT_ID");
    admit(to, token);
  }
  return associations;
}

function spendAllowance({ ledger, payer }: Operation, { account, token, amount }: Adjustment): void {
  const key = allowanceKey({ owner: account, spender: payer, token });
  const allowance = ledger.allowances.get(key) ?? fail("SPENDER_DOES_NOT_HAVE_ALLOWANCE");
  const left = allowance.amount + amount;
  ensure(left >= 0n, "AMOUNT_EXCEEDS_ALLOWANCE");
  if (left > 0n) ledger.allowances.put({ ...allowance, amount: left });
  else ledger.allowances.remove(key);
}

function moveNft({ ledger, payer }: Operation, { token, serial, from, to, isApproval }: NftTransfer): void {
  const nft = findNft(ledger, token, serial) ?? fail("INVALID_NFT_ID");
  ensure(!ledger.accounts.existing(from).deleted, "ACCOUNT_DELETED");
  const [sender, receiver] = [usableHolding(ledger, from, token), usableHolding(ledger, to, token)];
  if (isApproval && nft.spender !== payer) {
    ensure(
      ledger.allowances.get(allowanceKey({ owner: from, spender: payer, token })),
      "SPENDER_DOES_NOT_HAVE_ALLOWANCE",
    );
  }
  ensure(nft.owner === from, "SENDER_DOES_NOT_OWN_NFT_SERIAL_NO");
  adjustHolding(ledger, sender, -1n, "FAIL_INVALID");
  adjustHolding(ledger, receiver, 1n, "FAIL_INVALID");
  changeNft(ledger, nft, { owner: to, ...NO_SPENDER });
}
