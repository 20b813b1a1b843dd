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
    super(withEveryKey(features));
  }
}
