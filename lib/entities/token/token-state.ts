import type { PrivateKey } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { type Context, operatorOf } from "../../client/context.js";
import { exactlyOne } from "../../core/options.js";
import { bareParty, type Party } from "../../sdk/values/read-party.js";
import { readSerials, readUnits, type TokenAmount } from "../../sdk/values/read-units.js";
import { KeySlot } from "../../client/keys/key-slot.js";
import { type TokenRole, TOKEN_ROLES } from "./token-keys.js";
import { type TokenType, TokenTypes } from "./token-types.js";

/** The facts about a token that decide who has to sign, and how a transfer is split. */
export interface TokenFacts {
  readonly type: TokenType;
  readonly decimals: number;
  treasury: string;
  hasFallbackFee: boolean;
  /** How many balances the token's custom fees change when an NFT is sent without a payment. */
  feeBalances: number;
}

export type HeldKeys = Record<TokenRole, KeySlot>;

/** The part of a `LiveToken` that the functions behind its methods need. */
export interface TokenState {
  context: Context;
  id: string;
  facts: TokenFacts;
  keys: HeldKeys;
}

/** Either an amount of a fungible token, in its smallest unit, or the serial numbers of NFTs. */
export type Quantity =
  { amount: TokenAmount; serials?: undefined } | { serials: readonly TokenAmount[]; amount?: undefined };

export const QUANTITY = { amount: readUnits, serials: readSerials };

/** Hedera's limit on the NFTs in one mint, burn, wipe, update, transfer or airdrop. */
export const MAX_NFTS_PER_TRANSACTION = 10;

export function holdKeys(signersFor: (role: TokenRole) => PrivateKey[] = () => []): HeldKeys {
  return Object.fromEntries(TOKEN_ROLES.map((role) => [role, new KeySlot(signersFor(role))])) as HeldKeys;
}

export function isNft({ facts }: TokenState): boolean {
  return facts.type === TokenTypes.NonFungibleUnique;
}

/**
 * Checks that exactly one of `choices` was given, and that it suits the token. `amount` suits a fungible token, and the
 * other choices suit an NFT collection.
 */
export function checkQuantity<Name extends string>(
  token: TokenState,
  options: Partial<Record<NoInfer<Name>, unknown>>,
  choices: readonly Name[],
  subject: string,
): void {
  const given = exactlyOne(options, choices, subject);
  if (isNft(token) !== (given === "amount")) return;
  const kind = isNft(token) ? "an NFT collection" : "a fungible token";
  throw new ArgumentError(`${subject} does not take ${given} for ${token.id}, which is ${kind}.`, {
    code: "UNSUPPORTED",
    subject,
    argument: given,
    entityId: token.id,
  });
}

export function orSessionAccount(
  { context }: Pick<TokenState, "context">,
  party: Party | undefined,
  subject: string,
): Party {
  return party ?? bareParty(operatorOf(context, subject).id);
}
