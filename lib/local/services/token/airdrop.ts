import type { proto } from "@hiero-ledger/proto";
import { findHolding, hasFreeSlot, usableHolding } from "../../ledger/holdings.js";
import { airdropKey, type Ledger } from "../../ledger/ledger.js";
import { ASSOCIATION_PRICE, usd } from "../../ledger/prices.js";
import type { PendingAirdrop } from "../../ledger/token-rows.js";
import { findNft, usable } from "../../ledger/tokens.js";
import type { EntityNumber } from "../../wire/ids.js";
import { MAX_INT64, toBigInt } from "../../wire/numbers.js";
import { ensure, fail } from "../../wire/status.js";
import { transferPrice } from "../crypto/transfer.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { assessFees } from "../transfer/assess-fees.js";
import { checkLimits, checkTokenLists, spelling } from "../transfer/check-lists.js";
import { completeTransfer } from "../transfer/complete-transfer.js";
import { hasFallbackRoyalty, requireSenders } from "../transfer/consent.js";
import { isExempt } from "../transfer/fee-round.js";
import { checkDecimals, resolve } from "../transfer/resolve.js";
import type { Transfers } from "../transfer/transfers.js";

/** For each receiver that was not associated. The sender pays for the association too, even a later one. */
const AIRDROP_PRICE = usd(0.05);

type Waiting = Omit<PendingAirdrop, "sentAt">;

/** A transfer that waits for those receivers who cannot take it now (HIP-904). */
export const airdrop: TransactionHandler<proto.ITokenAirdropTransactionBody> = {
  price: transferPrice,

  check({ tokenTransfers }) {
    ensure(tokenTransfers?.length, "EMPTY_TOKEN_TRANSFER_BODY");
    for (const { transfers, nftTransfers } of tokenTransfers) {
      const senders = [
        ...(transfers ?? []).filter(({ amount }) => toBigInt(amount) < 0n).map(({ accountID }) => accountID),
        ...(nftTransfers ?? []).map(({ senderAccountID }) => senderAccountID),
      ];
      ensure(new Set(senders.map(spelling)).size <= 1, "AIRDROP_CONTAINS_MULTIPLE_SENDERS_FOR_A_TOKEN");
    }
    checkTokenLists(tokenTransfers);
  },

  apply(operation, body) {
    const { ledger } = operation;
    const transfers = resolve(ledger, body);
    requireSenders(operation, transfers);
    checkLimits(body);
    checkSenders(ledger, transfers);
    checkDecimals(ledger, body.tokenTransfers ?? []);

    // Custom fees are paid now, for what waits too.
    const {
      rounds: [afterFees, ...payments],
      assessedFees,
    } = assessFees(ledger, transfers);
    const { immediate, waiting } = separate(operation, afterFees);
    const outcome = completeTransfer(
      operation,
      { rounds: [immediate, ...payments], assessedFees },
      transfers.created,
    );
    const fresh = waiting.filter((entry) => !ledger.airdrops.get(airdropKey(entry))).length;
    const airdrops = BigInt(waiting.length + outcome.associations.length);
    return {
      ...outcome,
      pendingAirdrops: waiting.map((entry) => addPending(ledger, entry)),
      surcharge: outcome.surcharge + airdrops * AIRDROP_PRICE + BigInt(fresh) * ASSOCIATION_PRICE,
    };
  },
};

/** The sender must have what it offers, although what waits stays with it. */
function checkSenders(ledger: Ledger, { amounts, nfts }: Transfers): void {
  const balanceOf = (account: EntityNumber, token: EntityNumber, isApproval?: boolean): bigint => {
    usable(ledger.tokens.existing(token));
    ensure(!ledger.accounts.existing(account).deleted, "ACCOUNT_DELETED");
    ensure(!isApproval, "NOT_SUPPORTED");
    return usableHolding(ledger, account, token).balance;
  };
  for (const { account, token, amount, isApproval } of amounts.filter(({ amount }) => amount < 0n)) {
    const balance = balanceOf(account, token, isApproval);
    ensure(!ledger.tokens.existing(token).isNft, "ACCOUNT_AMOUNT_TRANSFERS_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON");
    ensure(balance >= -amount, "INSUFFICIENT_TOKEN_BALANCE");
  }
  for (const { from, token: number, serial, isApproval } of nfts) {
    const token = usable(ledger.tokens.existing(number));
    const isSpared = token.customFees.every((fee) => isExempt(token, fee, from));
    ensure(isSpared || !hasFallbackRoyalty(token), "TOKEN_AIRDROP_WITH_FALLBACK_ROYALTY");
    balanceOf(from, number, isApproval);
    const nft = findNft(ledger, number, serial) ?? fail("INVALID_NFT_ID");
    ensure(nft.owner === from, "SENDER_DOES_NOT_OWN_NFT_SERIAL_NO");
  }
}

function separate(
  { ledger, authority }: Operation,
  { amounts, nfts }: Transfers,
): { immediate: Transfers; waiting: Waiting[] } {
  const canTake = (number: EntityNumber, token: EntityNumber): boolean => {
    const account = ledger.accounts.existing(number);
    ensure(!account.deleted, "ACCOUNT_DELETED");
    return (
      authority.mayCredit(account) &&
      (findHolding(ledger, number, token) !== undefined || hasFreeSlot(ledger, account))
    );
  };
  const immediate: Transfers = { amounts: [], nfts: [] };
  const waiting: Waiting[] = [];
  for (const entry of amounts) {
    const { token, account, amount } = entry;
    const debit = amounts.find((other) => other.token === token && other.amount < 0n);
    if (amount > 0n && debit && !canTake(account, token)) {
      waiting.push({ sender: debit.account, receiver: account, token, serial: 0n, amount });
      immediate.amounts.push({ token, account: debit.account, amount });
    } else immediate.amounts.push(entry);
  }
  for (const nft of nfts) {
    if (canTake(nft.to, nft.token)) immediate.nfts.push(nft);
    else
      waiting.push({ sender: nft.from, receiver: nft.to, token: nft.token, serial: nft.serial, amount: 0n });
  }
  return { immediate, waiting };
}

/** A second airdrop of a fungible token to the same receiver adds to the first. */
function addPending(ledger: Ledger, entry: Waiting): PendingAirdrop {
  const earlier = ledger.airdrops.get(airdropKey(entry));
  ensure(!earlier || entry.serial === 0n, "PENDING_NFT_AIRDROP_ALREADY_EXISTS");
  const amount = entry.amount + (earlier?.amount ?? 0n);
  ensure(amount <= MAX_INT64, "INSUFFICIENT_TOKEN_BALANCE");
  return ledger.airdrops.put({ ...entry, amount, sentAt: ledger.head.consensusAt });
}
