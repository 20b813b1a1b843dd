import { TransactionError, type TransactionErrorDetails } from "./errors.js";

const CLOCK = "It did not run: this computer's clock is off, or the transaction id is old. Check the clock.";

const noKey = (role: string): string =>
  `This needs keys.${role}, which a token can only be given when it is created.`;

/** What to do about the statuses that users meet most. */
const ADVICE: Record<string, string> = {
  ACCOUNT_DELETED: "One of the accounts has been deleted.",
  CONTRACT_DELETED: "The contract has been deleted.",
  CONTRACT_EXECUTION_EXCEPTION:
    "The EVM halted: an invalid opcode or jump, or runtime code over 24,576 bytes.",
  DUPLICATE_TRANSACTION: "This transaction id was used before. What was sent under it first may have run.",
  INSUFFICIENT_ACCOUNT_BALANCE: "The sender has less HBAR than the amount.",
  INSUFFICIENT_GAS: "The gas limit is too low. If it was the caller's, leaving it out estimates one.",
  INSUFFICIENT_PAYER_BALANCE: "The payer's HBAR must cover the fee, the amount and the whole gas limit.",
  INSUFFICIENT_TX_FEE: "The fee is more than the transaction allows. Raise maxTransactionFee.",
  INVALID_ACCOUNT_ID: "One of the accounts does not exist on this network.",
  INVALID_CONTRACT_ID: "The contract does not exist on this network.",
  INVALID_SIGNATURE: "A key that has to sign did not. Pass it, or its account, in { signers }.",
  INVALID_TRANSACTION_START: CLOCK,
  MAX_CHILD_RECORDS_EXCEEDED:
    "A transaction may make 50 calls to the token service, views included. Split the work.",
  MODIFYING_IMMUTABLE_CONTRACT: "The contract has no admin key, so it cannot be changed or deleted.",
  NO_SCHEDULING_ALLOWED_AFTER_SCHEDULED_RECURSION:
    "A transaction may try to schedule one call, and nothing after it. Let that call schedule the next.",
  PAYER_ACCOUNT_NOT_FOUND: "The paying account does not exist on this network.",
  SCHEDULE_EXPIRY_IS_BUSY:
    "That second has no room for more schedules, or for this much gas. Choose another.",
  THROTTLED_AT_CONSENSUS: "The network was full and did not run it. It is safe to send again.",
  TRANSACTION_EXPIRED: `${CLOCK} On a local network, restore() may have dropped it.`,

  ACCOUNT_FROZEN_FOR_TOKEN: "An account is frozen for this token. Call token.unfreeze(account).",
  ACCOUNT_IS_TREASURY: "A token's treasury cannot do this. Give the token another treasury first.",
  ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN: "Both sides need KYC for this token. Call token.grantKyc(account).",
  ACCOUNT_STILL_OWNS_NFTS: "Transfer or reject the account's NFTs first.",
  AMOUNT_EXCEEDS_ALLOWANCE: "The allowance has less left than the amount. The owner can approve more.",
  CANNOT_WIPE_TOKEN_TREASURY_ACCOUNT: "Use token.burn for what the treasury holds.",
  INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE: "Whoever owes the token's custom fee cannot pay it.",
  INSUFFICIENT_TOKEN_BALANCE: "The account holds less than the amount, which counts in the smallest unit.",
  INVALID_NFT_ID: "No NFT has that serial: it was never minted, or it was burnt or wiped.",
  INVALID_NODE_ID: "The node does not exist on this network, or has been deleted.",
  INVALID_PENDING_AIRDROP_ID:
    "That airdrop is not pending. account.getPendingAirdrops() lists those that are.",
  INVALID_TOKEN_ID: "The token does not exist on this network.",
  MAX_ALLOWANCES_EXCEEDED: "An account can have 100 allowances. End one by approving an amount of 0.",
  NO_REMAINING_AUTOMATIC_ASSOCIATIONS:
    "The receiver has no free slot. Call token.associate(account), or airdrop.",
  SENDER_DOES_NOT_OWN_NFT_SERIAL_NO: "Another account owns that NFT. token.getNft(serial) says which.",
  SPENDER_DOES_NOT_HAVE_ALLOWANCE:
    "The spender is the session's account, and the owner has to approve it first.",
  TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT: "The account can hold this token already.",
  TOKEN_HAS_NO_FEE_SCHEDULE_KEY: noKey("feeSchedule"),
  TOKEN_HAS_NO_FREEZE_KEY: noKey("freeze"),
  TOKEN_HAS_NO_KYC_KEY: noKey("kyc"),
  TOKEN_HAS_NO_METADATA_KEY: noKey("metadata"),
  TOKEN_HAS_NO_PAUSE_KEY: noKey("pause"),
  TOKEN_HAS_NO_SUPPLY_KEY: noKey("supply"),
  TOKEN_HAS_NO_WIPE_KEY: noKey("wipe"),
  TOKEN_IS_IMMUTABLE: "The token has no admin key, so it cannot be changed or deleted.",
  TOKEN_IS_PAUSED: "Call token.unpause() first.",
  TOKEN_MAX_SUPPLY_REACHED: "This would take the supply past the token's maxSupply, which cannot be changed.",
  TOKEN_NOT_ASSOCIATED_TO_ACCOUNT: "Call token.associate(account) first, or airdrop the token.",
  TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR: "Associate the collector with the token in which its fee is paid.",
  TOKEN_WAS_DELETED: "The token has been deleted. Accounts can only dissociate from it.",
  TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES: "The account still holds tokens. Transfer or reject them first.",
  TREASURY_MUST_OWN_BURNED_NFT:
    "Only the treasury's NFTs can be burnt. Use token.wipe for another account's.",
};

export function adviceFor(status: string): string | undefined {
  return Object.hasOwn(ADVICE, status) ? ADVICE[status] : undefined;
}

/** The error for a status with which the network refused `subject`, with the usual advice for that status. */
export function refusal(subject: string, details: TransactionErrorDetails): TransactionError {
  const advice = details.advice ?? adviceFor(details.status);
  return new TransactionError(`${subject} failed with ${details.status}`, { ...details, subject, advice });
}
