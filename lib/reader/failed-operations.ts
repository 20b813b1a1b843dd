import type { FailedOperation } from "../core/errors.js";
import { adviceFor } from "../core/status-advice.js";

const SHARED_KEY =
  "To let a contract act for all that the session's key controls, for any caller, upload it with " +
  "{ _contract: { adminKey: session.wallet.account.publicKey } }.";

const SIMULATIONS_DIFFER =
  "A gas estimate or a simulation on Hedera's mirror takes every key as signed, so it may succeed all the same.";

const NO_AUTHORITY =
  "The transaction's signatures do not count inside a contract. To mint, burn or manage a token, make the " +
  "contract that key: token.assignSupplyControlTo(contract), or keys: { supply: contract } (behind a proxy, " +
  "a delegatable contract id). To associate an account, let it do so itself: token.associate(account), " +
  `associate() on the token, or automatic association slots. ${SHARED_KEY} ${SIMULATIONS_DIFFER}`;

/** Advice for the statuses that mean something else inside a contract than for a transaction. */
const IN_A_CONTRACT: Record<string, string> = {
  INVALID_FULL_PREFIX_SIGNATURE_FOR_PRECOMPILE: NO_AUTHORITY,
  INVALID_SIGNATURE: NO_AUTHORITY,
  SPENDER_DOES_NOT_HAVE_ALLOWANCE:
    "The owner's signature does not let a contract move its tokens. The owner approves the caller first, with " +
    "token.approve({ owner, spender: contract, ... }), or the contract holds the tokens itself, as treasury. " +
    `${SHARED_KEY} ${SIMULATIONS_DIFFER}`,
  INSUFFICIENT_TX_FEE:
    "Creating a token is paid from the call's value: about 1.2 times the TokenCreate fee. Send more with " +
    "{ amount }, or initialBalance for a constructor, and pass it on to the token service.",
};

/**
 * Picks the failures among child statuses. REVERTED_SUCCESS is none: that child worked, and was undone with its call.
 */
export function failedOperationsOf(statuses: readonly string[]): FailedOperation[] {
  return statuses
    .filter((status) => status !== "SUCCESS" && status !== "REVERTED_SUCCESS")
    .map((status) => ({ status, advice: IN_A_CONTRACT[status] ?? adviceFor(status) }));
}

/** The advice for several operations as one text, each piece once. */
export function adviceOn(operations: readonly FailedOperation[]): string | undefined {
  return [...new Set(operations.flatMap(({ advice }) => advice ?? []))].join(" ") || undefined;
}
