import { com, proto } from "#proto";
import { ADDRESS_BOOK_FILES, currentNodes, nodeAddress } from "../ledger/nodes.js";
import { entityNumber } from "../protocol/ids.js";
import { decodeOr, ensure } from "../protocol/status.js";
import type { Mirror } from "./mirror.js";

/** Answers the mirror's gRPC `getNodes`, with one message for each node. A limit of 0 means no limit. */
export async function getNodes(mirror: Mirror, request: Uint8Array): Promise<Uint8Array[]> {
  const { fileId, limit } = decodeOr(com.hedera.mirror.api.proto.AddressBookQuery, request, "BAD_ENCODING");
  ensure(ADDRESS_BOOK_FILES.includes(entityNumber(fileId, fileId?.fileNum)), "INVALID_FILE_ID");
  ensure(limit >= 0, "INVALID_QUERY_RANGE");
  const nodes = await mirror.read(({ ledger }) => currentNodes(ledger));
  return nodes
    .slice(0, limit || undefined)
    .map((node) => proto.NodeAddress.encode(nodeAddress(node)).finish());
}
