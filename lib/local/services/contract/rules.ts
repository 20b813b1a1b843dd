import type { proto } from "#proto";
import { findAccount, findContract } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { fromHex } from "../../protocol/bytes.js";
import { type EntityNumber, namesNobody } from "../../protocol/ids.js";
import type { Key } from "../../protocol/keys.js";
import { ensure, fail, type Status } from "../../protocol/status.js";
import { isSystemFile, namedFile } from "../file/rules.js";
import type { Operation } from "../handler.js";

/** The contract that a body names, deleted or not. */
export function namedContract(
  { ledger }: { ledger: Ledger },
  body: { contractID?: proto.IContractID | null },
): Account {
  return findContract(ledger, body.contractID) ?? fail("INVALID_CONTRACT_ID");
}

/** Reads initcode or call data from a file, which holds it as hex text. */
export function codeInFile(
  operation: Operation,
  body: { fileID?: proto.IFileID | null },
  whenNotHex: Status,
): { code: Uint8Array; file: EntityNumber } {
  const file = namedFile(operation, body);
  ensure(!isSystemFile(file), "INVALID_FILE_ID");
  ensure(!file.deleted, "FILE_DELETED");
  ensure(file.contents.length > 0, "CONTRACT_FILE_EMPTY");
  try {
    return { code: fromHex(new TextDecoder().decode(file.contents)), file: file.number };
  } catch {
    return fail(whenNotHex, "the file does not hold hex text");
  }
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
