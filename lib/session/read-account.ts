import type { Credentials } from "../client/signers/common/credentials.js";
import { keyCredentials } from "../client/signers/key/key-credentials.js";
import { ArgumentError } from "../core/errors.js";
import { type EntityLike, readReference } from "../core/reference.js";
import { isObject } from "../core/shapes.js";
import { readPayer } from "../sdk/values/read-id.js";
import { type KeyCandidates, type PrivateKeyLike, readAccountKeys } from "../sdk/values/read-private-key.js";

/** A Live account that holds its key, or an id or EVM address with a key, such as an entry of `LocalNetwork.accounts`. */
export interface AccountWithKey {
  readonly id: EntityLike;
  readonly privateKey: PrivateKeyLike;
}

/** Reads the account that is to pay. Its key is `key`, else its own, else `defaultKeys`. */
export function readAccount(
  subject: string,
  account: unknown,
  key?: unknown,
  defaultKeys?: KeyCandidates,
): Credentials {
  const id = readPayer(account, `${subject}: the account`);
  const held = isObject(account) ? account : {};
  const keyLabel = `The key given to ${subject}`;
  const givenKey = key ?? held.privateKey;
  const keys = givenKey === undefined ? defaultKeys : readAccountKeys(givenKey, keyLabel);
  if (!keys)
    throw new ArgumentError(`${subject} needs the private key of ${id}.`, {
      code: "MISSING_KEY",
      subject,
      entityId: id,
    });
  const known = held.isAddressKnown === false ? undefined : (held.address ?? held.evmAddress);
  const address =
    typeof known === "string" ? readReference(known, `${subject}: the address`).address : undefined;
  return keyCredentials({ id, keys, keyLabel }, address);
}
