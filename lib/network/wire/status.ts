import { proto } from "@hiero-ledger/proto";

/** Hedera's response codes by number, with those that are newer than the SDK's protobufs. */
export const STATUS_NAMES: Readonly<Record<number, string>> = {
  ...Object.fromEntries(Object.entries(proto.ResponseCodeEnum).map(([name, code]) => [code, name])),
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

export function statusName(code: number | null | undefined): string {
  return STATUS_NAMES[code ?? proto.ResponseCodeEnum.OK] ?? `STATUS_${code}`;
}

export function statusCode(name: string): proto.ResponseCodeEnum {
  const [code] = Object.entries(STATUS_NAMES).find(([, known]) => known === name) ?? [];
  return code === undefined ? proto.ResponseCodeEnum.UNKNOWN : Number(code);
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
