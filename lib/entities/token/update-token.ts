import {
  type PrivateKey,
  type Status,
  TokenFeeScheduleUpdateTransaction,
  TokenKeyValidation,
  TokenUpdateTransaction,
} from "#sdk";
import { ownKeyOf } from "../../client/context.js";
import { privateHalves } from "../../client/keys/key-slot.js";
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

/** What a token is created with and can also change. */
export interface TokenSettings extends TransactionOptions {
  name?: string;
  symbol?: string;
  /** The account that holds new supply. The session's by default. */
  treasuryAccountId?: EntityLike;
  tokenMemo?: string;
  metadata?: Metadata;
  /** At creation `admin` and `supply` default to the session's key. A key that is absent can never be added. */
  keys?: TokenKeys;
  autoRenewAccountId?: EntityLike;
  /** In seconds. */
  autoRenewPeriod?: number;
  expirationTime?: Date;
}

/** What is left out stays as it is. */
export interface TokenUpdate extends TokenSettings {
  /** False lets a key replace itself with one that does not sign, such as a contract. True by default. */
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
    next: privateHalves(given, [...(checked.signers ?? []), ...ownKey.signers]),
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

  // The admin may change anything. Without it, a key may replace itself (HIP-540) and the metadata key the metadata.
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
