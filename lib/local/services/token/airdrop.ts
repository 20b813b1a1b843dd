import type { proto } from "#proto";
import { findHolding, hasFreeSlot, usableHolding } from "../../ledger/holdings.js";
import { airdropKey, type Ledger } from "../../ledger/ledger.js";
import { FIRST_USER_ENTITY } from "../../ledger/system-entities.js";
import type { PendingAirdrop } from "../../ledger/token-rows.js";
import { findNft, usable } from "../../ledger/tokens.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { type Key, membersOf } from "../../protocol/keys.js";
import { MAX_INT64, toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { highVolumeMultiplier, multiplied } from "../fees/high-volume.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { assessFees } from "../transfer/assess-fees.js";
import { checkLimits, checkTokenLists, spelling } from "../transfer/check-lists.js";
import { completeTransfer } from "../transfer/complete-transfer.js";
import { requireSenders } from "../transfer/consent.js";
import { isExempt } from "../transfer/fee-round.js";
import { checkDecimals, resolve } from "../transfer/resolve.js";
import type { Transfers } from "../transfer/transfers.js";

type PendingEntry = Omit<PendingAirdrop, "sentAt">;

/** An airdrop is a transfer that stays pending for each receiver who cannot take it now (HIP-904). */
export const airdrop: TransactionHandler<proto.ITokenAirdropTransactionBody> = {
  check({ tokenTransfers }) {
    ensure(tokenTransfers?.length, "EMPTY_TOKEN_TRANSFER_BODY");
    for (const { transfers, nftTransfers } of tokenTransfers) {
      const senders = [
        ...(transfers ?? []).filter(({ amount }) => toBigInt(amount) < 0n).map(({ accountID }) => accountID),
        ...(nftTransfers ?? []).map(({ senderAccountID }) => senderAccountID),
      ];
      ensure(
        new Set(senders.map(spelling)).size === 1 || !(transfers?.length || nftTransfers?.length),
        "AIRDROP_CONTAINS_MULTIPLE_SENDERS_FOR_A_TOKEN",
      );
    }
    checkTokenLists(tokenTransfers);
    for (const { transfers, nftTransfers } of tokenTransfers) {
      ensure(
        ![...(transfers ?? []), ...(nftTransfers ?? [])].some(({ isApproval }) => isApproval),
        "NOT_SUPPORTED",
      );
    }
  },

  apply(operation, body) {
    const { ledger } = operation;
    const transfers = resolve(ledger, body);
    requireSenders(operation, transfers);
    checkLimits(body);
    checkRoyalties(ledger, transfers);
    checkSenders(ledger, transfers);
    checkDecimals(ledger, body.tokenTransfers ?? []);

    // Custom fees are paid now, even for the parts that stay pending.
    const {
      rounds: [afterFees, ...payments],
      assessedFees,
    } = assessFees(ledger, transfers);
    const { immediate, pending } = separate(operation, afterFees);
    const result = completeTransfer(
      operation,
      { rounds: [immediate, ...payments], assessedFees },
      transfers.created,
    );
    const fresh = pending.filter((entry) => !ledger.airdrops.get(airdropKey(entry))).length;
    const airdrops = BigInt(pending.length + result.associations.length);
    // Each receiver that was not associated costs an airdrop fee and an association, even if that is made later.
    const { AIRDROPS, TOKEN_ASSOCIATE } = ledger.feeSchedule.extras;
    const multiplier = highVolumeMultiplier(ledger.feeSchedule, "tokenAirdrop", operation.transaction);
    return {
      ...result,
      pendingAirdrops: pending.map((entry) => addPending(ledger, entry)),
      surcharge:
        result.surcharge + multiplied(airdrops * AIRDROPS + BigInt(fresh) * TOKEN_ASSOCIATE, multiplier),
    };
  },
};

/**
 * Refuses an airdrop on which a royalty would be due. A fallback fee counts even where the treasury sends,
 * unless the receiver is exempt.
 */
function checkRoyalties(ledger: Ledger, { amounts, nfts }: Transfers): void {
  for (const { token: number, from, to } of nfts) {
    const token = usable(ledger.tokens.existing(number));
    const isSale = amounts.some(({ account, amount }) => account === from && amount > 0n);
    const isDue = token.customFees.some(
      (fee) =>
        fee.kind === "royalty" &&
        ((fee.fallback && !isExempt(token, fee, to)) || (isSale && !isExempt(token, fee, from))),
    );
    ensure(!isDue, "TOKEN_AIRDROP_WITH_FALLBACK_ROYALTY");
  }
}

/** The sender must own all that it sends, although the pending parts stay in its account. */
function checkSenders(ledger: Ledger, { amounts, nfts }: Transfers): void {
  const balanceOf = (account: EntityNumber, token: EntityNumber): bigint => {
    usable(ledger.tokens.existing(token));
    ensure(!ledger.accounts.existing(account).deleted, "ACCOUNT_DELETED");
    return usableHolding(ledger, account, token).balance;
  };
  for (const { account, token, amount } of amounts.filter(({ amount }) => amount < 0n)) {
    const balance = balanceOf(account, token);
    ensure(!ledger.tokens.existing(token).isNft, "ACCOUNT_AMOUNT_TRANSFERS_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON");
    ensure(balance >= -amount, "INSUFFICIENT_TOKEN_BALANCE");
  }
  for (const { from, token: number, serial } of nfts) {
    balanceOf(from, number);
    const nft = findNft(ledger, number, serial) ?? fail("INVALID_NFT_ID");
    ensure(nft.owner === from, "SENDER_DOES_NOT_OWN_NFT_SERIAL_NO");
  }
}

/** A delegatable contract key does not count towards a claim. */
function couldClaim(key: Key): boolean {
  const group = membersOf(key);
  return group ? group.members.filter(couldClaim).length >= group.needed : !key.delegatableContractId;
}

function separate(
  { ledger, authority }: Operation,
  { amounts, nfts }: Transfers,
): { immediate: Transfers; pending: PendingEntry[] } {
  const canTake = (number: EntityNumber, token: EntityNumber): boolean => {
    const account = ledger.accounts.existing(number);
    ensure(couldClaim(account.key), "NOT_SUPPORTED");
    ensure(!account.deleted, "ACCOUNT_DELETED");
    ensure(number >= FIRST_USER_ENTITY, "INVALID_RECEIVING_NODE_ACCOUNT");
    return (
      authority.mayCredit(account) &&
      (findHolding(ledger, number, token) !== undefined || hasFreeSlot(ledger, account))
    );
  };
  const immediate: Transfers = { amounts: [], nfts: [] };
  const pending: PendingEntry[] = [];
  for (const entry of amounts) {
    const { token, account, amount } = entry;
    const debit = amounts.find((other) => other.token === token && other.amount < 0n);
    if (amount > 0n && debit && !canTake(account, token)) {
      pending.push({ sender: debit.account, receiver: account, token, serial: 0n, amount });
      immediate.amounts.push({ token, account: debit.account, amount });
    } else immediate.amounts.push(entry);
  }
  for (const nft of nfts) {
    if (canTake(nft.to, nft.token)) immediate.nfts.push(nft);
    else
      pending.push({ sender: nft.from, receiver: nft.to, token: nft.token, serial: nft.serial, amount: 0n });
  }
  return { immediate, pending };
}

/** A second airdrop of a fungible token to the same receiver adds to the first. */
function addPending(ledger: Ledger, entry: PendingEntry): PendingAirdrop {
  const earlier = ledger.airdrops.get(airdropKey(entry));
  ensure(!earlier || entry.serial === 0n, "PENDING_NFT_AIRDROP_ALREADY_EXISTS");
  const amount = entry.amount + (earlier?.amount ?? 0n);
  ensure(amount <= MAX_INT64, "INSUFFICIENT_TOKEN_BALANCE");
  return ledger.airdrops.put({ ...entry, amount, sentAt: ledger.head.consensusAt });
}
