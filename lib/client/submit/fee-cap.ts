import { Hbar, type Transaction } from "#sdk";

/** Hedera's list prices in US cents, rounded up, for what costs more than a fraction of a cent. */
export const CENTS = {
  accountCreation: 5,
  association: 5,
  allowance: 5,
  /** A transfer may also create the receiver's account, and associate it with a token. */
  transfer: 11,
  airdrop: 15,
  nftMint: 2,
  tokenCreation: 100,
  tokenCreationWithFees: 200,
  topicCreationWithFees: 200,
  /** This includes a cent for each 100 bytes of a full chunk. */
  messageWithFees: 16,
  /** This is 5 cents, a cent for each 100 bytes of a full chunk, and a cent for each of a few keys. */
  fileWrite: 68,
  contractUpdate: 3,
};

/** This leaves room for signatures and bytes, which Hedera bills on top of the list price. */
const SPARE_HBAR = 2;

/**
 * Lets a transaction cost its list price with HBAR at one cent. Fees are set in dollars, and the SDK's caps
 * (1 HBAR for a transfer, 30 for a token, 2 for most) are too low at a few cents. Only the real fee is charged.
 */
export function capped<Request extends Transaction>(transaction: Request, cents: number): Request {
  return transaction.setMaxTransactionFee(new Hbar(cents + SPARE_HBAR));
}
