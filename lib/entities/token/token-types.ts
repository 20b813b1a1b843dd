import { TokenType as HederaTokenType } from "#sdk";
import { type Reader, refuse } from "../../core/options.js";
import { isObject, ownText } from "../../core/shapes.js";

/** A kind of token: one of `TokenTypes`. */
export class TokenType {
  constructor(
    /** The SDK's value for this kind. */
    readonly hederaType: HederaTokenType,
  ) {}

  /** Whether `other` is this kind: as one of `TokenTypes`, the SDK's `TokenType` or its name. */
  equals(other: unknown): boolean {
    const canName = isObject(other) && typeof other.toString === "function";
    return (canName ? ownText(other) : other) === this.toString();
  }

  /** `FUNGIBLE_COMMON` or `NON_FUNGIBLE_UNIQUE`. */
  toString(): string {
    return this.hederaType.toString();
  }

  /** Its name. */
  toJSON(): string {
    return this.toString();
  }
}

/** The two kinds of token. */
export const TokenTypes = Object.freeze({
  FungibleCommon: new TokenType(HederaTokenType.FungibleCommon),
  NonFungibleUnique: new TokenType(HederaTokenType.NonFungibleUnique),
});

export const readTokenType: Reader<TokenType> = (value, label) =>
  Object.values(TokenTypes).find((type) => type.equals(value)) ??
  refuse(label, "TokenTypes.FungibleCommon or TokenTypes.NonFungibleUnique", value);
