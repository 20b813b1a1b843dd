import type { proto } from "#proto";
import type { ExtraCounts } from "../../ledger/fee-schedule.js";
import type { Ledger } from "../../ledger/ledger.js";
import { tokenNumber } from "../../ledger/tokens.js";
import { entityNumber } from "../../protocol/ids.js";
import { type Key, membersOf } from "../../protocol/keys.js";
import type { TransactionKind } from "../handler.js";
import { spelling } from "../transfer/check-lists.js";

/** Without a ledger, every token and topic is taken to exist and to have no custom fees. */
type Counter<Body> = (body: Body, ledger: Ledger | undefined) => ExtraCounts;

const lengthOf = (list: { length: number } | null | undefined): number => list?.length ?? 0;
const oneIf = (condition: unknown): number => (condition ? 1 : 0);

/** Counts public keys at any depth. A contract's key is free. */
function countKeys(keys: readonly (Key | null | undefined)[] | null | undefined): number {
  let count = 0;
  for (const key of keys ?? []) {
    if (key)
      count += oneIf(key.ed25519 ?? key.ECDSASecp256k1 ?? key.ECDSA_384) + countKeys(membersOf(key)?.members);
  }
  return count;
}

function countTokenKeys(body: proto.ITokenCreateTransactionBody | proto.ITokenUpdateTransactionBody): number {
  const { adminKey, kycKey, freezeKey, wipeKey, supplyKey, feeScheduleKey, pauseKey, metadataKey } = body;
  return countKeys([adminKey, kycKey, freezeKey, wipeKey, supplyKey, feeScheduleKey, pauseKey, metadataKey]);
}

const ofTransfer: Counter<proto.ICryptoTransferTransactionBody> = ({ transfers, tokenTransfers }, ledger) => {
  const accounts = new Set(transfers?.accountAmounts?.map(({ accountID }) => spelling(accountID)));
  let tokens = 0;
  let hasCustomFees = false;
  for (const list of tokenTransfers ?? []) {
    for (const { accountID } of list.transfers ?? []) accounts.add(spelling(accountID));
    for (const { senderAccountID, receiverAccountID } of list.nftTransfers ?? [])
      accounts.add(spelling(senderAccountID)).add(spelling(receiverAccountID));

    const token = ledger?.tokens.get(tokenNumber(list.token));
    if (ledger && !token) continue;
    // A fungible token counts once, and each NFT counts for itself.
    tokens += oneIf(lengthOf(list.transfers)) + lengthOf(list.nftTransfers);
    hasCustomFees ||= lengthOf(token?.customFees) > 0;
  }
  const base = hasCustomFees ? "TOKEN_TRANSFER_BASE_CUSTOM_FEES" : "TOKEN_TRANSFER_BASE";
  return { ACCOUNTS: accounts.size, [base]: oneIf(tokens), TOKEN_TYPES: tokens };
};

const ofMessage: Counter<proto.IConsensusSubmitMessageTransactionBody> = ({ topicID, message }, ledger) => {
  const topic = ledger?.topics.get(entityNumber(topicID, topicID?.topicNum));
  const bytes = lengthOf(message);
  return topic?.customFees.length
    ? { CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE: 1, CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE_BYTES: bytes }
    : { CONSENSUS_SUBMIT_MESSAGE_WITHOUT_CUSTOM_FEE_BYTES: bytes };
};

const ofFile: Counter<proto.IFileCreateTransactionBody | proto.IFileUpdateTransactionBody> = (body) => ({
  KEYS: countKeys(body.keys?.keys),
  STATE_BYTES: lengthOf(body.contents),
});

/** An operation that is not listed has no extras. */
const COUNTERS: { [Kind in TransactionKind]?: Counter<NonNullable<proto.ITransactionBody[Kind]>> } = {
  cryptoCreateAccount: ({ key }) => ({ KEYS: countKeys([key]) }),
  cryptoUpdateAccount: ({ key }) => ({ KEYS: countKeys([key]) }),
  cryptoTransfer: ofTransfer,
  cryptoApproveAllowance: ({ cryptoAllowances, tokenAllowances, nftAllowances }) => ({
    ALLOWANCES: lengthOf(cryptoAllowances) + lengthOf(tokenAllowances) + lengthOf(nftAllowances),
  }),
  cryptoDeleteAllowance: ({ nftAllowances }) => ({ ALLOWANCES: lengthOf(nftAllowances) }),
  consensusCreateTopic: ({ adminKey, submitKey, feeScheduleKey, customFees }) => ({
    KEYS: countKeys([adminKey, submitKey, feeScheduleKey]),
    CONSENSUS_CREATE_TOPIC_WITH_CUSTOM_FEE: oneIf(lengthOf(customFees)),
  }),
  consensusUpdateTopic: ({ adminKey, submitKey, feeScheduleKey, feeExemptKeyList }) => ({
    KEYS: countKeys([adminKey, submitKey, feeScheduleKey]) + countKeys(feeExemptKeyList?.keys),
  }),
  consensusSubmitMessage: ofMessage,
  fileCreate: ofFile,
  fileUpdate: ofFile,
  fileAppend: ({ contents }) => ({ STATE_BYTES: lengthOf(contents) }),
  tokenCreation: (body) => ({
    KEYS: countTokenKeys(body),
    TOKEN_CREATE_WITH_CUSTOM_FEE: oneIf(lengthOf(body.customFees)),
  }),
  tokenUpdate: (body) => ({ KEYS: countTokenKeys(body) }),
  tokenMint: ({ metadata }) => ({
    TOKEN_MINT_NFT_BASE: oneIf(lengthOf(metadata)),
    TOKEN_MINT_NFT: lengthOf(metadata),
  }),
  tokenUpdateNfts: ({ serialNumbers }) => ({ NFT_UPDATE: lengthOf(serialNumbers) }),
  tokenAssociate: ({ tokens }) => ({ TOKEN_ASSOCIATE: lengthOf(tokens) }),
  tokenDissociate: ({ tokens }) => ({ TOKEN_DISSOCIATE: lengthOf(tokens) }),
  tokenAirdrop: ofTransfer,
  scheduleCreate: ({ adminKey, scheduledTransactionBody }) => ({
    KEYS: countKeys([adminKey]),
    SCHEDULE_CREATE_CONTRACT_CALL_BASE: oneIf(scheduledTransactionBody?.contractCall),
  }),
  contractCreateInstance: ({ adminKey }) => ({ KEYS: countKeys([adminKey]) }),
  contractUpdateInstance: ({ adminKey }) => ({ KEYS: countKeys([adminKey]) }),
};

/** Counts the extras that an operation uses. `fields` is `body[kind]`, which the table's type makes a counter take. */
export function countExtras(kind: TransactionKind, fields: unknown, ledger: Ledger | undefined): ExtraCounts {
  return (COUNTERS[kind] as Counter<unknown> | undefined)?.(fields, ledger) ?? {};
}
