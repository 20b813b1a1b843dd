import { proto } from "#proto";
import { toHex } from "./bytes.js";

export type Key = proto.IKey;

const MAX_DEPTH = 15;

/**
 * The key of a hollow account, which has only an address so far, and of accounts that nobody controls. No signature
 * satisfies it.
 */
export const EMPTY_KEY: Key = { keyList: { keys: [] } };

/** The members of a key list or a threshold key, and how many of them must approve. */
export function membersOf(key: Key): { members: Key[]; needed: number } | undefined {
  if (!key.keyList && !key.thresholdKey) return undefined;
  const members = (key.keyList ?? key.thresholdKey?.keys)?.keys ?? [];
  return { members, needed: key.thresholdKey ? (key.thresholdKey.threshold ?? 0) : members.length };
}

export function isSameKey(a: Key, b: Key): boolean {
  return toHex(proto.Key.encode(a).finish()) === toHex(proto.Key.encode(b).finish());
}

export function isEmptyKey(key: Key): boolean {
  const group = membersOf(key);
  if (group) return group.members.every(isEmptyKey);
  return !(key.ed25519?.length || key.ECDSASecp256k1?.length || key.contractID || key.delegatableContractId);
}

/** An empty key list is how an update says "no key". */
export function removesKey(key: Key): boolean {
  return key.keyList?.keys?.length === 0;
}

export function isValidKey(key: Key, depth = 1): boolean {
  const group = membersOf(key);
  if (depth > MAX_DEPTH) return false;
  if (group) {
    const { members, needed } = group;
    return (
      needed >= 1 && needed <= members.length && members.every((member) => isValidKey(member, depth + 1))
    );
  }
  if (key.ed25519) return key.ed25519.length === 32;
  if (key.ECDSASecp256k1)
    return key.ECDSASecp256k1.length === 33 && [2, 3].includes(key.ECDSASecp256k1[0] ?? 0);
  return Boolean(key.contractID ?? key.delegatableContractId);
}
