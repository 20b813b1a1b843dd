import type { AccountId, Signer } from "#sdk";
import { NODE_LIST } from "#platform/client/transport/open-channel";
import { refuseForeignId } from "../client/foreign-ids.js";
import { HederaNetwork } from "../client/hedera-network.js";
import { chooseWallet } from "../client/signers/choose-signer.js";
import { parameterLayer, strongest } from "../config/layers.js";
import type { NodeAddress } from "../config/network-settings.js";
import type { NetworkParams } from "../config/params.js";
import type { ControllerSettings } from "../config/wallet-settings.js";
import { ConfigurationError } from "../core/errors.js";
import type { Subscription } from "../core/listeners.js";
import type { EntityLike } from "../core/reference.js";
import { isAlias } from "../sdk/values/read-id.js";
import type { PrivateKeyLike } from "../sdk/values/read-private-key.js";
import { readAccount } from "./read-account.js";
import type { SessionState } from "./session-state.js";

function paramsOf(network: string | NetworkParams | HederaNetwork): NetworkParams {
  if (typeof network === "string") return { name: network };
  if (!(network instanceof HederaNetwork)) return network;
  const { name, mirrorUrl, mirrorCaches, timeouts, transport } = network;
  // A session's embedded network has no endpoints until it has started.
  if (name === "embedded" && network.nodes.length === 0) return { name, timeouts };
  const nodes = network.nodes
    .map(({ address, accountId }: NodeAddress) => `${address}#${accountId}`)
    .join(",");
  return { name, mirrorUrl, mirrorCaches, timeouts, transport, [NODE_LIST]: nodes };
}

/**
 * Changes a session's account or network. A change holds for the very next call. Malformed input throws
 * at once and changes nothing; await the change to learn whether the network accepts the account.
 * A controller of the type `Impotent` refuses every change with a `ConfigurationError`.
 */
export class SessionController {
  readonly #state: SessionState;
  readonly #settings: ControllerSettings;

  constructor(state: SessionState, settings: ControllerSettings) {
    this.#state = state;
    this.#settings = settings;
  }

  /**
   * Makes another account pay: an id or EVM address with its key, or an account that holds its own.
   *
   * @throws `ArgumentError` at once for a malformed id or key. The promise rejects with a `ConfigurationError` if the
   * account does not exist or the key is not its key.
   * @example
   * controller.changeAccount("0.0.1002", key);
   */
  changeAccount(account: EntityLike, key?: PrivateKeyLike): Promise<void> {
    this.#refuseIfImpotent("account");
    const choice = readAccount("changeAccount", account, key, this.#settings.defaultKeys);
    refuseForeignId(account, this.#state.network);
    this.#state.changeAccount(choice);
    if (isAlias(choice.id)) this.#state.announceOnceFound();
    else this.#state.announceAccount(choice.id);
    return this.#checked();
  }

  /**
   * Pays through another HIP-338 signer. WalletConnect makes a new one for each account and network.
   *
   * @throws `WalletError` at once if the signer has no account. The promise rejects with a `ConfigurationError` if it
   * is on another network than a session that was given one.
   * @example
   * controller.changeSigner(connector.signers[0]);
   */
  changeSigner(signer: Signer): Promise<void> {
    this.#refuseIfImpotent("signer");
    this.#state.changeSigner(chooseWallet(signer, "changeSigner: the signer"));
    return this.#checked();
  }

  /**
   * Moves the session to another network. The account stays the same, and is checked there.
   *
   * @throws `ConfigurationError` at once for an unknown name or a malformed endpoint. The promise rejects with one if
   * the account does not exist there, or has another key.
   * @example
   * controller.changeNetwork("testnet");
   */
  changeNetwork(network: string | NetworkParams | HederaNetwork): Promise<void> {
    this.#refuseIfImpotent("network");
    const given = parameterLayer({ network: paramsOf(network) });
    if (!strongest([given], "network.name"))
      throw new ConfigurationError("changeNetwork needs the network's name.", {
        code: "MISSING_VALUE",
        subject: "changeNetwork",
        argument: "network.name",
      });
    this.#state.changeNetwork([given, ...this.#state.family.layers]);
    this.#state.isNetworkChosen = true;
    this.#state.networkListeners.emit(this.#state.network);
    return this.#checked();
  }

  /** Hears each change of account at once, before the network has confirmed it. An EVM address is looked up first. */
  onAccountChanged(listener: (account: { id: AccountId }) => unknown): Subscription {
    return this.#state.accountListeners.add(listener);
  }

  /** Hears each change of network, the wallet's own included. */
  onNetworkChanged(listener: (network: HederaNetwork) => unknown): Subscription {
    return this.#state.networkListeners.add(listener);
  }

  #refuseIfImpotent(what: string): void {
    if (this.#settings.type !== "Impotent") return;
    throw new ConfigurationError(`This session's controller is Impotent, so it cannot change the ${what}.`, {
      code: "UNSUPPORTED",
    });
  }

  #checked(): Promise<void> {
    const checked = this.#state.context().then(() => undefined);
    // Awaiting is optional: the next call fails in the same way.
    checked.catch(() => undefined);
    return checked;
  }
}
