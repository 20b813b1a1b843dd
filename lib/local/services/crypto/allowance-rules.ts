import type { proto } from "#proto";

import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import type { Token } from "../../ledger/token-rows.js";
import { findNft, namedToken, type OwnedNft, type TokenId } from "../../ledger/tokens.js";
import { namesNobody } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import { type AccountId, byNumber, signingAccount } from "../signers.js";

/** The most allowances in one transaction. Each NFT serial counts as one. */
export const MAX_ALLOWANCES_AT_ONCE = 20;

/** Finds the owner of an allowance, who is the payer unless the entry names another account. */
export function ownerIn({ ledger, payer }: Operation, { owner }: { owner?: AccountId }): Account {
  if (!owner || namesNobody(owner)) return ledger.accounts.existing(payer);
  return signingAccount(ledger, byNumber(owner), "INVALID_ALLOWANCE_OWNER_ID");
}

/** Finds the token of an allowance. A token that is paused, or frozen for the owner, is accepted. */
export function allowedToken(ledger: Ledger, owner: Account, id: TokenId, kind: "fungible" | "nft"): Token {
  const token = namedToken(ledger, id);
  ensure(!token.deleted, "TOKEN_WAS_DELETED");
  ensure(kind === "nft" || !token.isNft, "NFT_IN_FUNGIBLE_TOKEN_ALLOWANCES");
  ensure(kind === "fungible" || token.isNft, "FUNGIBLE_TOKEN_IN_NFT_ALLOWANCES");
  ensure(!owner.deleted, "INVALID_ALLOWANCE_OWNER_ID");
  return token;
}

export function ownedNfts(
  ledger: Ledger,
  owner: Account,
  token: Token,
  { serialNumbers }: Pick<proto.INftAllowance, "serialNumbers">,
): OwnedNft[] {
  return (serialNumbers ?? []).map((serial) => {
    const nft = findNft(ledger, token.number, toBigInt(serial)) ?? fail("INVALID_TOKEN_NFT_SERIAL_NUMBER");
    ensure(nft.owner === owner.number, "SENDER_DOES_NOT_OWN_NFT_SERIAL_NO");
    return nft;
  });
}
