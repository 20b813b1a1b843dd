import type { proto } from "#proto";
import type Long from "long";
import type { Ledger } from "../../ledger/ledger.js";
import { ADDRESS_BOOK_ADMIN, isNodeAccount } from "../../ledger/nodes.js";
import type { Account, ConsensusNode, RegisteredNode } from "../../ledger/rows.js";
import { isSuperuser } from "../../ledger/system-entities.js";
import { NO_BYTES, utf8 } from "../../protocol/bytes.js";
import { type Certificate, readCertificate } from "../../protocol/crypto.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { isEmptyKey, isValidKey, type Key } from "../../protocol/keys.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail, type Status } from "../../protocol/status.js";
import { type Instant, MILLISECOND } from "../../protocol/time.js";
import { type AccountId, usableAccount } from "../signers.js";

const MAX_DESCRIPTION_BYTES = 100;
const MAX_ASSOCIATED_NODES = 20;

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

/** The field is unsigned, but the node reads it as signed, and refuses a negative id. */
export function checkNamesRegisteredNode({ registeredNodeId }: { registeredNodeId?: Long | null }): void {
  ensure(BigInt.asIntN(64, toBigInt(registeredNodeId)) >= 0n, "INVALID_REGISTERED_NODE_ID");
}

export function registeredNode(ledger: Ledger, id: Long | null | undefined): RegisteredNode {
  const node = ledger.registeredNodes.get(Number(toBigInt(id)));
  ensure(node && !node.deleted, "INVALID_REGISTERED_NODE_ID");
  return node;
}

/** The ids of the registered nodes that a consensus node names as its own. */
export function validAssociations(ledger: Ledger, ids: Long[] | null | undefined): number[] {
  const named = ids ?? [];
  ensure(named.length <= MAX_ASSOCIATED_NODES, "MAX_REGISTERED_NODES_EXCEEDED");
  return named.map((id) => registeredNode(ledger, id).id);
}

/** Whether this payer needs no signature of a node's admin key to delete the node. */
export function mayDeleteAnyNode(payer: EntityNumber): boolean {
  return isSuperuser(payer) || payer === ADDRESS_BOOK_ADMIN;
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

export function validDescription(
  description: string | null | undefined,
  status: Status = "INVALID_NODE_DESCRIPTION",
): string {
  const text = description ?? "";
  ensure(
    utf8(text).length <= MAX_DESCRIPTION_BYTES,
    status,
    `a description is over ${MAX_DESCRIPTION_BYTES} bytes`,
  );
  ensure(!text.includes("\0"), status, "a description has a zero byte");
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
