import { type ScheduleInfo, ScheduleInfoQuery, TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { decodeBase64 } from "ethers/utils";
import type { Context } from "../../client/context.js";
import { runQuery } from "../../client/queries/ask-query.js";
import { protoKey, protoTimestamp } from "../../client/queries/mirror-values.js";
import { neededMirror } from "../../client/queries/needed-mirror.js";
import { NetworkError, TransactionError } from "../../core/errors.js";
import { findResource, type MirrorKey, type MirrorTransaction } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { openQuery } from "../../sdk/internals.js";
import { protoAccountId, protoTransactionId } from "../../sdk/proto-ids.js";

interface MirrorSchedule {
  admin_key: MirrorKey | null;
  consensus_timestamp: string;
  creator_account_id: string;
  deleted: boolean;
  executed_timestamp: string | null;
  /** This is null if the schedule's creator left the expiry at its default. */
  expiration_time: string | null;
  memo: string;
  payer_account_id: string;
  signatures: { public_key_prefix: string; type: string }[];
  transaction_body: string;
  wait_for_expiry: boolean;
}

const DEFAULT_LIFETIME_SECONDS = 1800;

export function findSchedule(mirror: MirrorClient, id: string): Promise<MirrorSchedule | undefined> {
  return findResource(mirror, `schedules/${id}`, "schedule_id");
}

/**
 * The mirror gives a schedule's transaction id only on the transaction that created it. If that is marked as scheduled
 * itself, the schedule has the next nonce.
 */
async function scheduledIdOf(
  mirror: MirrorClient,
  { consensus_timestamp: at }: MirrorSchedule,
): Promise<TransactionId> {
  const page = await findResource<{ transactions: (MirrorTransaction & { transaction_id: string })[] }>(
    mirror,
    `transactions?timestamp=${at}`,
    "transactions",
  );
  const { transaction_id: id, nonce, scheduled } = page?.transactions[0] ?? {};
  const suffix = nonce ? `/${nonce + (scheduled ? 1 : 0)}` : "";
  if (id) return TransactionId.fromString(`${id.replace(/-(\d+)-/, "@$1.")}?scheduled${suffix}`);
  throw new NetworkError(
    `The mirror ${mirror.label} lacks the transaction that created a schedule, at ${at}.`,
    { code: "BAD_RESPONSE" },
  );
}

/** Lists the keys that have signed. A signature may give only a prefix of its key, and is then left out. */
function signersIn({ signatures }: MirrorSchedule): proto.IKey[] {
  const prefixes = new Map(signatures.map(({ public_key_prefix, type }) => [public_key_prefix, type]));
  return [...prefixes].flatMap(([prefix, type]): proto.IKey[] => {
    const key = decodeBase64(prefix);
    if (type === "ED25519" && key.length === 32) return [{ ed25519: key }];
    return type === "ECDSA_SECP256K1" && key.length === 33 ? [{ ECDSASecp256k1: key }] : [];
  });
}

async function infoFromMirror(mirror: MirrorClient, id: string): Promise<ScheduleInfo | undefined> {
  const found = await findSchedule(mirror, id);
  if (!found) return undefined;
  const { shardNum, realmNum, accountNum: scheduleNum } = protoAccountId(id);
  const expiry = found.expiration_time
    ? parseInt(found.expiration_time)
    : parseInt(found.consensus_timestamp) + DEFAULT_LIFETIME_SECONDS;
  const scheduleInfo = {
    scheduleID: { shardNum, realmNum, scheduleNum },
    creatorAccountID: protoAccountId(found.creator_account_id),
    payerAccountID: protoAccountId(found.payer_account_id),
    scheduledTransactionBody: proto.SchedulableTransactionBody.decode(decodeBase64(found.transaction_body)),
    scheduledTransactionID: protoTransactionId(await scheduledIdOf(mirror, found)),
    adminKey: protoKey(found.admin_key),
    signers: { keys: signersIn(found) },
    memo: found.memo,
    expirationTime: protoTimestamp(String(expiry)),
    executionTime: found.executed_timestamp ? protoTimestamp(found.executed_timestamp) : null,
    // The mirror does not say when a schedule was deleted, so the time 0 stands in.
    deletionTime: found.deleted ? protoTimestamp("0") : null,
    waitForExpiry: found.wait_for_expiry,
  };
  return openQuery(new ScheduleInfoQuery()).resultOf({ scheduleGetInfo: { scheduleInfo } });
}

/** Asks a node with a paid query. It gives `undefined` for a schedule that does not exist or is past its expiry. */
export async function infoFromNode(context: Context, id: string): Promise<ScheduleInfo | undefined> {
  try {
    return await runQuery(context, `The query for schedule ${id}`, new ScheduleInfoQuery({ scheduleId: id }));
  } catch (error) {
    if (error instanceof TransactionError && error.status === "INVALID_SCHEDULE_ID") return undefined;
    throw error;
  }
}

/** Asks a node if the session pays for queries. It asks the mirror otherwise, or if the schedule has expired. */
export async function findScheduleInfo(context: Context, id: string): Promise<ScheduleInfo | undefined> {
  const fromMirror = async (): Promise<ScheduleInfo | undefined> =>
    infoFromMirror(await neededMirror(context, `Reading schedule ${id}`), id);
  return context.reads.result({
    fromNode: async () => (await infoFromNode(context, id)) ?? (context.connection.mirror && fromMirror()),
    fromMirror,
  });
}
