import { proto } from "#proto";
import type { LocalNetwork } from "hedera-tendril/local";
import { ADMIN, HBAR, type Message, NODE, pay } from "../statuses/bodies.js";
import { ask, signed, submit } from "../statuses/wire.js";

export const tinycents = (dollars: number) => Math.round(dollars * 1e10);

/** An HBAR is worth 12 cents, and a network rounds the node, network and service fees down one by one. */
export const tinybarsFor = (dollars: number) => Math.floor(tinycents(dollars) / 12);

export async function mirror(network: LocalNetwork, path: string, init?: RequestInit) {
  const response = await fetch(`${network.endpoints.mirrorRest}/api/v1/${path}`, init);
  return { status: response.status, json: (await response.json()) as Message };
}

export function estimate(
  network: LocalNetwork,
  transaction: Message,
  query = "mode=STATE",
  type = "application/protobuf",
) {
  const body =
    transaction instanceof Uint8Array ? transaction : proto.Transaction.encode(transaction).finish();
  return mirror(network, `network/fees?${query}`, {
    method: "POST",
    headers: { "content-type": type },
    body: new Uint8Array(body),
  });
}

/** A query that 0.0.2 pays for, so that no balance moves. */
export const askAsAdmin = (network: LocalNetwork, kind: string, fields: Message) =>
  ask(network, {
    [kind]: {
      header: { payment: signed({ payer: ADMIN, ...pay(NODE, HBAR, ADMIN) }).transaction },
      ...fields,
    },
  });

export const recordOf = async (network: LocalNetwork, transactionID: Message) =>
  (await askAsAdmin(network, "transactionGetRecord", { transactionID })).transactionRecord;

/** Asks the mirror what a transaction would cost, and then sends it. */
export async function estimateAndSend(network: LocalNetwork, body: Message) {
  const { id, transaction } = signed(body);
  const { json } = await estimate(network, transaction);
  const precheck = await submit(network, transaction);
  if (precheck !== "OK") throw new Error(precheck);
  const record = await recordOf(network, id);
  const status = proto.ResponseCodeEnum[record.receipt.status];
  return { estimated: json, record, status, fee: Number(record.transactionFee) };
}

export const contentsOf = async (network: LocalNetwork, fileNum: number) =>
  Buffer.from((await askAsAdmin(network, "fileGetContents", { fileID: { fileNum } })).fileContents.contents);

export const write = (fileNum: number, contents: Uint8Array, payer: Message = ADMIN) => ({
  payer,
  fileUpdate: { fileID: { fileNum }, contents },
});

export const FAR_FUTURE = 4_102_444_800;

export function exchangeRates(cents: number, nextCents = cents, expiry = FAR_FUTURE) {
  const rate = (centEquiv: number, seconds: number): Message => ({
    hbarEquiv: 1,
    centEquiv,
    expirationTime: { seconds },
  });
  return proto.ExchangeRateSet.encode({
    currentRate: rate(cents, expiry),
    nextRate: rate(nextCents, expiry + 3600),
  }).finish();
}

/** Replaces bytes, given as hex, that must occur in a file exactly once. */
export function replaced(contents: Buffer, from: string, to: string) {
  const parts = contents.toString("hex").split(from);
  if (parts.length !== 2) throw new Error(`The file has ${from} ${parts.length - 1} times.`);
  return Buffer.from(parts.join(to), "hex");
}

/** Field 4 of the schedule, an extra, for GAS (5) at 852 tinycents, and at 1,200. */
export const GAS_AT_852 = "2205080510d406";
export const GAS_AT_1200 = "2205080510b009";
/** The same field for AIRDROPS (7), and for a code that no extra has. */
export const AIRDROPS = "2208080710";
export const UNKNOWN_EXTRA = "2208087f10";
