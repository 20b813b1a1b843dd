import type { Query, Transaction } from "#sdk";
import { grpcPathOf } from "./internals.js";

export const EVM_METHODS = ["createContract", "contractCallMethod", "callEthereum"];

/** The gRPC method names the kind of request, whichever copy of the SDK made it, and survives minifying. */
export function methodOf(request: Transaction | Query<unknown>): string {
  return methodInPath(grpcPathOf(request));
}

/** The method that a gRPC path ends in, such as `cryptoTransfer`. */
export function methodInPath(path: string): string {
  return path.split("/").at(-1)!;
}
