import { proto } from "#proto";
import {
  accountByAlias,
  addAccount,
  addHollowAccount,
  UNLIMITED_ASSOCIATIONS,
} from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { toHex } from "../../protocol/bytes.js";
import { evmAddressOfKey } from "../../protocol/crypto.js";
import { longZeroNumber } from "../../protocol/ids.js";
import { isValidKey } from "../../protocol/keys.js";
import { decodeOr, ensure, fail } from "../../protocol/status.js";

/** Finds or makes the account for an unknown alias, which is an EVM address or a serialized public key. */
export function accountForNewAlias(ledger: Ledger, alias: Uint8Array): { account: Account; isNew: boolean } {
  if (alias.length === 20) {
    ensure(longZeroNumber(toHex(alias)) === undefined, "INVALID_ACCOUNT_ID");
    return { account: addHollowAccount(ledger, toHex(alias)), isNew: true };
  }
  const key = decodeOr(proto.Key, alias, "INVALID_ALIAS_KEY");
  ensure((key.ed25519 ?? key.ECDSASecp256k1) && isValidKey(key), "INVALID_ALIAS_KEY");
  const evmAlias = key.ECDSASecp256k1
    ? (evmAddressOfKey(key.ECDSASecp256k1) ?? fail("INVALID_ALIAS_KEY"))
    : undefined;
  // An ECDSA key and its address are two names for one account.
  const known = evmAlias === undefined ? undefined : accountByAlias(ledger, evmAlias);
  if (known) return { account: known, isNew: false };
  const features = {
    key,
    evmAlias,
    keyAlias: toHex(alias),
    maxAutomaticAssociations: UNLIMITED_ASSOCIATIONS,
  };
  return { account: addAccount(ledger, features), isNew: true };
}
