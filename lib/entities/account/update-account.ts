import { AccountUpdateTransaction, type Key, type Status } from "#sdk";
import { type Context, operatorOf } from "../../client/context.js";
import { privateKeysFor, type SettleChange } from "../../client/keys/key-slot.js";
import { writeChanges } from "../../client/submit/change-keys.js";
import { readWrite, signedBy, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { oneOf, readDate, readFlag, readMemo } from "../../core/options.js";
import { type KeyLike, readKey } from "../../sdk/values/read-key.js";
import type { Party } from "../../sdk/values/read-party.js";
import { KeyType } from "../../sdk/values/read-private-key.js";
import { HOLDER_FEATURES, type HolderFeatures } from "../base/holder-features.js";
import { generateKey } from "./generate-key.js";

/** The changes that an account's `updateEntity` makes. A setting that is left out keeps its value. */
export interface AccountUpdate extends HolderFeatures, TransactionOptions {
  /** The new key. It has to sign, so give its private key here or in `signers`. */
  key?: KeyLike;
  /** Replaces the account's key with a newly generated one of this type. */
  keyType?: KeyType;
  /** A public note on the account, of at most 100 bytes. */
  accountMemo?: string;
  /** Whether the account has to sign the transfers that it receives. */
  receiverSignatureRequired?: boolean;
  /** When the account expires. It can only be moved later. */
  expirationTime?: Date;
}

const ACCOUNT_UPDATE = {
  ...HOLDER_FEATURES,
  key: readKey,
  keyType: oneOf([KeyType.ED25519, KeyType.ECDSA]),
  accountMemo: readMemo,
  receiverSignatureRequired: readFlag,
  expirationTime: readDate,
};

interface UpdatedAccount extends Party {
  /** Whether the account's object holds a private key, and so can keep a generated one. */
  keepsKey: boolean;
  onNewKey(key: Key): void;
}

export async function updateAccount(
  context: Context,
  account: UpdatedAccount,
  features: unknown,
  options: unknown,
): Promise<Status> {
  const { key: givenKey, keyType, ...checked } = readWrite(ACCOUNT_UPDATE, features, options, "updateEntity");
  if (givenKey && keyType)
    throw new ArgumentError("updateEntity takes key or keyType, not both.", {
      code: "CONFLICTING_OPTIONS",
      subject: "updateEntity",
      choices: ["key", "keyType"],
    });
  if (checked.stakedAccountId && checked.stakedNodeId !== undefined) {
    throw new ArgumentError("updateEntity takes stakedAccountId or stakedNodeId, not both.", {
      code: "CONFLICTING_OPTIONS",
      subject: "updateEntity",
      choices: ["stakedAccountId", "stakedNodeId"],
    });
  }
  if (keyType && !account.keepsKey) {
    throw new ArgumentError(
      "updateEntity: this account object holds no private key, so a generated one would be lost. Give key instead.",
      { code: "UNSUPPORTED", subject: "updateEntity", argument: "keyType" },
    );
  }
  const id = account.id.toString();
  const subject = `The update of ${id}`;
  const { accountKeys, signingReceivers } = context.connection;
  const newKey = keyType ? generateKey(keyType) : givenKey;
  const signing = signedBy(checked, account.signers());
  const availableKeys = [...(signing.signers ?? []), ...operatorOf(context, subject).signer.localKeys()];
  const newSigners = privateKeysFor(newKey, availableKeys);
  const update = new AccountUpdateTransaction({ ...checked, accountId: account.id, key: newKey?.key });

  const changes: SettleChange[] = [
    (isMade) => {
      if (!isMade) return;
      if (newKey) account.onNewKey(newKey.key);
      const { receiverSignatureRequired } = checked;
      if (receiverSignatureRequired) signingReceivers.add(id);
      if (receiverSignatureRequired === false) signingReceivers.delete(id);
    },
  ];
  if (newKey) changes.push(accountKeys.propose(id, availableKeys, newSigners));
  return writeChanges(context, subject, update, signedBy(signing, newSigners), changes);
}
