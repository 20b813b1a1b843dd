import type { proto } from "#proto";
import { HAPI_VERSION } from "../../protocol/version.js";
import type { QueryHandler } from "../handler.js";

export const getVersion: QueryHandler<
  proto.INetworkGetVersionInfoQuery,
  proto.INetworkGetVersionInfoResponse
> = {
  check: () => undefined,
  // Hedera releases the node's software and its API under one number.
  answer: () => ({ hapiProtoVersion: HAPI_VERSION, hederaServicesVersion: HAPI_VERSION }),
};
