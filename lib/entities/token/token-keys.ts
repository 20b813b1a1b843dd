import { type Key, KeyList } from "#sdk";
import { orNull, type Reader, readOptions } from "../../core/options.js";
import { orOwnKey, type OwnKey } from "../../client/keys/own-key.js";
import { type GivenKey, type KeyLike, readRoleKey } from "../../sdk/values/read-key.js";

export const TOKEN_ROLES = [
  "admin",
  "kyc",
  "freeze",
  "wipe",
  "supply",
  "pause",
  "feeSchedule",
  "metadata",
] as const;

export type TokenRole = (typeof TOKEN_ROLES)[number];

/**
 * A token's keys by role. Each is a key, a Live account or contract, `true` for the session's key, or `null` for no
 * key.
 */
export type TokenKeys = Partial<Record<TokenRole, KeyLike | true | null>>;

type CheckedKeys = Partial<Record<TokenRole, GivenKey | true | null>>;

const KEYS = Object.fromEntries(TOKEN_ROLES.map((role) => [role, orNull(readRoleKey)]));

export const readTokenKeys: Reader<CheckedKeys> = (value, label) => readOptions(KEYS, value, label);

/** Lists the roles that the caller named, with the session's key in place of `true`. */
export function namedKeys(keys: CheckedKeys, own: OwnKey): [TokenRole, GivenKey | null][] {
  return TOKEN_ROLES.flatMap((role): [TokenRole, GivenKey | null][] => {
    const given = keys[role];
    return given === undefined ? [] : [[role, orOwnKey(given, own)]];
  });
}

/**
 * Gives the keys under the SDK's field names. `null` becomes an empty key list, which tells Hedera to remove the key.
 */
export function sdkKeys(keys: [TokenRole, GivenKey | null][]): Partial<Record<`${TokenRole}Key`, Key>> {
  return Object.fromEntries(keys.map(([role, given]) => [`${role}Key`, given?.key ?? new KeyList()]));
}
