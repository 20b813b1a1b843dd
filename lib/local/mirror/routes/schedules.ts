import type { Schedule } from "../../ledger/schedules.js";
import { toBase64 } from "../../protocol/bytes.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant, toInstant } from "../../protocol/time.js";
import { entityColumn } from "../columns.js";
import { invalidParameter, notFound } from "../http-error.js";
import { keyJson } from "../json.js";
import { conditionsOn, meets, pageOf } from "../paging.js";
import { parseEntity } from "../parameters.js";
import type { Route } from "../route.js";

const CREATOR = entityColumn<Schedule>("account.id", ({ creator }) => creator);

function scheduleJson(schedule: Schedule): object {
  const { executedAt, requestedExpiry } = schedule;
  return {
    admin_key: keyJson(schedule.adminKey),
    consensus_timestamp: formatInstant(schedule.createdAt),
    creator_account_id: formatEntity(schedule.creator),
    deleted: schedule.deletedAt !== undefined,
    executed_timestamp: executedAt === undefined ? null : formatInstant(executedAt),
    expiration_time: requestedExpiry ? formatInstant(toInstant(requestedExpiry)) : null,
    memo: schedule.memo,
    payer_account_id: formatEntity(schedule.payer),
    schedule_id: formatEntity(schedule.number),
    signatures: schedule.signatures.map(({ at, prefix, signature, type }) => ({
      consensus_timestamp: formatInstant(at),
      public_key_prefix: toBase64(prefix),
      signature: toBase64(signature),
      type,
    })),
    transaction_body: toBase64(schedule.transaction),
    wait_for_expiry: schedule.waitsForExpiry,
  };
}

export const scheduleList: Route = {
  method: "GET",
  path: "/schedules",
  parameters: [CREATOR.parameter, "schedule.id", "limit", "order"],
  answer({ ledger }, request) {
    const creators = conditionsOn(request, CREATOR);
    return pageOf<Schedule>(request, ledger.schedules.all(), {
      field: "schedules",
      columns: [entityColumn("schedule.id", ({ number }) => number)],
      order: "asc",
      where: ({ creator }) => meets(creators, BigInt(creator)),
      json: scheduleJson,
    });
  },
};

export const scheduleById: Route = {
  method: "GET",
  path: "/schedules/:id",
  answer({ ledger }, { id }) {
    const number = parseEntity(id, "scheduleId");
    if (typeof number !== "number") return invalidParameter("scheduleId");
    return scheduleJson(ledger.schedules.get(number) ?? notFound());
  },
};
