import type { proto } from "@hiero-ledger/proto";
import { usd } from "../../ledger/prices.js";
import { fail } from "../../wire/status.js";
import type { QueryHandler } from "../handler.js";

/** Nothing can create a token yet, so this answer is complete. */
export const getTokenInfo: QueryHandler<proto.ITokenGetInfoQuery, proto.ITokenGetInfoResponse> = {
  price: () => usd(0.0001),
  check: () => fail("INVALID_TOKEN_ID"),
  answer: () => fail("INVALID_TOKEN_ID"),
};
