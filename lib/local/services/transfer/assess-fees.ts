import { findHolding } from "../../ledger/holdings.js";
import type { Ledger } from "../../ledger/ledger.js";
import { type AssessedFee, type Movement, netted } from "../../ledger/movements.js";
import { HBAR } from "../../ledger/token-rows.js";
import { usable } from "../../ledger/tokens.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { MAX_INT64 } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { FeeRound } from "./fee-round.js";
import type { ResolvedTransfers } from "./resolve.js";
import type { Adjustment, Transfers } from "./transfers.js";

/** How many levels deep the payment of a custom fee may trigger another fee. */
const MAX_DEPTH = 2;
const MAX_BALANCE_CHANGES = 20;

export interface Assessment {
  /** The transfer as adjusted for its fees, and then each round of fee payments. */
  rounds: [Transfers, ...Transfers[]];
  assessedFees: AssessedFee[];
}

/**
 * Adds each correction to the account's own entry, so an allowance must also cover a fee that is paid in the
 * token itself.
 */
function corrected(amounts: readonly Adjustment[], corrections: readonly Movement[]): Adjustment[] {
  const entries = amounts.map((entry) => ({ ...entry }));
  for (const correction of netted(corrections)) {
    const own = entries.find(
      ({ token, account }) => token === correction.token && account === correction.account,
    );
    if (own) own.amount += correction.amount;
    else entries.push(correction);
  }
  ensure(
    entries.every(({ amount }) => amount <= MAX_INT64 && -amount <= MAX_INT64 + 1n),
    "CUSTOM_FEE_OUTSIDE_NUMERIC_RANGE",
  );
  return entries;
}

/**
 * An account that the transfer creates cannot pay a fee, even out of what it is sent. No account is
 * associated with a token just to pay a fee in it.
 */
function checkPayer(
  ledger: Ledger,
  { amounts, created }: ResolvedTransfers,
  account: EntityNumber,
  token: EntityNumber,
): void {
  ensure(!created.includes(account), "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE");
  const isCredited = amounts.some(
    (entry) => entry.account === account && entry.token === token && entry.amount > 0n,
  );
  ensure(
    token === HBAR || isCredited || findHolding(ledger, account, token),
    "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT",
  );
}

function assess(ledger: Ledger, transfers: ResolvedTransfers, depth: number): Assessment {
  const { amounts, nfts, created } = transfers;
  const round = new FeeRound(amounts);
  const tokenAmounts = amounts.filter(({ token }) => token !== HBAR);
  ensure(depth <= MAX_DEPTH || tokenAmounts.length === 0, "CUSTOM_FEE_CHARGING_EXCEEDED_MAX_RECURSION_DEPTH");
  for (const entry of tokenAmounts) {
    const token = usable(ledger.tokens.existing(entry.token));
    if (entry.amount < 0n) round.chargeDebit(token, entry);
  }
  for (const nft of nfts) {
    const token = usable(ledger.tokens.existing(nft.token));
    ensure(
      token.isNft || token.customFees.length === 0,
      "NFT_TRANSFERS_ONLY_ALLOWED_FOR_NON_FUNGIBLE_UNIQUE",
    );
    round.chargeNft(token, nft);
  }

  const payments = { amounts: netted(round.payments), nfts: [], created };
  for (const { account, token, amount } of payments.amounts) {
    if (amount < 0n) checkPayer(ledger, transfers, account, token);
  }
  const next = payments.amounts.length > 0 ? assess(ledger, payments, depth + 1) : undefined;
  return {
    rounds: [{ amounts: corrected(amounts, round.corrections), nfts }, ...(next?.rounds ?? [])],
    assessedFees: [...round.assessed, ...(next?.assessedFees ?? [])],
  };
}

/** Works out a transfer's custom fees. Nothing is moved. */
export function assessFees(ledger: Ledger, transfers: ResolvedTransfers): Assessment {
  const assessment = assess(ledger, transfers, 0);
  const balances = assessment.rounds.flatMap(({ amounts }) =>
    amounts.map(({ token, account }) => `${token}:${account}`),
  );
  ensure(
    assessment.assessedFees.length === 0 ||
      new Set(balances).size + transfers.nfts.length <= MAX_BALANCE_CHANGES,
    "CUSTOM_FEE_CHARGING_EXCEEDED_MAX_ACCOUNT_AMOUNTS",
  );
  return assessment;
}
