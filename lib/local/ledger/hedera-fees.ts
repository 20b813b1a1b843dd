// The figures are those of the fee schedule that Hiero's consensus node starts with, simpleFeesSchedules.json.
import type { ExtraCounts, FeeSchedule, HighVolumeRates, ServiceTariff } from "./fee-schedule.js";
import { usd } from "./prices.js";

const NODE_FEE = usd(0.00001);
const NETWORK_MULTIPLIER = 9;

/** Takes a price as Hedera publishes it, which includes the least node and network fees. */
function published(dollars: number, included?: ExtraCounts, highVolume?: HighVolumeRates): ServiceTariff {
  return { base: usd(dollars) - NODE_FEE * BigInt(1 + NETWORK_MULTIPLIER), included, highVolume };
}

/** A query's answer costs next to nothing. Its published $0.0001 is the fee of the transfer that pays for it. */
const QUERY: ServiceTariff = { base: 84n };
const FREE: ServiceTariff = { base: 0n, isFree: true };

/** Every operation's curve climbs the same steps, and they differ in the load at which each step is reached. */
const STEPS = [4, 8, 10, 15, 20, 30, 40, 60, 80, 100, 150, 200, 200];

function steps(...loads: number[]): HighVolumeRates {
  const curve = loads.map((load, step) => [load, STEPS[step]! * 1000] as const);
  return { maxMultiplier: STEPS[loads.length - 1]! * 1000, curve };
}

const UP_TO_200 = steps(2, 3, 5, 7, 10, 15, 20, 50, 100, 200, 500, 1000, 10_000);
const UP_TO_150 = steps(40, 60, 100, 140, 200, 300, 400, 1000, 2000, 4000, 10_000);
const UP_TO_100 = steps(100, 150, 250, 350, 500, 750, 1000, 2500, 5000, 10_000);
const UP_TO_80 = steps(200, 300, 500, 700, 1000, 1500, 2000, 5000, 10_000);
const UP_TO_15 = steps(2857, 4286, 7143, 10_000);
const ALWAYS_4 = steps(10_000);

export const HEDERA_FEES: FeeSchedule = {
  node: { base: NODE_FEE, included: { PROCESSING_BYTES: 1350, SIGNATURES: 1 } },
  networkMultiplier: NETWORK_MULTIPLIER,

  extras: {
    SIGNATURES: usd(0.00001),
    PROCESSING_BYTES: usd(0.000001),
    STATE_BYTES: usd(0.0001),
    KEYS: usd(0.01),
    ACCOUNTS: usd(0.0001),
    TOKEN_TYPES: usd(0.0001),
    GAS: usd(0.0000000852),
    ALLOWANCES: usd(0.05),
    AIRDROPS: usd(0.05),
    RECORDS: usd(0.0001),
    NFT_UPDATE: usd(0.001),
    TOKEN_ASSOCIATE: usd(0.05),
    TOKEN_DISSOCIATE: usd(0.05),
    TOKEN_CREATE_WITH_CUSTOM_FEE: usd(1),
    TOKEN_MINT_NFT_BASE: usd(0.019),
    TOKEN_MINT_NFT: usd(0.02),
    TOKEN_TRANSFER_BASE: usd(0.0009),
    TOKEN_TRANSFER_BASE_CUSTOM_FEES: usd(0.0019),
    CONSENSUS_CREATE_TOPIC_WITH_CUSTOM_FEE: usd(1.99),
    CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE: usd(0.04983),
    CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE_BYTES: usd(0.0001),
    CONSENSUS_SUBMIT_MESSAGE_WITHOUT_CUSTOM_FEE_BYTES: usd(0.00000068),
    SCHEDULE_CREATE_CONTRACT_CALL_BASE: usd(0.09),
  },

  services: {
    CryptoCreate: published(0.05, { KEYS: 1 }, UP_TO_200),
    CryptoUpdate: published(0.00022, { KEYS: 1 }),
    CryptoDelete: published(0.005),
    CryptoTransfer: published(0.0001, {
      TOKEN_TRANSFER_BASE: 0,
      TOKEN_TRANSFER_BASE_CUSTOM_FEES: 0,
      ACCOUNTS: 2,
      TOKEN_TYPES: 1,
    }),
    CryptoApproveAllowance: published(0.05, { ALLOWANCES: 1 }, ALWAYS_4),
    CryptoDeleteAllowance: published(0.05, { ALLOWANCES: 1 }),
    CryptoGetAccountBalance: FREE,
    CryptoGetInfo: QUERY,
    CryptoGetAccountRecords: QUERY,

    ConsensusCreateTopic: published(0.01, { KEYS: 0, CONSENSUS_CREATE_TOPIC_WITH_CUSTOM_FEE: 0 }, UP_TO_200),
    ConsensusUpdateTopic: published(0.00022, { KEYS: 1 }),
    ConsensusDeleteTopic: published(0.005),
    // The published $0.0008 is for a full message of 1,024 bytes.
    ConsensusSubmitMessage: published(0.00017, {
      CONSENSUS_SUBMIT_MESSAGE_WITHOUT_CUSTOM_FEE_BYTES: 100,
      CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE_BYTES: 1024,
      CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE: 0,
    }),
    ConsensusGetTopicInfo: QUERY,

    FileCreate: published(0.05, { KEYS: 1, STATE_BYTES: 1000 }, UP_TO_200),
    FileUpdate: published(0.05, { KEYS: 1, STATE_BYTES: 1000 }),
    FileAppend: published(0.05, { STATE_BYTES: 1000 }, UP_TO_200),
    FileDelete: published(0.007),
    FileGetContents: { ...QUERY, included: { PROCESSING_BYTES: 1000 } },
    FileGetInfo: QUERY,

    TokenCreate: published(1, { KEYS: 1, TOKEN_CREATE_WITH_CUSTOM_FEE: 0 }, UP_TO_100),
    TokenUpdate: published(0.001, { KEYS: 1 }),
    TokenDelete: published(0.001),
    TokenMint: published(0.001, { TOKEN_MINT_NFT_BASE: 0, TOKEN_MINT_NFT: 1 }, UP_TO_150),
    TokenBurn: published(0.001),
    TokenAccountWipe: published(0.001),
    TokenUpdateNfts: published(0.001, { NFT_UPDATE: 1 }),
    TokenFeeScheduleUpdate: published(0.001),
    TokenAssociateToAccount: published(0.05, { TOKEN_ASSOCIATE: 1 }, UP_TO_100),
    TokenDissociateFromAccount: published(0.05, { TOKEN_DISSOCIATE: 1 }),
    TokenGrantKycToAccount: published(0.001),
    TokenRevokeKycFromAccount: published(0.001),
    TokenFreezeAccount: published(0.001),
    TokenUnfreezeAccount: published(0.001),
    TokenPause: published(0.001),
    TokenUnpause: published(0.001),
    // An airdrop is priced as a transfer, so only its high-volume rates are read from here.
    TokenAirdrop: { base: 0n, included: { AIRDROPS: 0 }, highVolume: UP_TO_100 },
    TokenClaimAirdrop: published(0.001, {}, UP_TO_15),
    TokenCancelAirdrop: published(0.001),
    TokenReject: published(0.001),
    TokenGetInfo: QUERY,
    TokenGetNftInfo: QUERY,

    ScheduleCreate: published(0.01, { KEYS: 1, SCHEDULE_CREATE_CONTRACT_CALL_BASE: 0 }, UP_TO_100),
    ScheduleSign: published(0.001),
    ScheduleDelete: published(0.001),
    ScheduleGetInfo: QUERY,

    ContractCreate: published(1, { KEYS: 1 }, UP_TO_80),
    ContractUpdate: published(0.026, { KEYS: 1 }),
    ContractDelete: published(0.007),
    ContractCall: { base: 0n, skipsHandling: true },
    EthereumTransaction: published(0.0001),
    ContractCallLocal: published(0.001, { GAS: 0 }),
    ContractGetBytecode: published(0.05, { PROCESSING_BYTES: 20_000 }),
    ContractGetInfo: QUERY,

    NodeCreate: published(0.001),
    NodeUpdate: published(0.001),
    NodeDelete: published(0.001),
    RegisteredNodeCreate: published(0.001),
    RegisteredNodeUpdate: published(0.001),
    RegisteredNodeDelete: published(0.001),

    UtilPrng: published(0.001),
    AtomicBatch: published(0.001),
    GetVersionInfo: QUERY,
    TransactionGetRecord: { ...QUERY, included: { RECORDS: 1 } },
    TransactionGetReceipt: FREE,
  },
};
