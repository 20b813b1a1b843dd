import type { AccountId, Signer } from "#sdk";
import type { Transport } from "../core/transport.js";
import type { HbarAmount } from "../sdk/values/read-hbar.js";
import type { PrivateKeyLike } from "../sdk/values/read-private-key.js";

/** Nodes with their accounts, as `host:port#3,host:port#4` or as the SDK's `{ "host:port": "0.0.3" }`. */
export type NodeList = string | Record<string, string | AccountId>;

/**
 * The `network` parameters of `ApiSession.default`, which say what network to use and how to reach it.
 *
 * @example
 * const network: NetworkParams = { name: "customnet", nodes: "127.0.0.1:50211#3", mirrorUrl: "http://127.0.0.1:5551" };
 */
export interface NetworkParams {
  /** The network's name: `mainnet`, `testnet`, `previewnet`, `localnet`, `customnet` or `embedded`. */
  name?: string;
  /** The gRPC endpoints of a `localnet` or a `customnet`, which Node.js uses. */
  nodes?: NodeList;
  /** The gRPC-web endpoints, which browsers use in place of `nodes`. */
  webNodes?: NodeList;
  /** The origin of the mirror node's REST API. */
  mirrorUrl?: string;
  /** Set this to false for a mirror that caches nothing, so that a read after a write need not wait for its caches. */
  mirrorCaches?: boolean;
  /** Carries requests in place of sockets, as a `LocalNetwork`'s `transport` does. */
  transport?: Transport;
  /**
   * Time limits in milliseconds. `attempt` (10,000 by default) is for one request to a node or the mirror. `total`
   * (30,000) is for each of these: getting a node to accept a request, waiting for a receipt, and waiting for a busy
   * mirror.
   */
  timeouts?: { attempt?: number; total?: number };
}

/** The `wallet` parameters of `ApiSession.default`, which say who signs and pays. */
export interface WalletParams {
  /** `Sdk`, the default, signs with the operator's key. `Browser` signs through a HIP-338 wallet. */
  type?: string;
  /**
   * The account that pays, by id or EVM address, and its private key. `keyType` is `ED25519` or `ECDSA`,
   * and says how to read a key of 64 hex digits. Without it, the account's key on the network decides.
   */
  sdk?: { operatorId?: string | AccountId; operatorKey?: PrivateKeyLike; keyType?: string };
  /** A HIP-338 signer. Giving one implies the type `Browser`. */
  signer?: Signer;
  /** The property of `window` in which the type `Browser` finds its signer. It is `hedera` by default. */
  window?: { propName?: string };
  /** How the session's controller may change the account. */
  controller?: {
    /**
     * With `Hedera`, the default, a change of account needs a key. `DefaultPrivateKey` falls back on
     * `default.operatorKey`, and `Impotent` refuses every change.
     */
    type?: string;
    /** The key that a `DefaultPrivateKey` controller uses where it is given none. */
    default?: { operatorKey?: PrivateKeyLike };
  };
}

/** The `session.defaults` parameters of `ApiSession.default`. A call's own options win over them. */
export interface DefaultsParams {
  /** The gas limit of a deployment. It is estimated by default. */
  contractCreationGas?: number | bigint;
  /** The gas limit of a contract call. It is estimated by default. */
  contractTransactionGas?: number | bigint;
  /**
   * Who answers views: the `mirror` for free, a `consensus` node for a fee, or with `auto`, the default, the mirror and
   * then a node.
   */
  contractReads?: "auto" | "mirror" | "consensus";
  /** Set this to false to forbid payments that no call asked for, such as a query to a node when the mirror is down. */
  paidFallbacks?: boolean;
  /** Whether a write to a contract gives its receipt in place of its result. It is false by default. */
  onlyReceiptsFromContractRequests?: boolean;
  /** Whether a deployment fetches its constructor's events. It is true by default. */
  emitConstructorLogs?: boolean;
  /** Whether the session's receipt subscribers are told of contract calls. It is false by default. */
  emitLiveContractReceipts?: boolean;
  /** What a paid view pays. A number or a string counts tinybars here, not HBAR. */
  paymentForContractQuery?: HbarAmount;
  /** The highest fee to pay for creating a token. A number or a string counts tinybars here, not HBAR. */
  tokenCreateTransactionFee?: HbarAmount;
}

/**
 * The parameters of `ApiSession.default`. Each wins over its `HEDERAS_*` variable.
 *
 * @example
 * const { session } = await ApiSession.default({
 *   network: { name: "testnet" },
 *   wallet: { sdk: { operatorId: "0.0.1234", operatorKey } },
 * });
 */
export interface SessionParams {
  /** The network to use. If no source names one, Node.js uses the embedded network. */
  network?: NetworkParams;
  /** Who signs and pays. With nobody set, a session is read-only, except on `embedded` and `localnet`. */
  wallet?: WalletParams;
  /**
   * Logging to stderr or the browser's console. `level` is `error`, `warn`, `info` (the default), `verbose`, `debug` or
   * `silly`. While `enabled` is unset, only warnings about money are shown.
   */
  logger?: { enabled?: boolean; level?: string };
  /** The defaults for the session's calls. */
  session?: { defaults?: DefaultsParams };
}
