// Makes the error of a failed token operation name the token and the account. It asks only the free mirror.
import type { Transaction, TransferTransaction } from "#sdk";
import { TransactionError } from "../../core/errors.js";
import { adviceFor } from "../../core/status-advice.js";
import { findAccount, findToken, type MirrorToken } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import {
  briefly,
  type Candidate,
  describeFallbackFees,
  describeTokenFault,
  findTokenFaults,
  isAboutAnAccount,
  showsTransaction,
  type TokenFault,
} from "../../mirror/token-faults.js";
import type { Context } from "../context.js";
import type { Outcome } from "../signer.js";
import { type TokenUse, tokenUsesOf } from "./token-uses.js";
import type { Draft } from "./write.js";

/** What is known of a failure's cause. */
interface Finding {
  clause: string;
  tokens: string[];
  accounts: string[];
  advice?: string;
}

interface Failure {
  context: Context;
  draft: Draft;
  status: string;
  uses: TokenUse[];
}

/** Above this many tokens, the mirror is not asked which of them is at fault, and a message lists no more. */
const MAX_TOKENS = 10;

/** The statuses that are about the payer or the network, whatever the transaction does. */
const NOT_ABOUT_TOKENS = /PAYER|TX_FEE|THROTTLED|DUPLICATE_TRANSACTION/;

/** The statuses that are about the account which gives or holds the token, with what each says of that account. */
const OF_THE_HOLDER: [RegExp, string][] = [
  [/^INSUFFICIENT_TOKEN_BALANCE|WIPING_AMOUNT/, "holds too little of"],
  [/NOT_OWN_|MUST_OWN_|INVALID_OWNER_ID/, "does not own that NFT of"],
  [/NOT_HAVE_ALLOWANCE|EXCEEDS_ALLOWANCE/, "has not approved that much of"],
  [/ZERO_TOKEN_BALANCES|STILL_OWNS/, "still holds"],
  [/CANNOT_WIPE_TOKEN_TREASURY/, "is the treasury of"],
  [/TO_FEE_COLLECTOR/, "collects a fee, and is not associated with"],
];

/** The statuses that are about a token, each with a test of whether the mirror shows a token in that state. */
const OF_THE_TOKEN: Record<string, [string, (token: MirrorToken | undefined) => unknown]> = {
  INVALID_TOKEN_ID: ["does not exist", (token) => !token],
  TOKEN_WAS_DELETED: ["has been deleted", (token) => token?.deleted],
  TOKEN_IS_PAUSED: ["is paused", (token) => token?.pause_status === "PAUSED"],
};

const CANNOT_PAY_FEE = "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE";
const LET_RECEIVER_SIGN =
  "Pass the receiver's key, or its account, in { signers }, or let the receiver send the transfer on an allowance.";

const unique = (items: string[]): string[] => [...new Set(items)];
const accountsIn = (uses: TokenUse[]): string[] =>
  unique(uses.flatMap((use) => [...use.holders, ...use.receivers]));
const isTransfer = (transaction: Transaction): transaction is TransferTransaction =>
  "hbarTransfers" in transaction;
const movesNfts = (transaction: Transaction): boolean =>
  isTransfer(transaction) && transaction.nftTransfers.size > 0;
/** A collector that is not associated is looked for as any other account is. */
const generalStatus = (status: string): string => status.replace("FEE_COLLECTOR", "ACCOUNT");

function listed(noun: string, items: string[]): string {
  const shown =
    items.length > MAX_TOKENS ? [...items.slice(0, MAX_TOKENS), `${items.length - MAX_TOKENS} more`] : items;
  return `${noun}${items.length > 1 ? "s" : ""} ${new Intl.ListFormat("en-GB").format(shown)}`;
}

/** Names all who took part and blames none of them, for where the cause is not known. */
function everyone({ draft, status, uses }: Failure): Finding {
  const [tokens, accounts] = [uses.map(({ token }) => token), accountsIn(uses)];
  const clause = `it involves ${listed("token", tokens)}${accounts.length > 0 ? `, and ${listed("account", accounts)}` : ""}`;
  const isNamed = [...tokens, ...accounts].every((id) => draft.subject.split(" ").includes(id));
  const advice =
    status === "INVALID_SIGNATURE" && movesNfts(draft.transaction)
      ? `${adviceFor(status)} If the NFT has a royalty fallback fee, its receiver has to sign too.`
      : undefined;
  return { clause: isNamed ? "" : clause, tokens, accounts, advice };
}

function blamed(account: string, token: string, clause: string, advice?: string): Finding {
  return { clause, tokens: [token], accounts: [account], advice };
}

/** Finds the cause where the transaction leaves no doubt: it has one token, and one account that can be meant. */
function evident({ draft: { transaction }, status, uses }: Failure): Finding | undefined {
  const meant = uses.filter(({ holders }) => holders.length > 0);
  const [account, other] = meant.flatMap(({ holders }) => holders);
  if (account === undefined || other !== undefined) return undefined;
  const { token } = meant[0]!;
  const predicate = OF_THE_HOLDER.find(([pattern]) => pattern.test(status))?.[1];
  if (predicate) return blamed(account, token, `${account} ${predicate} token ${token}`);
  // Any other transaction has a second account, if only the treasury. An allowance's spender need not be associated.
  const isAlone =
    "accountId" in transaction ||
    (status === "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT" && "tokenApprovals" in transaction);
  return isAlone && isAboutAnAccount(status)
    ? blamed(account, token, describeTokenFault(status, { account, token }))
    : undefined;
}

function findingOf(status: string, faults: TokenFault[]): Finding | undefined {
  if (faults.length === 0) return undefined;
  const needsAssociation = /FROZEN|KYC/.test(status) && faults.some(({ isAssociated }) => !isAssociated);
  return {
    clause: faults.map((fault) => describeTokenFault(status, fault)).join(", and "),
    tokens: unique(faults.map(({ token }) => token)),
    accounts: unique(faults.map(({ account }) => account)),
    advice: needsAssociation
      ? `${adviceFor(status)} It needs token.associate(account) before that.`
      : undefined,
  };
}

async function accountsAtFault(failure: Failure, mirror: MirrorClient): Promise<Finding | undefined> {
  const status = generalStatus(failure.status);
  // An airdrop waits for a receiver that is not associated, and a claim associates it.
  const excusesReceivers = !isTransfer(failure.draft.transaction) && /NOT_ASSOCIATED/.test(status);
  const searches = failure.uses.map(({ token, holders, receivers }) =>
    findTokenFaults(mirror, status, token, [
      ...holders.map((account): Candidate => ({ account, role: "sender" })),
      ...(excusesReceivers ? [] : receivers).map((account): Candidate => ({ account, role: "receiver" })),
    ]),
  );
  return findingOf(status, (await Promise.all(searches)).flat());
}

async function tokensAtFault({ status, uses }: Failure, mirror: MirrorClient): Promise<Finding | undefined> {
  const [predicate, isAtFault] = OF_THE_TOKEN[status]!;
  const shown = await Promise.all(uses.map(({ token }) => findToken(mirror, token)));
  const tokens = uses.filter((_, at) => isAtFault(shown[at])).map(({ token }) => token);
  const clause = tokens.map((token) => `token ${token} ${predicate}`).join(", and ");
  return clause ? { clause, tokens, accounts: [] } : undefined;
}

/** Whether the account paid for the transaction, or one of the keys that signed it is among the account's. */
async function hasSigned(
  { context: { operator }, draft }: Failure,
  mirror: MirrorClient,
  id: string,
): Promise<boolean> {
  const account = await findAccount(mirror, id);
  const keys = [...(draft.signers ?? []), ...(operator?.signer.localKeys() ?? [])];
  // An account that the transfer would create signs nothing.
  if (!account || account.account === operator?.id) return true;
  return keys.some(({ publicKey }) => account.key?.key.toLowerCase().includes(publicKey.toStringRaw()));
}

/** Finds whom a custom fee has stopped: a receiver that did not sign for a fallback fee, or whoever cannot pay. */
async function feeAtFault(failure: Failure, mirror: MirrorClient): Promise<Finding | undefined> {
  const { status, uses, draft } = failure;
  const [use, otherToken] = uses;
  const [sender, receiver, third] = [...use!.holders, ...use!.receivers];
  // An NFT that is paid for bears the royalty itself, and no fallback fee.
  const isSale = isTransfer(draft.transaction) && draft.transaction.hbarTransfers.size > 0;
  const token = otherToken || third || isSale ? undefined : await findToken(mirror, use!.token);
  if (!token || !sender || !receiver) return undefined;
  const { token_id: id, treasury_account_id: treasury } = token;
  const fees = describeFallbackFees(token);
  const fallback = `${receiver} receives an NFT of token ${id} for nothing, and so owes its royalty fallback fee of ${fees}`;

  if (status === CANNOT_PAY_FEE) {
    if (!fees) return blamed(sender, id, `${sender} cannot pay a custom fee of token ${id}`);
    return token.custom_fees?.fixed_fees?.length ? undefined : blamed(receiver, id, fallback);
  }
  if (!fees || [sender, receiver].includes(treasury) || (await hasSigned(failure, mirror, receiver)))
    return undefined;
  return blamed(receiver, id, fallback, `The receiver has to sign for that fee. ${LET_RECEIVER_SIGN}`);
}

async function onMirror(failure: Failure, transactionId: string): Promise<Finding | undefined> {
  const { context, draft, status, uses } = failure;
  const { mirror } = context.connection;
  let find: typeof feeAtFault | undefined;
  if (status === CANNOT_PAY_FEE || (status === "INVALID_SIGNATURE" && movesNfts(draft.transaction)))
    find = feeAtFault;
  else if (Object.hasOwn(OF_THE_TOKEN, status)) find = uses.length > 1 ? tokensAtFault : undefined;
  else if (isAboutAnAccount(generalStatus(status))) find = accountsAtFault;
  if (!find || !mirror || uses.length > MAX_TOKENS || !(await showsTransaction(mirror, transactionId)))
    return undefined;
  return find(failure, briefly(mirror)).catch(() => undefined);
}

/** A burn and a mint name no account, since they act on the treasury. */
async function withTreasury(
  { context, draft, status, uses }: Failure,
  transactionId: string,
): Promise<TokenUse[]> {
  const { mirror } = context.connection;
  const changesSupply = "amount" in draft.transaction && accountsIn(uses).length === 0;
  const isAboutTreasury = isAboutAnAccount(status) || OF_THE_HOLDER.some(([pattern]) => pattern.test(status));
  if (!changesSupply || !isAboutTreasury || !mirror || !(await showsTransaction(mirror, transactionId)))
    return uses;
  const token = await findToken(briefly(mirror), uses[0]!.token).catch(() => undefined);
  return token ? [{ ...uses[0]!, holders: [token.treasury_account_id] }] : uses;
}

/** Makes the error for a failed transaction that uses tokens. It gives nothing for any other. */
export async function explainTokenFailure(
  context: Context,
  draft: Draft,
  { status, transactionId: id }: Outcome,
): Promise<TransactionError | undefined> {
  const failure = { context, draft, status, uses: tokenUsesOf(draft.transaction) };
  if (failure.uses.length === 0 || NOT_ABOUT_TOKENS.test(status)) return undefined;
  const transactionId = id.toString();
  failure.uses = await withTreasury(failure, transactionId);
  const found = evident(failure) ?? (await onMirror(failure, transactionId));
  const { clause, tokens, accounts, advice = adviceFor(status) } = found ?? everyone(failure);
  const { subject } = draft;
  const [entityId] = found ? [...accounts, ...tokens] : [];
  const summary = `${subject} failed with ${status}${clause && `: ${clause}`}`;
  const facts = { entityId, tokenIds: tokens, accountIds: accounts };
  return new TransactionError(summary, { subject, status, transactionId, advice, ...facts });
}
