import type { proto } from "#proto";
import { changeToken } from "../../ledger/tokens.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesToken, tokenUnderKey } from "./rules.js";

function setPaused(paused: boolean): TransactionHandler<proto.ITokenPauseTransactionBody> {
  return {
    check: checkNamesToken,

    apply(operation, body) {
      const { number, deleted } = tokenUnderKey(operation, body.token, "pause");
      ensure(!deleted, "TOKEN_WAS_DELETED");
      changeToken(operation.ledger, number, { paused });
      return { entity: number };
    },
  };
}

export const pauseToken = setPaused(true);
export const unpauseToken = setPaused(false);
