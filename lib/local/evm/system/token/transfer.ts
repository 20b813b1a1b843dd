import type { proto } from "#proto";
import type { ExtraCounts } from "../../../ledger/fee-schedule.js";
import { LAST_SYSTEM_ADDRESS } from "../../../ledger/system-entities.js";
import { billFor, NO_ENVELOPE } from "../../../services/fees/bill.js";
import { countExtras } from "../../../services/fees/count-extras.js";
import { ensure } from "../../../protocol/status.js";
import { Halt } from "../../engine/halt.js";
import { accountAt } from "../addresses.js";
import { transferLogs } from "../erc-logs.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { SystemRevert } from "../system-revert.js";
import { int64, mergeAmounts, mergeLists, readAmounts, readTransferLists } from "./read-structs.js";
import {
  ACCOUNT_AMOUNTS,
  type AccountAmount,
  type NftMove,
  OLD_TRANSFER_LISTS,
  TRANSFER_LISTS,
  type TransferList,
} from "./structs.js";

/** A contract pays for each entry of a transfer, where a transaction pays one price for all of them. */
function leastPrice({ ledger }: SystemCall, body: proto.ICryptoTransferTransactionBody): bigint {
  const halves = (body.tokenTransfers ?? []).reduce(
    (count, list) => count + (list.transfers?.length ?? 0) + 2 * (list.nftTransfers?.length ?? 0),
    0,
  );
  const priceWith = (counts: ExtraCounts): bigint =>
    billFor(ledger.feeSchedule, "cryptoTransfer", counts, NO_ENVELOPE).total;
  const tokenPrice = priceWith({
    ...countExtras("cryptoTransfer", body, ledger),
    ACCOUNTS: 0,
    TOKEN_TYPES: 0,
  });
  return (
    (BigInt(halves) * tokenPrice + BigInt(body.transfers?.accountAmounts?.length ?? 0) * priceWith({})) / 2n
  );
}

function refuseSystemReceivers(
  { ledger }: SystemCall,
  hbar: readonly AccountAmount[],
  lists: readonly TransferList[],
): void {
  const credits = [...hbar, ...lists.flatMap(([, amounts]) => amounts)].filter(([, amount]) => amount > 0n);
  for (const address of [
    ...credits.map(([account]) => account),
    ...lists.flatMap(([, , nfts]) => nfts.map(([, to]) => to)),
  ]) {
    const number = accountAt(ledger, address)?.number ?? Infinity;
    if (number <= LAST_SYSTEM_ADDRESS) throw new SystemRevert("INVALID_RECEIVING_NODE_ACCOUNT", "code");
  }
}

export async function dispatchTransfer(
  call: SystemCall,
  hbar: readonly AccountAmount[],
  lists: readonly TransferList[],
): Promise<Reply> {
  const { ledger } = call;
  const body = {
    transfers: { accountAmounts: readAmounts(ledger, hbar) },
    tokenTransfers: readTransferLists(ledger, lists),
  };
  const { movements } = await call.dispatch("cryptoTransfer", body, { leastPrice: leastPrice(call, body) });
  call.logs.push(...transferLogs(ledger, movements));
  return call.reply();
}

/**
 * Runs a transfer of the token service. A debit that the caller has no authority for is tried against its
 * allowance instead.
 */
function classicTransfer(
  call: SystemCall,
  hbar: readonly AccountAmount[],
  lists: readonly TransferList[],
): Promise<Reply> {
  refuseSystemReceivers(call, hbar, lists);
  const needsAllowance = (address: string): boolean => {
    const owner = accountAt(call.ledger, address);
    return owner !== undefined && !call.caller.authority.speaksFor(owner);
  };
  const amount = ([account, units, isApproval]: AccountAmount): AccountAmount => [
    account,
    units,
    isApproval || (units < 0n && needsAllowance(account)),
  ];
  const nft = ([from, to, serial, isApproval]: NftMove): NftMove => [
    from,
    to,
    serial,
    isApproval || needsAllowance(from),
  ];
  return dispatchTransfer(
    call,
    hbar.map(amount),
    lists.map(([token, amounts, nfts]) => [token, amounts.map(amount), nfts.map(nft)]),
  );
}

export function fungibleList(
  token: string,
  from: string,
  to: string,
  amount: bigint,
  isApproval = false,
): TransferList {
  if (amount < 0n) throw new Halt("ERROR_DECODING_PRECOMPILE_INPUT");
  return [
    token,
    [
      [from, -int64(amount), isApproval],
      [to, amount],
    ],
    [],
  ];
}

function ensureSameLength(...lists: unknown[][]): void {
  ensure(new Set(lists.map(({ length }) => length)).size === 1, "INVALID_TRANSACTION_BODY");
}

const CODE = "returns (int64)";

export const TRANSFER_FUNCTIONS: SystemFunction[] = [
  define(`cryptoTransfer(${OLD_TRANSFER_LISTS}) ${CODE}`, (call, lists: TransferList[]) =>
    classicTransfer(call, [], mergeLists(lists)),
  ),
  define(
    `cryptoTransfer((${ACCOUNT_AMOUNTS}),${TRANSFER_LISTS}) ${CODE}`,
    (call, [hbar]: [AccountAmount[]], lists: TransferList[]) =>
      classicTransfer(call, mergeAmounts(hbar), mergeLists(lists)),
  ),
  define(
    `transferToken(address,address,address,int64) ${CODE}`,
    (call, token: string, from: string, to: string, amount: bigint) =>
      classicTransfer(call, [], [fungibleList(token, from, to, amount)]),
  ),
  define(
    `transferTokens(address,address[],int64[]) ${CODE}`,
    (call, token: string, accounts: string[], amounts: bigint[]) => {
      ensureSameLength(accounts, amounts);
      return classicTransfer(call, [], [[token, accounts.map((account, at) => [account, amounts[at]!]), []]]);
    },
  ),
  define(
    `transferNFT(address,address,address,int64) ${CODE}`,
    (call, token: string, from: string, to: string, serial: bigint) =>
      classicTransfer(call, [], [[token, [], [[from, to, serial]]]]),
  ),
  define(
    `transferNFTs(address,address[],address[],int64[]) ${CODE}`,
    (call, token: string, senders: string[], receivers: string[], serials: bigint[]) => {
      ensureSameLength(senders, receivers, serials);
      return classicTransfer(
        call,
        [],
        [[token, [], senders.map((from, at) => [from, receivers[at]!, serials[at]!])]],
      );
    },
  ),
  define(
    `transferFrom(address,address,address,uint256) ${CODE}`,
    (call, token: string, from: string, to: string, amount: bigint) =>
      classicTransfer(call, [], [fungibleList(token, from, to, amount, true)]),
  ),
  define(
    `transferFromNFT(address,address,address,uint256) ${CODE}`,
    (call, token: string, from: string, to: string, serial: bigint) =>
      classicTransfer(call, [], [[token, [], [[from, to, int64(serial), true]]]]),
  ),
].flat();
