import type { HbarAmount } from "../../sdk/values/read-hbar.js";
import type { BytecodeFileOptions } from "./bytecode-file.js";
import type { ContractFeatures } from "./contract-features.js";

/** How many bytes of initcode the network has. */
export interface UploadProgress {
  uploaded: number;
  total: number;
}

/** The `_contract` options of `session.upload`. */
export interface DeployOptions extends ContractFeatures {
  /** The gas limit. Estimated by default. */
  gas?: number | bigint;
  /** The HBAR to send to a payable constructor. */
  initialBalance?: HbarAmount;
  /** Whether to fetch the constructor's events, for `logs`. */
  emitConstructorLogs?: boolean;
  onProgress?(progress: UploadProgress): void;
}

/** The optional argument of `upload` that comes before the constructor's. */
export interface UploadOptions {
  _contract?: DeployOptions;
  _file?: BytecodeFileOptions;
}
