import type { HbarAmount } from "../../sdk/values/read-hbar.js";
import type { BytecodeFileOptions } from "./bytecode-file.js";
import type { ContractFeatures } from "./contract-features.js";

/** How much of a contract's initcode (its creation code and constructor arguments) has reached the network. */
export interface UploadProgress {
  /** The number of bytes that have arrived. */
  uploaded: number;
  /** The number of bytes in all. */
  total: number;
}

/** The `_contract` options of `session.upload`. */
export interface DeployOptions extends ContractFeatures {
  /** The gas limit. It is estimated by default. */
  gas?: number | bigint;
  /** The HBAR to send to a payable constructor. */
  initialBalance?: HbarAmount;
  /** Whether to fetch the constructor's events, for `logs`. */
  emitConstructorLogs?: boolean;
  /** Is called each time that more of the initcode has reached the network. */
  onProgress?(progress: UploadProgress): void;
}

/**
 * The options of `session.upload` for a contract, which come before the constructor's arguments.
 *
 * @example
 * const vault = await session.upload(Vault, { _contract: { initialBalance: 5 } }, owner, 100n);
 */
export interface UploadOptions {
  /** The settings of the contract, and of the transaction that creates it. */
  _contract?: DeployOptions;
  /** The settings of the file that carries the initcode, if that is too large for one transaction. */
  _file?: BytecodeFileOptions;
}
