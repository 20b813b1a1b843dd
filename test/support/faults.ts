import { proto } from "@hiero-ledger/proto";
import { sessionOn, startNetwork } from "./network";
import { mirrorProxy, nodeProxy } from "./proxies";

const codeOf = (status) => proto.ResponseCodeEnum[status];

export const RECEIPTS = "getTransactionReceipts";
export const pass = ({ forward }) => forward();

export const precheck = (status) =>
  proto.TransactionResponse.encode({ nodeTransactionPrecheckCode: codeOf(status) }).finish();

export const receiptAnswer = (header, status?) =>
  proto.Response.encode({
    transactionGetReceipt: {
      header: { nodeTransactionPrecheckCode: codeOf(header) },
      receipt: status && { status: codeOf(status) },
    },
  }).finish();

const textOf = ({ accountID, transactionValidStart: start }) =>
  `0.0.${accountID.accountNum}@${start.seconds}.${String(start.nanos).padStart(9, "0")}`;

/** The transaction id that a submission has, or that a receipt query asks for. */
export function idIn({ method, request }) {
  if (method === RECEIPTS) return textOf(proto.Query.decode(request).transactionGetReceipt.transactionID);
  const { bodyBytes } = proto.SignedTransaction.decode(
    proto.Transaction.decode(request).signedTransactionBytes,
  );
  return textOf(proto.TransactionBody.decode(bodyBytes).transactionID);
}

/** Applies `fault` to the first call of `method` only. */
export function once(method, fault) {
  let isSpent = false;
  return (call) => (call.method !== method || isSpent ? call.forward() : ((isSpent = true), fault(call)));
}

/** Throttles the ids that `isChosen` picks: they do not run, and every node gives that receipt for them. */
export function throttling(method, isChosen, otherwise = pass) {
  const verdicts = new Map();
  return (call) => {
    if (call.method === RECEIPTS && verdicts.get(idIn(call)))
      return receiptAnswer("OK", "THROTTLED_AT_CONSENSUS");
    if (call.method !== method) return otherwise(call);
    const id = idIn(call);
    if (!verdicts.has(id)) verdicts.set(id, isChosen(verdicts.size));
    return verdicts.get(id) ? precheck("OK") : otherwise(call);
  };
}

/** A session that reaches each node and the mirror through a proxy. `intercept` is for all the nodes. */
export async function behindProxies({ nodes = 2, network: options = {}, ...settings } = {}) {
  const network = await startNetwork({ nodes, ...options });
  const rig = { network, intercept: pass };
  const targets = network.params.network.nodes.split(",").map((node) => node.split("#"));
  const proxies = await Promise.all(
    targets.map(([address], node) => nodeProxy(address, (call) => rig.intercept({ ...call, node }))),
  );
  const mirror = await mirrorProxy(network.endpoints.mirrorRest);
  const session = await sessionOn(network, {
    nodes: proxies.map(({ address }, at) => `${address}#${targets[at][1]}`).join(","),
    mirrorUrl: mirror.url,
    timeouts: { attempt: 700, total: 2500 },
    ...settings,
  });
  return Object.assign(rig, { session, proxies, mirror });
}
