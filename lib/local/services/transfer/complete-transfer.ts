import type { Ledger } from "../../ledger/ledger.js";
import { refuseFeeCollector } from "../../ledger/system-entities.js";
import { accountId, type EntityNumber } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import { priceOf } from "../fees/bill.js";
import { highVolumeMultiplier, multiplied } from "../fees/high-volume.js";
import type { ChildRecord, Operation, OperationResult, TransactionKind } from "../handler.js";
import type { Assessment } from "./assess-fees.js";
import { settle } from "./settle.js";

const MAX_PRECEDING_CHILDREN = 3;

function creationOf(ledger: Ledger, entity: EntityNumber): ChildRecord {
  const { keyAlias, evmAlias } = ledger.accounts.existing(entity);
  return {
    kind: "cryptoCreateAccount",
    status: "SUCCESS",
    precedes: true,
    entity,
    derivedAddress: keyAlias === undefined ? undefined : evmAlias,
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
  const { ledger, transaction } = operation;
  for (const { amounts } of rounds)
    for (const { account, amount } of amounts) if (amount > 0n) refuseFeeCollector(account);
  const associations = rounds.flatMap((round) => settle(operation, round, assessedFees));
  // Of a transfer, the high-volume flag affects only the accounts that it creates.
  const multiplier = highVolumeMultiplier(ledger.feeSchedule, "cryptoCreateAccount", transaction);
  const costOf = ({ length }: readonly unknown[], kind: TransactionKind): bigint =>
    length === 0 ? 0n : BigInt(length) * priceOf(ledger, kind);
  return {
    assessedFees,
    associations,
    children: created.map((entity) => creationOf(ledger, entity)),
    surcharge:
      multiplied(costOf(created, "cryptoCreateAccount"), multiplier) + costOf(associations, "tokenAssociate"),
  };
}
