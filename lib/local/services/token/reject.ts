import type { proto } from "#proto";
import { holdingOf } from "../../ledger/holdings.js";
import { findNft, namedToken, namesToken, tokenNumber, usable } from "../../ledger/tokens.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { requireAccount, signingAccount } from "../signers.js";
import { settle } from "../transfer/settle.js";
import type { Transfers } from "../transfer/transfers.js";

export const MAX_REJECTIONS = 10;

/** Sends tokens back to their treasuries, free of custom fees. The association stays. */
export const reject: TransactionHandler<proto.ITokenRejectTransactionBody> = {
  check({ rejections }) {
    ensure(rejections?.length, "EMPTY_TOKEN_REFERENCE_LIST");
    const names = rejections.map(({ fungibleToken, nft }) => {
      ensure(!nft || nft.token_ID, "INVALID_NFT_ID");
      ensure(nft || namesToken(fungibleToken), "INVALID_TOKEN_ID");
      ensure(!nft || toBigInt(nft.serialNumber) > 0n, "INVALID_TOKEN_NFT_SERIAL_NUMBER");
      return `${tokenNumber(fungibleToken ?? nft?.token_ID)}:${toBigInt(nft?.serialNumber)}`;
    });
    ensureDistinct(names, "TOKEN_REFERENCE_REPEATED");
  },

  apply(operation, body) {
    const { ledger, payer } = operation;
    const rejections = body.rejections ?? [];
    const { number: owner, deleted } = body.owner
      ? signingAccount(ledger, body.owner, "INVALID_OWNER_ID")
      : ledger.accounts.existing(payer);
    requireAccount(operation, owner);
    ensure(rejections.length <= MAX_REJECTIONS, "TOKEN_REFERENCE_LIST_SIZE_LIMIT_EXCEEDED");
    ensure(!deleted, "ACCOUNT_DELETED");

    const returns: Transfers = { amounts: [], nfts: [] };
    for (const { fungibleToken, nft: id } of rejections) {
      const nft =
        id &&
        (findNft(ledger, tokenNumber(id.token_ID), toBigInt(id.serialNumber)) ?? fail("INVALID_NFT_ID"));
      const { number: token, treasury } = usable(namedToken(ledger, fungibleToken ?? id?.token_ID));
      ensure(owner !== treasury, "ACCOUNT_IS_TREASURY");
      if (nft) {
        ensure(nft.owner === owner, "INVALID_OWNER_ID");
        returns.nfts.push({ token, serial: nft.serial, from: owner, to: treasury });
      } else {
        const { balance } = holdingOf(ledger, owner, token);
        ensure(balance > 0n, "INSUFFICIENT_TOKEN_BALANCE");
        returns.amounts.push(
          { token, account: owner, amount: -balance },
          { token, account: treasury, amount: balance },
        );
      }
    }
    settle(operation, returns);
    return { entity: owner };
  },
};
