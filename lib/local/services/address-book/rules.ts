import type { proto } from "#proto";
import type Long from "long";
import type { Ledger } from "../../ledger/ledger.js";
import { isNodeAccount } from "../../ledger/nodes.js";
import type { Account, ConsensusNode } from "../../ledger/rows.js";
import { NO_BYTES, utf8 } from "../../protocol/bytes.js";
import { type Certificate, readCertificate } from "../../protocol/crypto.js";
import { isEmptyKey, isValidKey, type Key } from "../../protocol/keys.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { type Instant, MILLISECOND } from "../../protocol/time.js";
import { type AccountId, usableAccount } from "../signers.js";

const MAX_DESCRIPTION_BYTES = 100;

interface NamesNode {
  nodeId?: Long | null;
}

export function checkNamesNode({ nodeId }: NamesNode): void {
  ensure(toBigInt(nodeId) >= 0n, "INVALID_NODE_ID");
}

/** The node that a body names, deleted or not. */
export function namedNode(ledger: Ledger, { nodeId }: NamesNode): ConsensusNode {
  return ledger.nodes.get(Number(toBigInt(nodeId))) ?? fail("INVALID_NODE_ID");
}

export function checkNumbersAccount(id: proto.IAccountID | null | undefined): void {
  ensure(toBigInt(id?.accountNum) > 0n, "INVALID_NODE_ACCOUNT_ID", "a node's account is named by its number");
}

/** Finds an account that no node uses yet, since an account may serve only one node. */
export function unlinkedAccount(ledger: Ledger, id: AccountId): Account {
  const account = usableAccount(ledger, id, "INVALID_NODE_ACCOUNT_ID");
  ensure(!isNodeAccount(ledger, account.number), "ACCOUNT_IS_LINKED_TO_A_NODE");
  return account;
}

export function validAdminKey(key: Key | null | undefined): Key {
  ensure(key && !isEmptyKey(key), "KEY_REQUIRED");
  ensure(isValidKey(key), "INVALID_ADMIN_KEY");
  return key;
}

export function validDescription(description: string | null | undefined): string {
  const text = description ?? "";
  const status = "INVALID_NODE_DESCRIPTION";
  ensure(utf8(text).length <= MAX_DESCRIPTION_BYTES, status, `it is over ${MAX_DESCRIPTION_BYTES} bytes`);
  ensure(!text.includes("\0"), status, "it has a zero byte");
  return text;
}

export function validCertificate(der: Uint8Array | null | undefined, now: Instant): Certificate {
  const status = "INVALID_GOSSIP_CA_CERTIFICATE";
  const certificate = readCertificate(der ?? NO_BYTES) ?? fail(status, "it is not X.509 in DER");
  const nowMs = Number(now / MILLISECOND);
  ensure(nowMs >= certificate.validFromMs, status, "it is not valid yet");
  ensure(nowMs <= certificate.validToMs, status, "it has expired");
  return certificate;
}
