import { AccountId, type Signer as Hip338Signer } from "#sdk";
import { embeddedNetwork } from "#platform/session/embedded";
import { Connection } from "../client/connection.js";
import { type Context, type Operator, type ReceiptEvent, withOperator } from "../client/context.js";
import { HederaNetwork } from "../client/hedera-network.js";
import { KnownContracts } from "../client/known-contracts.js";
import { chooseSigner, defaultCredentials } from "../client/signers/choose-signer.js";
import type { Credentials } from "../client/signers/common/credentials.js";
import type { Follow, Follower, FollowingSession } from "../client/signers/common/follower.js";
import { ReadOnlyReads } from "../client/signers/common/read-only-reads.js";
import { type Layer, parameterLayer, strongest } from "../config/layers.js";
import type { Logger } from "../config/logger.js";
import { readNetworkSettings } from "../config/network-settings.js";
import { firstAdviceOnOverlooked } from "../config/overlooked-settings.js";
import { readSessionDefaults, type SessionDefaults } from "../config/session-defaults.js";
import { ConfigurationError } from "../core/errors.js";
import { Listeners } from "../core/listeners.js";

/** The account that a session pays with, as far as it is known now. */
export type AccountView = Omit<Credentials, "open">;

/** A network that was chosen. Its connection is a promise because the embedded network takes a moment to start. */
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
  looksUpWalletLate: boolean;
}

function closedError(): ConfigurationError {
  return new ConfigurationError("This session has been closed.", { code: "CLOSED" });
}

function chooseNetwork(naming: readonly Layer[], { layers }: Family): NetworkChoice {
  const settings = readNetworkSettings(naming);
  const defaults = readSessionDefaults(layers, settings.name);
  const network = new HederaNetwork(settings);
  if (settings.name !== "embedded" || settings.transport)
    return { network, defaults, connection: Promise.resolve(new Connection(network)) };

  const starting = embeddedNetwork(naming);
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
export class SessionState implements FollowingSession {
  readonly accountListeners = new Listeners<[{ id: AccountId }]>();
  readonly networkListeners = new Listeners<[HederaNetwork]>();
  /** False while the network is whichever the wallet is on. */
  isNetworkChosen = true;
  /** The last SDK wallet that `session.wallet.signer` made, and what it was made for. */
  sdkWallet: { network: HederaNetwork; name: string; signer: Hip338Signer } | undefined;
  #follower: Follower | undefined;
  /** The name of the network that the session opened on, and the settings that described it. */
  #home: { name: string; naming: readonly Layer[] } | undefined;
  #network: NetworkChoice;
  #known: KnownContracts;
  #credentials: Credentials | undefined;
  #context: Promise<Context> | undefined;
  #verified: Operator | undefined;
  readonly #closing = new AbortController();
  readonly #closed: AbortSignal;
  readonly #opened: Promise<Connection>[] = [];

  private constructor(
    readonly family: Family,
    network: NetworkChoice,
    credentials: Credentials | undefined,
    parent?: SessionState,
  ) {
    this.#network = network;
    this.#known = parent ? parent.#known : new KnownContracts();
    this.#credentials = credentials;
    this.#closed = parent ? AbortSignal.any([this.#closing.signal, parent.#closed]) : this.#closing.signal;
    if (!parent) this.#opened.push(network.connection);
  }

  static open(layers: readonly Layer[], log: Logger, looksUpWalletLate: boolean): SessionState {
    const family = { layers, log, looksUpWalletLate, receipts: new Listeners<[ReceiptEvent]>() };
    const { naming, credentials, follow } = chooseSigner(layers);
    const state = new SessionState(family, chooseNetwork(naming, family), credentials);
    state.isNetworkChosen = naming === layers;
    state.#home = { name: state.network.name, naming };
    state.#follower = follow?.(state);
    const { name } = state.network;
    const advice = !credentials && name !== "embedded" && firstAdviceOnOverlooked(layers, "operator");
    if (advice) console.warn(`Tendril: no operator is set for ${name}.\n  ${advice}`);
    return state;
  }

  get network(): HederaNetwork {
    return this.#network.network;
  }

  get defaults(): SessionDefaults {
    return this.#network.defaults;
  }

  get known(): KnownContracts {
    return this.#known;
  }

  /** Aborts when this session, or the one that it was made from, is closed. */
  get closed(): AbortSignal {
    return this.#closed;
  }

  get isClosed(): boolean {
    return this.#closed.aborted;
  }

  /** The account that pays, as the network confirmed it, or until then as it was given. */
  get account(): AccountView | undefined {
    if (!this.#verified) return this.#credentials ?? defaultCredentials(this.network.name);
    const { id, address, signer } = this.#verified;
    return { id, address, ...signer.identity() };
  }

  /** The state of a session on the same network, in which another account pays. */
  forAccount(credentials: Credentials): SessionState {
    return new SessionState(this.family, this.#network, credentials, this);
  }

  /** The settings for the network that a wallet has moved to. */
  namingOf(name: string): readonly Layer[] {
    if (name === this.#home?.name) return this.#home.naming;
    return [parameterLayer({ network: { name } }), ...this.family.layers];
  }

  /** Pays through another wallet from now on. */
  changeSigner(follow: Follow): void {
    this.#follower?.stop();
    this.#follower = follow(this, this.#follower);
    this.#follower.sync();
  }

  announceAccount(id: string): void {
    this.accountListeners.emit({ id: AccountId.fromString(id) });
  }

  /** Announces an account that was given by its address when its id is known, unless another has taken its place. */
  announceOnceFound(): void {
    const credentials = this.#credentials;
    this.context().then(
      ({ operator }) => this.#credentials?.open === credentials?.open && this.announceAccount(operator!.id),
      // The change itself reports the failure.
      () => undefined,
    );
  }

  /** Pays from another account from now on, whatever a wallet that was followed does. */
  changeAccount(credentials: Credentials): void {
    this.#follower?.stop();
    this.useCredentials(credentials);
  }

  useCredentials(credentials: Credentials): void {
    this.#credentials = credentials;
    this.#context = this.#verified = undefined;
  }

  changeNetwork(naming: readonly Layer[]): void {
    this.#network = chooseNetwork(naming, this.family);
    this.#opened.push(this.#network.connection);
    this.#known = new KnownContracts(this.#known);
    // The same id has another address, or none, on another network.
    this.#credentials &&= { ...this.#credentials, address: undefined };
    this.#context = this.#verified = undefined;
  }

  context(): Promise<Context> {
    try {
      this.#follower?.sync();
    } catch (error) {
      return Promise.reject(error as Error);
    }
    // This is checked after the sync, since a listener that hears of a change may close the session.
    if (this.isClosed) return Promise.reject(closedError());
    if (this.#context) return this.#context;
    const opening = this.#open(this.#network, this.#credentials ?? defaultCredentials(this.network.name));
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
    this.#closing.abort(closedError());
    for (const opened of await Promise.allSettled(this.#opened)) {
      if (opened.status === "fulfilled") opened.value.nodes.close();
    }
  }

  async #open(choice: NetworkChoice, credentials: Credentials | undefined): Promise<Context> {
    const { layers, log, receipts, looksUpWalletLate } = this.family;
    const known = this.#known;
    const connection = await choice.connection;
    const readOnly: Context = {
      connection,
      operator: undefined,
      reads: new ReadOnlyReads(connection),
      defaults: choice.defaults,
      labelOfDefault: (name) => strongest(layers, `session.defaults.${name}`, choice.network.name)?.label,
      log,
      known,
      receipts,
      looksUpWalletLate,
      closed: this.#closed,
    };
    return credentials ? withOperator(readOnly, await credentials.open(readOnly)) : readOnly;
  }
}
