import type { proto } from "#proto";
import { max, toBigInt } from "../../protocol/numbers.js";
import { SECOND } from "../../protocol/time.js";
import { validAutoRenewPeriod, validMemo } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { saveFile } from "./price-files.js";
import { checkNamesFile, consentingKeys, requireEveryKey, validContents, writableFile } from "./rules.js";

export const updateFile: TransactionHandler<proto.IFileUpdateTransactionBody> = {
  check: checkNamesFile,

  apply(operation, body) {
    const file = { ...writableFile(operation, body) };
    // Anyone may pay to extend a file's life.
    if (body.keys || body.memo || body.contents?.length) requireEveryKey(operation, file);

    if (body.keys) file.keys = consentingKeys(operation, body.keys);
    if (body.memo) file.memo = validMemo(body.memo.value);
    if (body.contents?.length) file.contents = validContents(body.contents);
    if (body.expirationTime) {
      const expiry = toBigInt(body.expirationTime.seconds);
      validAutoRenewPeriod(expiry - operation.validStart / SECOND);
      file.expiry = max(file.expiry, expiry);
    }
    return saveFile(operation, file);
  },
};
