import type { PendingAirdrop } from "../../ledger/token-rows.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant } from "../../protocol/time.js";
import { entityColumn, integerColumn } from "../columns.js";
import { pageOf } from "../paging.js";
import { accountNamed } from "../parameters.js";
import type { Route } from "../route.js";

function airdropJson({ sender, receiver, token, serial, amount, sentAt }: PendingAirdrop): object {
  return {
    amount: serial > 0n ? null : amount,
    receiver_id: formatEntity(receiver),
    sender_id: formatEntity(sender),
    serial_number: serial || null,
    timestamp: { from: formatInstant(sentAt), to: null },
    token_id: formatEntity(token),
  };
}

function airdrops(
  name: string,
  index: "airdropsBySender" | "airdropsByReceiver",
  other: "sender" | "receiver",
): Route {
  return {
    method: "GET",
    path: `/accounts/:id/airdrops/${name}`,
    parameters: ["limit", "order", `${other}.id`, "token.id", "serialnumber"],
    answer: ({ ledger }, request) =>
      pageOf(request, ledger[index].of(accountNamed(ledger, request.id).number), {
        field: "airdrops",
        columns: [
          entityColumn(`${other}.id`, (airdrop) => airdrop[other]),
          entityColumn("token.id", ({ token }) => token),
          integerColumn("serialnumber", ({ serial }) => serial),
        ],
        order: "asc",
        json: airdropJson,
      }),
  };
}

export const outstandingAirdrops = airdrops("outstanding", "airdropsBySender", "receiver");
export const pendingAirdrops = airdrops("pending", "airdropsByReceiver", "sender");
