// Hedera's status for a failed token operation names no account. This finds the account through the free mirror.
import { numberedId, readReference } from "../core/reference.js";
import { sleep } from "../core/sleep.js";
import {
  findAccount,
  findResource,
  findToken,
  findTransaction,
  type MirrorAccount,
  type MirrorHolding,
  type MirrorToken,
} from "./look-ups.js";
import type { MirrorClient, MirrorInteger } from "./mirror-client.js";

/**
 * An account that took part, by id or EVM address. Its role makes the answer sharper: a receiver with a free slot is
 * associated automatically, and the role decides who owes a custom fee.
 */
export type Candidate = string | { account: string; role: "sender" | "receiver" };

/** An account that the mirror shows to be in the state that a status complains of. */
export interface TokenFault {
  /** The account's id, or the candidate as it was given where the mirror has no such account. */
  account: string;
  /** The candidate as it was given. It is absent for a fee collector. */
  candidate: string | undefined;
  /** The id of the token at fault. That is the operation's, unless `isFeeToken` is set. */
  token: string;
  /** Whether `token` is another one, in which a custom fee of the operation's token is paid. */
  isFeeToken: boolean;
  isAssociated: boolean;
}

interface Suspect {
  account: string;
  role?: "sender" | "receiver" | "collector";
  token: string;
}

interface Standing {
  suspect: Suspect;
  account: MirrorAccount | undefined;
  holding: MirrorHolding | undefined;
  token: MirrorToken | undefined;
}

/** A mirror that takes longer than this over one step counts as down, so that the failure is still reported promptly. */
const STEP_TIMEOUT_MS = 1500;
/** How long a mirror that answers may take to show the failed transaction. */
const MAX_LAG_MS = 5000;
const POLL_MS = 200;

const idOf = (entity: string): string | undefined => numberedId(readReference(entity, "An entity"));

/** An account that a transfer creates for an address has unlimited slots. */
const slotsOf = ({ account }: Standing): number => account?.max_automatic_token_associations ?? -1;

const wouldBeAssociated = (standing: Standing): boolean =>
  !standing.holding && standing.suspect.role !== "sender" && slotsOf(standing) !== 0;

/** Tells, for each status, whether an account is in the state that the status complains of. */
const IS_AT_FAULT: Record<string, (standing: Standing) => boolean> = {
  TOKEN_NOT_ASSOCIATED_TO_ACCOUNT: (standing) => !standing.holding && !wouldBeAssociated(standing),
  TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT: ({ holding }) => !!holding,
  ACCOUNT_FROZEN_FOR_TOKEN: (standing) =>
    standing.holding?.freeze_status === "FROZEN" ||
    (wouldBeAssociated(standing) && !!standing.token?.freeze_key && !!standing.token.freeze_default),
  ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN: (standing) =>
    standing.holding?.kyc_status === "REVOKED" || (wouldBeAssociated(standing) && !!standing.token?.kyc_key),
  NO_REMAINING_AUTOMATIC_ASSOCIATIONS: (standing) => !standing.holding && slotsOf(standing) > 0,
  // The amount is not known here, so only a sender that holds none of the token is certain.
  INSUFFICIENT_TOKEN_BALANCE: ({ suspect, holding }) => suspect.role === "sender" && !holding?.balance,
  ACCOUNT_IS_TREASURY: ({ account, token }) => !!token && token.treasury_account_id === account?.account,
  ACCOUNT_DELETED: ({ account }) => !!account?.deleted,
  INVALID_ACCOUNT_ID: ({ account, suspect }) => !account && idOf(suspect.account) !== undefined,
};

/** Whether `findTokenFaults` can tell anything about a status. */
export const isAboutAnAccount = (status: string): boolean => Object.hasOwn(IS_AT_FAULT, status);

/** Gives a client of the same mirror for one step of explaining a failure, which must not keep the caller waiting. */
export const briefly = (mirror: MirrorClient): MirrorClient =>
  mirror.until(AbortSignal.timeout(STEP_TIMEOUT_MS));

/** Waits, within a bound, until the mirror shows a transaction, and so all that came before it. It never rejects. */
export async function showsTransaction(mirror: MirrorClient, transactionId: string): Promise<boolean> {
  const deadline = performance.now() + MAX_LAG_MS;
  try {
    while (!(await findTransaction(briefly(mirror), transactionId))) {
      if (performance.now() > deadline) return false;
      await sleep(POLL_MS);
    }
    return true;
  } catch {
    return false;
  }
}

async function standingOf(mirror: MirrorClient, suspect: Suspect, token?: MirrorToken): Promise<Standing> {
  const account = await findAccount(mirror, suspect.account);
  const path = `accounts/${account?.account}/tokens?token.id=${suspect.token}`;
  const held = account && (await findResource<{ tokens: MirrorHolding[] }>(mirror, path, "tokens"));
  return { suspect, account, token, holding: held?.tokens.find((row) => row.token_id === suspect.token) };
}

/** Lists who pays and who collects the token's custom fees, each with the token in which the fee is paid. */
function feeSuspects(
  { token_id, treasury_account_id, custom_fees: fees }: MirrorToken,
  parties: Standing[],
): Suspect[] {
  const withRole = (role: Suspect["role"]): Standing[] =>
    parties.filter(({ suspect }) => suspect.role === role);
  // A token's treasury pays none of its fees, and nor does the receiver of what the treasury sends.
  if (withRole("sender").some(({ account }) => account?.account === treasury_account_id)) return [];
  const charges = [
    ...(fees?.fixed_fees ?? []).map((fee) => ({
      fee,
      token: fee.denominating_token_id,
      payer: "sender" as const,
    })),
    ...(fees?.fractional_fees ?? []).map((fee) => ({ fee, token: token_id, payer: "sender" as const })),
    ...(fees?.royalty_fees ?? []).map((fee) => ({
      fee,
      token: fee.fallback_fee?.denominating_token_id,
      payer: "receiver" as const,
    })),
  ];
  const suspects = charges.flatMap(({ fee: { collector_account_id: collector }, token, payer }): Suspect[] =>
    token && collector
      ? [
          // Whoever pays a fee sends its token, and is never associated automatically for that.
          ...withRole(payer).map(({ suspect }) => ({ ...suspect, role: "sender" as const, token })),
          { account: collector, role: "collector", token },
        ]
      : [],
  );
  return [...new Map(suspects.map((suspect) => [`${suspect.account} ${suspect.token}`, suspect])).values()];
}

async function faultsOnMirror(
  mirror: MirrorClient,
  status: string,
  tokenId: string,
  candidates: readonly Candidate[],
): Promise<TokenFault[]> {
  const token = await findToken(briefly(mirror), tokenId);
  if (!token) return [];
  const standingsOf = (suspects: Suspect[]): Promise<Standing[]> =>
    Promise.all(
      suspects.map((suspect) =>
        standingOf(briefly(mirror), suspect, suspect.token === tokenId ? token : undefined),
      ),
    );
  const parties = await standingsOf(
    candidates.map((given) => ({
      ...(typeof given === "string" ? { account: given } : given),
      token: tokenId,
    })),
  );
  let found = parties.filter(IS_AT_FAULT[status]!);
  // Only a transfer, which has a receiver, is charged custom fees.
  const mayBeFee = /NOT_ASSOCIATED|FROZEN|KYC|DELETED/.test(status) && parties.length > 1;
  if (found.length === 0 && mayBeFee)
    found = (await standingsOf(feeSuspects(token, parties))).filter(IS_AT_FAULT[status]!);
  // The mirror does not say how many of an account's slots are free, so only a single suspect is certain.
  if (status === "NO_REMAINING_AUTOMATIC_ASSOCIATIONS" && found.length > 1) return [];
  return found.map(({ suspect, account, holding }) => ({
    account: account?.account ?? suspect.account,
    candidate: suspect.role === "collector" ? undefined : suspect.account,
    token: suspect.token,
    isFeeToken: suspect.token !== tokenId,
    isAssociated: !!holding,
  }));
}

/**
 * Finds the accounts that a failed token operation's `status` is about. `token` is an id or an EVM address. The list is
 * empty where the mirror cannot tell, or is down or slow, and the caller should then name every candidate. It never
 * rejects.
 *
 * A mirror that is behind could show the wrong account at fault. So either give the failed `transactionId`, which is
 * then waited for, or a mirror that is known to be current.
 */
export async function findTokenFaults(
  mirror: MirrorClient | undefined,
  status: string,
  token: string,
  candidates: readonly Candidate[],
  transactionId?: string,
): Promise<TokenFault[]> {
  if (!mirror || !isAboutAnAccount(status)) return [];
  if (transactionId !== undefined && !(await showsTransaction(mirror, transactionId))) return [];
  try {
    const tokenId = idOf(token);
    return tokenId === undefined ? [] : await faultsOnMirror(mirror, status, tokenId, candidates);
  } catch {
    return [];
  }
}

/** What each status says of an account. `token` is how the message names the token. */
const PREDICATES: Record<string, (token: string) => string> = {
  TOKEN_NOT_ASSOCIATED_TO_ACCOUNT: (token) => `is not associated with ${token}`,
  TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT: (token) => `is already associated with ${token}`,
  ACCOUNT_FROZEN_FOR_TOKEN: (token) => `is frozen for ${token}`,
  ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN: (token) => `has no KYC for ${token}`,
  NO_REMAINING_AUTOMATIC_ASSOCIATIONS: (token) => `has no free slot for ${token}`,
  INSUFFICIENT_TOKEN_BALANCE: (token) => `holds too little of ${token}`,
  ACCOUNT_IS_TREASURY: (token) => `is the treasury of ${token}`,
  ACCOUNT_DELETED: (token) => `has been deleted, so it cannot use ${token}`,
  INVALID_ACCOUNT_ID: (token) => `does not exist, so it cannot use ${token}`,
};

/**
 * Words a status for which `isAboutAnAccount` holds, as in "0.0.1002 is frozen for token 0.0.1007". `account` and
 * `token` are the names that the message gives them.
 */
export function describeTokenFault(
  status: string,
  { account, token, isFeeToken }: Pick<TokenFault, "account" | "token"> & Partial<TokenFault>,
): string {
  const clause = `${account} ${PREDICATES[status]?.(`token ${token}`)}`;
  return isFeeToken ? `${clause}, in which a custom fee is paid` : clause;
}

/** Moves the point in the digits, since a division would round a large amount. */
const hbarOf = (tinybars: MirrorInteger): string =>
  String(tinybars)
    .padStart(9, "0")
    .replace(/\d{8}$/, ".$&")
    .replace(/\.?0*$/, "");

/** Words what the receiver of an NFT owes where nothing is paid for it, such as "10 HBAR to 0.0.1003". */
export function describeFallbackFees({ custom_fees: fees }: MirrorToken): string | undefined {
  const described = (fees?.royalty_fees ?? []).flatMap(
    ({ fallback_fee: fee, collector_account_id: collector }) => {
      if (!fee) return [];
      const token = fee.denominating_token_id;
      return `${token ? `${fee.amount} of token ${token}` : `${hbarOf(fee.amount)} HBAR`} to ${collector}`;
    },
  );
  return described.join(" and ") || undefined;
}
