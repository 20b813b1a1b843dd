import type { proto } from "@hiero-ledger/proto";
import { callContract } from "../services/contract/call-contract.js";
import { createContract } from "../services/contract/create-contract.js";
import { deleteContract } from "../services/contract/delete-contract.js";
import { updateContract } from "../services/contract/update-contract.js";
import { createAccount } from "../services/crypto/create-account.js";
import { transfer } from "../services/crypto/transfer.js";
import { appendFile } from "../services/file/append-file.js";
import { createFile } from "../services/file/create-file.js";
import { deleteFile } from "../services/file/delete-file.js";
import { updateFile } from "../services/file/update-file.js";
import type { TransactionHandler } from "../services/handler.js";
import { fail } from "../wire/status.js";

/** The field of a transaction's body that says what it does. */
export type TransactionKind = NonNullable<proto.TransactionBody["data"]>;

const HANDLERS: {
  [Kind in TransactionKind]?: TransactionHandler<NonNullable<proto.ITransactionBody[Kind]>>;
} = {
  cryptoCreateAccount: createAccount,
  cryptoTransfer: transfer,
  fileCreate: createFile,
  fileAppend: appendFile,
  fileUpdate: updateFile,
  fileDelete: deleteFile,
  contractCreateInstance: createContract,
  contractCall: callContract,
  contractUpdateInstance: updateContract,
  contractDeleteInstance: deleteContract,
};

/** The handler takes `body[kind]`, as the table's type makes sure. */
export function transactionHandler(kind: TransactionKind): TransactionHandler<unknown> {
  return HANDLERS[kind] ?? fail("NOT_SUPPORTED");
}
