import type { FunctionFragment } from "ethers/abi";
import { decodeRevert } from "../../abi/decode-revert.js";
import { STATUS_NAME } from "../../mirror/call-contract.js";
import { statusInRevert } from "../../reader/revert-status.js";
import { STATUSES, statusName } from "../../sdk/status.js";
import type { RecordedCall } from "./recorded-call.js";

/** The name of the response code with which a system contract answered: as its first result, or by reverting. */
export function systemStatus(
  { ending, output, halt }: RecordedCall,
  fragment: FunctionFragment | undefined,
): string {
  if (ending === "halt") return halt!;
  if (ending === "revert") {
    const revert = decodeRevert(undefined, output);
    const isName = revert.errorName === "Error" && STATUS_NAME.test(revert.reason!);
    return (isName ? revert.reason : statusInRevert(revert, STATUSES)) ?? "CONTRACT_REVERT_EXECUTED";
  }
  // A system contract answers a function that it lacks with success and no data, and keeps all of the call's gas.
  if (output === "0x") return fragment && fragment.outputs.length === 0 ? "SUCCESS" : "NOT_SUPPORTED";
  const [first] = fragment?.outputs ?? [];
  const hasCode = first && (/^(?:code|responseCode)$/.test(first.name) || first.type === "int64");
  return hasCode ? statusName(Number(output.slice(0, 66))) : "SUCCESS";
}
