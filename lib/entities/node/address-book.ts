import { FileContentsQuery } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";
import { listAll } from "../../mirror/look-ups.js";
import type { MirrorClient, MirrorInteger } from "../../mirror/mirror-client.js";
import type { Context } from "../../network/context.js";
import { findCurrent } from "../../network/find-entity.js";
import { runQuery } from "../../network/submit/ask-query.js";
import { accountIdIn } from "../../network/submit/proto-ids.js";

/** A consensus node, as the address book lists it. */
export interface AddressBookEntry {
  nodeId: number;
  accountId: string;
  description: string;
  /** Each as `host:port`. */
  serviceEndpoints: string[];
}

interface MirrorNode {
  node_id: MirrorInteger;
  node_account_id: string;
  description: string | null;
  service_endpoints: { domain_name?: string; ip_address_v4?: string; port: number }[];
}

/** Of the two address book files, this one has both the endpoints and the descriptions. */
const NODE_DETAILS_FILE = "0.0.102";

async function onMirror(mirror: MirrorClient): Promise<AddressBookEntry[]> {
  return (await listAll<MirrorNode>(mirror, "network/nodes", "nodes")).map((node) => ({
    nodeId: Number(node.node_id),
    accountId: node.node_account_id,
    description: node.description ?? "",
    serviceEndpoints: node.service_endpoints.map(
      ({ domain_name, ip_address_v4, port }) => `${domain_name || ip_address_v4}:${port}`,
    ),
  }));
}

async function inFile(context: Context): Promise<AddressBookEntry[]> {
  const query = new FileContentsQuery({ fileId: NODE_DETAILS_FILE });
  const { nodeAddress } = proto.NodeAddressBook.decode(
    await runQuery(context, "The address book query", query),
  );
  return nodeAddress.map((node) => ({
    nodeId: Number(node.nodeId?.toString() ?? 0),
    accountId: accountIdIn(node.nodeAccountId ?? {}),
    description: node.description ?? "",
    serviceEndpoints: (node.serviceEndpoint ?? []).map(
      ({ domainName, ipAddressV4, port }) => `${domainName || ipAddressV4?.join(".")}:${port}`,
    ),
  }));
}

export async function fetchAddressBook(context: Context): Promise<AddressBookEntry[]> {
  const entries = await findCurrent(context, onMirror, inFile);
  return (entries ?? []).sort((a, b) => a.nodeId - b.nodeId);
}
