import type { proto } from "#proto";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { fileId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import type { QueryHandler } from "../handler.js";
import { namedFile } from "./rules.js";

export const getFileInfo: QueryHandler<proto.IFileGetInfoQuery, proto.IFileGetInfoResponse> = {
  check: namedFile,

  answer(context, query) {
    const { number, contents, expiry, deleted, keys, memo } = namedFile(context, query);
    return {
      fileInfo: {
        fileID: fileId(number),
        size: toLong(contents.length),
        expirationTime: { seconds: toLong(expiry) },
        deleted,
        keys: { keys },
        memo,
        ledgerId: LEDGER_ID,
      },
    };
  },
};
