import type { proto } from "#proto";
import { NO_BYTES } from "../../protocol/bytes.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesFile, isSystemFile, namedFile } from "./rules.js";

export const deleteFile: TransactionHandler<proto.IFileDeleteTransactionBody> = {
  check: checkNamesFile,

  apply(operation, body) {
    const file = namedFile(operation, body);
    ensure(!isSystemFile(file), "ENTITY_NOT_ALLOWED_TO_DELETE");
    ensure(file.keys.length > 0, "UNAUTHORIZED");
    // Changing a file takes all of its keys, but any one of them may delete it.
    operation.authority.require({ thresholdKey: { threshold: 1, keys: { keys: file.keys } } });
    ensure(!file.deleted, "FILE_DELETED");
    operation.ledger.files.put({ ...file, contents: NO_BYTES, deleted: true });
    return { entity: file.number };
  },
};
