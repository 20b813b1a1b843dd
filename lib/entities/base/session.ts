import type { AccountId, PublicKey, Signer } from "#sdk";
import type { ContextSource, ReceiptEvent } from "../../client/context.js";
import { HederaNetwork } from "../../client/hedera-network.js";
import type { Logger } from "../../config/logger.js";
import type { SessionDefaults } from "../../config/session-defaults.js";
import type { Dialect } from "../../core/dialect.js";
import type { Subscription } from "../../core/listeners.js";
import { MirrorClient } from "../../mirror/mirror-client.js";

interface WalletAccount {
  id: AccountId;
  /** With a wallet this may be a key list, and is absent for a hollow account. */
  publicKey: PublicKey;
}

/** The account that a session pays with. Both members are absent in a read-only session. */
export interface SessionWallet {
  readonly account: WalletAccount;
  /** A HIP-338 signer, for SDK code that wants one. */
  readonly signer: Signer;
}

/** A session as its Live objects show it: an `ApiSession`, less the methods that make, attach and send. */
export interface Session extends ContextSource {
  /** The network that it is on now. */
  readonly network: HederaNetwork;
  /** What holds for a call that gives no option of its own. */
  readonly defaults: SessionDefaults;
  /** The account that pays. Empty in a read-only session. */
  readonly wallet: SessionWallet;
  /** The logger, with a method for each level. */
  readonly log: Logger;
  /** The network's mirror node. A `customnet` may have none. */
  readonly mirror: MirrorClient | undefined;
  /** The address that contracts see as `msg.sender`: the alias where there is one. Hex, with no `0x`. */
  getSolidityAddress(): string;
  /** Hears the receipts of deploys, of entity writes and of calls that ask for it, under `as` too. */
  subscribeToReceiptsWith(subscriber: (event: ReceiptEvent) => unknown): Subscription;
  /** Drops the connections and refuses further calls. An idle session does not keep Node alive anyway. */
  close(): Promise<void>;
  /** Set by an entry whose values differ from the main entry's. */
  readonly dialect?: Dialect;
}
