// The rules for a transfer's lists that need no state.
import type { proto } from "#proto";
import { namesToken, tokenNumber } from "../../ledger/tokens.js";
import { toHex } from "../../protocol/bytes.js";
import { sum, toBigInt } from "../../protocol/numbers.js";
import { ensure, type Status } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import type { AccountId } from "../signers.js";

/** The limit on each of a transfer's HBAR entries, token entries and NFTs. */
export const MAX_ENTRIES = 10;

/**
 * Gives the same text for two ids that are written alike. An alias and a number give different texts, even
 * for one account.
 */
export function spelling(id: AccountId): string {
  return [
    toBigInt(id?.shardNum),
    toBigInt(id?.realmNum),
    id?.alias ? toHex(id.alias) : toBigInt(id?.accountNum),
  ].join();
}

export function checkAmounts(
  entries: readonly proto.IAccountAmount[],
  whenUnbalanced: Status,
  whenUnnamed: Status,
): void {
  for (const entry of entries) {
    ensure(entry.accountID, whenUnnamed);
    ensure(!entry.preTxAllowanceHook && !entry.prePostTxAllowanceHook, "NOT_SUPPORTED");
  }
  const names = entries.map(({ accountID }) => spelling(accountID));
  ensureDistinct(names, "ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS");
  ensure(sum(entries.map(({ amount }) => toBigInt(amount))) === 0n, whenUnbalanced);
}

function checkNfts(entries: readonly proto.INftTransfer[]): void {
  for (const entry of entries) {
    const { senderAccountID: sender, receiverAccountID: receiver } = entry;
    ensure(toBigInt(entry.serialNumber) > 0n, "INVALID_TOKEN_NFT_SERIAL_NUMBER");
    ensure(sender && receiver, "INVALID_TRANSFER_ACCOUNT_ID");
    ensure(spelling(sender) !== spelling(receiver), "ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS");
    const senderHook = entry.preTxSenderAllowanceHook ?? entry.prePostTxSenderAllowanceHook;
    ensure(
      !(senderHook ?? entry.preTxReceiverAllowanceHook ?? entry.prePostTxReceiverAllowanceHook),
      "NOT_SUPPORTED",
    );
  }
  ensureDistinct(
    entries.map(({ serialNumber }) => toBigInt(serialNumber)),
    "INVALID_ACCOUNT_AMOUNTS",
  );
}

export function checkTokenLists(lists: readonly proto.ITokenTransferList[]): void {
  for (const { token, transfers, nftTransfers } of lists) {
    ensure(namesToken(token), "INVALID_TOKEN_ID");
    checkAmounts(transfers ?? [], "TRANSFERS_NOT_ZERO_SUM_FOR_TOKEN", "INVALID_TRANSFER_ACCOUNT_ID");
    checkNfts(nftTransfers ?? []);
    ensure(!transfers?.length || !nftTransfers?.length, "INVALID_ACCOUNT_AMOUNTS");
    ensure(nftTransfers?.length || transfers?.length, "EMPTY_TOKEN_TRANSFER_ACCOUNT_AMOUNTS");
  }
  ensureDistinct(
    lists.map(({ token }) => tokenNumber(token)),
    "TOKEN_ID_REPEATED_IN_TOKEN_LIST",
  );
}

/** These limits are settings of the network, so a transfer that breaks one is charged for. */
export function checkLimits({ transfers, tokenTransfers }: proto.ICryptoTransferTransactionBody): void {
  const lists = tokenTransfers ?? [];
  ensure((transfers?.accountAmounts?.length ?? 0) <= MAX_ENTRIES, "TRANSFER_LIST_SIZE_LIMIT_EXCEEDED");
  ensure(
    lists.flatMap((list) => list.transfers ?? []).length <= MAX_ENTRIES,
    "TOKEN_TRANSFER_LIST_SIZE_LIMIT_EXCEEDED",
  );
  ensure(lists.flatMap((list) => list.nftTransfers ?? []).length <= MAX_ENTRIES, "BATCH_SIZE_LIMIT_EXCEEDED");
}
