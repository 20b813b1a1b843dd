import { concatBytes, utf8 } from "../protocol/bytes.js";
import { sha384 } from "../protocol/crypto.js";
import type { HandledTransaction } from "./handle.js";

/**
 * Gives the operations that a transaction caused as transactions of their own. Each has the parent's id with a later
 * nonce, and a consensus time just before or after the parent's. A schedule's creation has its nonce already.
 */
export function childrenOf(parent: HandledTransaction): HandledTransaction[] {
  const { id, payer, node, validStart, block, consensusAt, children = [] } = parent;
  const { transactionID } = parent.body;
  const firstNonce = (transactionID?.nonce ?? 0) + 1;
  const preceding = children.filter(({ precedes }) => precedes);
  const following = children.filter(({ precedes }) => !precedes);
  return [...preceding, ...following].map((child, at) => ({
    ...{ id, payer, node, validStart, block },
    ...child,
    body: {
      ...child.body,
      transactionID: child.body?.transactionID ?? { ...transactionID, nonce: firstNonce + at },
    },
    hash: sha384(concatBytes(parent.hash, utf8(String(at + 1)))),
    consensusAt: consensusAt + BigInt(at - preceding.length + (child.precedes ? 0 : 1)),
    parentAt: child.precedes ? undefined : consensusAt,
    fee: 0n,
  }));
}
