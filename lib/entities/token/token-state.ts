import type { PrivateKey } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { type Context, operatorOf } from "../../client/context.js";
import { exactlyOne } from "../../core/options.js";
import { bareParty, type Party } from "../../sdk/values/read-party.js";
import { readSerials, readUnits, type TokenAmount } from "../../sdk/values/read-units.js";
import { KeySlot } from "../../client/keys/key-slot.js";
import { type TokenRole, TOKEN_ROLES } from "./token-keys.js";
import { type TokenType, TokenTypes } from "./token-types.js";

/** What is known of a token, and decides who has to sign. */
export interface TokenFacts {
  readonly type: TokenType;
  readonly decimals: number;
  treasury: string;
  hasFallbackFee: boolean;
  /** How many balances its custom fees change when an NFT is given. */
  feeBalances: number;
}

export type HeldKeys = Record<TokenRole, KeySlot>;

/** What an operation on a token works with. */
export interface TokenState {
  context: Context;
  id: string;
  facts: TokenFacts;
  keys: HeldKeys;
}

/** Units of a fungible token, or NFTs. */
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

/** Checks that exactly one of `choices` was given, and that it suits the token: only `amount` is for a fungible one. */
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
