import { proto } from "#proto";
import { billFor, type Charge } from "../../services/fees/bill.js";
import { countExtras } from "../../services/fees/count-extras.js";
import { FUNCTIONALITIES } from "../../services/fees/functionalities.js";
import { FULL_LOAD, highVolumeMultiplier, STANDARD_MULTIPLIER } from "../../services/fees/high-volume.js";
import { badRequest, invalidParameter } from "../http-error.js";
import type { Route } from "../route.js";

function decode<Message>(type: { decode(bytes: Uint8Array): Message }, bytes: Uint8Array): Message {
  try {
    return type.decode(bytes);
  } catch {
    return badRequest("Unable to parse transaction");
  }
}

/** An estimate checks nothing but the encoding, so a transaction needs no id, node or signature. */
function readTransaction(bytes: Uint8Array): { body: proto.TransactionBody; signatures: number } {
  const outer = decode(proto.Transaction, bytes);
  const { signedTransactionBytes: signed } = outer;
  if (signed.length === 0 && outer.bodyBytes.length === 0)
    badRequest("Transaction must contain body bytes or signed transaction bytes");
  const { bodyBytes, sigMap } = signed.length > 0 ? decode(proto.SignedTransaction, signed) : outer;
  return { body: decode(proto.TransactionBody, bodyBytes), signatures: sigMap?.sigPair?.length ?? 0 };
}

function parseLoad(text = "0"): number {
  return /^\d+$/.test(text) && Number(text) <= FULL_LOAD
    ? Number(text)
    : invalidParameter("high_volume_throttle");
}

function chargeJson({ base, extras }: Charge): object {
  return {
    base,
    extras: extras.map(({ name, count, included, unitPrice, subtotal }) => ({
      charged: count - included,
      count,
      fee_per_unit: unitPrice,
      included,
      name,
      subtotal,
    })),
  };
}

/** What a transaction would be charged, in tinycents, without its gas and its side effects (HIP-1261). */
export const feeEstimate: Route = {
  method: "POST",
  path: "/network/fees",
  parameters: ["mode", "high_volume_throttle"],
  takesProtobuf: true,

  answer({ ledger }, request) {
    const mode = request.query.mode?.toUpperCase() ?? "INTRINSIC";
    if (mode !== "INTRINSIC" && mode !== "STATE") invalidParameter("mode");
    const load = parseLoad(request.query.high_volume_throttle);
    const bytes = request.body as Uint8Array;
    const { body, signatures } = readTransaction(bytes);
    const kind = body.data && FUNCTIONALITIES[body.data] ? body.data : badRequest("Unknown transaction type");

    const { feeSchedule } = ledger;
    const counts = countExtras(kind, body[kind], mode === "STATE" ? ledger : undefined);
    // The mirror counts the wrapping too, which a node does not, so it may find a few bytes more to pay for.
    const bill = billFor(feeSchedule, kind, counts, { signatures, bytes: bytes.length });
    const multiplier = mode === "STATE" ? highVolumeMultiplier(feeSchedule, kind, body, load) : undefined;
    return {
      // The amounts are not multiplied by this. It is a whole number, rounded up so that a budget from it is enough.
      high_volume_multiplier: Math.ceil((multiplier ?? STANDARD_MULTIPLIER) / STANDARD_MULTIPLIER),
      network: { multiplier: bill.networkMultiplier, subtotal: bill.network },
      node: chargeJson(bill.node),
      service: chargeJson(bill.service),
      total: bill.total,
    };
  },
};
