import type { proto } from "#proto";
import { findAccount } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import { refuseFeeCollector } from "../../ledger/system-entities.js";
import { HBAR } from "../../ledger/token-rows.js";
import { namedToken, tokenNumber } from "../../ledger/tokens.js";
import { type EntityNumber, isInThisRealm } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import { accountForNewAlias } from "./automatic-creation.js";
import { type AccountId, isKeyless, signingAccount } from "../signers.js";
import type { Adjustment, NftTransfer, Transfers } from "./transfers.js";

export interface ResolvedTransfers extends Transfers {
  /** The accounts that were made for aliases that had none. */
  created: EntityNumber[];
}

/** Finds a transfer's tokens and accounts, and makes an account for each new alias that is credited. */
export function resolve(ledger: Ledger, body: proto.ICryptoTransferTransactionBody): ResolvedTransfers {
  const created: EntityNumber[] = [];
  const sender = (id: AccountId): EntityNumber => signingAccount(ledger, id, "INVALID_ACCOUNT_ID").number;
  const receiver = (id: AccountId, token: EntityNumber): EntityNumber => {
    const found = findAccount(ledger, id);
    if (found) {
      if (token !== HBAR) refuseFeeCollector(found.number);
      ensure(token === HBAR || !isKeyless(found), "INVALID_ACCOUNT_ID");
      return found.number;
    }
    ensure(id?.alias && isInThisRealm(id), "INVALID_ACCOUNT_ID");
    const { account, isNew } = accountForNewAlias(ledger, id.alias);
    if (isNew) created.push(account.number);
    return account.number;
  };
  const adjustment = (token: EntityNumber, entry: proto.IAccountAmount): Adjustment => {
    const amount = toBigInt(entry.amount);
    ensure(amount > 0n || findAccount(ledger, entry.accountID), "INVALID_ACCOUNT_ID");
    const account = amount < 0n ? sender(entry.accountID) : receiver(entry.accountID, token);
    return { token, account, amount, isApproval: Boolean(entry.isApproval) };
  };

  const amounts: Adjustment[] = [];
  const nfts: NftTransfer[] = [];
  for (const list of body.tokenTransfers ?? []) {
    const token = namedToken(ledger, list.token).number;
    amounts.push(...(list.transfers ?? []).map((entry) => adjustment(token, entry)));
    for (const { serialNumber, senderAccountID, receiverAccountID, isApproval } of list.nftTransfers ?? []) {
      const [from, to] = [sender(senderAccountID), receiver(receiverAccountID, token)];
      ensure(from !== to, "ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS");
      nfts.push({ token, serial: toBigInt(serialNumber), from, to, isApproval: Boolean(isApproval) });
    }
  }
  amounts.unshift(...(body.transfers?.accountAmounts ?? []).map((entry) => adjustment(HBAR, entry)));
  const names = amounts.map(({ token, account }) => `${token}:${account}`);
  ensureDistinct(names, "ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS");
  return { amounts, nfts, created };
}

export function checkDecimals(ledger: Ledger, lists: readonly proto.ITokenTransferList[]): void {
  for (const { token, expectedDecimals } of lists) {
    const { decimals, isNft } = ledger.tokens.existing(tokenNumber(token));
    ensure(
      isNft || !expectedDecimals || (expectedDecimals.value ?? 0) === decimals,
      "UNEXPECTED_TOKEN_DECIMALS",
    );
  }
}
