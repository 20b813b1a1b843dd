import type { proto } from "#proto";
import { entityNumber, fileId } from "../../protocol/ids.js";
import type { QueryHandler } from "../handler.js";
import { namedFile } from "./rules.js";

export const getFileContents: QueryHandler<proto.IFileGetContentsQuery, proto.IFileGetContentsResponse> = {
  extras: ({ ledger }, { fileID }) => ({
    PROCESSING_BYTES: ledger.files.get(entityNumber(fileID, fileID?.fileNum))?.contents.length ?? 0,
  }),
  check: namedFile,

  answer(context, query) {
    const { number, contents } = namedFile(context, query);
    return { fileContents: { fileID: fileId(number), contents } };
  },
};
