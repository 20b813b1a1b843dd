import type { proto } from "#proto";
import { toLong } from "../../../protocol/numbers.js";
import { accountIdAt, tokenAt, tokenIdAt } from "../addresses.js";
import { transferLogs } from "../erc-logs.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { readTransferLists } from "./read-structs.js";
import { TRANSFER_LISTS, type TransferList } from "./structs.js";
import { refuseSystemReceivers } from "./transfer.js";

/** An airdrop without a serial is of a fungible token. */
type Airdrop = [sender: string, receiver: string, token: string, serial?: bigint];
type NftId = [token: string, serial: bigint];

function nftIdOf([token, serial]: NftId): proto.INftID {
  return { token_ID: tokenIdAt(token), serialNumber: toLong(serial) };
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
  return call.dispatchAndReply("tokenReject", { owner: accountIdAt(call.ledger, owner), rejections });
}

const AIRDROPS = "(address,address,address,int64)[]";
const ENDINGS = { claimAirdrops: "tokenClaimAirdrop", cancelAirdrops: "tokenCancelAirdrop" } as const;

export const AIRDROP_FUNCTIONS: SystemFunction[] = [
  define(`airdropTokens(${TRANSFER_LISTS}) returns (int64)`, async (call, lists: TransferList[]) => {
    refuseSystemReceivers(call, [], lists);
    const { movements } = await call.dispatch("tokenAirdrop", {
      tokenTransfers: readTransferLists(call.ledger, lists),
    });
    call.logs.push(...transferLogs(call.ledger, movements));
    return call.reply();
  }),
  ...Object.entries(ENDINGS).map(([name, kind]) =>
    define(`${name}(${AIRDROPS}) returns (int64)`, (call, structs: Required<Airdrop>[]) => {
      const airdrops = structs.map(([sender, receiver, token, serial]): Airdrop => [
        sender,
        receiver,
        token,
        tokenAt(call.ledger, token)?.isNft ? serial : undefined,
      ]);
      return endAirdrops(call, kind, airdrops);
    }),
  ),
  define("rejectTokens(address,address[],(address,int64)[]) returns (int64)", rejectTokens),
].flat();
