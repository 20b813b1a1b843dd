import type { TransactionId } from "#sdk";
import { findTransaction, unlessUnavailable } from "../../mirror/look-ups.js";
import { REPLICA_LAG, SECOND } from "../../mirror/timestamps.js";
import type { Connection } from "../connection.js";

/**
 * Whether a transaction provably never ran and never will. That needs no clock: the mirror has a transaction
 * that became valid after this one's end, so it has all that came before, and this one is not among them.
 */
export async function hasExpired(
  { mirror }: Connection,
  transactionId: TransactionId,
  validDuration: number,
): Promise<boolean> {
  if (!mirror) return false;
  const check = async (): Promise<boolean> => {
    const newest = await mirror.get<{ transactions?: { valid_start_timestamp?: string }[] }>(
      "/api/v1/transactions?limit=1&order=desc",
    );
    const end =
      transactionId.validStart!.seconds.toNumber() + 1 + validDuration + Number(REPLICA_LAG / SECOND);
    const isPast = Number(newest?.transactions?.[0]?.valid_start_timestamp) > end;
    return isPast && !(await findTransaction(mirror, transactionId.toString()));
  };
  return (await unlessUnavailable(check())) ?? false;
}
