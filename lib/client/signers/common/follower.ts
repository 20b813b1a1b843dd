import type { Layer } from "../../../config/layers.js";
import { Listeners } from "../../../core/listeners.js";
import { HederaNetwork } from "../../hedera-network.js";
import type { Credentials } from "./credentials.js";

/** What a follower needs of the session that it keeps in step with a wallet. */
export interface FollowingSession {
  readonly network: HederaNetwork;
  readonly account: { id: string } | undefined;
  /** False while the network is whichever the wallet is on. */
  readonly isNetworkChosen: boolean;
  readonly networkListeners: Listeners<[HederaNetwork]>;
  /** The settings for the network of this name. */
  namingOf(name: string): readonly Layer[];
  useCredentials(credentials: Credentials): void;
  changeNetwork(naming: readonly Layer[]): void;
  announceAccount(id: string): void;
  /** Opens the next call's context, which first has the follower sync. */
  context(): Promise<unknown>;
}

/** Keeps a session in step with a wallet, whose user can change its account or its network at any time. */
export interface Follower {
  /** The wallet's ledger, as the session's listeners last knew it. */
  readonly ledger: string | undefined;
  /** Takes over whatever has changed in the wallet. The session calls this before each operation. */
  sync(): void;
  stop(): void;
}

/** Starts to follow a wallet. `previous` followed the one that it replaces. */
export type Follow = (session: FollowingSession, previous?: Follower) => Follower;
