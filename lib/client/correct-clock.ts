import { Long } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { unlessUnavailable } from "../mirror/look-ups.js";
import { protoAccountId } from "../sdk/proto-ids.js";
import type { Connection } from "./connection.js";
import { offerTransaction } from "./transport/node-requests.js";

const TOO_EARLY = "INVALID_TRANSACTION_START";
/**
 * The search widens from the first step to the last, in seconds. The last is more than any time zone, and a clock
 * that is further out is left to its owner.
 */
const [FIRST_STEP, LAST_STEP] = [16, 2 ** 17];
/** A smaller difference is ignored, since the search over a slow connection can be out by this much. */
const MIN_CORRECTION_MS = 3000;

/**
 * Whether a node takes this computer's time plus `seconds` for the future. The probe is unsigned, so it is free and
 * cannot run.
 */
async function isFuture({ nodes }: Connection, seconds: number): Promise<boolean> {
  const encode = (nodeId: string): Uint8Array => {
    const nodeAccountID = protoAccountId(nodeId);
    const transactionValidStart = { seconds: Long.fromNumber(Math.ceil(Date.now() / 1000) + seconds) };
    const bodyBytes = proto.TransactionBody.encode({
      transactionID: { accountID: nodeAccountID, transactionValidStart },
      nodeAccountID,
      transactionValidDuration: { seconds: Long.fromNumber(120) },
      cryptoTransfer: {},
    }).finish();
    const signedTransactionBytes = proto.SignedTransaction.encode({ bodyBytes, sigMap: {} }).finish();
    return proto.Transaction.encode({ signedTransactionBytes }).finish();
  };
  return (
    (await offerTransaction(nodes, { path: "/proto.CryptoService/cryptoTransfer", encode })) === TOO_EARLY
  );
}

/** Finds a node's time by binary search. No answer states it, and a page cannot read the mirror's `Date` header. */
async function search(connection: Connection): Promise<void> {
  const isAhead = await isFuture(connection, 0);
  const direction = isAhead ? -1 : 1;
  let [near, far] = [0, FIRST_STEP];
  for (; (await isFuture(connection, direction * far)) === isAhead; [near, far] = [far, far * 2]) {
    if (far >= LAST_STEP) return;
  }
  while (far - near > 1) {
    const middle = (near + far) / 2;
    if ((await isFuture(connection, direction * middle)) === isAhead) near = middle;
    else far = middle;
  }
  const offsetMs = (isAhead ? -far : near) * 1000;
  if (Math.abs(offsetMs - connection.clockOffsetMs) >= MIN_CORRECTION_MS) connection.clockOffsetMs = offsetMs;
}

/**
 * Learns the network's time if `status` blames the clock. It gives true where the offset is no longer `usedOffsetMs`,
 * so that a new id may do better.
 */
export async function correctClock(
  connection: Connection,
  status: string,
  usedOffsetMs: number,
): Promise<boolean> {
  if (status !== TOO_EARLY && status !== "TRANSACTION_EXPIRED") return false;
  if (connection.clockOffsetMs === usedOffsetMs) {
    await (connection.clockSearch ??= unlessUnavailable(search(connection)).finally(
      () => (connection.clockSearch = undefined),
    ));
  }
  return connection.clockOffsetMs !== usedOffsetMs;
}
