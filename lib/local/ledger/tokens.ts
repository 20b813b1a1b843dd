import type { proto } from "#proto";
import { entityNumber, type EntityNumber } from "../protocol/ids.js";
import { toBigInt } from "../protocol/numbers.js";
import { ensure, fail } from "../protocol/status.js";
import { type Ledger, nftKey } from "./ledger.js";
import type { Nft, Token } from "./token-rows.js";

export type TokenId = proto.ITokenID | null | undefined;

export function tokenNumber(id: TokenId): EntityNumber {
  return entityNumber(id, id?.tokenNum);
}

/** Whether the id has a positive number, and so could name a token. The token need not exist. */
export function namesToken(id: TokenId): boolean {
  return toBigInt(id?.tokenNum) > 0n;
}

/** Finds a token, even a paused or deleted one. */
export function namedToken(ledger: Ledger, id: TokenId): Token {
  return ledger.tokens.get(tokenNumber(id)) ?? fail("INVALID_TOKEN_ID");
}

export function usable(token: Token): Token {
  ensure(!token.deleted, "TOKEN_WAS_DELETED");
  ensure(!token.paused, "TOKEN_IS_PAUSED");
  return token;
}

export function changeToken(ledger: Ledger, number: EntityNumber, changes: Partial<Token>): Token {
  return ledger.tokens.put({
    ...ledger.tokens.existing(number),
    ...changes,
    modifiedAt: ledger.head.consensusAt,
  });
}

export type OwnedNft = Nft & { owner: EntityNumber };

/** An NFT that has been minted, and not burned or wiped. */
export function findNft(ledger: Ledger, token: EntityNumber, serial: bigint): OwnedNft | undefined {
  const nft = ledger.nfts.get(nftKey({ token, serial }));
  return nft?.owner === undefined ? undefined : (nft as OwnedNft);
}

export function changeNft(ledger: Ledger, nft: Nft, changes: Partial<Nft>): void {
  ledger.nfts.put({ ...nft, ...changes, modifiedAt: ledger.head.consensusAt });
}

export const NO_SPENDER = { spender: undefined, delegatingSpender: undefined };
