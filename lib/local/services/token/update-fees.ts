import type { proto } from "#proto";
import { findHolding } from "../../ledger/holdings.js";
import { changeToken, namedToken, usable } from "../../ledger/tokens.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { requireReceiver } from "../signers.js";
import { collectorOf, collectorsPaidInToken, isInOwnToken, readFees } from "./custom-fees.js";
import { requireTokenKey } from "./rules.js";

export const updateFees: TransactionHandler<proto.ITokenFeeScheduleUpdateTransactionBody> = {
  check: ({ tokenId }) => ensure(tokenId, "INVALID_TOKEN_ID"),

  apply(operation, body) {
    const { ledger, now } = operation;
    const fees = body.customFees ?? [];
    const token = namedToken(ledger, body.tokenId);
    const collectors = fees.map((fee) => collectorOf(ledger, fee));
    if (!token.keys.feeSchedule) usable(token);
    requireTokenKey(operation, token, "feeSchedule");
    for (const collector of collectors) requireReceiver(operation, collector);
    ensure(fees.length > 0 || usable(token).customFees.length > 0, "CUSTOM_SCHEDULE_ALREADY_HAS_NO_FEES");
    // 0.0.0 stands for the token itself only when it is created.
    ensure(!fees.some(({ fixedFee }) => isInOwnToken(fixedFee)), "INVALID_TOKEN_ID_IN_CUSTOM_FEES");

    const customFees = readFees(ledger, usable(token), fees);
    for (const collector of collectorsPaidInToken(
      changeToken(ledger, token.number, { customFees, feesSetAt: now }),
    )) {
      ensure(findHolding(ledger, collector, token.number), "TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR");
    }
    return { entity: token.number };
  },
};
