import { TokenType as HederaTokenType } from "#sdk";
import { type Reader, refuse } from "../../core/options.js";
import { isObject, ownText } from "../../core/shapes.js";

/** A kind of token, fungible or not. Its two values are in `TokenTypes`. */
export class TokenType {
  constructor(
    /** The SDK's value for this kind. */
    readonly hederaType: HederaTokenType,
  ) {}

  /** `TokenTypes.FungibleCommon`, under the name that the SDK's `TokenType` gives it. */
  static get FungibleCommon(): TokenType {
    return TokenTypes.FungibleCommon;
  }

  /** `TokenTypes.NonFungibleUnique`, under the name that the SDK's `TokenType` gives it. */
  static get NonFungibleUnique(): TokenType {
    return TokenTypes.NonFungibleUnique;
  }

  /** Tells whether `other` is this kind, given as one of `TokenTypes`, the SDK's `TokenType` or its name. */
  equals(other: unknown): boolean {
    const canName = isObject(other) && typeof other.toString === "function";
    return (canName ? ownText(other) : other) === this.toString();
  }

  /** Gives the kind's name: `FUNGIBLE_COMMON` or `NON_FUNGIBLE_UNIQUE`. */
  toString(): string {
    return this.hederaType.toString();
  }

  /** Gives the kind's name, as `toString` does. */
  toJSON(): string {
    return this.toString();
  }
}

/**
 * The two kinds of token.
 *
 * @example
 * const art = new Token({ name: "Art", symbol: "ART", type: TokenTypes.NonFungibleUnique });
 */
export const TokenTypes = Object.freeze({
  FungibleCommon: new TokenType(HederaTokenType.FungibleCommon),
  NonFungibleUnique: new TokenType(HederaTokenType.NonFungibleUnique),
});

export const readTokenType: Reader<TokenType> = (value, label) =>
  Object.values(TokenTypes).find((type) => type.equals(value)) ??
  refuse(label, "TokenTypes.FungibleCommon or TokenTypes.NonFungibleUnique", value);
