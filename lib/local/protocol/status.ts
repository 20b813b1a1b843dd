import { proto } from "#proto";

/** The name of one of Hedera's response codes. */
export type Status = keyof typeof proto.ResponseCodeEnum;

export function statusCode(status: Status): proto.ResponseCodeEnum {
  return proto.ResponseCodeEnum[status];
}

/** Thrown when a request breaks a rule of the network. Anything else that is thrown is a bug in Tendril. */
export class Refusal extends Error {
  constructor(
    readonly status: Status,
    /** The tinybars that should have been paid, where too little was. */
    readonly cost = 0n,
    /** What the status alone does not tell. No response has a field for it, so only `onTransaction` is given it. */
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

/** Turns a bug into FAIL_INVALID, as a real node does, and logs it, since that status explains nothing. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  console.error("Tendril's local network failed on a request, and changed nothing for it:", error);
  return new Refusal("FAIL_INVALID");
}

/** Decodes a protobuf message, or refuses the request with `status`. */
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
