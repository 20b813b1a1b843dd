import type { EntityNumber } from "../protocol/ids.js";
import type { Checkpoint } from "./journal.js";
import { type Ledger, nftKey } from "./ledger.js";
import { HBAR } from "./token-rows.js";

/** A net change of one balance. */
export interface Movement {
  /** A fungible token, or `HBAR`. */
  token: EntityNumber;
  account: EntityNumber;
  amount: bigint;
}

/** A change of an NFT's owner. `from` is absent for a mint, and `to` for a burn or a wipe. */
export interface NftMovement {
  token: EntityNumber;
  serial: bigint;
  from?: EntityNumber;
  to?: EntityNumber;
}

export interface Movements {
  amounts: Movement[];
  nfts: NftMovement[];
}

/** A custom fee that was charged, as the record lists it. */
export interface AssessedFee {
  token: EntityNumber;
  amount: bigint;
  collector: EntityNumber;
  /** The accounts whose balances the fee lowered. */
  payers: EntityNumber[];
}

/** What has changed hands since `start`, read from the journal so that no rule can forget to report it. */
export function movementsSince(ledger: Ledger, start: Checkpoint): Movements {
  const change = (before?: { balance: bigint }, after?: { balance: bigint }): bigint =>
    (after?.balance ?? 0n) - (before?.balance ?? 0n);
  const hbar = ledger.accounts
    .changesSince(start)
    .map(({ key, before, after }) => ({ token: HBAR, account: Number(key), amount: change(before, after) }));
  const fungible = ledger.holdings.changesSince(start).flatMap(({ before, after }) => {
    const holding = after ?? before;
    if (!holding || ledger.tokens.existing(holding.token).isNft) return [];
    return { token: holding.token, account: holding.account, amount: change(before, after) };
  });
  const nfts = ledger.nfts.changesSince(start).flatMap(({ before, after }) => {
    if (!after || before?.owner === after.owner) return [];
    return { token: after.token, serial: after.serial, from: before?.owner, to: after.owner };
  });
  return { amounts: netted([...hbar, ...fungible]), nfts };
}

/** Sums the movements into one entry for each balance that changed, sorted by token and then by account. */
export function netted(movements: readonly Movement[]): Movement[] {
  const totals = new Map<string, Movement>();
  for (const { token, account, amount } of movements) {
    const key = `${token}:${account}`;
    totals.set(key, { token, account, amount: (totals.get(key)?.amount ?? 0n) + amount });
  }
  return [...totals.values()]
    .filter(({ amount }) => amount !== 0n)
    .sort((a, b) => a.token - b.token || a.account - b.account);
}

/** Takes the movements of child records out of their parent's, so that each is reported once. */
export function without(all: Movements, parts: readonly Movements[]): Movements {
  const taken = parts
    .flatMap(({ amounts }) => amounts)
    .map((movement) => ({ ...movement, amount: -movement.amount }));
  const nfts = new Set(parts.flatMap((part) => part.nfts.map(nftKey)));
  return {
    amounts: netted([...all.amounts, ...taken]),
    nfts: all.nfts.filter((nft) => !nfts.has(nftKey(nft))),
  };
}
