import type { ChainProfile } from "./chain.js";
import type { EntityNumber } from "../protocol/ids.js";
import type { Instant } from "../protocol/time.js";
import type { FeeSchedule } from "./fee-schedule.js";
import { Journal } from "./journal.js";
import { genesisFeeSchedule, type PriceUpdates, updatedChain } from "./price-list.js";
import type {
  Account,
  Alias,
  Block,
  Bytecode,
  ConsensusNode,
  EmptyRun,
  File,
  Head,
  RegisteredNode,
  Slot,
} from "./rows.js";
import { RowIndex } from "./row-index.js";
import { type Schedule, TO_RUN } from "./schedules.js";
import { LedgerTable } from "./table.js";
import type { Allowance, Holding, Nft, PendingAirdrop, Token } from "./token-rows.js";
import type { Topic } from "./topic-rows.js";

export function slotKey({ contract, position }: Pick<Slot, "contract" | "position">): string {
  return `${contract}:${position}`;
}

export function holdingKey({ account, token }: Pick<Holding, "account" | "token">): string {
  return `${account}:${token}`;
}

export function nftKey({ token, serial }: Pick<Nft, "token" | "serial">): string {
  return `${token}:${serial}`;
}

export function allowanceKey({
  owner,
  spender,
  token,
}: Pick<Allowance, "owner" | "spender" | "token">): string {
  return `${owner}:${spender}:${token}`;
}

export function airdropKey({
  sender,
  receiver,
  token,
  serial,
}: Omit<PendingAirdrop, "amount" | "sentAt">): string {
  return `${sender}:${receiver}:${token}:${serial}`;
}

/** A base class sets the journal, since a class makes its own fields before its constructor runs. */
class JournalOwner {
  constructor(readonly journal: Journal) {}
}

/** All of the network's state. A table added here is journaled, and followed by the mirror, with no more work. */
export class Ledger extends JournalOwner {
  readonly accounts = new LedgerTable(this.journal, "accounts", (row: Account) => row.number);
  readonly aliases = new LedgerTable(this.journal, "aliases", (row: Alias) => row.alias);
  readonly bytecodes = new LedgerTable(this.journal, "bytecodes", (row: Bytecode) => row.contract);
  readonly slots = new LedgerTable<string, Slot>(this.journal, "slots", slotKey);
  readonly files = new LedgerTable(this.journal, "files", (row: File) => row.number);
  readonly topics = new LedgerTable(this.journal, "topics", (row: Topic) => row.number);
  readonly nodes = new LedgerTable(this.journal, "nodes", (row: ConsensusNode) => row.id);
  readonly registeredNodes = new LedgerTable(
    this.journal,
    "registeredNodes",
    (row: RegisteredNode) => row.id,
  );
  readonly blocks = new LedgerTable(this.journal, "blocks", (row: Block) => row.number);
  readonly emptyRuns = new LedgerTable(this.journal, "emptyRuns", (row: EmptyRun) => row.first);
  readonly tokens = new LedgerTable(this.journal, "tokens", (row: Token) => row.number);
  readonly holdings = new LedgerTable<string, Holding>(this.journal, "holdings", holdingKey);
  readonly nfts = new LedgerTable<string, Nft>(this.journal, "nfts", nftKey);
  readonly allowances = new LedgerTable<string, Allowance>(this.journal, "allowances", allowanceKey);
  readonly airdrops = new LedgerTable<string, PendingAirdrop>(this.journal, "airdrops", airdropKey);
  readonly schedules = new LedgerTable(this.journal, "schedules", (row: Schedule) => row.number);
  readonly priceUpdates = new LedgerTable<0, PriceUpdates>(this.journal, "priceUpdates", () => 0);
  readonly #heads = new LedgerTable<0, Head>(this.journal, "heads", () => 0);

  readonly stakersByAccount = new RowIndex(this.accounts, (row) => row.stakedAccount);
  readonly slotsByContract = new RowIndex(this.slots, (row) => row.contract);
  readonly holdingsByAccount = new RowIndex(this.holdings, (row) => row.account);
  readonly holdingsByToken = new RowIndex(this.holdings, (row) => row.token);
  readonly nftsByOwner = new RowIndex(this.nfts, (row) => row.owner);
  readonly nftsByToken = new RowIndex(this.nfts, (row) => row.token);
  readonly allowancesByOwner = new RowIndex(this.allowances, (row) => row.owner);
  readonly allowancesBySpender = new RowIndex(this.allowances, (row) => row.spender);
  readonly airdropsBySender = new RowIndex(this.airdrops, (row) => row.sender);
  readonly airdropsByReceiver = new RowIndex(this.airdrops, (row) => row.receiver);
  readonly schedulesByFingerprint = new RowIndex(this.schedules, (row) => row.fingerprint);
  readonly schedulesByExpiry = new RowIndex(this.schedules, (row) => Number(row.expiry));
  readonly schedulesToRun = new RowIndex(this.schedules, (row) => (row.dueAt ? TO_RUN : undefined));

  readonly #genesisFees: FeeSchedule;

  constructor(
    readonly genesisChain: ChainProfile,
    journal = new Journal(),
  ) {
    super(journal);
    this.#genesisFees = genesisFeeSchedule(genesisChain);
  }

  /** The chain's profile, with the exchange rate and the price of gas that are now in force. */
  get chain(): ChainProfile {
    // A ledger that is still being made has no head, and no updates either.
    return this.priceUpdates.get(0) ? this.chainAt(this.head.consensusAt) : this.genesisChain;
  }

  /** As `chain`, for a later time, by which the exchange rate may have expired. */
  chainAt(time: Instant): ChainProfile {
    const updates = this.priceUpdates.get(0);
    return updates ? updatedChain(this.genesisChain, updates, time) : this.genesisChain;
  }

  get feeSchedule(): FeeSchedule {
    return this.priceUpdates.get(0)?.feeSchedule ?? this.#genesisFees;
  }

  get head(): Readonly<Head> {
    return this.#heads.existing(0);
  }

  set head(head: Head) {
    this.#heads.put(head);
  }

  takeEntityNumber(): EntityNumber {
    const number = this.head.nextEntity;
    this.head = { ...this.head, nextEntity: number + 1 };
    return number;
  }

  /** Runs `work` and then undoes it, however it ends. */
  async dryRun<Result>(work: () => Promise<Result>): Promise<Result> {
    const checkpoint = this.journal.checkpoint();
    try {
      return await work();
    } finally {
      this.journal.revert(checkpoint);
    }
  }
}
