import type { LocalNetwork, TransactionReport } from "../../local/index.js";
import { printable } from "../../core/text/describe-value.js";
import { hbar, table } from "../terminal/index.js";

/** This fits the names of most transaction types. A longer one pushes the rest of its line along. */
const TYPE_WIDTH = 22;

const ED25519_DER_START = "302e";

function nodeRows(protocol: string, list: string): string[][] {
  return list.split(",").map((node) => {
    const [address = "", account = ""] = node.split("#");
    return [`Node 0.0.${account} ${protocol}`, address];
  });
}

/** Only the default key of 0.0.2 is printed, and only if it works. */
function adminKeyText({ admin, hasAdminKey }: LocalNetwork, isOwn: boolean): string {
  if (!hasAdminKey) return "(the state file has another key than the default)";
  if (!isOwn) return admin.privateKey;
  return `(your ${admin.privateKey.startsWith(ED25519_DER_START) ? "ED25519" : "ECDSA"} key)`;
}

export function banner(
  network: LocalNetwork,
  { notices, isAdminKeyOwn }: { notices: readonly string[]; isAdminKeyOwn: boolean },
): string {
  const { params, endpoints, accounts, admin } = network;
  return [
    "Endpoints",
    table([
      ...nodeRows("gRPC", params.network.nodes),
      ...nodeRows("gRPC-web", params.network.webNodes),
      ["Mirror gRPC", endpoints.mirrorGrpc],
      ["Mirror REST", endpoints.mirrorRest],
      ...(endpoints.mirrorWeb3 ? [["Mirror contract calls", endpoints.mirrorWeb3]] : []),
      ...(endpoints.mirrorRestJava ? [["Mirror fee estimates", endpoints.mirrorRestJava]] : []),
    ]),
    ...notices,
    "",
    "Accounts with 1,000,000 HBAR each (id, EVM address, private key)",
    table(accounts.map(({ id, evmAddress, privateKey }) => [id, evmAddress, privateKey])),
    "",
    "Privileged account (id, private key)",
    table([[admin.id, adminKeyText(network, isAdminKeyOwn)]]),
    "",
    "These keys are public. Never use them on a real network.",
    "Ready. Press Ctrl-C to stop.",
  ].join("\n");
}

export function exposureWarning(host: string): string | undefined {
  if (host === "localhost" || host.startsWith("127.")) return undefined;
  return `warning: ${host} is not loopback. The keys are public, so whoever can connect controls this network.`;
}

export function transactionLine(report: TransactionReport, at: Date): string {
  const { id, type = "(malformed)", status, reachedConsensus, reason, entity, fee, memo } = report;
  const parts = [
    at.toTimeString().slice(0, "00:00:00".length),
    id,
    type.padEnd(TYPE_WIDTH),
    `${status}${reachedConsensus ? "" : " at precheck"}${reason ? `: ${reason}` : ""}`,
    entity,
    fee > 0n && `fee ${hbar(fee)}`,
    memo && `memo ${JSON.stringify(memo)}`,
  ];
  return printable(parts.filter(Boolean).join("  "));
}

/** Marks each line of a contract's text, so that none can pass for a line of the node's own. */
export function consoleLine(text: string): string {
  return text.replace(/^/gm, "console.log: ");
}
