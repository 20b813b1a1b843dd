import type { EntityNumber } from "../protocol/ids.js";
import { ensure } from "../protocol/status.js";

export const TREASURY: EntityNumber = 2;
export const FIRST_NODE_ACCOUNT: EntityNumber = 3;
export const SYSTEM_ADMIN: EntityNumber = 50;
/** The network's funding account, which contracts see as `block.coinbase`. */
export const FUNDING_ACCOUNT: EntityNumber = 98;
/** Every fee goes to this account, the node's share too (HIP-1259). */
export const FEE_COLLECTOR: EntityNumber = 802;
/** The EVM treats addresses up to this one as reserved. */
export const LAST_SYSTEM_ADDRESS: EntityNumber = 750;
export const FIRST_USER_ENTITY: EntityNumber = 1001;

/** The ledger id that the SDKs know as "local-node". */
export const LEDGER_ID: Uint8Array = Uint8Array.of(3);

/** Superusers pay no fees, other than gas. */
export function isSuperuser(account: EntityNumber): boolean {
  return account === TREASURY || account === SYSTEM_ADMIN;
}

/** Nothing but fees may go to the fee collection account. */
export function refuseFeeCollector(receiver: EntityNumber): void {
  ensure(receiver !== FEE_COLLECTOR, "TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED");
}

/** The payers whose transactions may be large: the node's default for `governanceTransactions.accountsRange`. */
export function isGovernanceAccount(account: EntityNumber): boolean {
  return account === TREASURY || (account >= 42 && account <= 799);
}
