import { proto } from "#proto";
import { toHex } from "../../protocol/bytes.js";
import { namesNobody } from "../../protocol/ids.js";
import { isValidKey } from "../../protocol/keys.js";
import { decodeOr, ensure } from "../../protocol/status.js";
import type { TransactionHandler, TransactionKind } from "../handler.js";

type Body = proto.IAtomicBatchTransactionBody;
type Kinds = readonly (TransactionKind | undefined)[];

const MAX_INNER_TRANSACTIONS = 50;
const BLACKLIST: Kinds = ["freeze", "atomicBatch"];
const EVM_KINDS: Kinds = ["contractCall", "contractCreateInstance", "ethereumTransaction"];

export function isBlacklisted(kind: TransactionKind | undefined): boolean {
  return BLACKLIST.includes(kind);
}

function innerBodies({ transactions }: Body): proto.TransactionBody[] {
  return (transactions ?? []).map((bytes) => {
    const { bodyBytes } = decodeOr(proto.SignedTransaction, bytes, "INVALID_TRANSACTION");
    return decodeOr(proto.TransactionBody, bodyBytes, "INVALID_TRANSACTION_BODY");
  });
}

/** Checks the rules of the batch itself. Once the batch has passed them, the node runs its inner transactions. */
export const atomicBatch: TransactionHandler<Body> = {
  check(body) {
    const inner = innerBodies(body);
    ensure(inner.length > 0, "BATCH_LIST_EMPTY");
    const ids = new Set<string>();
    for (const [index, { transactionID, batchKey, nodeAccountID, data }] of inner.entries()) {
      const which = `inner transaction ${index}`;
      const id = toHex(proto.TransactionID.encode(transactionID ?? {}).finish());
      ensure(!ids.has(id), "BATCH_LIST_CONTAINS_DUPLICATES", which);
      ids.add(id);
      ensure(batchKey, "MISSING_BATCH_KEY", which);
      ensure(nodeAccountID && namesNobody(nodeAccountID), "INVALID_NODE_ACCOUNT_ID", which);
      ensure(
        !EVM_KINDS.includes(data) || index === inner.length - 1,
        "INVALID_TRANSACTION_BODY",
        "only a batch's last transaction may run the EVM",
      );
    }
  },

  apply({ authority }, body) {
    const inner = innerBodies(body);
    const keys = inner.map(({ data, batchKey }) => {
      ensure(!isBlacklisted(data), "BATCH_TRANSACTION_IN_BLACKLIST");
      ensure(batchKey && isValidKey(batchKey), "INVALID_BATCH_KEY");
      return batchKey;
    });
    for (const [index, key] of keys.entries())
      authority.require(key, `the batch key of inner transaction ${index}`);
    ensure(inner.length <= MAX_INNER_TRANSACTIONS, "BATCH_SIZE_LIMIT_EXCEEDED");
    return {};
  },
};
