// A pending airdrop ends when its receiver claims it, or its sender cancels it.
import type { proto } from "#proto";
import { findAccount } from "../../ledger/accounts.js";
import { addHolding, findHolding } from "../../ledger/holdings.js";
import { airdropKey, type Ledger } from "../../ledger/ledger.js";
import type { PendingAirdrop } from "../../ledger/token-rows.js";
import { namesToken, tokenNumber, usable } from "../../ledger/tokens.js";
import { type EntityNumber, NO_ENTITY } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { type AccountId, requireAccount, signingAccount } from "../signers.js";
import { spelling } from "../transfer/check-lists.js";
import { hasFallbackRoyalty } from "../transfer/consent.js";
import { settle } from "../transfer/settle.js";
import type { Transfers } from "../transfer/transfers.js";

type Body = proto.ITokenClaimAirdropTransactionBody;

export const MAX_AIRDROPS = 10;

function subjectOf({
  fungibleTokenType,
  nonFungibleToken: nft,
}: proto.IPendingAirdropId): Pick<PendingAirdrop, "token" | "serial"> {
  return { token: tokenNumber(fungibleTokenType ?? nft?.token_ID), serial: toBigInt(nft?.serialNumber) };
}

function check({ pendingAirdrops }: Body): void {
  ensure(pendingAirdrops?.length, "EMPTY_PENDING_AIRDROP_ID_LIST");
  const names = pendingAirdrops.map((id) => {
    const { token, serial } = subjectOf(id);
    ensure(id.senderId && id.receiverId, "INVALID_PENDING_AIRDROP_ID");
    ensure(namesToken(id.fungibleTokenType ?? id.nonFungibleToken?.token_ID), "INVALID_TOKEN_ID");
    return [spelling(id.senderId), spelling(id.receiverId), token, serial].join();
  });
  ensureDistinct(names, "PENDING_AIRDROP_ID_REPEATED");
}

/** Finds a pending airdrop even if its receiver has been deleted, since the sender can still cancel it. */
function pendingWith(ledger: Ledger, id: proto.IPendingAirdropId): PendingAirdrop {
  const party = (name: AccountId): EntityNumber => findAccount(ledger, name)?.number ?? NO_ENTITY;
  const key = airdropKey({ sender: party(id.senderId), receiver: party(id.receiverId), ...subjectOf(id) });
  return ledger.airdrops.get(key) ?? fail("INVALID_PENDING_AIRDROP_ID");
}

function takeAll(
  operation: Operation,
  { pendingAirdrops }: Body,
  party: "senderId" | "receiverId",
): PendingAirdrop[] {
  const { ledger } = operation;
  const ids = pendingAirdrops ?? [];
  const whenMissing = party === "senderId" ? "INVALID_PENDING_AIRDROP_ID" : "INVALID_ACCOUNT_ID";
  for (const { number } of ids.map((id) => signingAccount(ledger, id[party], whenMissing)))
    requireAccount(operation, number);
  ensure(ids.length <= MAX_AIRDROPS, "PENDING_AIRDROP_ID_LIST_TOO_LONG");
  const airdrops = ids.map((id) => pendingWith(ledger, id));
  ensureDistinct(airdrops.map(airdropKey), "PENDING_AIRDROP_ID_REPEATED");
  for (const pending of airdrops) ledger.airdrops.remove(airdropKey(pending));
  return airdrops;
}

export const claimAirdrops: TransactionHandler<Body> = {
  check,

  apply(operation, body) {
    const { ledger } = operation;
    const claimed: Transfers = { amounts: [], nfts: [] };
    for (const { sender, receiver, token, serial, amount } of takeAll(operation, body, "receiverId")) {
      const row = usable(ledger.tokens.existing(token));
      ensure(!hasFallbackRoyalty(row), "TOKEN_AIRDROP_WITH_FALLBACK_ROYALTY");
      // The sender has paid for this association, and for the custom fees.
      if (!findHolding(ledger, receiver, token)) addHolding(ledger, receiver, row);
      if (row.isNft) claimed.nfts.push({ token, serial, from: sender, to: receiver });
      else
        claimed.amounts.push(
          { token, account: sender, amount: -amount },
          { token, account: receiver, amount },
        );
    }
    settle(operation, claimed);
    return {};
  },
};

export const cancelAirdrops: TransactionHandler<Body> = {
  check(body) {
    check(body);
    for (const { nonFungibleToken: nft } of body.pendingAirdrops ?? [])
      ensure(!nft || toBigInt(nft.serialNumber) > 0n, "INVALID_TOKEN_NFT_SERIAL_NUMBER");
  },

  apply(operation, body) {
    takeAll(operation, body, "senderId");
    return {};
  },
};
