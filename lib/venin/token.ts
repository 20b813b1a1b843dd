import { Token as MainToken, type TokenFeatures } from "../entities/token/token.js";
import { TOKEN_ROLES } from "../entities/token/token-keys.js";
import { isPlainObject } from "../core/shapes.js";

/** Gives each unset role but `metadata` the session's key. Malformed features pass unchanged, for `Token` to refuse. */
function withEveryKey(features: TokenFeatures): TokenFeatures {
  if (!isPlainObject(features)) return features;
  const { keys = {} } = features;
  if (!isPlainObject(keys)) return features;
  const unsetRoles = TOKEN_ROLES.filter((role) => role !== "metadata" && keys[role] === undefined);
  return { ...features, keys: { ...keys, ...Object.fromEntries(unsetRoles.map((role) => [role, true])) } };
}

const SUPPLIES = ["initialSupply", "maxSupply"] as const;

/** A number keeps any 15 significant decimal digits exactly. */
const EXACT_DIGITS = /^\d{1,15}0*$/;

/**
 * Turns a round supply beyond the safe integers, such as 1e18, into the integer that its digits spell. One with more
 * digits may have been rounded already, so it is left for `Token` to refuse.
 */
function withExactSupplies(features: TokenFeatures): TokenFeatures {
  if (!isPlainObject(features)) return features;
  const exact = SUPPLIES.flatMap((name) => {
    const supply = features[name];
    return typeof supply === "number" && EXACT_DIGITS.test(String(supply))
      ? [[name, String(supply)] as const]
      : [];
  });
  return { ...features, ...Object.fromEntries(exact) };
}

/**
 * The description of a token. Every key but `metadata` is the session's, unless it is given or `null`.
 *
 * @example
 * const gold = await session.create(new Token({ name: "Gold", symbol: "GLD", keys: { kyc: null } }));
 */
export class Token extends MainToken {
  /**
   * Checks the settings. Nothing is sent until `session.create`.
   *
   * @throws An `ArgumentError` if a setting is missing, unknown or malformed, or contradicts another.
   */
  constructor(features: TokenFeatures) {
    super(withEveryKey(withExactSupplies(features)));
    // A supply that was given as a number is read back as one, where the main entry gives a bigint.
    const numbers = SUPPLIES.flatMap((name) =>
      typeof features[name] === "number" ? [[name, features[name]] as const] : [],
    );
    Object.assign(this, { info: Object.freeze({ ...this.info, ...Object.fromEntries(numbers) }) });
  }
}
