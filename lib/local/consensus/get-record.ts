import type { proto } from "#proto";
import type { ChainProfile } from "../ledger/chain.js";
import type { Movement, Movements } from "../ledger/movements.js";
import { HBAR, type PendingAirdrop } from "../ledger/token-rows.js";
import { functionResult } from "../services/contract/function-result.js";
import { ethereumRecord } from "../services/ethereum/ethereum-record.js";
import type { QueryHandler } from "../services/handler.js";
import { scheduleId } from "../services/schedule/rules.js";
import { fromHex } from "../protocol/bytes.js";
import { accountId, tokenId } from "../protocol/ids.js";
import { toLong } from "../protocol/numbers.js";
import { fail } from "../protocol/status.js";
import { toTimestamp } from "../protocol/time.js";
import { childrenOf } from "./children.js";
import { receiptOf } from "./get-receipt.js";
import type { HandledTransaction } from "./handle.js";
import { type RecordsContext, transactionAskedFor } from "./recent-transactions.js";

function amountsOf(token: number, amounts: readonly Movement[]): proto.IAccountAmount[] {
  return amounts
    .filter((movement) => movement.token === token)
    .map(({ account, amount }) => ({ accountID: accountId(account), amount: toLong(amount) }));
}

function tokenListsOf({ amounts, nfts }: Movements): proto.ITokenTransferList[] {
  const tokens = new Set([...amounts, ...nfts].map(({ token }) => token).filter((token) => token !== HBAR));
  return [...tokens].map((token) => ({
    token: tokenId(token),
    transfers: amountsOf(token, amounts),
    nftTransfers: nfts
      .filter((nft) => nft.token === token)
      .map(({ serial, from = 0, to = 0 }) => ({
        senderAccountID: accountId(from),
        receiverAccountID: accountId(to),
        serialNumber: toLong(serial),
      })),
  }));
}

function pendingRecordOf({
  sender,
  receiver,
  token,
  serial,
  amount,
}: PendingAirdrop): proto.IPendingAirdropRecord {
  const parties = { senderId: accountId(sender), receiverId: accountId(receiver) };
  return serial > 0n
    ? {
        pendingAirdropId: {
          ...parties,
          nonFungibleToken: { token_ID: tokenId(token), serialNumber: toLong(serial) },
        },
      }
    : {
        pendingAirdropId: { ...parties, fungibleTokenType: tokenId(token) },
        pendingAirdropValue: { amount: toLong(amount) },
      };
}

export function recordOf(handled: HandledTransaction, chain: ChainProfile): proto.ITransactionRecord {
  const { body, execution, movements, parentAt } = handled;
  const isCreation = handled.kind === "contractCreateInstance";
  return {
    receipt: receiptOf(handled, chain),
    transactionHash: handled.hash,
    consensusTimestamp: toTimestamp(handled.consensusAt),
    parentConsensusTimestamp: parentAt === undefined ? null : toTimestamp(parentAt),
    transactionID: body.transactionID,
    scheduleRef: handled.schedule === undefined ? null : scheduleId(handled.schedule),
    memo: body.memo,
    transactionFee: toLong(handled.fee),
    highVolumePricingMultiplier: handled.highVolumeMultiplier ? toLong(handled.highVolumeMultiplier) : null,
    transferList: { accountAmounts: amountsOf(HBAR, movements.amounts) },
    tokenTransferLists: tokenListsOf(movements),
    assessedCustomFees: handled.assessedFees?.map(({ token, amount, collector, payers }) => ({
      amount: toLong(amount),
      tokenId: token === HBAR ? null : tokenId(token),
      feeCollectorAccountId: accountId(collector),
      effectivePayerAccountId: payers.map(accountId),
    })),
    automaticTokenAssociations: handled.associations?.map(({ token, account }) => ({
      tokenId: tokenId(token),
      accountId: accountId(account),
    })),
    newPendingAirdrops: handled.pendingAirdrops?.map(pendingRecordOf),
    contractCallResult: execution && !isCreation ? functionResult(execution, "call") : null,
    contractCreateResult: execution && isCreation ? functionResult(execution, "creation") : null,
    evmAddress: handled.derivedAddress === undefined ? null : fromHex(handled.derivedAddress),
    ...handled.entropy,
    ...ethereumRecord(handled),
  };
}

export const getRecord: QueryHandler<
  proto.ITransactionGetRecordQuery,
  proto.ITransactionGetRecordResponse,
  RecordsContext
> = {
  extras(context, query) {
    const handled = query.includeChildRecords ? transactionAskedFor(context, query)?.handled : undefined;
    return { RECORDS: 1 + (handled?.children?.length ?? 0) };
  },

  check: transactionAskedFor,

  answer(context, query) {
    const handled = transactionAskedFor(context, query)?.handled ?? fail("RECORD_NOT_FOUND");
    const children = query.includeChildRecords ? childrenOf(handled) : [];
    const { chain } = context.ledger;
    return {
      transactionRecord: recordOf(handled, chain),
      childTransactionRecords: children.map((child) => recordOf(child, chain)),
    };
  },
};
