import type { Signer as Hip338Signer } from "#sdk";
import { type Layer, parameterLayer, settingName, strongest } from "../../../config/layers.js";
import { isPublic, type NetworkName, readNetworkSettings } from "../../../config/network-settings.js";
import { ConfigurationError } from "../../../core/errors.js";
import { hasMethod } from "../../../core/shapes.js";
import { HederaNetwork } from "../../hedera-network.js";
import type { Follower, FollowingSession } from "../common/follower.js";
import { ledgerOf, networkOfLedger, type WalletSource } from "./read-wallet.js";
import { walletCredentials } from "./wallet-credentials.js";

/** HIP-338 defines no events, so these names are taken from HIP-820 and EIP-1193. */
const EVENTS = ["accountsChanged", "chainChanged"];

/** Adds the wallet's network to settings that name none. */
export function withWalletNetwork(layers: readonly Layer[], signer: Hip338Signer): readonly Layer[] {
  if (strongest(layers, "network.name")) return layers;
  const name = networkOfLedger(ledgerOf(signer));
  if (name) return [...layers, parameterLayer({ network: { name } })];
  throw new ConfigurationError(
    `The wallet does not say which network it is on. Set ${settingName("network.name")}.`,
    { code: "MISSING_VALUE", argument: "network.name" },
  );
}

/**
 * Calls `onChange` when the signer announces a change, if it announces any. It gives a function that stops listening.
 */
function listenTo(signer: unknown, onChange: () => void): () => void {
  const stops: (() => unknown)[] = [];
  if (hasMethod(signer, "on")) {
    for (const event of EVENTS) {
      signer.on(event, onChange);
      const remove: unknown = signer.off ?? signer.removeListener;
      if (typeof remove === "function") stops.push(() => remove.call(signer, event, onChange));
    }
  }
  for (const method of ["onAccountChanged", "onNetworkChanged"] as const) {
    const subscription = hasMethod(signer, method) && signer[method](onChange);
    if (hasMethod(subscription, "unsubscribe")) stops.push(() => subscription.unsubscribe());
  }
  return () => stops.forEach((stop) => stop());
}

/** Keeps a session on its wallet's account, and on its network unless the session was given one. */
export class WalletFollower implements Follower {
  readonly #state: FollowingSession;
  readonly #source: WalletSource;
  #signer: Hip338Signer | undefined;
  #ledger: string | undefined;
  #stopListening: (() => void) | undefined;
  #isStopped = false;

  /** `ledger` is the one that the session's listeners last knew of. */
  constructor(state: FollowingSession, source: WalletSource, ledger: string | undefined) {
    this.#state = state;
    this.#source = source;
    this.#ledger = ledger;
  }

  get ledger(): string | undefined {
    return this.#ledger;
  }

  /** Few HIP-338 wallets have events, so this compares the wallet with the session each time. */
  sync(): void {
    if (this.#isStopped) return;
    const state = this.#state;
    const signer = this.#source();
    const [choice, ledger, before] = [walletCredentials(signer), ledgerOf(signer), state.account];
    const isNewLedger = ledger !== this.#ledger;
    if (signer === this.#signer && choice.id === before?.id && !isNewLedger) return;

    if (signer !== this.#signer) {
      this.#stopListening?.();
      this.#stopListening = listenTo(signer, () => this.#heard());
    }
    [this.#signer, this.#ledger] = [signer, ledger];
    state.useCredentials(choice);
    const name = isNewLedger ? networkOfLedger(ledger) : undefined;
    const network = name && this.#networkFor(name);
    if (choice.id !== before?.id) state.announceAccount(choice.id);
    if (network) state.networkListeners.emit(network);
  }

  stop(): void {
    this.#isStopped = true;
    this.#stopListening?.();
  }

  /** The wallet's network, to which the session moves if it is free to. */
  #networkFor(name: NetworkName): HederaNetwork {
    const state = this.#state;
    if (state.network.name === name || (!isPublic(name) && !isPublic(state.network.name)))
      return state.network;
    const naming = state.namingOf(name);
    if (state.isNetworkChosen) return new HederaNetwork(readNetworkSettings(naming));
    state.changeNetwork(naming);
    return state.network;
  }

  #heard(): void {
    // An event has no caller to report to. If the wallet has disconnected, the next call fails and says so.
    this.#state.context().catch(() => undefined);
  }
}
