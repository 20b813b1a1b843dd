import {
  AccountId,
  PendingAirdropId,
  type NftId,
  type Status,
  TokenCancelAirdropTransaction,
  TokenClaimAirdropTransaction,
  TokenId,
  TokenRejectTransaction,
} from "#sdk";
import { listAll } from "../../mirror/look-ups.js";
import type { MirrorInteger } from "../../mirror/mirror-client.js";
import type { Context } from "../../client/context.js";
import { readId } from "../../sdk/values/read-id.js";
import { type EntityLike } from "../../core/reference.js";
import { argumentError, type Reader, readOptions, required, setOf } from "../../core/options.js";
import { readPositive, readUnits, type TokenAmount, toNftId } from "../../sdk/values/read-units.js";
import type { CheckedTransactionOptions } from "../../client/submit/transaction-options.js";
import { neededMirror } from "../../client/queries/needed-mirror.js";
import { writeInParts } from "../../client/submit/in-parts.js";
import { isObject, isPlainObject } from "../../core/shapes.js";

/** Tokens that wait for their receiver to claim them. */
export interface PendingAirdrop {
  /** The id of the account that sent the airdrop. */
  sender: string;
  /** The id of the account that may claim it. */
  receiver: string;
  /** The token's id. */
  token: string;
  /** The amount of a fungible token, in its smallest unit. It is absent for an NFT. */
  amount?: bigint;
  /** The NFT's serial number. It is absent for a fungible token. */
  serial?: bigint;
}

/** Names a pending airdrop. `receiver` may be left out in a claim, and `sender` in a cancellation. */
export type AirdropLike =
  | PendingAirdropId
  | {
      sender?: EntityLike;
      receiver?: EntityLike;
      token: EntityLike;
      serial?: TokenAmount;
      amount?: TokenAmount;
    };

/** Names an account's whole balance of a fungible token, or one NFT. */
export type TokenOrNft = EntityLike | NftId | { token: EntityLike; serial?: TokenAmount };

type Side = "sender" | "receiver";

interface Rejection {
  token: string;
  serial?: bigint;
}

interface MirrorAirdrop {
  sender_id: string;
  receiver_id: string;
  token_id: string;
  amount: MirrorInteger | null;
  serial_number: MirrorInteger | null;
}

/** Hedera has the same limit for claims, cancellations and rejections. */
const MAX_ITEMS_PER_TRANSACTION = 10;

const AIRDROP = { sender: readId, receiver: readId, token: readId, serial: readPositive, amount: readUnits };

const nameOf = ({ token, serial }: Rejection): string => (serial ? `${token}/${serial}` : token);

export async function listAirdrops(context: Context, account: string, side: Side): Promise<PendingAirdrop[]> {
  const path = `accounts/${account}/airdrops/${side === "sender" ? "outstanding" : "pending"}`;
  const rows = await listAll<MirrorAirdrop>(
    await neededMirror(context, "Listing airdrops"),
    path,
    "airdrops",
  );
  return rows.map(({ sender_id, receiver_id, token_id, amount, serial_number }) => ({
    sender: sender_id,
    receiver: receiver_id,
    token: token_id,
    ...(serial_number ? { serial: BigInt(serial_number) } : { amount: BigInt(amount ?? 0) }),
  }));
}

function plainAirdrop(value: unknown): unknown {
  if (!isObject(value) || !("senderId" in value)) return value;
  const { senderId, receiverId, tokenId, nftId } = value as unknown as PendingAirdropId;
  return { sender: senderId, receiver: receiverId, token: tokenId ?? nftId?.tokenId, serial: nftId?.serial };
}

/** Makes a reader of a list of airdrops, in each of which `account` has to be the sender or the receiver (`side`). */
export function airdropsOf(account: string, side: Side): Reader<PendingAirdrop[]> {
  const read: Reader<PendingAirdrop> = (value, label) => {
    const airdrop = { [side]: account, ...readOptions(AIRDROP, plainAirdrop(value), label) };
    if (airdrop[side] !== account) {
      throw argumentError("INVALID_VALUE", label, `has the ${side} ${airdrop[side]}, not ${account}.`, {
        expected: `an airdrop whose ${side} is ${account}`,
        entityId: account,
      });
    }
    return {
      ...airdrop,
      sender: required(airdrop.sender, `${label}: sender`),
      receiver: required(airdrop.receiver, `${label}: receiver`),
      token: required(airdrop.token, `${label}: token`),
    };
  };
  const readSet = setOf(
    read,
    (airdrop) => `${nameOf(airdrop)} from ${airdrop.sender} to ${airdrop.receiver}`,
  );
  // An empty list is accepted, since `getPendingAirdrops` may give one.
  return (value, label) => (Array.isArray(value) && value.length === 0 ? [] : readSet(value, label));
}

function toAirdropId({ sender, receiver, token, serial }: PendingAirdrop): PendingAirdropId {
  const id = new PendingAirdropId({
    senderId: AccountId.fromString(sender),
    receiverId: AccountId.fromString(receiver),
  });
  return serial ? id.setNftId(toNftId(token, serial)) : id.setTokenId(TokenId.fromString(token));
}

/** Claims the airdrops if `side` is the receiver, and cancels them if it is the sender. */
export function claimOrCancelAirdrops(
  context: Context,
  side: Side,
  items: PendingAirdrop[],
  options: CheckedTransactionOptions,
): Promise<Status> {
  const AirdropTransaction = side === "sender" ? TokenCancelAirdropTransaction : TokenClaimAirdropTransaction;
  return writeInParts(context, {
    subject: side === "sender" ? "cancelAirdrops" : "claimAirdrops",
    items,
    noun: "airdrops",
    limit: MAX_ITEMS_PER_TRANSACTION,
    options,
    build: (part) => new AirdropTransaction().setPendingAirdropIds(part.map(toAirdropId)),
  });
}

const readRejection: Reader<Rejection> = (value, label) => {
  const named =
    isObject(value) && "tokenId" in value ? { token: value.tokenId, serial: value.serial } : value;
  if (!isPlainObject(named) || "id" in named) return { token: readId(named, label) };
  const rejection = readOptions({ token: readId, serial: readPositive }, named, label);
  return { ...rejection, token: required(rejection.token, `${label}: token`) };
};

export function rejectTokens(
  context: Context,
  owner: AccountId,
  list: unknown,
  options: CheckedTransactionOptions,
): Promise<Status> {
  return writeInParts(context, {
    subject: "rejectTokens",
    items: setOf(readRejection, nameOf)(list, "rejectTokens: list"),
    noun: "tokens",
    limit: MAX_ITEMS_PER_TRANSACTION,
    options,
    build(part) {
      const rejection = new TokenRejectTransaction().setOwnerId(owner);
      for (const { token, serial } of part) {
        if (serial) rejection.addNftId(toNftId(token, serial));
        else rejection.addTokenId(TokenId.fromString(token));
      }
      return rejection;
    },
  });
}
