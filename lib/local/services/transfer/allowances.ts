// What a transfer may take from an account that has not signed it. The payer is the spender.
import { allowanceKey } from "../../ledger/ledger.js";
import type { Allowance, Nft } from "../../ledger/token-rows.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { ensure, fail } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import type { Adjustment } from "./transfers.js";

export const spendsAllowance = ({ isApproval, amount }: Adjustment): boolean =>
  Boolean(isApproval) && amount < 0n;

export function requireAllowance(
  { ledger, payer }: Operation,
  { account, token, amount }: Adjustment,
): Allowance {
  const key = allowanceKey({ owner: account, spender: payer, token });
  const allowance = ledger.allowances.get(key) ?? fail("SPENDER_DOES_NOT_HAVE_ALLOWANCE");
  ensure(allowance.amount + amount >= 0n, "AMOUNT_EXCEEDS_ALLOWANCE");
  return allowance;
}

export function spendAllowance(operation: Operation, debit: Adjustment): void {
  const { allowances } = operation.ledger;
  const allowance = requireAllowance(operation, debit);
  const left = allowance.amount + debit.amount;
  if (left > 0n) allowances.put({ ...allowance, amount: left });
  else allowances.remove(allowanceKey(allowance));
}

/** The payer must be approved for this NFT, or for all that `owner` has of its collection. */
export function requireNftAllowance({ ledger, payer }: Operation, owner: EntityNumber, nft: Nft): void {
  ensure(
    nft.spender === payer || ledger.allowances.get(allowanceKey({ owner, spender: payer, token: nft.token })),
    "SPENDER_DOES_NOT_HAVE_ALLOWANCE",
  );
}
