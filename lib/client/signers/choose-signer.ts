import type { Signer as Hip338Signer } from "#sdk";
import type { Layer } from "../../config/layers.js";
import { type NetworkName, readNetworkSettings } from "../../config/network-settings.js";
import { developmentOperator, readOperator } from "../../config/wallet-settings.js";
import type { Credentials } from "./common/credentials.js";
import type { Follow } from "./common/follower.js";
import {
  accountOf,
  ledgerOf,
  readWalletSigner,
  readWalletSource,
  type WalletSource,
} from "./hip338/read-wallet.js";
import { walletCredentials } from "./hip338/wallet-credentials.js";
import { WalletFollower, withWalletNetwork } from "./hip338/wallet-follower.js";
import { keyCredentials } from "./key/key-credentials.js";

/** Who pays for a session, and on which network, as its settings say. */
export interface SignerChoice {
  /** Absent where the settings name nobody. */
  credentials: Credentials | undefined;
  /** The settings that name the network. They differ from the session's where the wallet chooses the network. */
  naming: readonly Layer[];
  /** Starts to follow a signer whose user can change its account or network at any time. */
  follow?: Follow;
}

function following(source: WalletSource, wallet: Hip338Signer): Follow {
  return (session, previous) =>
    new WalletFollower(session, source, previous ? previous.ledger : ledgerOf(wallet));
}

/** Picks the kind of signer from the settings. Only this file picks, so a new kind gets its branch here. */
export function chooseSigner(layers: readonly Layer[]): SignerChoice {
  const source = readWalletSource(layers);
  if (source) {
    const wallet = source();
    const naming = withWalletNetwork(layers, wallet);
    return { naming, credentials: walletCredentials(wallet), follow: following(source, wallet) };
  }
  const claim = readOperator(layers, readNetworkSettings(layers).name);
  return { naming: layers, credentials: claim && keyCredentials(claim) };
}

/** Picks the kind of wallet that `controller.changeSigner` was given. It throws for one that has no account. */
export function chooseWallet(value: unknown, label: string): Follow {
  const wallet = readWalletSigner(value, label);
  accountOf(wallet);
  return following(() => wallet, wallet);
}

/** Who pays where the settings name nobody: the development account on a local network, and elsewhere nobody. */
export function defaultCredentials(network: NetworkName): Credentials | undefined {
  const claim = developmentOperator(network);
  return claim && keyCredentials(claim);
}
