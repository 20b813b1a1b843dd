import { getBytes } from "ethers/utils";
import type { Revert } from "../core/errors.js";
import { STATUS_NAME } from "../mirror/call-contract.js";

/** The error of contracts/hedera/Hedera.sol. It is known even where the ABI is only the calling contract's. */
export const HEDERA_CALL_FAILED = "HederaCallFailed(int64 responseCode)";

/** The names of Hedera's response codes by number. A session passes them in, since the reader entry has no SDK. */
export type StatusTable = Readonly<Record<number, string>>;

/** Finds a Hedera status in revert data: in `HederaCallFailed`, or as a system contract's bare name or 32-byte code. */
export function statusInRevert(
  { errorName, args, data }: Revert,
  statuses?: StatusTable,
): string | undefined {
  // A word of zeros is far likelier to be a `false` than Hedera's OK.
  const nameOfCode = (code: bigint): string | undefined => (code > 0n ? statuses?.[Number(code)] : undefined);
  if (errorName === "HederaCallFailed" && typeof args[0] === "bigint") return nameOfCode(args[0]);
  if (errorName !== undefined || !/^0x(?:[\da-f]{2})+$/i.test(data)) return undefined;
  const bytes = getBytes(data);
  const text = new TextDecoder().decode(bytes);
  if (STATUS_NAME.test(text) && (!statuses || text in statuses)) return text;
  return bytes.length === 32 ? nameOfCode(BigInt(data)) : undefined;
}
