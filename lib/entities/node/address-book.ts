import { FileContentsQuery } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { addressOfEndpoint, listNodes } from "../../mirror/network-nodes.js";
import type { Context } from "../../client/context.js";
import { findCurrent } from "../../client/queries/find-entity.js";
import { runQuery } from "../../client/queries/ask-query.js";
import { accountIdIn } from "../../sdk/proto-ids.js";

/** A consensus node, as the address book lists it. */
export interface AddressBookEntry {
  /** The node's number, which is also the `id` of its `LiveNode`. */
  nodeId: number;
  /** The account that receives the node's fees. */
  accountId: string;
  /** The node's description, or an empty string. */
  description: string;
  /** Where clients reach the node, each as `host:port`. */
  serviceEndpoints: string[];
}

/** Of the two address book files, this one has both the endpoints and the descriptions. */
const NODE_DETAILS_FILE = "0.0.102";

async function onMirror(mirror: MirrorClient): Promise<AddressBookEntry[]> {
  return (await listNodes(mirror)).map((node) => ({
    nodeId: Number(node.node_id),
    accountId: node.node_account_id,
    description: node.description ?? "",
    serviceEndpoints: node.service_endpoints.map(addressOfEndpoint),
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
