import type { proto } from "#proto";
import { usd } from "../../ledger/prices.js";
import { fileId } from "../../protocol/ids.js";
import type { QueryHandler } from "../handler.js";
import { namedFile } from "./rules.js";

export const getFileContents: QueryHandler<proto.IFileGetContentsQuery, proto.IFileGetContentsResponse> = {
  price: () => usd(0.0001),
  check: namedFile,

  answer(context, query) {
    const { number, contents } = namedFile(context, query);
    return { fileContents: { fileID: fileId(number), contents } };
  },
};
