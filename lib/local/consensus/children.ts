import { concatBytes, utf8 } from "../protocol/bytes.js";
import { sha384 } from "../protocol/crypto.js";
import type { Handled } from "./handle.js";

/** A transaction's children as transactions of their own: under its id, each with a nonce and a time beside its own. */
export function childrenOf(parent: Handled): Handled[] {
  const { id, payer, node, validStart, block, consensusAt, children = [] } = parent;
  const preceding = children.filter(({ precedes }) => precedes);
  const following = children.filter(({ precedes }) => !precedes);
  return [...preceding, ...following].map((child, at) => ({
    ...{ id, payer, node, validStart, block },
    ...child,
    body: { ...child.body, transactionID: { ...parent.body.transactionID, nonce: at + 1 } },
    hash: sha384(concatBytes(parent.hash, utf8(String(at + 1)))),
    consensusAt: consensusAt + BigInt(at - preceding.length + (child.precedes ? 0 : 1)),
    parentAt: child.precedes ? undefined : consensusAt,
    fee: 0n,
  }));
}
