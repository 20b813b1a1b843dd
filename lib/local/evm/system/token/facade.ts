// What a token's own address answers: ERC-20 or ERC-721 (HIP-218, 376), association (HIP-719) and airdrops (HIP-904).
import { findHolding } from "../../../ledger/holdings.js";
import type { Token } from "../../../ledger/token-rows.js";
import { findNft, type OwnedNft } from "../../../ledger/tokens.js";
import { accountId, tokenId } from "../../../protocol/ids.js";
import { accountAt, addressFor } from "../addresses.js";
import { ercLog } from "../erc-logs.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, FunctionTable, type SystemFunction } from "../system-function.js";
import { SystemRevert } from "../system-revert.js";
import { endAirdrops, rejectTokens } from "./airdrops.js";
import {
  allowanceOf,
  approveAll,
  approveAmount,
  approvedFor,
  approveNft,
  isApprovedForAll,
} from "./allowances.js";
import { int64 } from "./read-structs.js";
import { dispatchTransfer, fungibleList } from "./transfer.js";

const tokenOf = ({ ledger, caller }: SystemCall): Token => ledger.tokens.existing(caller.subject);
const here = ({ ledger, caller }: SystemCall): string => addressFor(ledger, caller.subject);
const sender = ({ ledger, caller }: SystemCall): string => addressFor(ledger, caller.sender.number);

function nftOf(call: SystemCall, serial: bigint): OwnedNft {
  const nft = findNft(call.ledger, call.caller.subject, serial);
  if (!nft) throw new SystemRevert("INVALID_TOKEN_NFT_SERIAL_NUMBER", "name");
  return nft;
}

async function transferAmount(
  call: SystemCall,
  from: string,
  to: string,
  amount: bigint,
  isApproval: boolean,
): Promise<Reply> {
  await dispatchTransfer(call, [], [fungibleList(here(call), from, to, amount, isApproval)]);
  call.revertIfFailed();
  // ERC-20 wants the event even where no balance changed.
  if (call.logs.length === 0) call.logs.push(ercLog(tokenOf(call), "Transfer", [from, to], amount));
  return [true];
}

function reverting(signatures: string[]): SystemFunction[] {
  return define(signatures, () => {
    throw new SystemRevert("INVALID_TOKEN_ID", "name");
  });
}

const SHARED: SystemFunction[] = [
  define("name() view returns (string)", (call) => [tokenOf(call).name]),
  define("symbol() view returns (string)", (call) => [tokenOf(call).symbol]),
  define("totalSupply() view returns (uint256)", (call) => [tokenOf(call).totalSupply]),
  define("balanceOf(address) view returns (uint256)", ({ ledger, caller }, address: string) => {
    const owner = accountAt(ledger, address);
    if (!owner) throw new SystemRevert("INVALID_ACCOUNT_ID", "name");
    return [findHolding(ledger, owner.number, caller.subject)?.balance];
  }),
  define("allowance(address,address) view returns (uint256)", (call, owner: string, spender: string) => [
    allowanceOf(call, here(call), owner, spender),
  ]),
  define("getApproved(uint256) view returns (address)", (call, serial: bigint) => [
    approvedFor(call, here(call), serial),
  ]),
  define("isApprovedForAll(address,address) view returns (bool)", (call, owner: string, operator: string) => [
    isApprovedForAll(call, here(call), owner, operator),
  ]),
  define("setApprovalForAll(address,bool) returns (int64)", (call, operator: string, value: boolean) =>
    approveAll(call, here(call), operator, value),
  ),

  ...(["tokenAssociate", "tokenDissociate"] as const).map((kind) =>
    define(`${kind.slice("token".length).toLowerCase()}() returns (uint256)`, (call) =>
      call.dispatchAndReply(kind, {
        account: accountId(call.caller.sender.number),
        tokens: [tokenId(call.caller.subject)],
      }),
    ),
  ),
  define("isAssociated() view returns (bool)", ({ ledger, caller }) => [
    findHolding(ledger, caller.sender.number, caller.subject) !== undefined,
  ]),

  define(
    ["claimAirdropFT(address) returns (int64)", "claimAirdropNFT(address,int64) returns (int64)"],
    (call, from: string, serial?: bigint) =>
      endAirdrops(call, "tokenClaimAirdrop", [[from, sender(call), here(call), serial]]),
  ),
  define(
    ["cancelAirdropFT(address) returns (int64)", "cancelAirdropNFT(address,int64) returns (int64)"],
    (call, to: string, serial?: bigint) =>
      endAirdrops(call, "tokenCancelAirdrop", [[sender(call), to, here(call), serial]]),
  ),
  define("rejectTokenFT() returns (int64)", (call) => rejectTokens(call, sender(call), [here(call)], [])),
  define("rejectTokenNFTs(int64[]) returns (int64)", (call, serials: bigint[]) =>
    rejectTokens(
      call,
      sender(call),
      [],
      serials.map((serial) => [here(call), serial]),
    ),
  ),
].flat();

const ERC_20 = new FunctionTable(
  [
    SHARED,
    define("decimals() view returns (uint8)", (call) => [Math.min(tokenOf(call).decimals, 255)]),
    define("transfer(address,uint256) returns (bool)", (call, to: string, amount: bigint) =>
      transferAmount(call, sender(call), to, amount, false),
    ),
    define(
      "transferFrom(address,address,uint256) returns (bool)",
      (call, from: string, to: string, amount: bigint) => transferAmount(call, from, to, amount, true),
    ),
    define("approve(address,uint256) returns (bool)", (call, spender: string, amount: bigint) =>
      approveAmount(call, here(call), spender, amount, addressFor).then(() => [true]),
    ),
    reverting(["ownerOf(uint256) view", "tokenURI(uint256) view"]),
  ].flat(),
);

const ERC_721 = new FunctionTable(
  [
    SHARED,
    define("ownerOf(uint256) view returns (address)", (call, serial: bigint) => [
      addressFor(call.ledger, nftOf(call, serial).owner),
    ]),
    define("tokenURI(uint256) view returns (string)", (call, serial: bigint) => {
      const nft = findNft(call.ledger, call.caller.subject, serial);
      return [
        nft ? new TextDecoder().decode(nft.metadata) : "ERC721Metadata: URI query for nonexistent token",
      ];
    }),
    define(
      "transferFrom(address,address,uint256)",
      async (call, from: string, to: string, serial: bigint) => {
        const { subject, sender: spender } = call.caller;
        const isApproval = findNft(call.ledger, subject, serial)?.owner !== spender.number;
        await dispatchTransfer(call, [], [[here(call), [], [[from, to, int64(serial), isApproval]]]]);
        call.revertIfFailed();
        return [];
      },
    ),
    define("approve(address,uint256)", (call, spender: string, serial: bigint) =>
      approveNft(call, here(call), spender, serial, addressFor).then(() => []),
    ),
    reverting(["decimals() view"]),
  ].flat(),
);

export function facadeOf({ isNft }: Pick<Token, "isNft">): FunctionTable {
  return isNft ? ERC_721 : ERC_20;
}
