import type { proto } from "#proto";
import { concatBytes, NO_BYTES } from "../../protocol/bytes.js";
import type { TransactionHandler } from "../handler.js";
import { saveFile } from "./price-files.js";
import { checkNamesFile, requireEveryKey, validContents, writableFile } from "./rules.js";

export const appendFile: TransactionHandler<proto.IFileAppendTransactionBody> = {
  check: checkNamesFile,

  apply(operation, body) {
    const file = writableFile(operation, body);
    requireEveryKey(operation, file);
    const contents = validContents(concatBytes(file.contents, body.contents ?? NO_BYTES));
    return saveFile(operation, { ...file, contents });
  },
};
