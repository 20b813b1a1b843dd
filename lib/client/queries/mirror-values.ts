// These put the mirror's JSON values in protobuf form, so that the SDK's public `fromBytes` can make its own types.
import { AccountInfo, type Key, Long } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { getBytes } from "ethers/utils";
import type { MirrorKey } from "../../mirror/look-ups.js";
import type { MirrorInteger } from "../../mirror/mirror-client.js";
import { protoAccountId } from "../../sdk/proto-ids.js";

export type Maybe<Value> = Value | null | undefined;

export const longOf = (value: Maybe<MirrorInteger | string>): Long => Long.fromString(`${value ?? 0}`);

export const accountOrNone = (id: Maybe<string>): proto.IAccountID | null => (id ? protoAccountId(id) : null);

export function protoTokenId(id: string): proto.ITokenID {
  const { shardNum, realmNum, accountNum } = protoAccountId(id);
  return { shardNum, realmNum, tokenNum: accountNum };
}

export function protoContractId(id: string): proto.IContractID {
  const { shardNum, realmNum, accountNum } = protoAccountId(id);
  return { shardNum, realmNum, contractNum: accountNum };
}

/** Reads a timestamp that the mirror wrote as `seconds.nanoseconds`. */
export function protoTimestamp(text: Maybe<string>): proto.ITimestamp {
  const [seconds, nanos = ""] = (text ?? "0").split(".");
  return { seconds: longOf(seconds), nanos: Number(nanos.padEnd(9, "0")) };
}

export function protoKey(key: Maybe<MirrorKey>): proto.IKey | null {
  if (!key) return null;
  const bytes = getBytes(`0x${key.key}`);
  if (key._type === "ProtobufEncoded") return proto.Key.decode(bytes);
  return key._type === "ED25519" ? { ed25519: bytes } : { ECDSASecp256k1: bytes };
}

export function accountInfoFrom(info: proto.CryptoGetInfoResponse.IAccountInfo): AccountInfo {
  const whole = { accountID: protoAccountId("0.0.0"), expirationTime: {}, ...info };
  return AccountInfo.fromBytes(proto.CryptoGetInfoResponse.AccountInfo.encode(whole).finish());
}

/** The SDK reads a key list from bytes only as part of something else. */
export function keyFromMirror(key: MirrorKey): Key {
  return accountInfoFrom({ key: protoKey(key) }).key;
}
