import type { HandledTransaction } from "../consensus/handle.js";
import type { EntityNumber } from "../protocol/ids.js";
import { append } from "./log-index.js";

/** What a filter can ask about a transaction, as one of the accounts that it involves sees it. */
interface Traits {
  name: string;
  succeeded: boolean;
  credits: boolean;
  debits: boolean;
}

type ListsByTraits = Map<Traits, HandledTransaction[]>;

export const nameOf = ({ kind }: Pick<HandledTransaction, "kind">): string =>
  kind.replaceAll("_", "").toUpperCase();

/** Transactions by account, in one list for each set of traits, so that a filter picks whole lists and scans none. */
export class TransactionIndex {
  readonly #traits = new Map<string, Traits>();
  readonly #everyone: ListsByTraits = new Map();
  readonly #byParty = new Map<EntityNumber, ListsByTraits>();

  add(transaction: HandledTransaction): void {
    const { amounts, nfts } = transaction.movements;
    const credited = amounts.filter(({ amount }) => amount > 0n).map(({ account }) => account);
    const debited = amounts.filter(({ amount }) => amount < 0n).map(({ account }) => account);
    append(this.#everyone, this.#traitsOf(transaction, credited.length > 0, debited.length > 0), transaction);

    const holders = nfts.flatMap(({ from, to }) => [from, to]);
    for (const party of new Set([transaction.payer, ...credited, ...debited, ...holders])) {
      if (party === undefined) continue;
      const lists = this.#byParty.get(party) ?? new Map<Traits, HandledTransaction[]>();
      this.#byParty.set(party, lists);
      append(
        lists,
        this.#traitsOf(transaction, credited.includes(party), debited.includes(party)),
        transaction,
      );
    }
  }

  parties(): EntityNumber[] {
    return [...this.#byParty.keys()];
  }

  /** Each list is in consensus order. Those of two parties may share a transaction. */
  listsOf(
    parties: readonly EntityNumber[] | undefined,
    isWanted: (traits: Traits) => boolean,
  ): HandledTransaction[][] {
    return (parties?.map((party) => this.#byParty.get(party)) ?? [this.#everyone])
      .flatMap((lists) => [...(lists ?? [])])
      .filter(([traits]) => isWanted(traits))
      .map(([, list]) => list);
  }

  /** Gives one shared object for equal traits, so that it can be the key of a map. */
  #traitsOf(transaction: HandledTransaction, credits: boolean, debits: boolean): Traits {
    const succeeded = transaction.status === "SUCCESS";
    const key = [transaction.kind, succeeded, credits, debits].join();
    const traits = this.#traits.get(key) ?? { name: nameOf(transaction), succeeded, credits, debits };
    this.#traits.set(key, traits);
    return traits;
  }
}
