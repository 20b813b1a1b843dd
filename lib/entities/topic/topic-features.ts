import { type CustomFixedFee, type Key, KeyList, type PrivateKey } from "#sdk";
import { readAutoRenewPeriod } from "../base/holder-features.js";
import type { HbarAmount } from "../../sdk/values/read-hbar.js";
import { readParty } from "../../sdk/values/read-party.js";
import type { TokenAmount } from "../../sdk/values/read-units.js";
import type {
  CheckedTransactionOptions,
  TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { privateKeysFor } from "../../client/keys/key-slot.js";
import { orOwnKey, type OwnKey } from "../../client/keys/own-key.js";
import { type KeyLike, readRoleKey } from "../../sdk/values/read-key.js";
import {
  argumentError,
  listOf,
  type OptionsOf,
  orNull,
  type Reader,
  readMemo,
  readOptions,
} from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { readFees } from "../token/custom-fees.js";

export const TOPIC_ROLES = ["admin", "submit", "feeSchedule"] as const;
export type TopicRole = (typeof TOPIC_ROLES)[number];

/** An amount of HBAR, or of `token` in its smallest unit. */
export type TopicPrice =
  { amount: HbarAmount; token?: undefined } | { amount: TokenAmount; token: EntityLike };

/** The settings that `new Topic` takes. */
export interface TopicFeatures extends TransactionOptions {
  /** A public note on the topic, of at most 100 bytes. */
  memo?: string;
  /**
   * The topic's keys by role. Each is a key, a Live account, `true` for the session's key, or `null` for no key. A new
   * topic has no keys by default.
   */
  keys?: Partial<Record<TopicRole, KeyLike | true | null>>;
  /** The fees that each message costs its payer. Changing them later needs the `admin` and `feeSchedule` keys. */
  customFees?: readonly (CustomFixedFee | { fixed: TopicPrice; collector: EntityLike })[];
  /** A message that one of these signs pays no custom fee. */
  feeExemptKeys?: readonly (KeyLike | true)[];
  /** The account that pays for the topic's renewals, or `null` to have none. It is the session's account by default. */
  autoRenewAccountId?: EntityLike | null;
  /** The number of seconds by which each renewal extends the topic's life. */
  autoRenewPeriod?: number;
}

/** The changes that a topic's `updateEntity` makes. A setting that is left out keeps its value. */
export interface TopicUpdate extends Omit<TopicFeatures, "autoRenewAccountId"> {
  /** The account that pays for the topic's renewals, or `null` to have none. */
  autoRenewAccountId?: EntityLike | null;
  /** When the topic expires. It can only be moved later. */
  expirationTime?: Date;
}

const readTopicFees: Reader<CustomFixedFee[]> = (value, label) =>
  readFees(value, label).map(({ fee }, at) => {
    if ("denominatingTokenId" in fee) return fee as CustomFixedFee;
    throw argumentError(
      "INVALID_VALUE",
      `${label}[${at}]`,
      "must be a fixed fee, since a topic has no other kind.",
      { expected: "a fixed fee" },
    );
  });

const readRole = orNull(readRoleKey);
const KEYS = { admin: readRole, submit: readRole, feeSchedule: readRole };

export const TOPIC_FEATURES = {
  memo: readMemo,
  keys: (value: unknown, label: string): OptionsOf<typeof KEYS> => readOptions(KEYS, value, label),
  customFees: readTopicFees,
  feeExemptKeys: listOf(readRoleKey),
  autoRenewAccountId: orNull(readParty),
  autoRenewPeriod: readAutoRenewPeriod,
};

export type CheckedTopicFeatures = OptionsOf<typeof TOPIC_FEATURES> & CheckedTransactionOptions;

export interface TopicKeys {
  /** The keys under the SDK's field names. */
  fields: Partial<Record<`${TopicRole}Key`, Key>> & { feeExemptKeys?: Key[] };
  /** The private keys that are available to sign for each role that the caller named. */
  privateKeys: Partial<Record<TopicRole, PrivateKey[]>>;
}

/**
 * Resolves the keys that the caller named. In an update, `null` becomes an empty key list, which tells Hedera to remove
 * the key.
 */
export function topicKeys(
  { keys = {}, feeExemptKeys, signers = [] }: Omit<CheckedTopicFeatures, "autoRenewAccountId">,
  own: OwnKey,
  isUpdate: boolean,
): TopicKeys {
  const named: TopicKeys = {
    fields: { feeExemptKeys: feeExemptKeys?.map((key) => orOwnKey(key, own).key) },
    privateKeys: {},
  };
  for (const role of TOPIC_ROLES) {
    const given = orOwnKey(keys[role], own);
    if (given === undefined || (given === null && !isUpdate)) continue;
    named.fields[`${role}Key`] = given?.key ?? new KeyList();
    named.privateKeys[role] = privateKeysFor(given, [...signers, ...own.signers]);
  }
  return named;
}
