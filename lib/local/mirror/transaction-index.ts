import type { Handled } from "../consensus/handle.js";
import type { EntityNumber } from "../protocol/ids.js";
import { append } from "./log-index.js";

/** All that a filter can ask about a transaction, from one party's side. */
interface Traits {
  name: string;
  succeeded: boolean;
  credits: boolean;
  debits: boolean;
}

type Shelves = Map<Traits, Handled[]>;

export const nameOf = ({ kind }: Pick<Handled, "kind">): string => kind.replaceAll("_", "").toUpperCase();

/** Transactions by party, in one list for each set of traits, so that no filter has to pass over any. */
export class TransactionIndex {
  readonly #traits = new Map<string, Traits>();
  readonly #everyone: Shelves = new Map();
  readonly #byParty = new Map<EntityNumber, Shelves>();

  add(transaction: Handled): void {
    const { amounts, nfts } = transaction.movements;
    const credited = amounts.filter(({ amount }) => amount > 0n).map(({ account }) => account);
    const debited = amounts.filter(({ amount }) => amount < 0n).map(({ account }) => account);
    append(this.#everyone, this.#traitsOf(transaction, credited.length > 0, debited.length > 0), transaction);

    const holders = nfts.flatMap(({ from, to }) => [from, to]);
    for (const party of new Set([transaction.payer, ...credited, ...debited, ...holders])) {
      if (party === undefined) continue;
      const shelves = this.#byParty.get(party) ?? new Map<Traits, Handled[]>();
      this.#byParty.set(party, shelves);
      append(
        shelves,
        this.#traitsOf(transaction, credited.includes(party), debited.includes(party)),
        transaction,
      );
    }
  }

  parties(): EntityNumber[] {
    return [...this.#byParty.keys()];
  }

  /** Each list is in consensus order. Those of two parties may share a transaction. */
  listsOf(parties: readonly EntityNumber[] | undefined, isWanted: (traits: Traits) => boolean): Handled[][] {
    return (parties?.map((party) => this.#byParty.get(party)) ?? [this.#everyone])
      .flatMap((shelves) => [...(shelves ?? [])])
      .filter(([traits]) => isWanted(traits))
      .map(([, list]) => list);
  }

  /** Equal traits are one object, so that they can be a key. */
  #traitsOf(transaction: Handled, credits: boolean, debits: boolean): Traits {
    const succeeded = transaction.status === "SUCCESS";
    const key = [transaction.kind, succeeded, credits, debits].join();
    const traits = this.#traits.get(key) ?? { name: nameOf(transaction), succeeded, credits, debits };
    this.#traits.set(key, traits);
    return traits;
  }
}
