// Token amounts are in the smallest unit. An account's balance of an NFT is how many it owns.
import type { EntityNumber } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Instant } from "../protocol/time.js";

/** Stands in for a token's number where an amount is in tinybars. */
export const HBAR: EntityNumber = 0;

/** The roles of a token's keys, in the order of the bits by which a contract names them. */
export const TOKEN_KEYS = [
  "admin",
  "kyc",
  "freeze",
  "wipe",
  "supply",
  "feeSchedule",
  "pause",
  "metadata",
] as const;
export type TokenKeyName = (typeof TOKEN_KEYS)[number];

export interface Token {
  number: EntityNumber;
  isNft: boolean;
  name: string;
  symbol: string;
  decimals: number;
  initialSupply: bigint;
  totalSupply: bigint;
  /** It is zero for a token whose supply is infinite. */
  maxSupply: bigint;
  lastSerial: bigint;
  treasury: EntityNumber;
  keys: Partial<Record<TokenKeyName, Key>>;
  freezeDefault: boolean;
  paused: boolean;
  deleted: boolean;
  memo: string;
  metadata: Uint8Array;
  customFees: CustomFee[];
  feesSetAt: Instant;
  expiry: bigint;
  autoRenewPeriod?: bigint;
  autoRenewAccount?: EntityNumber;
  createdAt: Instant;
  modifiedAt: Instant;
}

export interface Price {
  amount: bigint;
  /** A token, or `HBAR`. */
  token: EntityNumber;
}

export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

interface Collected {
  collector: EntityNumber;
  /** Whether the collectors of the token's other fees are spared this one. */
  exemptsCollectors: boolean;
}

export type FixedFee = Collected & Price & { kind: "fixed" };
/**
 * A `max` of zero means no maximum. With `netOfTransfers` the sender pays the fee on top, and otherwise the
 * receivers get less.
 */
export type FractionalFee = Collected &
  Fraction & { kind: "fractional"; min: bigint; max: bigint; netOfTransfers: boolean };
export type RoyaltyFee = Collected & Fraction & { kind: "royalty"; fallback?: Price };
export type CustomFee = FixedFee | FractionalFee | RoyaltyFee;

/** An account's association with a token. */
export interface Holding {
  account: EntityNumber;
  token: EntityNumber;
  balance: bigint;
  frozen: boolean;
  kycGranted: boolean;
  /** Whether the association takes up one of the account's automatic association slots. */
  automatic: boolean;
  createdAt: Instant;
}

export interface Nft {
  token: EntityNumber;
  serial: bigint;
  /** A burned or wiped NFT has no owner. Its row stays, because the mirror still lists it. */
  owner?: EntityNumber;
  metadata: Uint8Array;
  spender?: EntityNumber;
  delegatingSpender?: EntityNumber;
  mintedAt: Instant;
  modifiedAt: Instant;
}

/** What a spender may take of `HBAR` or a fungible token. For an NFT it covers every serial, and has no amount. */
export interface Allowance {
  owner: EntityNumber;
  spender: EntityNumber;
  token: EntityNumber;
  amount: bigint;
  granted: bigint;
  grantedAt: Instant;
}

/** Tokens that stay with the sender until the receiver claims them. */
export interface PendingAirdrop {
  sender: EntityNumber;
  receiver: EntityNumber;
  token: EntityNumber;
  /** The serial is zero for a fungible token. */
  serial: bigint;
  /** The amount is zero for an NFT. */
  amount: bigint;
  sentAt: Instant;
}
