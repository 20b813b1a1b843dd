// From the token service's structs to the fields of a transaction's body.
import type { proto } from "@hiero-ledger/proto";
import type { Ledger } from "../../../ledger/ledger.js";
import { TOKEN_KEYS, type TokenKeyName } from "../../../ledger/token-rows.js";
import { fromHex } from "../../../wire/bytes.js";
import { contractId, tokenId } from "../../../wire/ids.js";
import type { Key } from "../../../wire/keys.js";
import { toLong } from "../../../wire/numbers.js";
import { ensure } from "../../../wire/status.js";
import { accountAt, accountIdAt, optionalAccountIdAt, tokenIdAt, ZERO_ADDRESS } from "../addresses.js";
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

function readKey(
  { ledger, sender }: Caller,
  [inherits, contract, ed25519, ecdsa, delegatable]: KeyValue,
): Key {
  const idAt = (address: string): proto.IContractID => contractId(accountAt(ledger, address)?.number ?? 0);
  const [key, another] = [
    inherits && sender.key,
    contract !== ZERO_ADDRESS && { contractID: idAt(contract) },
    ed25519 !== "0x" && { ed25519: fromHex(ed25519) },
    ecdsa !== "0x" && { ECDSASecp256k1: fromHex(ecdsa) },
    delegatable !== ZERO_ADDRESS && { delegatableContractId: idAt(delegatable) },
  ].filter((choice) => choice !== false);
  ensure(key && !another, "INVALID_TRANSACTION_BODY");
  return key;
}

export function readKeys(
  caller: Caller,
  keys: readonly TokenKey[],
): Partial<Record<`${TokenKeyName}Key`, Key>> {
  const fields: Partial<Record<`${TokenKeyName}Key`, Key>> = {};
  for (const [roles, value] of keys) {
    ensure(roles > 0n && roles >> BigInt(TOKEN_KEYS.length) === 0n, "INVALID_TRANSACTION_BODY");
    for (const name of TOKEN_KEYS.filter((_, bit) => (roles >> BigInt(bit)) & 1n)) {
      ensure(!fields[`${name}Key`], "INVALID_TRANSACTION_BODY");
      fields[`${name}Key`] = readKey(caller, value);
    }
  }
  return fields;
}

/** A zero is a field left out. */
export function readExpiry(
  ledger: Ledger,
  [second, account, period]: Expiry,
): Pick<proto.ITokenUpdateTransactionBody, "expiry" | "autoRenewAccount" | "autoRenewPeriod"> {
  return {
    expiry: second === 0n ? undefined : { seconds: toLong(second) },
    autoRenewAccount: optionalAccountIdAt(ledger, account),
    autoRenewPeriod: period === 0n ? undefined : { seconds: toLong(period) },
  };
}

function readPrice(amount: bigint, token: string, inHbar: boolean, inOwnToken = false): proto.IFixedFee {
  ensure(
    [token !== ZERO_ADDRESS, inHbar, inOwnToken].filter(Boolean).length === 1,
    "INVALID_TRANSACTION_BODY",
  );
  if (inHbar) return { amount: toLong(amount) };
  return { amount: toLong(amount), denominatingTokenId: inOwnToken ? tokenId(0) : tokenIdAt(token) };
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

/** Entries for one account are added up, where a transaction would be refused for them. */
export function readAmounts(ledger: Ledger, entries: readonly AccountAmount[]): proto.IAccountAmount[] {
  const totals = new Map<string, AccountAmount>();
  for (const [account, amount, isApproval = false] of entries) {
    const key = `${account} ${isApproval}`;
    const total = amount + (totals.get(key)?.[1] ?? 0n);
    ensure(total === BigInt.asIntN(64, total), "INVALID_TRANSACTION_BODY");
    totals.set(key, [account, total, isApproval]);
  }
  return [...totals.values()].map(([account, amount, isApproval]) => ({
    accountID: accountIdAt(ledger, account),
    amount: toLong(amount),
    isApproval,
  }));
}

/** So are lists for one token. */
export function readTransferLists(
  ledger: Ledger,
  lists: readonly TransferList[],
): proto.ITokenTransferList[] {
  return [...new Set(lists.map(([token]) => token))].map((token) => {
    const own = lists.filter(([other]) => other === token);
    return {
      token: tokenIdAt(token),
      transfers: readAmounts(
        ledger,
        own.flatMap(([, amounts]) => amounts),
      ),
      nftTransfers: own
        .flatMap(([, , nfts]) => nfts)
        .map(([from, to, serial, isApproval]) => ({
          senderAccountID: accountIdAt(ledger, from),
          receiverAccountID: accountIdAt(ledger, to),
          serialNumber: toLong(serial),
          isApproval,
        })),
    };
  });
}

/** An ERC function takes a uint256 where Hedera counts in 63 bits. */
export function int64(value: bigint): bigint {
  ensure(value === BigInt.asIntN(64, value), "INVALID_TRANSACTION_BODY");
  return value;
}
