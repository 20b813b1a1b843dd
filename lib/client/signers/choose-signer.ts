import type { Layer } from "../../config/layers.js";
import { type NetworkName, readNetworkSettings } from "../../config/network-settings.js";
import { developmentOperator, readOperator } from "../../config/wallet-settings.js";
import type { Credentials } from "./common/credentials.js";
import { ledgerOf, readWalletSource } from "./hip338/read-wallet.js";
import { walletCredentials } from "./hip338/wallet-credentials.js";
import { type FollowingSession, WalletFollower, withWalletNetwork } from "./hip338/wallet-follower.js";
import { keyCredentials } from "./key/key-credentials.js";

/** Who pays for a session, and on which network, as its settings say. */
export interface SignerChoice {
  /** Absent where the settings name nobody. */
  credentials: Credentials | undefined;
  /** The settings that name the network. They differ from the session's where the wallet chooses the network. */
  naming: readonly Layer[];
  /** Starts to follow a signer whose user can change its account or network at any time. */
  follow?(this: void, session: FollowingSession): WalletFollower;
}

/** Picks the kind of signer. This is the one place that does, so a new kind gets its branch here. */
export function chooseSigner(layers: readonly Layer[]): SignerChoice {
  const source = readWalletSource(layers);
  if (source) {
    const wallet = source();
    const naming = withWalletNetwork(layers, wallet);
    const follow = (session: FollowingSession): WalletFollower =>
      new WalletFollower(session, source, ledgerOf(wallet));
    return { naming, credentials: walletCredentials(wallet), follow };
  }
  const claim = readOperator(layers, readNetworkSettings(layers).name);
  return { naming: layers, credentials: claim && keyCredentials(claim) };
}

/** Who pays where the settings name nobody: the development account on a local network, and elsewhere nobody. */
export function defaultCredentials(network: NetworkName): Credentials | undefined {
  const claim = developmentOperator(network);
  return claim && keyCredentials(claim);
}
