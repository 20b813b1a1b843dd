import { join } from "node:path";
import type { PrivateKey } from "#sdk";
import { ArgumentError, ConfigurationError, TendrilError } from "../../core/errors.js";
import { isPublic, type NetworkName } from "../../config/network-settings.js";
import { developmentOperator } from "../../config/wallet-settings.js";
import { accountIdAt } from "../../client/queries/account-at.js";
import { isAlias, readPayer } from "../../sdk/values/read-id.js";
import { readAccountKeys } from "../../sdk/values/read-private-key.js";
import type { ApiSession } from "../../session/api-session.js";
import { numberedId, readReference, refuseOtherChecksum } from "../../core/reference.js";
import type { AccountRecord, BatchRecord } from "../records/accounts.js";
import type { ContractRecord } from "../records/contracts.js";
import type { CommonFlags } from "../flags/common.js";
import { configOf, type KeyManager } from "../home/config.js";
import { type Format, Home } from "../home/home.js";
import { KeyStore } from "../home/key-store.js";
import { unknownName } from "../home/names.js";
import { RecordFile } from "../home/record-file.js";
import { type Note, NOTES } from "../records/note.js";
import { LedgerFolder } from "../home/ledger-folder.js";
import { isAddress, isPair } from "./account-argument.js";
import { ChosenNetwork } from "./chosen-network.js";

/** The account that an argument names. */
interface ResolvedAccount {
  /** The account's id, as `0.0.N`. */
  id: string;
  /** The account's record, if the home stores one. */
  record?: AccountRecord;
  /** The key of an `id:key`, not yet checked against the network. */
  givenKey?: string;
}

/** The part of the journal's `Attempt` that is needed when a command ends. */
interface HeldNote {
  forget(): Promise<void>;
  release(): void;
}

const ACCOUNTS = { kind: "accounts", version: 1 };
const BATCHES = { kind: "batches", version: 1 };
const CONTRACTS = { kind: "contracts", version: 1 };

/** One command's view of the home and of the chosen network. */
export class Workspace {
  readonly home = new Home();
  readonly config = configOf(this.home);
  readonly keys = new KeyStore(this.home);
  readonly chosenNetwork: ChosenNetwork;
  readonly network: NetworkName;
  readonly ledger: LedgerFolder;
  /** The stored names that the command has read, for `checkNames`. */
  readonly named = {
    accounts: new Map<string, AccountRecord>(),
    contracts: new Map<string, ContractRecord>(),
  };
  /** The note of the transaction that this command sends, which it keeps locked until it ends. */
  attempt: HeldNote | undefined;
  /** The ids that `lookUpAliases` found, by checksummed address. */
  readonly #idsByAlias = new Map<string, string>();
  #session: Promise<ApiSession> | undefined;

  constructor(private readonly flags: CommonFlags) {
    this.chosenNetwork = new ChosenNetwork(this.home, flags.network, this.config.get("default_network"));
    this.network = this.chosenNetwork.name;
    this.ledger = new LedgerFolder(this.home, this.network, (folder) =>
      [ACCOUNTS, CONTRACTS, BATCHES, NOTES].every((format) => this.#file(format, folder).all().size === 0),
    );
  }

  get accounts(): RecordFile<AccountRecord> {
    return this.#file(ACCOUNTS);
  }

  get contracts(): RecordFile<ContractRecord> {
    return this.#file(CONTRACTS);
  }

  get batches(): RecordFile<BatchRecord> {
    return this.#file(BATCHES);
  }

  get pending(): RecordFile<Note> {
    return this.#file(NOTES);
  }

  /** The notes whose transactions may still run, or have run without the home showing it. */
  unsettled(): Note[] {
    return this.pending.rows().filter(({ outcome }) => !outcome);
  }

  /** The path whose lock a command holds while a note is its own. */
  noteLock(key: string): string {
    return join(this.ledger.root, `pending-${encodeURIComponent(key)}`);
  }

  /** The accounts and the contracts in any ledger's folder. */
  namesIn(folder: string): Pick<Workspace, "accounts" | "contracts"> {
    return { accounts: this.#file(ACCOUNTS, folder), contracts: this.#file(CONTRACTS, folder) };
  }

  /** The error for a name that this ledger's records do not have. */
  unknownName(kind: string, name: string, known: Iterable<string>): ArgumentError {
    const error = unknownName(kind, name, this.network, known);
    const files = this.ledger.others().flatMap((folder) => Object.values(this.namesIn(folder)));
    if (!files.some((file) => file.get(name))) return error;
    return new ArgumentError(
      `${name} was stored for another ledger than the one that ${this.network} is now, as before a reset. Its number may be somebody else's here.`,
      { code: "WRONG_NETWORK" },
    );
  }

  /** The session of `--payer`, or else of the operator. It may ask for a passphrase. */
  session(): Promise<ApiSession> {
    return (this.#session ??= this.#openSession());
  }

  /** A session for reads, which asks for no passphrase where a public mirror can answer. */
  reader(): Promise<ApiSession> {
    const needsNoKey = isPublic(this.network) && this.flags.payer === undefined;
    return this.#session ?? (needsNoKey ? this.chosenNetwork.open(undefined) : this.session());
  }

  /** Gives the id of the account that pays, without opening a session. */
  payerId(): string | undefined {
    return this.#payer()?.id ?? this.#environmentOperatorId();
  }

  /** Asks the mirror for the accounts that the flags or the environment name by an address which no record has. */
  async lookUpAliases(): Promise<void> {
    const { payer, id, account, from, key } = this.flags as Partial<Record<string, unknown>>;
    const given = [payer, id, account, from, typeof key === "string" && isPair(key) ? key : undefined];
    const texts = given.flatMap((argument) => (typeof argument === "string" ? argument.split(":", 1) : []));
    const stored = this.accounts.rows().map(({ evmAddress }) => evmAddress.toLowerCase());
    const aliases = texts
      .filter(isAddress)
      .map((text) => readPayer(text, "The address"))
      .filter((alias) => isAlias(alias) && !stored.includes(alias.toLowerCase()));
    const lookUp = async (alias: string): Promise<unknown> =>
      this.#idsByAlias.set(alias, await accountIdAt(await this.chosenNetwork.keyless(), alias));
    for (const alias of aliases) await lookUp(alias);
    try {
      const operator = this.chosenNetwork.environmentOperator()?.id;
      if (operator && isAlias(operator)) await lookUp(operator);
    } catch (error) {
      // A command that only reads does without the operator. One that pays meets the same error again, and reports it.
      if (!(error instanceof TendrilError)) throw error;
    }
  }

  /** Reads a name, an id or `id:key`, without asking the network. `label` is the flag, for messages. */
  account(argument: string, label: string): ResolvedAccount {
    const records = this.accounts.all();
    const named = records.get(argument);
    if (named) {
      this.named.accounts.set(argument, named);
      return { id: named.accountId, record: named };
    }
    const [text = "", givenKey] = argument.split(/:(.*)/s);
    if (givenKey === undefined && !/^\d+\./.test(text) && !isAddress(text)) {
      throw this.unknownName("account", argument, records.keys());
    }
    const reference = readReference(text, label);
    refuseOtherChecksum(text, this.network);
    const record = this.#newestFirst().find(
      ({ accountId, evmAddress }) =>
        accountId === numberedId(reference) || evmAddress.toLowerCase() === reference.address?.toLowerCase(),
    );
    const id = record?.accountId ?? numberedId(reference) ?? this.#idsByAlias.get(reference.address!);
    if (id === undefined)
      throw new ArgumentError(`${label} is the address of no stored account. Give the account's id.`, {
        code: "NAME_NOT_FOUND",
        argument: label,
      });
    // An alias is resolved through its record, just as a name is, so that record has to be checked too.
    if (record && numberedId(reference) === undefined) this.named.accounts.set(record.name, record);
    if (givenKey !== undefined) readAccountKeys(givenKey, `The key in ${label}`);
    return { id, record, givenKey };
  }

  recordOf(accountId: string): AccountRecord | undefined {
    return this.#newestFirst().find((record) => record.accountId === accountId);
  }

  /** Changes the home while no other command does. */
  locked<Result>(change: () => Result): Promise<Result> {
    return this.home.locked(() => {
      this.ledger.remember();
      return change();
    });
  }

  /** Closes the sessions and saves the embedded network. The command's Live objects cannot be used afterwards. */
  save(): Promise<void> {
    this.#session = undefined;
    return this.chosenNetwork.save();
  }

  /** Saves the embedded network and then changes the home, since a record must never be ahead of its ledger. */
  async record<Result>(change: () => Result): Promise<Result> {
    await this.save();
    return this.locked(change);
  }

  /** How a new key is stored, unless `--key-manager` says. */
  get keyManager(): KeyManager {
    const configured = this.config.get("default_key_manager") as KeyManager | undefined;
    return configured ?? (this.network === "mainnet" ? "local_encrypted" : "local");
  }

  close(): Promise<void> {
    return this.chosenNetwork.close();
  }

  #file<Row>(format: Format, folder = this.ledger.path): RecordFile<Row> {
    return new RecordFile(this.home, join(folder, `${format.kind}.json`), format);
  }

  /** Lists this ledger's accounts first, newest first, since a record from an earlier ledger may have the same id. */
  #newestFirst(): AccountRecord[] {
    const isOfThisLedger = ({ ledger }: AccountRecord): number => Number(ledger === this.ledger.id);
    return this.accounts
      .rows()
      .reverse()
      .sort((first, second) => isOfThisLedger(second) - isOfThisLedger(first));
  }

  async #openSession(): Promise<ApiSession> {
    const payer = this.#payer();
    if (!payer) return this.chosenNetwork.open(undefined);
    const operatorKey: PrivateKey | string | undefined =
      payer.givenKey ?? (payer.record && (await this.keys.load(payer.record.keyRefId)));
    if (operatorKey) return this.chosenNetwork.open({ sdk: { operatorId: payer.id, operatorKey } });
    const usual = this.#environmentOperatorId() ?? developmentOperator(this.network)?.id;
    if (usual === payer.id) return this.chosenNetwork.open(undefined);
    throw new ConfigurationError(
      `There is no key for the payer ${payer.id}. Import the account, or give it as id:key.`,
      { code: "MISSING_KEY", entityId: payer.id },
    );
  }

  #environmentOperatorId(): string | undefined {
    const given = this.chosenNetwork.environmentOperator()?.id;
    return given && (this.#idsByAlias.get(given) ?? given);
  }

  /** Gives the payer that the flag or the config names, or undefined where the library chooses the operator. */
  #payer(): ResolvedAccount | undefined {
    if (this.flags.payer !== undefined) return this.account(this.flags.payer, "--payer");
    if (this.chosenNetwork.environmentOperator()) return undefined;
    // The development account has a record once its key has been rotated.
    const id = this.config.get(this.ledger.operatorOption) ?? developmentOperator(this.network)?.id;
    return id === undefined ? undefined : this.account(id, "The operator");
  }
}
