import type { proto } from "@hiero-ledger/proto";
import { findAccount, findContract } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { type EntityNumber, namesNobody } from "../../wire/ids.js";
import type { Key } from "../../wire/keys.js";

import { ensure, fail } from "../../wire/status.js";

import type { Operation } from "../handler.js";

/** The contract that a body names, deleted or not. */
export function namedContract(
  { ledger }: { ledger: Ledger },
  body: { contractID?: proto.IContractID | null },
): Account {
  return findContract(ledger, body.contractID) ?? fail("INVALID_CONTRACT_ID");
}

export function adminKeyOf({ key }: Account): Key {
  ensure(!key.contractID && !key.delegatableContractId, "MODIFYING_IMMUTABLE_CONTRACT");
  return key;
}

/** An account must sign to pay for a contract's renewal. */
export function consentingAutoRenewAccount(
  { ledger, authority }: Operation,
  id: proto.IAccountID | null | undefined,
): EntityNumber | undefined {
  if (!id || namesNobody(id)) return undefined;
  const account = findAccount(ledger, id) ?? fail("INVALID_AUTORENEW_ACCOUNT");
  ensure(authority.speaksFor(account), "INVALID_SIGNATURE");
  ensure(!account.deleted, "INVALID_AUTORENEW_ACCOUNT");
  return account.number;
}
