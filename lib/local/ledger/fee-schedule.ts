import type { proto } from "#proto";

/** The name under which a fee schedule lists a transaction or a query, such as `CryptoCreate`. */
export type Functionality = keyof typeof proto.HederaFunctionality;

/** Something that is paid for by the unit, on top of a base fee. */
export type Extra =
  | "SIGNATURES"
  | "PROCESSING_BYTES"
  | "STATE_BYTES"
  | "KEYS"
  | "ACCOUNTS"
  | "TOKEN_TYPES"
  | "GAS"
  | "ALLOWANCES"
  | "AIRDROPS"
  | "RECORDS"
  | "NFT_UPDATE"
  | "TOKEN_ASSOCIATE"
  | "TOKEN_DISSOCIATE"
  | "TOKEN_CREATE_WITH_CUSTOM_FEE"
  | "TOKEN_MINT_NFT_BASE"
  | "TOKEN_MINT_NFT"
  | "TOKEN_TRANSFER_BASE"
  | "TOKEN_TRANSFER_BASE_CUSTOM_FEES"
  | "CONSENSUS_CREATE_TOPIC_WITH_CUSTOM_FEE"
  | "CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE"
  | "CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE_BYTES"
  | "CONSENSUS_SUBMIT_MESSAGE_WITHOUT_CUSTOM_FEE_BYTES"
  | "SCHEDULE_CREATE_CONTRACT_CALL_BASE";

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
