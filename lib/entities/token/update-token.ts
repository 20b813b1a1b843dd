import {
  type PrivateKey,
  type Status,
  TokenFeeScheduleUpdateTransaction,
  TokenKeyValidation,
  TokenUpdateTransaction,
} from "#sdk";
import { ownKeyOf } from "../../client/context.js";
import { privateKeysFor } from "../../client/keys/key-slot.js";
import { writeChanges } from "../../client/submit/change-keys.js";
import {
  readWrite,
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { readDate, type Reader, readFlag, readMemo, readOptions, refuse } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { readParty } from "../../sdk/values/read-party.js";
import { type Metadata, readMetadata } from "../../sdk/values/read-units.js";
import { readAutoRenewPeriod } from "../base/holder-features.js";
import { collectorSigners, feeFacts, readFees } from "./custom-fees.js";
import { namedKeys, readTokenKeys, sdkKeys, type TokenKeys } from "./token-keys.js";
import type { TokenState } from "./token-state.js";

/** The settings that a token can be created with, and that an update can also change. */
export interface TokenSettings extends TransactionOptions {
  /** The token's name, of at most 100 bytes. */
  name?: string;
  /** The token's symbol, of at most 100 bytes. */
  symbol?: string;
  /** The account that receives new supply. At creation, it is the session's account by default. */
  treasuryAccountId?: EntityLike;
  /** A public note on the token, of at most 100 bytes. */
  tokenMemo?: string;
  /** The metadata of the token as a whole. Each NFT has its own as well. */
  metadata?: Metadata;
  /**
   * The token's keys. At creation, `admin` and `supply` default to the session's key. A key that the token lacks can
   * never be added.
   */
  keys?: TokenKeys;
  /** The account that pays for the token's renewals. It has to sign. */
  autoRenewAccountId?: EntityLike;
  /** The number of seconds by which each renewal extends the token's life. */
  autoRenewPeriod?: number;
  /** When the token expires. */
  expirationTime?: Date;
}

/** The changes that a token's `updateEntity` makes. A setting that is left out keeps its value. */
export interface TokenUpdate extends TokenSettings {
  /**
   * Set this to false to let a key replace itself with one that cannot sign, such as a contract. It is true by default.
   */
  verifyKeys?: boolean;
}

const readNameOrSymbol: Reader<string> = (value, label) =>
  readMemo(value, label) || refuse(label, "at least one character", value);

export const TOKEN_SETTINGS = {
  name: readNameOrSymbol,
  symbol: readNameOrSymbol,
  treasuryAccountId: readParty,
  tokenMemo: readMemo,
  metadata: readMetadata,
  keys: readTokenKeys,
  autoRenewAccountId: readParty,
  autoRenewPeriod: readAutoRenewPeriod,
  expirationTime: readDate,
};

export async function updateToken(
  { context, id, facts, keys: held }: TokenState,
  features: unknown,
  options: unknown,
): Promise<Status> {
  const checked = readWrite({ ...TOKEN_SETTINGS, verifyKeys: readFlag }, features, options, "updateEntity");
  const { name, symbol, tokenMemo, metadata, autoRenewPeriod, verifyKeys = true } = checked;
  const { treasuryAccountId: treasury, autoRenewAccountId: autoRenewAccount } = checked;
  const subject = `The update of ${id}`;
  const ownKey = await ownKeyOf(context, subject);
  const keys = namedKeys(checked.keys ?? {}, ownKey);
  const keyChanges = keys.map(([role, given]) => ({
    role,
    next: privateKeysFor(given, [...(checked.signers ?? []), ...ownKey.signers]),
  }));
  const update = new TokenUpdateTransaction({
    ...sdkKeys(keys),
    tokenId: id,
    tokenName: name,
    tokenSymbol: symbol,
    tokenMemo,
    metadata,
    treasuryAccountId: treasury?.id,
    autoRenewAccountId: autoRenewAccount?.id,
    autoRenewPeriod,
    expirationTime: checked.expirationTime,
    keyVerificationMode: verifyKeys ? TokenKeyValidation.FullValidation : TokenKeyValidation.NoValidation,
  });

  // The admin key may change anything. Without it, each key may replace itself (HIP-540), and the metadata key may
  // change the metadata.
  const changesMoreThanExpiry =
    keys.length > 0 ||
    [name, symbol, tokenMemo, metadata, treasury, autoRenewAccount, autoRenewPeriod].some(
      (value) => value !== undefined,
    );
  const admin = changesMoreThanExpiry ? held.admin.signers : [];
  const signers: PrivateKey[] = [
    ...admin,
    ...(treasury?.signers() ?? []),
    ...(autoRenewAccount?.signers() ?? []),
  ];
  if (metadata && admin.length === 0) signers.push(...held.metadata.signers);
  for (const { role, next } of keyChanges) {
    if (role === "admin") signers.push(...next);
    else if (admin.length === 0) signers.push(...held[role].signers, ...(verifyKeys ? next : []));
  }
  return writeChanges(context, subject, update, signedBy(checked, signers), [
    ...keyChanges.map(({ role, next }) => held[role].propose(next)),
    (isMade) => isMade && treasury && (facts.treasury = treasury.id.toString()),
  ]);
}

export async function updateFees(
  { context, id, facts, keys }: TokenState,
  list: unknown,
  options: unknown,
): Promise<Status> {
  const fees = readFees(list, "updateFees: fees");
  const checked = readOptions(TRANSACTION_OPTIONS, options, "updateFees");
  const customFees = fees.map(({ fee }) => fee);
  return writeChanges(
    context,
    `The fee update of ${id}`,
    new TokenFeeScheduleUpdateTransaction({ tokenId: id, customFees }),
    signedBy(checked, keys.feeSchedule.signers, await collectorSigners(context, fees, false)),
    [(isMade) => isMade && Object.assign(facts, feeFacts(customFees))],
  );
}
