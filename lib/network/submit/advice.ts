import { TransactionError } from "../../errors.js";

const CLOCK = "This computer's clock is off, or the transaction id is old. Check the clock.";

/** What to do about the statuses that users meet most. */
const ADVICE: Record<string, string> = {
  ACCOUNT_DELETED: "One of the accounts has been deleted.",
  CONTRACT_DELETED: "The contract has been deleted.",
  CONTRACT_EXECUTION_EXCEPTION:
    "The EVM halted: an invalid opcode or jump, or runtime code over 24,576 bytes.",
  DUPLICATE_TRANSACTION: "This transaction id was used before. What was sent under it first may have run.",
  INSUFFICIENT_ACCOUNT_BALANCE: "The sender has less HBAR than the amount.",
  INSUFFICIENT_PAYER_BALANCE: "The payer's HBAR must cover the fee, the amount and the whole gas limit.",
  INSUFFICIENT_TX_FEE: "The fee is more than the transaction allows. Raise maxTransactionFee.",
  INVALID_ACCOUNT_ID: "One of the accounts does not exist on this network.",
  INVALID_CONTRACT_ID: "The contract does not exist on this network.",
  INVALID_SIGNATURE: "A key that has to sign did not. Pass it, or its account, in { signers }.",
  INVALID_TRANSACTION_START: CLOCK,
  MODIFYING_IMMUTABLE_CONTRACT: "The contract has no admin key, so it cannot be changed or deleted.",
  PAYER_ACCOUNT_NOT_FOUND: "The paying account does not exist on this network.",
  THROTTLED_AT_CONSENSUS: "The network was full and did not run it. It is safe to send again.",
  TRANSACTION_EXPIRED: CLOCK,
};

export interface RefusalDetails {
  status: string;
  transactionId?: string;
  contractId?: string;
  advice?: string;
}

export function refusal(subject: string, details: RefusalDetails): TransactionError {
  const advice = details.advice ?? ADVICE[details.status];
  return new TransactionError(`${subject} failed with ${details.status}`, { ...details, advice });
}
