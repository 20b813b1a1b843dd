import { type AssessedFee, type Movement, netted } from "../../ledger/movements.js";
import type { CustomFee, Fraction, FractionalFee, Price, Token } from "../../ledger/token-rows.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { max, MAX_INT64, min, sum } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { NftTransfer } from "./transfers.js";

export function isExempt({ treasury, customFees }: Token, fee: CustomFee, account: EntityNumber): boolean {
  if (account === treasury || account === fee.collector) return true;
  return fee.exemptsCollectors && customFees.some(({ collector }) => collector === account);
}

function share({ numerator, denominator }: Fraction, amount: bigint): bigint {
  const result = (amount * numerator) / denominator;
  ensure(result <= MAX_INT64, "CUSTOM_FEE_OUTSIDE_NUMERIC_RANGE");
  return result;
}

function boundedShare(fee: FractionalFee, amount: bigint): bigint {
  const atLeast = max(share(fee, amount), fee.min);
  return fee.max > 0n ? min(atLeast, fee.max) : atLeast;
}

const total = (movements: readonly Movement[]): bigint => sum(movements.map(({ amount }) => amount));

/** Nets the movements but keeps the order of the transfer's list, which decides who bears a fee's rounding. */
function nettedAsListed(movements: readonly Movement[]): Movement[] {
  const placeOf = ({ account }: Movement): number =>
    movements.findIndex((entry) => entry.account === account);
  return netted(movements).sort((a, b) => placeOf(a) - placeOf(b));
}

/**
 * Works out the custom fees on one list of transfers. Their payments are transfers too, which may have fees
 * of their own.
 */
export class FeeRound {
  /** Changes to the list's own amounts, which trigger no more fees. */
  readonly corrections: Movement[] = [];
  /** Fee payments in HBAR or another token. They are the list of the next round. */
  readonly payments: Movement[] = [];
  readonly assessed: AssessedFee[] = [];
  readonly #royaltiesPaid = new Set<string>();

  constructor(private readonly amounts: readonly Movement[]) {}

  chargeDebit(token: Token, { account: sender, amount }: Movement): void {
    if (sender === token.treasury) return;
    this.#chargeFixedFees(token, sender);
    for (const fee of token.customFees) {
      if (fee.kind === "fractional" && sender !== fee.collector)
        this.#chargeFraction(token, fee, sender, -amount);
    }
  }

  chargeNft(token: Token, { from, to }: NftTransfer): void {
    if (from === token.treasury) return;
    this.#chargeFixedFees(token, from);

    // However many NFTs of a token an account sells or is given in one transfer, it pays the royalties once.
    const proceeds = netted(this.amounts).filter(({ account, amount }) => account === from && amount > 0n);
    const payer = proceeds.length > 0 ? from : to;
    if ([from, payer].some((account) => this.#royaltiesPaid.has(`${account}:${token.number}`))) return;
    this.#royaltiesPaid.add(`${payer}:${token.number}`);
    for (const fee of token.customFees) {
      if (fee.kind !== "royalty" || isExempt(token, fee, payer)) continue;
      if (proceeds.length === 0 && fee.fallback) this.#charge(token, fee, to, fee.fallback);
      for (const { token: currency, amount: received } of proceeds) {
        const amount = share(fee, received);
        this.corrections.push({ token: currency, account: from, amount: -amount });
        this.payments.push({ token: currency, account: fee.collector, amount });
        this.assessed.push({ token: currency, amount, collector: fee.collector, payers: [from] });
      }
    }
  }

  #chargeFixedFees(token: Token, sender: EntityNumber): void {
    for (const fee of token.customFees) {
      if (fee.kind === "fixed") this.#charge(token, fee, sender, fee);
    }
  }

  #charge(token: Token, fee: CustomFee, payer: EntityNumber, { amount, token: currency }: Price): void {
    if (isExempt(token, fee, payer)) return;
    const { collector } = fee;
    (currency === token.number ? this.corrections : this.payments).push(
      { token: currency, account: payer, amount: -amount },
      { token: currency, account: collector, amount },
    );
    this.assessed.push({ token: currency, amount, collector, payers: [payer] });
  }

  #chargeFraction(token: Token, fee: FractionalFee, sender: EntityNumber, sent: bigint): void {
    const liable = (movements: readonly Movement[]): Movement[] =>
      nettedAsListed(
        movements.filter((entry) => entry.token === token.number && !isExempt(token, fee, entry.account)),
      );
    const credits = liable(this.amounts).filter(({ amount }) => amount > 0n);
    if (credits.length === 0 || isExempt(token, fee, sender)) return;
    if (fee.netOfTransfers) {
      return this.#charge(token, fee, sender, { token: token.number, amount: boundedShare(fee, sent) });
    }

    // The fee is worked out on the total that is received, and each sender's debit accounts for its share of it.
    const allSent = -total(liable(this.amounts).filter(({ amount }) => amount < 0n));
    const owed =
      allSent > 0n ? share({ numerator: sent, denominator: allSent }, boundedShare(fee, total(credits))) : 0n;
    const left = liable([...this.amounts, ...this.corrections]).filter(({ amount }) => amount > 0n);
    ensure(owed <= min(total(left), sent), "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE");
    if (owed === 0n) return;
    this.corrections.push(...takenFrom(left, owed), {
      token: token.number,
      account: fee.collector,
      amount: owed,
    });
    const payers = credits.map(({ account }) => account);
    this.assessed.push({ token: token.number, amount: owed, collector: fee.collector, payers });
  }
}

/** Spreads `owed` over the credits in proportion. What rounding leaves falls on the first that can bear it. */
function takenFrom(credits: readonly Movement[], owed: bigint): Movement[] {
  const partOf = ({ amount }: Movement): bigint => (amount * owed) / total(credits);
  let rest = owed - sum(credits.map(partOf));
  return credits.map((credit) => {
    const extra = min(rest, credit.amount - partOf(credit));
    rest -= extra;
    return { ...credit, amount: -(partOf(credit) + extra) };
  });
}
