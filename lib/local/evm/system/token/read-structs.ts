// Converts the token service's structs to the fields of a transaction's body.
import type { proto } from "#proto";
import type { Ledger } from "../../../ledger/ledger.js";
import { TOKEN_KEYS, type TokenKeyName } from "../../../ledger/token-rows.js";
import { fromHex } from "../../../protocol/bytes.js";
import { tokenId } from "../../../protocol/ids.js";
import type { Key } from "../../../protocol/keys.js";
import { toLong } from "../../../protocol/numbers.js";
import { ensure } from "../../../protocol/status.js";
import { accountIdAt, numberedIdAt, receiverIdAt, tokenIdAt, ZERO_ADDRESS } from "../addresses.js";
import type { Caller } from "../system-call.js";
import type {
  Expiry,
  FixedFeeStruct,
  FractionalFeeStruct,
  KeyValue,
  RoyaltyFeeStruct,
  TokenKey,
  TransferList,
  AccountAmount,
} from "./structs.js";

/** Only the newer token service, at 0x16c, knows the metadata key. */
const ROLES = TOKEN_KEYS.filter((name) => name !== "metadata");

function readKey(
  { ledger, sender }: Caller,
  [inherits, contract, ed25519, ecdsa, delegatable]: KeyValue,
): Key {
  const [contractNum, delegatableNum] = [contract, delegatable].map(
    (address) => numberedIdAt(ledger, address)?.accountNum ?? undefined,
  );
  const [key, another] = [
    inherits && sender.key,
    contractNum !== undefined && { contractID: { contractNum } },
    ed25519 !== "0x" && { ed25519: fromHex(ed25519) },
    ecdsa !== "0x" && { ECDSASecp256k1: fromHex(ecdsa) },
    delegatableNum !== undefined && { delegatableContractId: { contractNum: delegatableNum } },
  ].filter((choice) => choice !== false);
  ensure(key && !another, "INVALID_TRANSACTION_BODY");
  return key;
}

/** Reads a token's keys by role. If two keys claim one role, the later one gets it. */
export function readKeys(
  caller: Caller,
  keys: readonly TokenKey[],
): Partial<Record<`${TokenKeyName}Key`, Key>> {
  const fields: Partial<Record<`${TokenKeyName}Key`, Key>> = {};
  for (const [roles, value] of keys) {
    for (const name of ROLES.filter((_, bit) => (roles >> BigInt(bit)) & 1n)) {
      fields[`${name}Key`] = readKey(caller, value);
    }
  }
  return fields;
}

/** Reads an expiry struct, in which a zero means that the field is left out. */
export function readExpiry(
  ledger: Ledger,
  [second, account, period]: Expiry,
): Pick<proto.ITokenUpdateTransactionBody, "expiry" | "autoRenewAccount" | "autoRenewPeriod"> {
  return {
    expiry: second === 0n ? undefined : { seconds: toLong(second) },
    autoRenewAccount: numberedIdAt(ledger, account),
    autoRenewPeriod: period === 0n ? undefined : { seconds: toLong(period) },
  };
}

type PriceReader = (amount: bigint, token: string, inHbar: boolean, inOwnToken?: boolean) => proto.IFixedFee;

/** The fees of a new token must each name exactly one currency. */
export const readNewPrice: PriceReader = (amount, token, inHbar, inOwnToken = false) => {
  ensure(
    [token !== ZERO_ADDRESS, inHbar, inOwnToken].filter(Boolean).length === 1,
    "INVALID_TRANSACTION_BODY",
  );
  if (inHbar) return { amount: toLong(amount) };
  return { amount: toLong(amount), denominatingTokenId: inOwnToken ? tokenId(0) : tokenIdAt(token) };
};

/** In an update of `ownToken`'s fees, the token itself comes before HBAR, and a fee that names no currency is in HBAR. */
export function updatedPriceReader(ownToken: string): PriceReader {
  return (amount, token, inHbar, inOwnToken) => {
    if (inOwnToken) return { amount: toLong(amount), denominatingTokenId: tokenIdAt(ownToken) };
    const isInHbar = inHbar || token === ZERO_ADDRESS;
    return { amount: toLong(amount), denominatingTokenId: isInHbar ? undefined : tokenIdAt(token) };
  };
}

const fraction = (numerator: bigint, denominator: bigint): proto.IFraction => ({
  numerator: toLong(numerator),
  denominator: toLong(denominator),
});

export interface FeeStructs {
  fixed?: readonly FixedFeeStruct[];
  fractional?: readonly FractionalFeeStruct[];
  royalty?: readonly RoyaltyFeeStruct[];
}

export function readFees(
  ledger: Ledger,
  { fixed = [], fractional = [], royalty = [] }: FeeStructs,
  readPrice: PriceReader,
): proto.ICustomFee[] {
  const to = (collector: string): proto.ICustomFee => ({
    feeCollectorAccountId: accountIdAt(ledger, collector),
  });
  return [
    ...fixed.map(([amount, token, inHbar, inOwnToken, collector]) => ({
      ...to(collector),
      fixedFee: readPrice(amount, token, inHbar, inOwnToken),
    })),
    ...fractional.map(([numerator, denominator, min, max, netOfTransfers, collector]) => ({
      ...to(collector),
      fractionalFee: {
        fractionalAmount: fraction(numerator, denominator),
        minimumAmount: toLong(min),
        maximumAmount: toLong(max),
        netOfTransfers,
      },
    })),
    ...royalty.map(([numerator, denominator, amount, token, inHbar, collector]) => ({
      ...to(collector),
      royaltyFee: {
        exchangeValueFraction: fraction(numerator, denominator),
        fallbackFee: amount === 0n ? undefined : readPrice(amount, token, inHbar),
      },
    })),
  ];
}

/** Adds up the entries for each account. One approved entry makes the sum an approved one. */
export function mergeAmounts(entries: readonly AccountAmount[]): AccountAmount[] {
  const totals = new Map<string, AccountAmount>();
  for (const [account, amount, isApproval] of entries) {
    const [, earlier = 0n, wasApproval = false] = totals.get(account) ?? [];
    totals.set(account, [account, int64(earlier + amount), wasApproval || isApproval]);
  }
  return [...totals.values()];
}

/**
 * Joins lists that name the same token, since a transaction may name each token once. A token's only list
 * stays as it is.
 */
export function mergeLists(lists: readonly TransferList[]): TransferList[] {
  const merged = new Map<string, TransferList>();
  for (const [token, amounts, listedNfts] of lists) {
    // A list holds either amounts or NFTs. If it has both, the NFTs are ignored.
    const nfts = amounts.length > 0 ? [] : listedNfts;
    const earlier = merged.get(token);
    if (!earlier) {
      merged.set(token, [token, amounts, nfts]);
      continue;
    }
    const moves = new Map([...earlier[2], ...nfts].map((move) => [move.join(), move]));
    merged.set(token, [token, mergeAmounts([...earlier[1], ...amounts]), [...moves.values()]]);
  }
  return [...merged.values()];
}

export function readAmounts(
  ledger: Ledger,
  entries: readonly AccountAmount[],
  readReceiver: typeof receiverIdAt = receiverIdAt,
): proto.IAccountAmount[] {
  return entries.map(([account, amount, isApproval]) => ({
    accountID: (amount > 0n ? readReceiver : accountIdAt)(ledger, account),
    amount: toLong(amount),
    isApproval,
  }));
}

export function readTransferLists(
  ledger: Ledger,
  lists: readonly TransferList[],
  readReceiver: typeof receiverIdAt = receiverIdAt,
): proto.ITokenTransferList[] {
  return lists.map(([token, amounts, nfts]) => ({
    token: tokenIdAt(token),
    transfers: readAmounts(ledger, amounts, readReceiver),
    nftTransfers: nfts.map(([from, to, serial, isApproval]) => ({
      senderAccountID: accountIdAt(ledger, from),
      receiverAccountID: readReceiver(ledger, to),
      serialNumber: toLong(serial),
      isApproval,
    })),
  }));
}

/** Refuses a value that does not fit Hedera's int64, since an ERC function takes a uint256. */
export function int64(value: bigint): bigint {
  ensure(value === BigInt.asIntN(64, value), "INVALID_TRANSACTION_BODY");
  return value;
}
