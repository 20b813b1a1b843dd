import { proto } from "#proto";
import { toHex } from "./bytes.js";
import { toBigInt } from "./numbers.js";

export type Key = proto.IKey;

const MAX_DEPTH = 15;
const ADDRESS_BYTES = 20;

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

/** The contract that a plain or a delegatable contract key names, by number or by EVM address. */
export function contractOf(key: Key): proto.IContractID | undefined {
  return key.contractID ?? key.delegatableContractId ?? undefined;
}

export function isSameKey(a: Key, b: Key): boolean {
  return toHex(proto.Key.encode(a).finish()) === toHex(proto.Key.encode(b).finish());
}

export function isEmptyKey(key: Key): boolean {
  const group = membersOf(key);
  if (group) return group.members.every(isEmptyKey);
  const contract = contractOf(key);
  if (contract) return !contract.evmAddress?.length && toBigInt(contract.contractNum) === 0n;
  return !(key.ed25519?.length || key.ECDSASecp256k1?.length);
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
  const contract = contractOf(key);
  if (contract?.evmAddress) return contract.evmAddress.length === ADDRESS_BYTES;
  return toBigInt(contract?.contractNum) > 0n;
}
