import type { proto } from "#proto";
import { FIRST_USER_ENTITY } from "../../../ledger/system-entities.js";
import { toBigInt, toLong } from "../../../protocol/numbers.js";
import { MAX_AIRDROPS } from "../../../services/token/end-airdrops.js";
import { MAX_REJECTIONS } from "../../../services/token/reject.js";
import { MAX_ENTRIES } from "../../../services/transfer/check-lists.js";
import { accountIdAt, tokenAt, tokenIdAt } from "../addresses.js";
import { transferLogs } from "../erc-logs.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { readTransferLists } from "./read-structs.js";
import { TRANSFER_LISTS, type TransferList } from "./structs.js";

/** An airdrop without a serial is of a fungible token. */
type Airdrop = [sender: string, receiver: string, token: string, serial?: bigint];
type NftId = [token: string, serial: bigint];

function nftIdOf([token, serial]: NftId): proto.INftID {
  return { token_ID: tokenIdAt(token), serialNumber: toLong(serial) };
}

async function airdropTokens(call: SystemCall, lists: TransferList[]): Promise<Reply> {
  const { ledger } = call;
  // Unlike a transfer, an airdrop reads an unknown long-zero receiver as a number.
  const tokenTransfers = readTransferLists(ledger, lists, accountIdAt);
  const amounts = tokenTransfers.flatMap(({ transfers }) => transfers ?? []);
  const nfts = tokenTransfers.flatMap(({ nftTransfers }) => nftTransfers ?? []);
  if (amounts.length > MAX_ENTRIES || nfts.length > MAX_ENTRIES)
    call.rejectArguments("TOKEN_REFERENCE_LIST_SIZE_LIMIT_EXCEEDED");
  const receivers = [
    ...amounts.filter(({ amount }) => toBigInt(amount) > 0n).map(({ accountID }) => accountID),
    ...nfts.map(({ receiverAccountID }) => receiverAccountID),
  ];
  if (receivers.some((id) => !id?.alias && toBigInt(id?.accountNum) < FIRST_USER_ENTITY))
    call.rejectArguments("INVALID_RECEIVING_NODE_ACCOUNT");

  const { movements } = await call.dispatch("tokenAirdrop", { tokenTransfers });
  call.logs.push(...transferLogs(ledger, movements));
  return call.reply();
}

export async function endAirdrops(
  call: SystemCall,
  kind: "tokenClaimAirdrop" | "tokenCancelAirdrop",
  airdrops: readonly Airdrop[],
): Promise<Reply> {
  const { ledger } = call;
  const pendingAirdrops = airdrops.map(([sender, receiver, token, serial]) => ({
    senderId: accountIdAt(ledger, sender),
    receiverId: accountIdAt(ledger, receiver),
    ...(serial !== undefined
      ? { nonFungibleToken: nftIdOf([token, serial]) }
      : { fungibleTokenType: tokenIdAt(token) }),
  }));
  const { movements } = await call.dispatch(kind, { pendingAirdrops });
  call.logs.push(...transferLogs(ledger, movements));
  return call.reply();
}

export function rejectTokens(
  call: SystemCall,
  owner: string,
  tokens: readonly string[],
  nfts: readonly NftId[],
): Promise<Reply> {
  const rejections = [
    ...tokens.map((token) => ({ fungibleToken: tokenIdAt(token) })),
    ...nfts.map((nft) => ({ nft: nftIdOf(nft) })),
  ];
  if (rejections.length > MAX_REJECTIONS) call.rejectArguments("TOKEN_REFERENCE_LIST_SIZE_LIMIT_EXCEEDED");
  return call.dispatchAndReply("tokenReject", { owner: accountIdAt(call.ledger, owner), rejections });
}

const AIRDROPS = "(address,address,address,int64)[]";
const ENDINGS = { claimAirdrops: "tokenClaimAirdrop", cancelAirdrops: "tokenCancelAirdrop" } as const;

export const AIRDROP_FUNCTIONS: SystemFunction[] = [
  define(`airdropTokens(${TRANSFER_LISTS}) returns (int64)`, airdropTokens),
  ...Object.entries(ENDINGS).map(([name, kind]) =>
    define(`${name}(${AIRDROPS}) returns (int64)`, (call, structs: Required<Airdrop>[]) => {
      if (structs.length > MAX_AIRDROPS) call.rejectArguments("PENDING_AIRDROP_ID_LIST_TOO_LONG");
      const airdrops = structs.map(([sender, receiver, token, serial]): Airdrop => {
        const { isNft } = tokenAt(call.ledger, token) ?? call.rejectArguments("INVALID_TOKEN_ID");
        return [sender, receiver, token, isNft ? serial : undefined];
      });
      return endAirdrops(call, kind, airdrops);
    }),
  ),
  define("rejectTokens(address,address[],(address,int64)[]) returns (int64)", rejectTokens),
].flat();
