import { AccountId } from "#sdk";
import { embeddedNetwork } from "#platform/session/embedded";
import { ConfigurationError } from "../core/errors.js";
import { type Layer, parameterLayer, strongest } from "../config/layers.js";
import { readNetworkSettings } from "../config/network-settings.js";
import { readSessionDefaults, type SessionDefaults } from "../config/session-defaults.js";
import { developmentOperator, type OperatorClaim, readOperator } from "../config/wallet-settings.js";
import { Connection } from "../client/connection.js";
import type { Context, Operator, OperatorWallet, ReceiptEvent } from "../client/context.js";
import { HederaNetwork } from "../client/hedera-network.js";
import type { Logger } from "../config/logger.js";
import { verifyOperator } from "../client/signers/verify-operator.js";
import { ledgerOf, readSignerSource, type SignerSource } from "../client/signers/read-signer.js";
import { verifyWallet } from "../client/signers/verify-wallet.js";
import { Listeners } from "../core/listeners.js";
import { walletChoice, WalletFollower, withSignerNetwork } from "./wallet-follower.js";

/** An operator as the user gave it. `address` is there where it is known without a look-up. */
export interface AccountChoice extends OperatorClaim {
  address?: string;
  /** Signs in place of `keys`. */
  wallet?: OperatorWallet;
}

/** A network that was chosen, and the connection to it, which for the embedded one takes a moment. */
interface NetworkChoice {
  network: HederaNetwork;
  defaults: SessionDefaults;
  connection: Promise<Connection>;
}

/** What a session and those made from it by `as` have in common. */
interface Family {
  layers: readonly Layer[];
  log: Logger;
  receipts: Listeners<[ReceiptEvent]>;
}

export const onDemand = (): Promise<typeof import("./on-demand.js")> => import("./on-demand.js");

function chooseNetwork(naming: readonly Layer[], { layers }: Family): NetworkChoice {
  const settings = readNetworkSettings(naming);
  const defaults = readSessionDefaults(layers, settings.name);
  const network = new HederaNetwork(settings);
  if (settings.name !== "embedded" || settings.transport)
    return { network, defaults, connection: Promise.resolve(new Connection(network)) };

  const starting = embeddedNetwork(strongest(naming, "network.name") !== undefined);
  const choice: NetworkChoice = {
    network,
    defaults,
    connection: starting.then((params) => {
      const endpoints = readNetworkSettings([parameterLayer({ network: params })]);
      choice.network = new HederaNetwork({ ...endpoints, ...settings });
      return new Connection(choice.network);
    }),
  };
  return choice;
}

/**
 * A session's network and account. A change takes hold at once: the next call waits for the new
 * account to be checked, and fails if that does, so nothing is ever paid from the old one by mistake.
 */
export class SessionState {
  readonly accountListeners = new Listeners<[{ id: AccountId }]>();
  readonly networkListeners = new Listeners<[HederaNetwork]>();
  /** False while the network is whichever the wallet is on. */
  isNetworkChosen = true;
  #follower: WalletFollower | undefined;
  /** The name of the network that the session opened on, and the settings that described it. */
  #home: { name: string; naming: readonly Layer[] } | undefined;
  #network: NetworkChoice;
  #account: AccountChoice | undefined;
  #context: Promise<Context> | undefined;
  #verified: Operator | undefined;
  readonly #closing = new AbortController();
  readonly #closed: AbortSignal;
  readonly #opened: Promise<Connection>[] = [];

  private constructor(
    readonly family: Family,
    network: NetworkChoice,
    account: AccountChoice | undefined,
    parent?: SessionState,
  ) {
    this.#network = network;
    this.#account = account;
    this.#closed = parent ? AbortSignal.any([this.#closing.signal, parent.#closed]) : this.#closing.signal;
    if (!parent) this.#opened.push(network.connection);
  }

  static open(layers: readonly Layer[], log: Logger): SessionState {
    const family = { layers, log, receipts: new Listeners<[ReceiptEvent]>() };
    const source = readSignerSource(layers);
    const signer = source?.();
    const naming = signer ? withSignerNetwork(layers, signer) : layers;
    const { name } = readNetworkSettings(naming);
    const account = signer ? walletChoice(signer) : readOperator(layers, name);
    const state = new SessionState(family, chooseNetwork(naming, family), account);
    state.isNetworkChosen = naming === layers;
    state.#home = { name, naming };
    if (source) state.#follower = new WalletFollower(state, source, signer && ledgerOf(signer));
    return state;
  }

  get network(): HederaNetwork {
    return this.#network.network;
  }

  get defaults(): SessionDefaults {
    return this.#network.defaults;
  }

  /** Aborts when this session, or the one that it was made from, is closed. */
  get closed(): AbortSignal {
    return this.#closed;
  }

  get isClosed(): boolean {
    return this.#closed.aborted;
  }

  /** The operator: checked where the check has finished, else as it was given. */
  get account(): AccountChoice | undefined {
    const verified = this.#verified;
    if (verified) {
      const { id, key, address, wallet } = verified;
      return { id, keys: key ? [key] : [], address, wallet, keyLabel: "The key" };
    }
    return this.#account ?? developmentOperator(this.network.name);
  }

  /** The same network under another account. */
  forAccount(account: AccountChoice): SessionState {
    return new SessionState(this.family, this.#network, account, this);
  }

  /** The settings for the network that a wallet has moved to. */
  namingOf(name: string): readonly Layer[] {
    if (name === this.#home?.name) return this.#home.naming;
    return [parameterLayer({ network: { name } }), ...this.family.layers];
  }

  /** Pays through another wallet from now on. */
  changeSigner(source: SignerSource): void {
    const ledger = this.#follower ? this.#follower.ledger : ledgerOf(source());
    this.#follower?.stop();
    this.#follower = new WalletFollower(this, source, ledger);
    this.#follower.sync();
  }

  announceAccount(id: string): void {
    this.accountListeners.emit({ id: AccountId.fromString(id) });
  }

  changeAccount(account: AccountChoice): void {
    if (!account.wallet) this.#follower?.stop();
    this.#account = account;
    this.#context = this.#verified = undefined;
  }

  changeNetwork(naming: readonly Layer[]): void {
    this.#network = chooseNetwork(naming, this.family);
    this.#opened.push(this.#network.connection);
    // The same id has another address, or none, on another network.
    this.#account &&= { ...this.#account, address: undefined };
    this.#context = this.#verified = undefined;
  }

  context(): Promise<Context> {
    try {
      this.#follower?.sync();
    } catch (error) {
      return Promise.reject(error as Error);
    }
    // After the follower, whose listeners may close the session.
    if (this.isClosed) return Promise.reject(new ConfigurationError("This session has been closed."));
    if (this.#context) return this.#context;
    const opening = this.#open(this.#network, this.account);
    this.#context = opening;
    opening.then(
      ({ operator }) => this.#context === opening && (this.#verified = operator),
      // The next call checks again, so a passing outage does not spoil the session.
      () => this.#context === opening && (this.#context = undefined),
    );
    return opening;
  }

  async close(): Promise<void> {
    this.#follower?.stop();
    this.#closing.abort(new ConfigurationError("This session has been closed."));
    for (const opened of await Promise.allSettled(this.#opened)) {
      if (opened.status === "fulfilled") opened.value.nodes.close();
    }
  }

  async #open({ connection, defaults }: NetworkChoice, account: AccountChoice | undefined): Promise<Context> {
    const { log, receipts } = this.family;
    const context: Context = {
      connection: await connection,
      defaults,
      log,
      receipts,
      closed: this.#closed,
      load: onDemand,
      operator: undefined,
    };
    if (!account) return context;
    if (account.wallet)
      return { ...context, operator: await verifyWallet(context, account.id, account.wallet.signer) };
    const { id, key, address } = await verifyOperator(context, account);
    const { accountKeys } = context.connection;
    const operator = {
      id,
      address,
      get key() {
        return accountKeys.current(id, key);
      },
    };
    return { ...context, operator };
  }
}
