import type { proto } from "#proto";
import { changeToken, usable } from "../../ledger/tokens.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesToken, tokenUnderKey } from "./rules.js";

export const deleteToken: TransactionHandler<proto.ITokenDeleteTransactionBody> = {
  check: checkNamesToken,

  apply(operation, body) {
    const { number } = usable(tokenUnderKey(operation, body.token, "admin"));
    changeToken(operation.ledger, number, { deleted: true });
    return { entity: number };
  },
};
