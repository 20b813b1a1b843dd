// The fees that a topic asks for each message (HIP-991).
import type { proto } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import { HBAR } from "../../ledger/token-rows.js";
import { tokenNumber } from "../../ledger/tokens.js";
import type { Topic, TopicFee } from "../../ledger/topic-rows.js";
import { entityNumber, type EntityNumber, NO_ENTITY } from "../../protocol/ids.js";
import { sum, toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import type { Operation, OperationResult } from "../handler.js";
import { byNumber, usableAccount } from "../signers.js";
import { isInOwnToken, readPrice } from "../token/custom-fees.js";
import { assessFees } from "../transfer/assess-fees.js";
import { completeTransfer } from "../transfer/complete-transfer.js";

const MAX_FEES = 10;
const NO_TOKEN = { number: NO_ENTITY, isNft: false };

export function readTopicFees(ledger: Ledger, fees: readonly proto.IFixedCustomFee[]): TopicFee[] {
  ensure(fees.length <= MAX_FEES, "CUSTOM_FEES_LIST_TOO_LONG");
  return fees.map(({ fixedFee, feeCollectorAccountId }) => {
    const { number } = usableAccount(ledger, byNumber(feeCollectorAccountId), "INVALID_CUSTOM_FEE_COLLECTOR");
    ensure(fixedFee, "CUSTOM_FEE_NOT_FULLY_SPECIFIED");
    ensure(!isInOwnToken(fixedFee), "INVALID_TOKEN_ID_IN_CUSTOM_FEES");
    return { collector: number, ...readPrice(ledger, NO_TOKEN, number, fixedFee) };
  });
}

function currencyOf({ denominatingTokenId }: proto.IFixedFee): EntityNumber {
  return denominatingTokenId ? tokenNumber(denominatingTokenId) : HBAR;
}

export function checkLimits(limits: readonly proto.ICustomFeeLimit[]): void {
  for (const { accountId, fees } of limits) {
    ensure(accountId && fees?.length, "INVALID_MAX_CUSTOM_FEES");
    ensure(
      fees.every(({ amount }) => toBigInt(amount) >= 0n),
      "INVALID_MAX_CUSTOM_FEES",
    );
    ensureDistinct(fees.map(currencyOf), "DUPLICATE_DENOMINATION_IN_MAX_CUSTOM_FEE_LIST");
  }
  ensureDistinct(
    limits.map(({ accountId }) => entityNumber(accountId, accountId?.accountNum)),
    "DUPLICATE_ACCOUNT_ID_IN_MAX_CUSTOM_FEE_LIST",
  );
}

/** A transaction with no limits accepts any fee. One with limits needs one for each currency that is owed. */
function checkWithinLimits({ payer, transaction }: Operation, owed: readonly TopicFee[]): void {
  const limits = transaction?.maxCustomFees ?? [];
  if (limits.length === 0) return;
  const own = limits.find(({ accountId }) => entityNumber(accountId, accountId?.accountNum) === payer);
  for (const currency of new Set(owed.map(({ token }) => token))) {
    const limit = own?.fees?.find((fee) => currencyOf(fee) === currency);
    ensure(limit, "NO_VALID_MAX_CUSTOM_FEE");
    const total = sum(owed.filter(({ token }) => token === currency).map(({ amount }) => amount));
    ensure(total <= toBigInt(limit.amount), "MAX_CUSTOM_FEE_LIMIT_EXCEEDED");
  }
}

/** Pays one of a topic's fees. A payment in a token triggers that token's own custom fees. */
function pay(
  operation: Operation,
  { token, amount, collector }: TopicFee,
): ReturnType<typeof completeTransfer> {
  const { ledger, payer } = operation;
  const amounts = [
    { token, account: payer, amount: -amount },
    { token, account: collector, amount },
  ];
  const { rounds, assessedFees } = assessFees(ledger, { amounts, nfts: [], created: [] });
  const own = { token, amount, collector, payers: [payer] };
  return completeTransfer(operation, { rounds, assessedFees: [own, ...assessedFees] }, []);
}

/** A fee's collector and its token's treasury do not pay it, and whoever signs with an exempt key pays none. */
export function chargeTopicFees(operation: Operation, topic: Topic): OperationResult {
  const { ledger, payer, authority } = operation;
  if (topic.feeExemptKeys.some((key) => authority.satisfies(key))) return {};
  const owed = topic.customFees.filter(
    ({ collector, token }) => collector !== payer && ledger.tokens.get(token)?.treasury !== payer,
  );
  checkWithinLimits(operation, owed);
  const payments = owed.map((fee) => pay(operation, fee));
  return {
    assessedFees: payments.flatMap(({ assessedFees = [] }) => assessedFees),
    associations: payments.flatMap(({ associations }) => associations),
    surcharge: sum(payments.map(({ surcharge }) => surcharge)),
  };
}
