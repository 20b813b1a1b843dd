import { proto } from "#proto";
import { toHex, utf8 } from "../protocol/bytes.js";
import { accountId, type EntityNumber, formatEntity } from "../protocol/ids.js";
import { toLong } from "../protocol/numbers.js";
import type { Ledger } from "./ledger.js";
import type { ConsensusNode } from "./rows.js";

export const ADDRESS_BOOK_ADMIN: EntityNumber = 55;
const ADDRESS_BOOK_FILE: EntityNumber = 101;
export const NODE_DETAILS_FILE: EntityNumber = 102;
export const ADDRESS_BOOK_FILES: readonly EntityNumber[] = [ADDRESS_BOOK_FILE, NODE_DETAILS_FILE];

/** The nodes that are not deleted, by id. */
export function currentNodes(ledger: Ledger): ConsensusNode[] {
  return ledger.nodes
    .all()
    .filter(({ deleted }) => !deleted)
    .sort((a, b) => a.id - b.id);
}

/** Consensus nodes and registered nodes share one sequence of ids. A deleted node keeps its row, so no id is given twice. */
export function nextNodeId(ledger: Ledger): number {
  return ledger.nodes.all().length + ledger.registeredNodes.all().length;
}

export function isNodeAccount(ledger: Ledger, account: EntityNumber): boolean {
  return ledger.nodes.all().some((node) => !node.deleted && node.account === account);
}

/** A node's entry in the address book. */
export function nodeAddress(node: ConsensusNode): proto.INodeAddress {
  return {
    nodeId: toLong(node.id),
    nodeAccountId: accountId(node.account),
    memo: utf8(formatEntity(node.account)),
    description: node.description,
    serviceEndpoint: node.serviceEndpoints,
    RSA_PubKey: node.gossipPublicKey && toHex(node.gossipPublicKey),
    // The book holds the hash as hex text, where a transaction gives its bytes.
    nodeCertHash: utf8(toHex(node.grpcCertificateHash)),
  };
}

/**
 * Writes a node, and the address book files that list it. A real network rewrites those files only at its
 * next upgrade.
 */
export function saveNode(ledger: Ledger, node: Omit<ConsensusNode, "changedAt">): void {
  ledger.nodes.put({ ...node, changedAt: ledger.head.consensusAt });
  const contents = proto.NodeAddressBook.encode({
    nodeAddress: currentNodes(ledger).map(nodeAddress),
  }).finish();
  for (const number of ADDRESS_BOOK_FILES) ledger.files.put({ ...ledger.files.existing(number), contents });
}

/** Where clients find a node. `host` is an IPv4 address, or a domain name on a network without ports. */
export interface NodePorts {
  host: string;
  grpcPort: number;
  grpcWebPort: number;
}

export function endpointsOf({
  host,
  grpcPort,
  grpcWebPort,
}: NodePorts): Pick<ConsensusNode, "serviceEndpoints" | "webProxy"> {
  const place = /^[\d.]+$/.test(host)
    ? { ipAddressV4: Uint8Array.from(host.split("."), Number) }
    : { domainName: host };
  return {
    serviceEndpoints: [{ ...place, port: grpcPort }],
    webProxy: { domainName: host, port: grpcWebPort },
  };
}
