import { status as GrpcStatus } from "@grpc/grpc-js";
import { asRefusal } from "../protocol/status.js";

export interface GrpcFailure {
  code: GrpcStatus;
  details: string;
}

/** The gRPC error for a request that has no response to put Hedera's status in. */
export function grpcFailure(error: unknown): GrpcFailure {
  const { status } = asRefusal(error);
  return {
    code: status === "FAIL_INVALID" ? GrpcStatus.INTERNAL : GrpcStatus.INVALID_ARGUMENT,
    details: status,
  };
}
