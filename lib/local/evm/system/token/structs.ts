// The token service's structs: their ABI types, and the tuples that ethers reads and writes for them.

export type KeyValue = [
  inherits: boolean,
  contract: string,
  ed25519: string,
  ecdsa: string,
  delegatableContract: string,
];
export const KEY_VALUE = "(bool,address,bytes,bytes,address)";

/** Each bit of `roles` is one of `TOKEN_KEYS`. */
export type TokenKey = [roles: bigint, key: KeyValue];
export const TOKEN_KEY = `(uint256,${KEY_VALUE})`;

export type Expiry = [second: bigint, autoRenewAccount: string, autoRenewPeriod: bigint];
export const OLD_EXPIRY = "(uint32,address,uint32)";
export const EXPIRY = "(int64,address,int64)";

export type TokenStruct = [
  name: string,
  symbol: string,
  treasury: string,
  memo: string,
  isFinite: boolean,
  maxSupply: bigint,
  freezeDefault: boolean,
  keys: TokenKey[],
  expiry: Expiry,
];
const tokenType = (maxSupply: string, expiry: string): string =>
  `(string,string,address,string,bool,${maxSupply},bool,${TOKEN_KEY}[],${expiry})`;
export const TOKEN_V1 = tokenType("uint32", OLD_EXPIRY);
export const TOKEN_V2 = tokenType("int64", OLD_EXPIRY);
export const TOKEN = tokenType("int64", EXPIRY);

export type FixedFeeStruct = [
  amount: bigint,
  token: string,
  inHbar: boolean,
  inOwnToken: boolean,
  collector: string,
];
export type FractionalFeeStruct = [
  numerator: bigint,
  denominator: bigint,
  min: bigint,
  max: bigint,
  isNet: boolean,
  collector: string,
];
export type RoyaltyFeeStruct = [
  numerator: bigint,
  denominator: bigint,
  fallback: bigint,
  token: string,
  inHbar: boolean,
  collector: string,
];

export function feeTypes(int: "uint32" | "int64"): Record<"fixed" | "fractional" | "royalty", string> {
  return {
    fixed: `(${int},address,bool,bool,address)[]`,
    fractional: `(${int},${int},${int},${int},bool,address)[]`,
    royalty: `(${int},${int},${int},address,bool,address)[]`,
  };
}
export const FEES = feeTypes("int64");
export const ALL_FEES = `${FEES.fixed},${FEES.fractional},${FEES.royalty}`;
export const TOKEN_INFO = `(${TOKEN},int64,bool,bool,bool,${ALL_FEES},string)`;

export type AccountAmount = [account: string, amount: bigint, isApproval?: boolean];
export type NftMove = [from: string, to: string, serial: bigint, isApproval?: boolean];
export type TransferList = [token: string, amounts: AccountAmount[], nfts: NftMove[]];
export const ACCOUNT_AMOUNTS = "(address,int64,bool)[]";
export const TRANSFER_LISTS = `(address,${ACCOUNT_AMOUNTS},(address,address,int64,bool)[])[]`;
export const OLD_TRANSFER_LISTS = "(address,(address,int64)[],(address,address,int64)[])[]";
