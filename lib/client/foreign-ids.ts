import { ArgumentError } from "../core/errors.js";
import { realmOf, refuseOtherChecksum, textOf } from "../core/reference.js";
import type { HederaNetwork } from "./hedera-network.js";
import { idsIn } from "../sdk/internals.js";

/** Refuses an id that its checksum, or its shard and realm, show to be another network's. */
export function refuseForeignId(value: unknown, { name, nodes }: HederaNetwork): void {
  refuseOtherChecksum(value, name);
  const text = textOf(value) ?? "";
  const [realm, own] = [realmOf(text), realmOf(nodes[0]?.accountId ?? "0.0.3")];
  // 0.0.0 stands for "none" on every network.
  if (realm === undefined || realm === own || text === "0.0.0") return;
  throw new ArgumentError(`${text} is not on ${name}, whose ids start with ${own}.`, {
    code: "WRONG_NETWORK",
    entityId: text,
  });
}

/** Checks every id that one of the SDK's transactions or queries names, as `refuseForeignId` does. */
export function refuseForeignIds(request: object, network: HederaNetwork): void {
  for (const id of idsIn(request)) refuseForeignId(id, network);
}
