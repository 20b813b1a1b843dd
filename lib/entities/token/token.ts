import {
  type CustomFee,
  type Key,
  TokenCreateTransaction,
  TokenSupplyType,
  type TokenType as HederaTokenType,
} from "#sdk";
import { CONTEXT, ownKeyOf } from "../../client/context.js";
import { privateKeysFor } from "../../client/keys/key-slot.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { transact } from "../../client/submit/transact.js";
import { signedBy, TRANSACTION_OPTIONS } from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import { knownToken } from "../../contract/known/identify-entity.js";
import { ArgumentError, type TransactionErrorDetails } from "../../core/errors.js";
import {
  argumentError,
  numberIn,
  oneOf,
  type OptionsOf,
  readFlag,
  readOptions,
  required,
} from "../../core/options.js";
import { hasMethod, ownText } from "../../core/shapes.js";
import { refusal } from "../../core/status-advice.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { readPositive, readUnits, type TokenAmount, toLong } from "../../sdk/values/read-units.js";
import type { Session } from "../base/session.js";
import { type Creatable, CREATE } from "../creatable.js";
import { collectorSigners, type CustomFeeLike, feeFacts, readFees } from "./custom-fees.js";
import { LiveToken } from "./live-token.js";
import { namedKeys, type TokenRole, sdkKeys } from "./token-keys.js";
import { holdKeys, orSessionAccount } from "./token-state.js";
import { readTokenType, type TokenType, TokenTypes } from "./token-types.js";
import { TOKEN_SETTINGS, type TokenSettings } from "./update-token.js";

/** The settings that `new Token` takes. */
export interface TokenFeatures extends TokenSettings {
  name: string;
  symbol: string;
  /** The kind of token. It is fungible by default. */
  type?: TokenType | HederaTokenType;
  /** How many digits of an amount come after the point, when it is shown. It is 0 by default. */
  decimals?: number;
  /** The amount that the treasury starts with, in the smallest unit. */
  initialSupply?: TokenAmount;
  /** The most that can exist at once, in the smallest unit or in NFTs. It cannot be changed later. */
  maxSupply?: TokenAmount;
  /** Whether the supply has a limit. By default, it is finite if there is a `maxSupply`. */
  supplyType?: TokenSupplyType | "FINITE" | "INFINITE";
  /** Whether accounts start frozen. This needs a freeze key. */
  freezeDefault?: boolean;
  /** Up to 10 fees that transfers of the token are charged. */
  customFees?: readonly CustomFeeLike[];
}

/** A `Token`'s settings after they were checked. It holds no private key. */
export interface TokenDescription extends Omit<TokenFeatures, "signers"> {
  type: TokenType;
  /** The public key of each role, `true` for the session's key, or `null` for no key. */
  keys: Partial<Record<TokenRole, Key | true | null>>;
  customFees: CustomFee[];
}

const TOKEN_FEATURES = {
  ...TRANSACTION_OPTIONS,
  ...TOKEN_SETTINGS,
  type: readTokenType,
  decimals: numberIn(0, 2 ** 31 - 1),
  initialSupply: readUnits,
  maxSupply: readUnits,
  supplyType: (value: unknown, label: string) =>
    oneOf(["FINITE", "INFINITE"])(hasMethod(value, "valueOf") ? ownText(value) : value, label),
  freezeDefault: readFlag,
  customFees: readFees,
};

/** The default renewal period is 90 days. */
const DEFAULT_AUTO_RENEW_SECONDS = 7_776_000;

type CheckedFeatures = OptionsOf<typeof TOKEN_FEATURES>;

function checkSupply({ type, decimals, initialSupply = 0n, maxSupply, supplyType }: CheckedFeatures): void {
  if (type === TokenTypes.NonFungibleUnique && (decimals || initialSupply)) {
    throw new ArgumentError(
      "new Token: an NFT collection has no decimals and no initialSupply. Mint its NFTs.",
      {
        code: "CONFLICTING_OPTIONS",
        subject: "new Token",
        argument: decimals ? "decimals" : "initialSupply",
      },
    );
  }
  if (supplyType === "FINITE") readPositive(maxSupply, "new Token: the maxSupply of a finite token");
  if (!maxSupply) return;
  if (supplyType === "INFINITE")
    throw new ArgumentError("new Token: an infinite token has no maxSupply.", {
      code: "CONFLICTING_OPTIONS",
      subject: "new Token",
      argument: "maxSupply",
    });
  if (initialSupply > maxSupply)
    throw argumentError("CONFLICTING_OPTIONS", "new Token: initialSupply", "is more than maxSupply.");
}

/**
 * The description of a token. Each `session.create` of it makes a new one.
 *
 * @example
 * const gold = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 1000 }));
 */
export class Token implements Creatable<LiveToken> {
  /** The settings of the token, for reading only. */
  readonly info: Readonly<TokenDescription>;
  readonly #features: CheckedFeatures;

  /**
   * Checks the settings. Nothing is sent until `session.create`.
   *
   * @throws An `ArgumentError` if a setting is missing, unknown or malformed. The code is `CONFLICTING_OPTIONS` if the
   * settings of the supply contradict each other or the token's type.
   */
  constructor(features: TokenFeatures) {
    const checked = readOptions(TOKEN_FEATURES, features, "new Token");
    checkSupply(checked);
    const keys = { admin: true as const, supply: true as const, ...checked.keys };
    this.#features = { ...checked, keys };
    const description = { ...checked };
    delete description.signers;
    this.info = Object.freeze({
      ...description,
      name: required(checked.name, "new Token: name"),
      symbol: required(checked.symbol, "new Token: symbol"),
      type: checked.type ?? TokenTypes.FungibleCommon,
      treasuryAccountId: checked.treasuryAccountId?.id,
      autoRenewAccountId: checked.autoRenewAccountId?.id,
      keys: Object.fromEntries(
        Object.entries(keys).map(([role, given]) => [role, given === true || (given?.key ?? null)]),
      ),
      customFees: checked.customFees?.map(({ fee }) => fee) ?? [],
    });
  }

  async [CREATE](session: Session): Promise<LiveToken> {
    const context = await session[CONTEXT]();
    const subject = "new Token";
    const features = this.#features;
    const {
      decimals = 0,
      maxSupply = 0n,
      autoRenewAccountId: autoRenewAccount,
      customFees: fees = [],
    } = features;
    const { type } = this.info;
    const ownKey = await ownKeyOf(context, subject);
    const keys = namedKeys(features.keys ?? {}, ownKey).filter(([, given]) => given);
    const treasury = orSessionAccount({ context }, features.treasuryAccountId, subject);
    const customFees = fees.map(({ fee }) => fee);

    const creation = new TokenCreateTransaction({
      ...sdkKeys(keys),
      tokenName: features.name,
      tokenSymbol: features.symbol,
      tokenType: type.hederaType,
      decimals,
      initialSupply: toLong(features.initialSupply ?? 0n),
      maxSupply: toLong(maxSupply),
      supplyType: maxSupply ? TokenSupplyType.Finite : TokenSupplyType.Infinite,
      treasuryAccountId: treasury.id,
      autoRenewAccountId: autoRenewAccount?.id,
      freezeDefault: features.freezeDefault,
      tokenMemo: features.tokenMemo,
      metadata: features.metadata,
      customFees,
    });
    // The SDK drops the renewal period when it is given an expiry, so the period is set last.
    if (features.expirationTime) creation.setExpirationTime(features.expirationTime);
    if (features.autoRenewPeriod || autoRenewAccount)
      creation.setAutoRenewPeriod(features.autoRenewPeriod ?? DEFAULT_AUTO_RENEW_SECONDS);
    const { tokenCreateTransactionFee } = context.defaults;
    if (tokenCreateTransactionFee !== undefined)
      creation.setMaxTransactionFee(toHbar(tokenCreateTransactionFee));
    else capped(creation, fees.length > 0 ? CENTS.tokenCreationWithFees : CENTS.tokenCreation);

    const setting = !features.maxTransactionFee && context.labelOfDefault("tokenCreateTransactionFee");
    const lowDefault = ({ status, transactionId }: TransactionErrorDetails): Error | undefined => {
      if (!setting || status !== "INSUFFICIENT_TX_FEE") return undefined;
      const advice = `The fee is more than the ${tokenCreateTransactionFee} tinybars of ${setting}. Raise that, or leave it out.`;
      return refusal(subject, { status, transactionId, advice });
    };

    const given = new Map(keys);
    const held = holdKeys((role) =>
      privateKeysFor(given.get(role), [...(features.signers ?? []), ...ownKey.signers]),
    );
    const collectors = await collectorSigners(context, fees, true);
    return transact(context, {
      ...draftOf(subject, creation, features),
      signers: signedBy(
        features,
        held.admin.signers,
        treasury.signers(),
        autoRenewAccount?.signers() ?? [],
        collectors,
      ).signers,
      explain: ({ status, transactionId }) =>
        Promise.resolve(lowDefault({ status, transactionId: transactionId.toString() })),
      explainRefusal: lowDefault,
      result({ receipt }) {
        const isNonFungible = type === TokenTypes.NonFungibleUnique;
        context.known.replace(knownToken(receipt.tokenId!.toString(), features.name, isNonFungible));
        return new LiveToken({
          session,
          id: receipt.tokenId!,
          network: context.connection.network.name,
          facts: {
            type,
            decimals,
            treasury: treasury.id.toString(),
            ...feeFacts(customFees),
          },
          keys: held,
        });
      },
    });
  }
}
