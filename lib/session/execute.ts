import type {
  ContractCallQuery,
  ContractExecuteTransaction,
  ContractFunctionResult,
  Query,
  TransactionId,
  TransactionReceipt,
  TransactionRecord,
} from "#sdk";
import { type Context, operatorOf } from "../client/context.js";
import { refuseForeignIds } from "../client/foreign-ids.js";
import { runQuery } from "../client/queries/ask-query.js";
import { awaitReceipt } from "../client/queries/await-receipt.js";
import { fetchBalance } from "../client/queries/fetch-balance.js";
import { fetchRecord } from "../client/queries/fetch-record.js";
import { existingAccount, existingContract } from "../client/queries/find-entity.js";
import { capIfEthereum } from "../client/submit/fee-cap.js";
import { transact } from "../client/submit/transact.js";
import { draftIn } from "../contract/live/call-transaction.js";
import { gasRefusal } from "../contract/live/evm-call.js";
import { evmFailure } from "../contract/live/run-failure.js";
import { receiptFailure } from "../contract/live/fetch-result.js";
import { SDK_GAS_ADVICE } from "../contract/live/given-gas.js";
import { askContractQuery } from "../contract/live/read-contract.js";
import { ArgumentError } from "../core/errors.js";
import { listOf, oneOf, readFlag, readOptions } from "../core/options.js";
import { readReference } from "../core/reference.js";
import { readSignal, unlessAborted } from "../core/signals.js";
import { describeValue } from "../core/text/describe-value.js";
import { isSdkQuery, isSdkTransaction, openQuery } from "../sdk/internals.js";
import { EVM_METHODS, methodOf } from "../sdk/request-kinds.js";
import { readSigner, type SignerLike } from "../sdk/values/read-key.js";
import { functionResultOnMirror } from "./mirror-function-result.js";

/** What `session.execute` gives for a transaction. A query always gives its own result. */
export const TypeOfExecutionReturn = { Receipt: "Receipt", Record: "Record", Result: "Result" } as const;
export type TypeOfExecutionReturn = (typeof TypeOfExecutionReturn)[keyof typeof TypeOfExecutionReturn];

export interface ExecutionReturns {
  Receipt: TransactionReceipt;
  Record: TransactionRecord;
  /** A transaction that runs no contract gives its receipt. */
  Result: ContractFunctionResult;
}

/** The options of `session.execute`. */
export interface ExecuteOptions {
  /** Whether receipt subscribers hear of the transaction. False by default. */
  emitReceipt?: boolean;
  /** Keys that sign beside the session's. */
  signers?: readonly SignerLike[];
  /** Stops the waiting. A transaction that was sent by then gives an `UnknownOutcomeError`. */
  signal?: AbortSignal;
}

/** The id of the account or contract that a balance query names, by id or by EVM address. */
async function holderOf(context: Context, query: Query<unknown>): Promise<string> {
  const { accountId, contractId } = query as { accountId?: unknown; contractId?: unknown };
  const reference = readReference(accountId ?? contractId, "The account of a balance query");
  return reference.id ?? (await (accountId ? existingAccount : existingContract)(context, reference)).id;
}

async function executeQuery(context: Context, query: Query<unknown>, signal?: AbortSignal): Promise<unknown> {
  refuseForeignIds(query, context.connection.network);
  const method = methodOf(query);
  const subject = `The query ${method}`;
  if (method === "cryptoGetBalance") return fetchBalance(context, await holderOf(context, query));
  if (method === "contractCallLocalMethod") {
    const call = query as ContractCallQuery;
    const outcome = await askContractQuery({ context, subject }, call, { signal });
    if (outcome.status === "SUCCESS") return openQuery(query).resultOf(outcome.answer.response);
    const contract = call.contractId ? { id: call.contractId.toString() } : undefined;
    throw await evmFailure(context, { subject, contract, gasAdvice: SDK_GAS_ADVICE }, outcome, {
      gas: call.gas?.toNumber() ?? 0,
    });
  }
  const { transactionId } = query as { transactionId?: TransactionId | null };
  // A receipt or a record exists only after consensus, which the SDK's own `execute` waits for too.
  if (transactionId) await awaitReceipt(context.connection, transactionId);
  return runQuery(context, subject, query, { signal });
}

export async function execute(
  opening: () => Promise<Context>,
  request: unknown,
  returnType: unknown = TypeOfExecutionReturn.Receipt,
  options?: boolean | ExecuteOptions,
): Promise<unknown> {
  const wanted = oneOf(Object.values(TypeOfExecutionReturn))(returnType, "execute: the type of return");
  const {
    emitReceipt = false,
    signers,
    signal,
  } = readOptions(
    { emitReceipt: readFlag, signers: listOf(readSigner), signal: readSignal },
    typeof options === "boolean" ? { emitReceipt: options } : options,
    "execute",
  );
  signal?.throwIfAborted();
  if (isSdkQuery(request)) return unlessAborted(executeQuery(await opening(), request, signal), signal);
  if (!isSdkTransaction(request)) {
    throw new ArgumentError(
      `execute takes one of the SDK's transactions or consensus node queries, not ${describeValue(request)}.`,
      { code: "INVALID_VALUE", subject: "execute" },
    );
  }

  const context = await opening();
  capIfEthereum(request);
  const method = methodOf(request);
  const subject = `The transaction ${method}`;
  const runsContract = EVM_METHODS.includes(method);
  const { reads } = operatorOf(context, subject).signer;
  if (wanted === "Record") {
    reads.requirePaidQueries(
      (session) => `${subject} was not sent: ${session} fetches no records. Ask for its Receipt or Result.`,
    );
  }
  if (wanted === "Result" && runsContract) reads.requireResults?.(subject);
  const { contractId, gas } = request as Partial<Pick<ContractExecuteTransaction, "contractId" | "gas">>;
  const contract = contractId ? { id: contractId.toString() } : undefined;
  const draft = draftIn(request);
  const call = { subject, contract, gasAdvice: draft ? draft.call.gasAdvice : SDK_GAS_ADVICE };
  return transact<unknown>(context, {
    subject,
    transaction: request,
    signal: signal ?? draft?.signal,
    signers,
    emitReceipt,
    async result({ receipt, transactionId }) {
      if (wanted === "Receipt" || (wanted === "Result" && !runsContract)) return receipt;
      if (wanted === "Record") return fetchRecord(context, transactionId);
      return reads.result({
        fromNode: async () => (await fetchRecord(context, transactionId)).contractFunctionResult,
        fromMirror: () => functionResultOnMirror(context, receipt, transactionId),
      });
    },
    ...(runsContract && {
      explain: (outcome) => receiptFailure(context, call, outcome, gas?.toNumber()),
      explainRefusal: (error) => gasRefusal(call, error, gas?.toNumber() ?? 0),
    }),
  });
}
