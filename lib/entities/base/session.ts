import type { AccountId, PublicKey, Signer } from "#sdk";
import type { Hex } from "../../core/hex.js";
import type { ContextSource, ReceiptEvent } from "../../client/context.js";
import { HederaNetwork } from "../../client/hedera-network.js";
import type { Logger } from "../../config/logger.js";
import type { SessionDefaults } from "../../config/session-defaults.js";
import type { Dialect } from "../../core/dialect.js";
import type { Subscription } from "../../core/listeners.js";
import { MirrorClient } from "../../mirror/mirror-client.js";

interface WalletAccount {
  id: AccountId;
  /** The account's key. With a wallet it may be a key list, and it is absent for a hollow account. */
  publicKey: PublicKey;
}

/** The account that a session pays with. Both members are absent in a read-only session. */
export interface SessionWallet {
  readonly account: WalletAccount;
  /** A HIP-338 signer, for SDK code that wants one. */
  readonly signer: Signer;
}

/** The part of an `ApiSession` that Live objects use. It lacks the methods that create, attach and send. */
export interface Session extends ContextSource {
  /** The network that the session is on now. */
  readonly network: HederaNetwork;
  /** The settings that apply to a call which gives no option of its own. */
  readonly defaults: SessionDefaults;
  /** The account that pays, and its signer. Both are absent in a read-only session. */
  readonly wallet: SessionWallet;
  /** The logger, with a method for each level. */
  readonly log: Logger;
  /** The network's mirror node. A `customnet` may have none. */
  readonly mirror: MirrorClient | undefined;
  /**
   * The checksummed address that contracts see as `msg.sender`. It is the account's alias, if it has one.
   *
   * @throws `ConfigurationError` in a read-only session (`READ_ONLY`), or while the account has yet to be looked up
   * (`NOT_READY`).
   */
  readonly address: Hex;
  /**
   * What contracts see as `block.chainid`: 295 on mainnet, 296 on testnet, 297 on previewnet and otherwise 298. A
   * `customnet` may really have another, so `signTypedData` asks its mirror.
   */
  readonly chainId: number;
  /**
   * Gives the address that contracts see as `msg.sender`, in hex with no `0x`. It is the account's alias, if it has
   * one.
   */
  getSolidityAddress(): string;
  /**
   * Calls `subscriber` with the receipt of each deploy, each write to an entity, and each contract call that asks to
   * emit its receipt. That includes the writes of sessions that were made with `as`.
   */
  subscribeToReceiptsWith(subscriber: (event: ReceiptEvent) => unknown): Subscription;
  /** Drops the connections and refuses further calls. Node can exit without this, once the session is idle. */
  close(): Promise<void>;
  /** Converts values. Only an entry whose values differ from the main entry's, such as Venin's, sets it. */
  readonly dialect?: Dialect;
}
