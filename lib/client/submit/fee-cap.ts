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
  messageWithFees: 5,
  /** This is 5 cents, and a cent for each 100 bytes of a full chunk. */
  fileWrite: 57,
  contractCreation: 100,
  contractUpdate: 3,
};

/** No other operation that Tendril builds has a list price above this. */
const LEAST_CENTS = 1;
/** The node and network fees of the largest transaction, with as many signatures as it can hold, rounded up. */
const HANDLING_CENTS = 6;

/** The getters and methods by which the SDK's transactions give the keys that they set. */
const KEY_MEMBERS = [
  ...["key", "keys", "adminKey", "submitKey", "getFeeScheduleKey", "getFeeExemptKeys"],
  ...["kycKey", "freezeKey", "wipeKey", "supplyKey", "feeScheduleKey", "pauseKey", "metadataKey"],
];

const listPrices = new WeakMap<Transaction, number>();

/** Counts the keys in a key, a key list or an array, at any depth. */
function countKeys(key: unknown): number {
  if (!key) return 0;
  const members = Symbol.iterator in Object(key) ? [...(key as Iterable<unknown>)] : undefined;
  return members?.reduce((count: number, member) => count + countKeys(member), 0) ?? 1;
}

/** Hedera asks a cent for each key that a transaction sets. */
function keyCents(transaction: Transaction): number {
  const members = KEY_MEMBERS.map((name): unknown => Reflect.get(transaction, name));
  return countKeys(
    members.map((member): unknown => (typeof member === "function" ? member.call(transaction) : member)),
  );
}

/**
 * Lets a transaction cost its list price and its extras with HBAR at one cent. Fees are set in dollars, and the SDK's
 * caps (1 HBAR for a transfer, 30 for a token, 2 for most) are too low at a few cents. Only the real fee is charged.
 */
export function capped<Request extends Transaction>(transaction: Request, cents: number): Request {
  listPrices.set(transaction, cents);
  return transaction.setMaxTransactionFee(new Hbar(cents + HANDLING_CENTS + keyCents(transaction)));
}

/** Caps a finished transaction, now that it has all of its keys. A cap that `capped` did not set is kept. */
export function capByDefault(transaction: Transaction): void {
  const cents = listPrices.get(transaction);
  if (cents !== undefined || !transaction.maxTransactionFee) capped(transaction, cents ?? LEAST_CENTS);
}

/**
 * Caps an Ethereum transaction that has no cap. Its relayer advances a cent for each 1,000 bytes, which the SDK's cap
 * does not allow for, and gets that back if it succeeds.
 */
export function capIfEthereum(transaction: Transaction): void {
  const { ethereumData } = transaction as { ethereumData?: Uint8Array | null };
  if (ethereumData && !transaction.maxTransactionFee && !transaction.isFrozen())
    capped(transaction, Math.ceil(ethereumData.length / 1000));
}
