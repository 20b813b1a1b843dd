import type { PrivateKey } from "@hashgraph/sdk";
import { ArgumentError, ConfigurationError } from "../../errors.js";
import { isPublic, type NetworkName } from "../../network/config/network-settings.js";
import { developmentOperator } from "../../network/config/wallet-settings.js";
import { readKeyCandidates } from "../../network/keys/read-private-key.js";
import type { ApiSession } from "../../session/api-session.js";
import { numberedId, readReference, refuseOtherChecksum } from "../../values/reference.js";
import type { AccountRecord, BatchRecord, PendingRecord } from "../accounts/records.js";
import type { CommonFlags } from "../flags.js";
import { configOf, type KeyManager, operatorOption } from "../home/config.js";
import { Home } from "../home/home.js";
import { KeyStore } from "../home/key-store.js";
import { unknownName } from "../home/names.js";
import { Table } from "../home/table.js";
import { Connection } from "./connection.js";

/** What an account argument means. */
interface ResolvedAccount {
  /** `0.0.N` */
  id: string;
  /** Where the home knows the account. */
  record?: AccountRecord;
  /** The key of an `id:key`, not yet checked against the network. */
  givenKey?: string;
}

/** A command's own records on one network, by name. */
export interface RecordStore<Row> {
  all(): Map<string, Row>;
  get(name: string): Row | undefined;
  /**
   * Changes the records under the home's lock, or not at all if `change` throws. It first saves the embedded
   * network and closes the sessions, so it is a command's last use of its Live objects.
   */
  update(change: (rows: Map<string, Row>) => unknown): Promise<void>;
}

/** One command's view of the home and of the chosen network. */
export class Workspace {
  readonly home = new Home();
  readonly config = configOf(this.home);
  readonly keys = new KeyStore(this.home);
  readonly connection: Connection;
  readonly network: NetworkName;
  readonly accounts: Table<AccountRecord>;
  readonly batches: Table<BatchRecord>;
  readonly pending: Table<PendingRecord>;
  #session: Promise<ApiSession> | undefined;

  constructor(private readonly flags: CommonFlags) {
    this.connection = new Connection(this.home, flags.network, this.config.get("default_network"));
    this.network = this.connection.name;
    this.accounts = this.#table("accounts", 1);
    this.batches = this.#table("batches", 1);
    this.pending = this.#table("pending", 1);
  }

  /** The session of `--payer`, or else of the operator. It may ask for a passphrase. */
  session(): Promise<ApiSession> {
    return (this.#session ??= this.#openSession());
  }

  /** A session for reads, which asks for no passphrase where a public mirror can answer. */
  reader(): Promise<ApiSession> {
    const needsNoKey = isPublic(this.network) && this.flags.payer === undefined;
    return this.#session ?? (needsNoKey ? this.connection.open(undefined) : this.session());
  }

  /** Who the session is for, without opening it. */
  payerId(): string | undefined {
    return (this.#payer() ?? this.connection.environmentOperator())?.id;
  }

  /** Reads a name, an id or `id:key`, without asking the network. `label` is the flag, for messages. */
  account(argument: string, label: string): ResolvedAccount {
    const records = this.accounts.all();
    const named = records.get(argument);
    if (named) return { id: named.accountId, record: named };
    const [text = "", givenKey] = argument.split(/:(.*)/s);
    if (givenKey === undefined && !/^\d+\.|^0x[\da-f]{40}$/i.test(text)) {
      throw unknownName("account", argument, this.network, records.keys());
    }
    const reference = readReference(text, label);
    refuseOtherChecksum(text, this.network);
    const record = [...records.values()].find(
      ({ accountId, evmAddress }) =>
        accountId === numberedId(reference) || evmAddress.toLowerCase() === reference.address?.toLowerCase(),
    );
    const id = record?.accountId ?? numberedId(reference);
    if (id === undefined)
      throw new ArgumentError(`${label} is the address of no stored account. Give the account's id.`);
    if (givenKey !== undefined) readKeyCandidates(givenKey, `The key in ${label}`);
    return { id, record, givenKey };
  }

  recordOf(accountId: string): AccountRecord | undefined {
    return this.accounts.rows().find((record) => record.accountId === accountId);
  }

  /** The records in `<kind>.json` of this network. A file of a later `version` is refused. */
  records<Row>(kind: string, version: number): RecordStore<Row> {
    const table = this.#table<Row>(kind, version);
    return {
      all: () => table.all(),
      get: (name) => table.get(name),
      update: (change) => this.record(() => table.edit(change)),
    };
  }

  /** Changes the home, after saving the embedded network: a record must never be ahead of its ledger. */
  async record<Result>(change: () => Result): Promise<Result> {
    this.#session = undefined;
    await this.connection.save();
    return this.home.locked(change);
  }

  /** How a new key is stored, unless `--key-manager` says. */
  get keyManager(): KeyManager {
    const configured = this.config.get("default_key_manager") as KeyManager | undefined;
    return configured ?? (this.network === "mainnet" ? "local_encrypted" : "local");
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  #table<Row>(kind: string, version: number): Table<Row> {
    return new Table(this.home, this.home.path("networks", this.network, `${kind}.json`), { kind, version });
  }

  async #openSession(): Promise<ApiSession> {
    const payer = this.#payer();
    if (!payer) return this.connection.open(undefined);
    const operatorKey: PrivateKey | string | undefined =
      payer.givenKey ?? (payer.record && (await this.keys.load(payer.record.keyRefId)));
    if (operatorKey) return this.connection.open({ sdk: { operatorId: payer.id, operatorKey } });
    const usual = this.connection.environmentOperator() ?? developmentOperator(this.network);
    if (usual?.id === payer.id) return this.connection.open(undefined);
    throw new ConfigurationError(
      `There is no key for the payer ${payer.id}. Import the account, or give it as id:key.`,
    );
  }

  /** Nothing where the library's own choice holds. */
  #payer(): ResolvedAccount | undefined {
    if (this.flags.payer !== undefined) return this.account(this.flags.payer, "--payer");
    if (this.connection.environmentOperator()) return undefined;
    // The development account has a record once its key has been rotated.
    const id = this.config.get(operatorOption(this.network)) ?? developmentOperator(this.network)?.id;
    return id === undefined ? undefined : this.account(id, "The operator");
  }
}
