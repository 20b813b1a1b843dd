import { proto } from "@hiero-ledger/proto";

/** The response codes that are newer than the SDK's protobufs. */
const NEWER_STATUSES = {
  527: "TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED",
  528: "TOO_MANY_HOOK_INVOCATIONS",
  529: "INVALID_REGISTERED_NODE_ID",
  530: "INVALID_REGISTERED_ENDPOINT",
  531: "REGISTERED_ENDPOINTS_EXCEEDED_LIMIT",
  532: "INVALID_REGISTERED_ENDPOINT_ADDRESS",
  533: "INVALID_REGISTERED_ENDPOINT_TYPE",
  534: "REGISTERED_NODE_STILL_ASSOCIATED",
  535: "MAX_REGISTERED_NODES_EXCEEDED",
};

/** Hedera's response codes both ways, as in an enum: names by number, and numbers by name. */
export const STATUSES = Object.fromEntries([
  ...Object.entries(proto.ResponseCodeEnum).flatMap(([name, code]) => [
    [name, code],
    [code, name],
  ]),
  ...Object.entries(NEWER_STATUSES).flatMap(([code, name]) => [
    [name, Number(code)],
    [code, name],
  ]),
]) as typeof proto.ResponseCodeEnum;

export function statusName(code: number | null | undefined): string {
  return STATUSES[code ?? proto.ResponseCodeEnum.OK] ?? `STATUS_${code}`;
}

export function statusCode(name: string): proto.ResponseCodeEnum {
  const code: unknown = STATUSES[name as keyof typeof STATUSES];
  return typeof code === "number" ? code : STATUSES.UNKNOWN;
}

const NODE_TROUBLES = new Set([
  "BUSY",
  "INVALID_NODE_ACCOUNT",
  "PLATFORM_NOT_ACTIVE",
  "PLATFORM_TRANSACTION_NOT_CREATED",
  "UNKNOWN",
  "WAITING_FOR_LEDGER_ID",
]);

/** Whether a precheck status is about the node that gave it, so that another node may accept. */
export function isNodeTrouble(status: string): boolean {
  return NODE_TROUBLES.has(status);
}
