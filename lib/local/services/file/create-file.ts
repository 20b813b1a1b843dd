import type { proto } from "#proto";
import { NO_BYTES } from "../../protocol/bytes.js";
import { fileId } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import { inLedgerTime, validExpiry, validMemo } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { consentingKeys, validContents } from "./rules.js";

export const createFile: TransactionHandler<proto.IFileCreateTransactionBody> = {
  check: (body) => ensure(body.expirationTime, "INVALID_EXPIRATION_TIME"),

  apply(operation, body) {
    const { ledger, now } = operation;
    const { number } = ledger.files.put({
      keys: consentingKeys(operation, body.keys),
      expiry: validExpiry(
        inLedgerTime(body.expirationTime, operation),
        now,
        "AUTORENEW_DURATION_NOT_IN_RANGE",
      ),
      memo: validMemo(body.memo),
      contents: validContents(body.contents ?? NO_BYTES),
      deleted: false,
      number: ledger.takeEntityNumber(),
    });
    return { entity: number, receipt: { fileID: fileId(number) } };
  },
};
