// Everything here needs the SDK, so the commands load this file only when one of them runs.
export { createBatch, deleteBatch, executeBatch, listBatches } from "./batches.js";
export { createAccount, importAccount } from "./create.js";
export { clearAccounts, deleteAccount } from "./remove.js";
export { listAccounts, showBalance, viewAccount } from "./show.js";
export { transferHbar } from "./transfer.js";
export { updateAccount } from "./update.js";
