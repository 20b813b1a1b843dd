import { allowanceKey, type Ledger } from "../../../ledger/ledger.js";
import type { Allowance } from "../../../ledger/token-rows.js";
import { findNft, tokenNumber } from "../../../ledger/tokens.js";
import { accountId, type EntityNumber, NO_ENTITY } from "../../../protocol/ids.js";
import { toLong } from "../../../protocol/numbers.js";
import {
  accountAt,
  accountIdAt,
  addressByNumber,
  addressFor,
  tokenAt,
  tokenIdAt,
  ZERO_ADDRESS,
} from "../addresses.js";
import { ercLog } from "../erc-logs.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { SystemRevert } from "../system-revert.js";
import { int64 } from "./read-structs.js";

export function findAllowance(
  ledger: Ledger,
  token: EntityNumber,
  ownerAddress: string,
  spenderAddress: string,
): Allowance | undefined {
  const [owner = NO_ENTITY, spender = NO_ENTITY] = [ownerAddress, spenderAddress].map(
    (address) => accountAt(ledger, address)?.number,
  );
  return ledger.allowances.get(allowanceKey({ owner, spender, token }));
}

/**
 * How an `Approval` log names an account: by its alias in a log of the token's own address, and by its number
 * in a log of 0x167.
 */
type Naming = (ledger: Ledger, account: EntityNumber | undefined) => string;
const numbered: Naming = (_, account) => addressByNumber(account);

function logApproval(call: SystemCall, token: string, spender: string, value: bigint, name: Naming): void {
  call.revertIfFailed();
  const { ledger, sender } = call.caller;
  const parties = [sender, accountAt(ledger, spender)].map((account) => name(ledger, account?.number));
  call.logs.push(ercLog(tokenAt(ledger, token)!, "Approval", parties, value));
}

export async function approveAmount(
  call: SystemCall,
  token: string,
  spender: string,
  amount: bigint,
  name: Naming,
): Promise<void> {
  const allowance = {
    tokenId: tokenIdAt(token),
    spender: accountIdAt(call.ledger, spender),
    amount: toLong(int64(amount)),
  };
  await call.dispatch("cryptoApproveAllowance", { tokenAllowances: [allowance] });
  logApproval(call, token, spender, amount, name);
}

/** The zero address takes an approval back. A caller that is not the owner acts as its delegating spender. */
export async function approveNft(
  call: SystemCall,
  token: string,
  spender: string,
  serial: bigint,
  name: Naming,
): Promise<void> {
  const { ledger, sender } = call.caller;
  const tokenId = tokenIdAt(token);
  const owner = findNft(ledger, tokenNumber(tokenId), int64(serial))?.owner ?? sender.number;
  const entry = { tokenId, owner: accountId(owner), serialNumbers: [toLong(serial)] };
  const delegatingSpender = owner === sender.number ? undefined : accountId(sender.number);
  if (spender === ZERO_ADDRESS) await call.dispatch("cryptoDeleteAllowance", { nftAllowances: [entry] });
  else
    await call.dispatch("cryptoApproveAllowance", {
      nftAllowances: [{ ...entry, spender: accountIdAt(ledger, spender), delegatingSpender }],
    });
  logApproval(call, token, spender, serial, name);
}

export async function approveAll(
  call: SystemCall,
  token: string,
  operator: string,
  value: boolean,
): Promise<Reply> {
  const allowance = {
    tokenId: tokenIdAt(token),
    spender: accountIdAt(call.ledger, operator),
    approvedForAll: { value },
  };
  await call.dispatch("cryptoApproveAllowance", { nftAllowances: [allowance] });
  // Only these two failures give a response code. Every other failed approval reverts.
  if (call.status === "INVALID_ALLOWANCE_SPENDER_ID" || call.status === "INVALID_TOKEN_ID")
    return call.reply();
  call.revertIfFailed();
  const parties = [addressByNumber(call.caller.sender.number), operator];
  call.logs.push(ercLog(tokenAt(call.ledger, token)!, "ApprovalForAll", parties, BigInt(value)));
  return call.reply();
}

function tokenOfKind(ledger: Ledger, address: string, isNft: boolean): EntityNumber {
  const token = tokenAt(ledger, address);
  if (token?.isNft !== isNft) throw new SystemRevert("INVALID_TOKEN_ID", "name");
  return token.number;
}

export function allowanceOf(
  { ledger, caller }: SystemCall,
  token: string,
  owner: string,
  spender: string,
): bigint {
  if (!caller.isStatic && tokenAt(ledger, token)?.isNft !== false) return 0n;
  const number = tokenOfKind(ledger, token, false);
  if (!accountAt(ledger, owner)) throw new SystemRevert("INVALID_ALLOWANCE_OWNER_ID", "name");
  return findAllowance(ledger, number, owner, spender)?.amount ?? 0n;
}

export function isApprovedForAll(
  { ledger }: SystemCall,
  token: string,
  owner: string,
  operator: string,
): boolean {
  return findAllowance(ledger, tokenOfKind(ledger, token, true), owner, operator) !== undefined;
}

export function approvedFor({ ledger, caller }: SystemCall, address: string, serial: bigint): string {
  const token = tokenAt(ledger, address);
  if (!token || (caller.isStatic && !token.isNft)) throw new SystemRevert("INVALID_TOKEN_ID", "name");
  const nft = findNft(ledger, token.number, serial);
  if (!nft) throw new SystemRevert("INVALID_TOKEN_NFT_SERIAL_NUMBER", "name");
  return addressFor(ledger, nft.spender);
}

export const ALLOWANCE_FUNCTIONS: SystemFunction[] = [
  define(
    "approve(address,address,uint256) returns (int64, bool)",
    async (call, token: string, spender: string, amount: bigint) => {
      await approveAmount(call, token, spender, amount, numbered);
      return call.reply(true);
    },
  ),
  define(
    "approveNFT(address,address,uint256) returns (int64)",
    async (call, token: string, spender: string, serial: bigint) => {
      await approveNft(call, token, spender, serial, numbered);
      return call.reply();
    },
  ),
  define("setApprovalForAll(address,address,bool) returns (int64)", approveAll),
  define(
    "allowance(address,address,address) view returns (int64, uint256)",
    (call, token: string, owner: string, spender: string) =>
      call.reply(allowanceOf(call, token, owner, spender)),
  ),
  define(
    "isApprovedForAll(address,address,address) view returns (int64, bool)",
    (call, token: string, owner: string, operator: string) =>
      call.reply(isApprovedForAll(call, token, owner, operator)),
  ),
  define(
    "getApproved(address,uint256) view returns (int64, address)",
    (call, token: string, serial: bigint) => call.reply(approvedFor(call, token, serial)),
  ),
].flat();
