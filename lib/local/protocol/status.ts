import { proto } from "@hiero-ledger/proto";

/** The name of one of Hedera's response codes. */
export type Status = keyof typeof proto.ResponseCodeEnum;

export function statusCode(status: Status): proto.ResponseCodeEnum {
  return proto.ResponseCodeEnum[status];
}

/** A rule of the network was broken. Anything else that is thrown is a fault of ours. */
export class Refusal extends Error {
  constructor(
    readonly status: Status,
    /** What should have been paid, where that is the reason. */
    readonly cost = 0n,
    /** What the status alone does not tell. The protocol has no place for it, but the log has. */
    readonly reason?: string,
  ) {
    super(status);
  }
}

export function fail(status: Status, reason?: string): never {
  throw new Refusal(status, 0n, reason);
}

export function ensure(condition: unknown, status: Status, reason?: string): asserts condition {
  if (!condition) fail(status, reason);
}

/** Gives a fault the status that a real node gives one, and reports it, since no status can explain it. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  console.error("Tendril's local network failed on a request, and changed nothing for it:", error);
  return new Refusal("FAIL_INVALID");
}

export function decodeOr<Message>(
  type: { decode(bytes: Uint8Array): Message },
  bytes: Uint8Array,
  status: Status,
): Message {
  try {
    return type.decode(bytes);
  } catch {
    return fail(status);
  }
}
