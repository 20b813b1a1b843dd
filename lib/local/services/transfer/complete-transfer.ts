import { accountId, type EntityNumber } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import { priceOf } from "../fees/bill.js";
import type { ChildRecord, Operation, OperationResult } from "../handler.js";
import type { Assessment } from "./assess-fees.js";
import { settle } from "./settle.js";

const MAX_PRECEDING_CHILDREN = 3;

function creationOf(entity: EntityNumber): ChildRecord {
  return {
    kind: "cryptoCreateAccount",
    status: "SUCCESS",
    precedes: true,
    entity,
    receipt: { accountID: accountId(entity) },
    movements: { amounts: [], nfts: [] },
  };
}

/** Settles a transfer and its fees, and prices the accounts and associations that it brought about. */
export function completeTransfer(
  operation: Operation,
  { rounds, assessedFees }: Assessment,
  created: readonly EntityNumber[],
): OperationResult & Required<Pick<OperationResult, "surcharge" | "associations">> {
  ensure(created.length <= MAX_PRECEDING_CHILDREN, "MAX_CHILD_RECORDS_EXCEEDED");
  const { ledger } = operation;
  const associations = rounds.flatMap((round) => settle(operation, round, assessedFees));
  return {
    assessedFees,
    associations,
    children: created.map(creationOf),
    surcharge:
      BigInt(created.length) * priceOf(ledger, "cryptoCreateAccount") +
      BigInt(associations.length) * priceOf(ledger, "tokenAssociate"),
  };
}
