import type { Movement } from "../../ledger/movements.js";
import type { EntityNumber } from "../../protocol/ids.js";

/** `isApproval` takes it from the payer's allowance, in place of the owner's signature. */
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
