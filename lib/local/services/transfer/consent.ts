import type { Token } from "../../ledger/token-rows.js";
import type { Operation } from "../handler.js";
import { requireAccount, requireReceiver } from "../signers.js";
import type { ResolvedTransfers } from "./resolve.js";
import type { Transfers } from "./transfers.js";

export function hasFallbackRoyalty({ customFees }: Token): boolean {
  return customFees.some((fee) => fee.kind === "royalty" && fee.fallback);
}

export function requireSenders(operation: Operation, { amounts, nfts }: Transfers): void {
  for (const { account, amount, isApproval } of amounts) {
    if (amount < 0n && !isApproval) requireAccount(operation, account);
  }
  for (const { from, isApproval } of nfts) {
    if (!isApproval) requireAccount(operation, from);
  }
}

export function requireReceivers(operation: Operation, { amounts, nfts, created }: ResolvedTransfers): void {
  const { accounts, tokens } = operation.ledger;
  const credits = amounts.filter(({ amount }) => amount > 0n);
  for (const { account } of credits) requireReceiver(operation, accounts.existing(account));
  for (const { from, to, token: number } of nfts) {
    if (created.includes(to)) continue;
    requireReceiver(operation, accounts.existing(to));
    // An account that receives an NFT for nothing pays its fallback fee, and so must sign.
    const token = tokens.existing(number);
    const isGift = !credits.some(({ account }) => account === from);
    if (isGift && hasFallbackRoyalty(token) && from !== token.treasury && to !== token.treasury) {
      requireAccount(operation, to);
    }
  }
}
