import type { proto } from "#proto";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { findNft, type OwnedNft, tokenNumber } from "../../ledger/tokens.js";
import { accountId } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { toTimestamp } from "../../protocol/time.js";
import type { QueryContext, QueryHandler } from "../handler.js";

function nftAskedFor({ ledger }: QueryContext, { nftID }: proto.ITokenGetNftInfoQuery): OwnedNft {
  ensure(nftID, "INVALID_NFT_ID");
  ensure(nftID.token_ID, "INVALID_TOKEN_ID");
  const serial = toBigInt(nftID.serialNumber);
  ensure(serial > 0n, "INVALID_TOKEN_NFT_SERIAL_NUMBER");
  return findNft(ledger, tokenNumber(nftID.token_ID), serial) ?? fail("INVALID_NFT_ID");
}

export const getNftInfo: QueryHandler<proto.ITokenGetNftInfoQuery, proto.ITokenGetNftInfoResponse> = {
  check: nftAskedFor,

  answer(context, query) {
    const { owner, spender, metadata, mintedAt } = nftAskedFor(context, query);
    return {
      nft: {
        nftID: query.nftID,
        accountID: accountId(owner),
        spenderId: spender === undefined ? null : accountId(spender),
        creationTime: toTimestamp(mintedAt),
        metadata,
        ledgerId: LEDGER_ID,
      },
    };
  },
};
