import type { proto } from "#proto";
import { adjustHolding, usableHolding } from "../../ledger/holdings.js";
import { changeToken, usable } from "../../ledger/tokens.js";
import { MAX_INT64, toBigInt, toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesToken, tokenUnderKey, validBatch, validMetadata } from "./rules.js";

export const mint: TransactionHandler<proto.ITokenMintTransactionBody> = {
  check(body) {
    checkNamesToken(body);
    ensure(toBigInt(body.amount) >= 0n, "INVALID_TOKEN_MINT_AMOUNT");
    ensure(toBigInt(body.amount) === 0n || !body.metadata?.length, "INVALID_TRANSACTION_BODY");
  },

  apply(operation, body) {
    const { ledger, now } = operation;
    const token = usable(tokenUnderKey(operation, body.token, "supply"));
    const given = validBatch(body.metadata).map(validMetadata);
    const holding = usableHolding(ledger, token.treasury, token.number);
    ensure(!token.isNft || given.length > 0, "INVALID_TOKEN_MINT_METADATA");

    const amount = token.isNft ? BigInt(given.length) : toBigInt(body.amount);
    const totalSupply = token.totalSupply + amount;
    ensure(totalSupply <= MAX_INT64, "INVALID_TOKEN_MINT_AMOUNT");
    ensure(token.maxSupply === 0n || totalSupply <= token.maxSupply, "TOKEN_MAX_SUPPLY_REACHED");
    const serials = (token.isNft ? given : []).map((metadata, at) => {
      const serial = token.lastSerial + BigInt(at + 1);
      ledger.nfts.put({
        token: token.number,
        serial,
        owner: token.treasury,
        metadata,
        mintedAt: now,
        modifiedAt: now,
      });
      return serial;
    });
    adjustHolding(ledger, holding, amount, "INVALID_TOKEN_MINT_AMOUNT");
    changeToken(ledger, token.number, { totalSupply, lastSerial: serials.at(-1) ?? token.lastSerial });
    return {
      entity: token.number,
      receipt: { newTotalSupply: toLong(totalSupply), serialNumbers: serials.map(toLong) },
    };
  },
};
