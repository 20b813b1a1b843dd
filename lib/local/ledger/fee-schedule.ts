import type { proto } from "#proto";

/** The name under which a fee schedule lists a transaction or a query, such as `CryptoCreate`. */
export type Functionality = keyof typeof proto.HederaFunctionality;

/** The extras that this network counts, with their codes in file 0.0.113. */
export const EXTRA_CODES = {
  SIGNATURES: 0,
  KEYS: 1,
  ACCOUNTS: 3,
  TOKEN_TYPES: 4,
  GAS: 5,
  ALLOWANCES: 6,
  AIRDROPS: 7,
  TOKEN_TRANSFER_BASE: 9,
  TOKEN_TRANSFER_BASE_CUSTOM_FEES: 10,
  TOKEN_CREATE_WITH_CUSTOM_FEE: 12,
  TOKEN_MINT_NFT: 13,
  CONSENSUS_CREATE_TOPIC_WITH_CUSTOM_FEE: 14,
  CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE: 15,
  SCHEDULE_CREATE_CONTRACT_CALL_BASE: 16,
  TOKEN_ASSOCIATE: 17,
  TOKEN_MINT_NFT_BASE: 19,
  NFT_UPDATE: 20,
  RECORDS: 21,
  STATE_BYTES: 22,
  PROCESSING_BYTES: 23,
  CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE_BYTES: 24,
  CONSENSUS_SUBMIT_MESSAGE_WITHOUT_CUSTOM_FEE_BYTES: 25,
  TOKEN_DISSOCIATE: 26,
};

/** Something that is paid for by the unit, on top of a base fee. */
export type Extra = keyof typeof EXTRA_CODES;

/** A number of units for each of some extras. */
export type ExtraCounts = Partial<Record<Extra, number>>;

/** How the high-volume multiplier rises with load (HIP-1313). Multipliers are in thousandths. */
export interface HighVolumeRates {
  readonly maxMultiplier: number;
  /** Pairs of a load, in hundredths of a percent, and the multiplier at that load. */
  readonly curve: readonly (readonly [load: number, multiplier: number])[];
}

/** A base fee in tinycents, and the extras that may add to it. */
export interface Tariff {
  readonly base: bigint;
  /** How many units of each extra the base fee covers. An extra that is not listed is never charged. */
  readonly included?: ExtraCounts;
}

export interface ServiceTariff extends Tariff {
  readonly isFree?: boolean;
  /** Whether the node and the network waive their fees. */
  readonly skipsHandling?: boolean;
  readonly highVolume?: HighVolumeRates;
}

/** Every price of a network (HIP-1261). A transaction pays a node fee, a network fee and a service fee. */
export interface FeeSchedule {
  /** The price of one unit of each extra, in tinycents. */
  readonly extras: Readonly<Record<Extra, bigint>>;
  readonly node: Tariff;
  /** The network fee is this many times the node fee. */
  readonly networkMultiplier: number;
  readonly services: Readonly<Partial<Record<Functionality, ServiceTariff>>>;
}
