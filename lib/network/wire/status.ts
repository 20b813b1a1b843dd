import { proto } from "@hiero-ledger/proto";

export function statusName(code: proto.ResponseCodeEnum | null | undefined): string {
  return proto.ResponseCodeEnum[code ?? proto.ResponseCodeEnum.OK] ?? `STATUS_${code}`;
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
