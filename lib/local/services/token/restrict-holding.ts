import type { proto } from "#proto";
import { holdingOf } from "../../ledger/holdings.js";
import type { Holding } from "../../ledger/token-rows.js";
import { usable } from "../../ledger/tokens.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { byNumber, usableAccount } from "../signers.js";
import { checkNamesHolding, tokenUnderKey } from "./rules.js";

function setFlag(
  key: "freeze" | "kyc",
  change: Partial<Holding>,
): TransactionHandler<proto.ITokenFreezeAccountTransactionBody> {
  return {
    check: checkNamesHolding,

    apply(operation, body) {
      const { ledger } = operation;
      const token = usable(tokenUnderKey(operation, body.token, key));
      const holding = holdingOf(ledger, usableAccount(ledger, byNumber(body.account)).number, token.number);
      ensure(key === "freeze" || !holding.frozen, "ACCOUNT_FROZEN_FOR_TOKEN");
      ledger.holdings.put({ ...holding, ...change });
      return { entity: holding.account };
    },
  };
}

export const freeze = setFlag("freeze", { frozen: true });
export const unfreeze = setFlag("freeze", { frozen: false });
export const grantKyc = setFlag("kyc", { kycGranted: true });
export const revokeKyc = setFlag("kyc", { kycGranted: false });
