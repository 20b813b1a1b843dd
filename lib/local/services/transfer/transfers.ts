import type { Movement } from "../../ledger/movements.js";
import type { EntityNumber } from "../../protocol/ids.js";

/**
 * A change of one balance. With `isApproval`, a debit spends the payer's allowance and needs no signature of
 * the owner.
 */
export interface Adjustment extends Movement {
  isApproval?: boolean;
}

export interface NftTransfer {
  token: EntityNumber;
  serial: bigint;
  from: EntityNumber;
  to: EntityNumber;
  isApproval?: boolean;
}

/** A transfer whose accounts and tokens have all been found. */
export interface Transfers {
  amounts: Adjustment[];
  nfts: NftTransfer[];
}
