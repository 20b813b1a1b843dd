// A mirror node makes up ERC-20 and ERC-721 logs for native token transactions. No record has them.
import type { proto } from "#proto";
import { addressFor } from "../evm/system/addresses.js";
import { ercLog, transferLogs } from "../evm/system/erc-logs.js";
import type { EvmLog } from "../services/execution.js";
import { findAccount } from "../ledger/accounts.js";
import type { Ledger } from "../ledger/ledger.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { entityNumber } from "../protocol/ids.js";
import { toBigInt } from "../protocol/numbers.js";

type AllowanceParties = Pick<proto.ITokenAllowance, "tokenId" | "owner" | "spender">;

function approvalLogs(ledger: Ledger, { body, payer }: HandledTransaction): EvmLog[] {
  const log = (entry: AllowanceParties, event: "Approval" | "ApprovalForAll", value: bigint): EvmLog => {
    const token = ledger.tokens.existing(entityNumber(entry.tokenId, entry.tokenId?.tokenNum));
    const parties = [
      findAccount(ledger, entry.owner)?.number ?? payer,
      findAccount(ledger, entry.spender)?.number,
    ];
    return ercLog(
      token,
      event,
      parties.map((party) => addressFor(ledger, party)),
      value,
    );
  };
  const { cryptoApproveAllowance: approval, cryptoDeleteAllowance: removal } = body;
  const nftEntries: proto.INftAllowance[] = approval?.nftAllowances ?? removal?.nftAllowances ?? [];
  return [
    ...nftEntries.flatMap((entry) =>
      entry.approvedForAll
        ? [log(entry, "ApprovalForAll", entry.approvedForAll.value ? 1n : 0n)]
        : (entry.serialNumbers ?? []).map((serial) => log(entry, "Approval", toBigInt(serial))),
    ),
    ...(approval?.tokenAllowances ?? []).map((entry) => log(entry, "Approval", toBigInt(entry.amount))),
  ];
}

/** Gives the logs of a transaction that did not go through the EVM. `ledger` is as the transaction left it. */
export function syntheticLogs(ledger: Ledger, transaction: HandledTransaction): EvmLog[] {
  if (transaction.status !== "SUCCESS") return [];
  return [...transferLogs(ledger, transaction.movements), ...approvalLogs(ledger, transaction)];
}
