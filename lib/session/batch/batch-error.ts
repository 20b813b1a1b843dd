import { TransactionError } from "../../core/errors.js";

/** The transaction at which a batch stopped. */
export interface FailedInnerTransaction {
  /** Its place in the list, from 0. */
  index: number;
  transactionId: string;
  status: string;
}

/**
 * One transaction of a batch failed, so the batch changed nothing but for fees. `status` and `transactionId` are
 * the batch's. `cause` is the error that the inner transaction would have given alone, such as a `ContractRevertError`.
 */
export class BatchError extends TransactionError {
  override name = "BatchError";
  /** The error that the failed transaction would have given alone. */
  declare readonly cause: Error;
  /** The transaction that failed. */
  readonly inner: FailedInnerTransaction;

  constructor(transactionId: string, inner: FailedInnerTransaction, cause: Error) {
    const why = cause.message.replaceAll("\n", "\n  ");
    super(`The batch was undone, because transactions[${inner.index}] failed:\n  ${why}`, {
      code: "BATCH_UNDONE",
      status: "INNER_TRANSACTION_FAILED",
      transactionId,
      cause,
      ...(cause instanceof TransactionError && { trace: cause.trace, fetchTrace: () => cause.getTrace() }),
    });
    this.inner = inner;
  }
}
