import type { proto } from "#proto";
import { ADDRESS_BOOK_FILES, currentNodes, NODE_DETAILS_FILE } from "../../ledger/nodes.js";
import type { ConsensusNode } from "../../ledger/rows.js";
import { NO_BYTES } from "../../protocol/bytes.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant } from "../../protocol/time.js";
import { integerColumn } from "../columns.js";
import { invalidParameter } from "../http-error.js";
import { hexJson, keyJson } from "../json.js";
import { pageOfSorted } from "../paging.js";
import { parseEntity } from "../parameters.js";
import type { Route } from "../route.js";

/** This network has no staking periods. A real mirror gives these values too until its first period has ended. */
const NO_STAKE = {
  max_stake: null,
  min_stake: null,
  reward_rate_start: null,
  stake: null,
  stake_not_rewarded: null,
  stake_rewarded: null,
  staking_period: null,
};

function endpointJson({ domainName, ipAddressV4, port }: proto.IServiceEndpoint): object {
  return { domain_name: domainName ?? "", ip_address_v4: ipAddressV4?.join(".") ?? "", port: port ?? 0 };
}

function nodeJson(node: ConsensusNode, file: number): object {
  return {
    admin_key: keyJson(node.adminKey),
    associated_registered_nodes: node.registeredNodes ?? [],
    decline_reward: node.declineReward,
    description: node.description,
    file_id: formatEntity(file),
    grpc_proxy_endpoint: node.webProxy ? endpointJson(node.webProxy) : null,
    memo: formatEntity(node.account),
    node_account_id: formatEntity(node.account),
    node_cert_hash: hexJson(node.grpcCertificateHash),
    node_id: node.id,
    public_key: hexJson(node.gossipPublicKey ?? NO_BYTES),
    service_endpoints: node.serviceEndpoints.map(endpointJson),
    ...NO_STAKE,
    timestamp: { from: formatInstant(node.changedAt), to: null },
  };
}

function parseFile(text: string | undefined): number {
  const file = text === undefined ? NODE_DETAILS_FILE : parseEntity(text.replace(/^eq:/i, ""), "file.id");
  return typeof file === "number" ? file : invalidParameter("file.id");
}

export const networkNodes: Route = {
  method: "GET",
  path: "/network/nodes",
  parameters: ["file.id", "node.id", "limit", "order"],
  answer({ ledger }, request) {
    const file = parseFile(request.query["file.id"]);
    return pageOfSorted(request, ADDRESS_BOOK_FILES.includes(file) ? currentNodes(ledger) : [], {
      field: "nodes",
      columns: [integerColumn("node.id", ({ id }) => id)],
      order: "asc",
      json: (node) => nodeJson(node, file),
    });
  },
};
