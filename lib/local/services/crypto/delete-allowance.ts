import type { proto } from "#proto";
import { holdingOf } from "../../ledger/holdings.js";
import { changeNft, NO_SPENDER } from "../../ledger/tokens.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { requireAccount } from "../signers.js";
import { allowedToken, MAX_ALLOWANCES_AT_ONCE, ownedNfts, ownerIn } from "./allowance-rules.js";

/**
 * Removes the spenders of single NFTs. Any other allowance is ended by approving an amount of zero, or by
 * revoking it for all serials.
 */
export const deleteAllowance: TransactionHandler<proto.ICryptoDeleteAllowanceTransactionBody> = {
  check({ nftAllowances }) {
    ensure(nftAllowances?.length, "EMPTY_ALLOWANCES");
    ensure(
      nftAllowances.every(({ tokenId }) => tokenId),
      "INVALID_TOKEN_ID",
    );
    ensure(
      nftAllowances.every(({ serialNumbers }) => serialNumbers?.length),
      "EMPTY_ALLOWANCES",
    );
  },

  apply(operation, body) {
    const { ledger } = operation;
    const entries = (body.nftAllowances ?? []).map((entry) => ({ entry, owner: ownerIn(operation, entry) }));
    for (const { owner } of entries) requireAccount(operation, owner.number);
    const serials = entries.flatMap(({ entry }) => entry.serialNumbers ?? []);
    ensure(serials.length <= MAX_ALLOWANCES_AT_ONCE, "MAX_ALLOWANCES_EXCEEDED");
    for (const { entry, owner } of entries) {
      const token = allowedToken(ledger, owner, entry.tokenId, "nft");
      holdingOf(ledger, owner.number, token.number);
      for (const nft of ownedNfts(ledger, owner, token, entry)) changeNft(ledger, nft, NO_SPENDER);
    }
    return {};
  },
};
