import type { proto } from "#proto";
import { changeNft, findNft, namedToken, type OwnedNft } from "../../ledger/tokens.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesToken, requireTokenKey, validBatch, validMetadata } from "./rules.js";

export const updateNfts: TransactionHandler<proto.ITokenUpdateNftsTransactionBody> = {
  check(body) {
    checkNamesToken(body);
    ensure(body.serialNumbers?.length, "MISSING_SERIAL_NUMBERS");
  },

  apply(operation, body) {
    const { ledger, authority } = operation;
    const token = namedToken(ledger, body.token);
    const serials = (body.serialNumbers ?? []).map(toBigInt);
    const nftWith = (serial: bigint): OwnedNft =>
      findNft(ledger, token.number, serial) ?? fail("INVALID_NFT_ID");
    // The supply key may stand in for the metadata key while the NFTs are in the treasury (HIP-850).
    const { supply, metadata } = token.keys;
    const inTreasury = serials.every((serial) => nftWith(serial).owner === token.treasury);
    ensure(!inTreasury || (supply ?? metadata), "TOKEN_HAS_NO_METADATA_OR_SUPPLY_KEY");
    const bySupplyKey = inTreasury && supply && (!metadata || authority.satisfies(supply));
    requireTokenKey(operation, token, bySupplyKey ? "supply" : "metadata");

    // A node does not ask here whether the token is paused or deleted.
    for (const serial of validBatch(serials)) {
      ensure(serial > 0n, "INVALID_TOKEN_NFT_SERIAL_NUMBER");
      const nft = nftWith(serial);
      if (body.metadata) changeNft(ledger, nft, { metadata: validMetadata(body.metadata.value) });
    }
    return { entity: token.number };
  },
};
