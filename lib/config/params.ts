import type { AccountId, Signer } from "#sdk";
import type { Transport } from "../core/transport.js";
import type { HbarAmount } from "../sdk/values/read-hbar.js";
import type { PrivateKeyLike } from "../sdk/values/read-private-key.js";

/** `host:port#3,host:port#4`, or the SDK's `{ "host:port": "0.0.3" }`. */
export type NodeList = string | Record<string, string | AccountId>;

/** The `network` parameters of `ApiSession.default`. */
export interface NetworkParams {
  /** `mainnet`, `testnet`, `previewnet`, `localnet`, `customnet` or `embedded`. */
  name?: string;
  nodes?: NodeList;
  /** The gRPC-web endpoints, which browsers use in place of `nodes`. */
  webNodes?: NodeList;
  /** The origin of the mirror node's REST API. */
  mirrorUrl?: string;
  /** False for a mirror that caches nothing, which spares a wait after each write. */
  mirrorCaches?: boolean;
  /** Carries requests in place of sockets, as a `LocalNetwork`'s `transport` does. */
  transport?: Transport;
  /** In milliseconds: for one request, and for sending or awaiting one transaction. */
  timeouts?: { attempt?: number; total?: number };
}

export interface WalletParams {
  /** `Sdk` or `Browser`. */
  type?: string;
  sdk?: { operatorId?: string | AccountId; operatorKey?: PrivateKeyLike; keyType?: string };
  signer?: Signer;
  window?: { propName?: string };
  controller?: {
    /** `Hedera`, `DefaultPrivateKey` or `Impotent`. */
    type?: string;
    default?: { operatorKey?: PrivateKeyLike };
  };
}

export interface DefaultsParams {
  contractCreationGas?: number | bigint;
  contractTransactionGas?: number | bigint;
  contractReads?: "auto" | "mirror" | "consensus";
  /** False forbids what the session would pay for unasked, such as a query in place of a mirror that is down. */
  paidFallbacks?: boolean;
  onlyReceiptsFromContractRequests?: boolean;
  emitConstructorLogs?: boolean;
  emitLiveContractReceipts?: boolean;
  /** A number counts tinybars here. */
  paymentForContractQuery?: HbarAmount;
  /** A number counts tinybars here. */
  tokenCreateTransactionFee?: HbarAmount;
}

/** The parameters of `ApiSession.default`. Each wins over its `HEDERAS_*` variable. */
export interface SessionParams {
  network?: NetworkParams;
  wallet?: WalletParams;
  logger?: { enabled?: boolean; level?: string };
  session?: { defaults?: DefaultsParams };
}
