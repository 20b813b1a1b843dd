import type { ContractExecuteTransaction, TransactionReceipt } from "#sdk";
import type { ContractEvent } from "../../abi/decode-event.js";
import type { AbiValue } from "../../abi/decode-values.js";
import type { ParsedAbi } from "../../abi/read-abi.js";
import type { Hex } from "../../abi/types/values.js";
import type { Context } from "../../client/context.js";
import { type MeteredContext, withMeter } from "../../client/cost-meter.js";
import { totalFee, withFigure } from "../../client/queries/total-fee.js";
import type { Outcome } from "../../client/signer.js";
import type { CallFrame } from "../../core/call-frame.js";
import type { FailedOperation } from "../../core/errors.js";
import { readOptions } from "../../core/options.js";
import { unlessAborted } from "../../core/signals.js";
import { refuseOptions } from "../../reader/contract-functions.js";
import { adviceOn, failedOperationsOf } from "../../reader/failed-operations.js";
import { decodeLogs, type TransactionLog } from "../known/decode-logs.js";
import { CALL_OPTIONS, type CheckedCallOptions } from "./call-options.js";
import type { CallTarget, CheckedCall } from "./call-target.js";
import { transactionWith } from "./call-transaction.js";
import { estimateGas } from "./choose-gas.js";
import { delegateAdvice, hasBurntGas } from "./delegate-advice.js";
import type { EventHandlers } from "./event-handlers.js";
import type { EvmCall } from "./evm-call.js";
import { type EvmResult, fetchResult } from "./fetch-result.js";
import { addressReader } from "./read-address.js";
import { readContract, simulate } from "./read-contract.js";
import { traceUnasked, withGetTrace, withParties } from "./run-failure.js";
import { buildCall, writeContract } from "./write-contract.js";

/** What a method's `send` gives: the result of a call that ran as a transaction, with its events and its receipt. */
export interface SendResult<Result = AbiValue, Event = ContractEvent> {
  /** What the function returned, decoded. */
  result: Result;
  /** The events that this contract emitted during the call, in order. */
  events: Event[];
  /** Every log of the transaction, from any contract, decoded where the session knows how. */
  logs: TransactionLog[];
  /** The transaction's id, such as `0.0.1001@1700000000.000000001`. */
  transactionId: string;
  /** The hash of 32 bytes under which the mirror and `getEvents` show the transaction. */
  transactionHash: Hex;
  /** All that the call cost its payer, in tinybars. It includes gas and the query for the record, but no `amount`. */
  fee: bigint;
  /** The transaction's receipt. */
  receipt: TransactionReceipt;
  /** The gas that the call used. */
  gasUsed: bigint;
  /** The token and account operations that failed without making the call revert. The receipt still says SUCCESS. */
  failedOperations: FailedOperation[];
  /** What to do about `failedOperations`, or about a `delegatecall` that Hedera seems to have halted. */
  advice: string | undefined;
  /**
   * Gives the tree of the transaction's calls, from the mirror.
   *
   * @throws `ConfigurationError` (`MIRROR_REQUIRED`) if the session has no mirror, and `NetworkError` if that fails.
   */
  getTrace(): Promise<CallFrame>;
}

/**
 * One function of a `LiveContract`. Each form takes optional `CallOptions`, and then the function's arguments.
 *
 * @example
 * const gas = await counter.add.estimateGas(5n);
 * const { result, events } = await counter.add.send({ gas: gas * 2n }, 5n);
 */
export interface ContractMethod {
  /**
   * Reads a view or sends a write, and gives the decoded result.
   *
   * @throws `ArgumentError` if an argument or an option does not fit, `ContractRevertError` if the contract reverts,
   * `TransactionError` if the network refuses, and `NetworkError` if it cannot be reached. A write also throws the
   * other errors of `send`.
   */
  (...args: unknown[]): Promise<AbiValue>;
  /**
   * Runs the function as a transaction, even if it is a view, and gives its result, events and receipt.
   *
   * @throws `ArgumentError` if an argument or an option does not fit, `ConfigurationError` (`READ_ONLY`) if the session
   * cannot sign, `ContractRevertError` if the contract reverts, and `TransactionError` if the network refuses. After an
   * `UnknownOutcomeError` or a `ResultUnavailableError`, call the error's `resume()` and do not send again.
   */
  send(...args: unknown[]): Promise<SendResult>;
  /**
   * Gives the result that the call would have now. A write is run on the mirror, so nothing is sent or paid. A view is
   * read as usual.
   *
   * @throws `ArgumentError` if an argument does not fit, `ContractRevertError` if the contract reverts,
   * `ConfigurationError` (`MIRROR_REQUIRED`) if a mirror is needed and none is set, and `NetworkError` if the mirror
   * fails.
   */
  simulate(...args: unknown[]): Promise<AbiValue>;
  /**
   * Gives the mirror's estimate of the gas that the call needs. Nothing is sent or paid.
   *
   * @throws The errors of `simulate`.
   */
  estimateGas(...args: unknown[]): Promise<bigint>;
  /**
   * Gives the call as an SDK transaction, neither frozen nor signed, for a batch, a schedule or `session.execute`.
   *
   * @throws `ArgumentError` if an argument does not fit, `ContractRevertError` if the gas estimate reverts, and
   * `TransactionError` if the contract is missing or deleted.
   */
  transaction(...args: unknown[]): Promise<ContractExecuteTransaction>;
  /**
   * Gives the call data, for a multicall, a proxy's initializer or a proposal. Nothing is sent. It takes no options.
   *
   * @throws `ArgumentError` if an argument does not fit, or is an id whose address cannot be found.
   */
  encode(...args: unknown[]): Promise<Hex>;
}

/** The contract that a method belongs to. */
export interface MethodOwner {
  /** The contract's name, which is absent where only the ABI is known. */
  name: string | undefined;
  id: string;
  address: string;
  abi: ParsedAbi;
  events: EventHandlers;
  context(): Promise<Context>;
}

interface Invocation {
  call: EvmCall;
  checked: CheckedCall;
  options: CheckedCallOptions;
}

function checkCall(
  owner: MethodOwner,
  target: CallTarget,
  args: unknown[],
): { subject: string; context: Promise<Context>; checked: CheckedCall } {
  const subject = [owner.name, target.name].filter(Boolean).join(".");
  // The context is taken now, so that a later change of account does not affect this call. It is awaited last, so that
  // a bad argument is reported before a session that failed to open.
  const context = owner.context();
  context.catch(() => undefined);
  return { subject, context, checked: target.check(subject, args, addressReader(context)) };
}

async function invocationOf(owner: MethodOwner, target: CallTarget, args: unknown[]): Promise<Invocation> {
  const { subject, context, checked } = checkCall(owner, target, args);
  const options = readOptions(CALL_OPTIONS, checked.options, subject);
  options.signal?.throwIfAborted();
  const value = options.amount ?? 0n;
  const data = await checked.encode(value);
  return {
    call: { context: await context, subject, abi: owner.abi, contract: owner, data, value },
    checked,
    options,
  };
}

function decodeOutput({ call, checked }: Invocation, output: string): unknown {
  return checked.decode(call, output);
}

/** Decodes a transaction's result, passes its events to their handlers, and logs the operations that failed. */
async function settle(
  owner: MethodOwner,
  invocation: Invocation,
  { transactionId }: Outcome,
): Promise<Pick<SendResult<unknown>, "result" | "events" | "failedOperations"> & { run: EvmResult }> {
  const { context, subject } = invocation.call;
  const run = await fetchResult(context, transactionId);
  const result = decodeOutput(invocation, run.output);
  const failedOperations = failedOperationsOf(run.children);
  for (const { status } of failedOperations)
    context.log.warn(`${subject}: an operation failed with ${status}`);
  return { run, result, failedOperations, events: owner.events.dispatch(run.logs) };
}

async function sendResultOf(
  owner: MethodOwner,
  invocation: Invocation,
  outcome: Outcome,
  gas: number | undefined,
): Promise<Omit<SendResult, "fee">> {
  const { context } = invocation.call;
  const { run, result, events, failedOperations: failed } = await settle(owner, invocation, outcome);
  const { gasUsed, transactionHash, systemCalls } = run;
  const transactionId = outcome.transactionId.toString();
  const details = { transactionId, systemCalls };
  const traced = failed.length > 0 ? await traceUnasked(context, outcome, details) : undefined;
  const failedOperations = await withParties(context, failed, traced, details);
  const advice =
    adviceOn(failedOperations) ??
    (hasBurntGas(gasUsed, gas) ? await delegateAdvice(context, owner.id, true) : undefined);
  const logs = await decodeLogs(context, run.logs, { dialect: owner.abi.dialect, calledId: owner.id });
  const { receipt } = outcome;
  const sent = {
    result,
    events,
    logs,
    transactionId,
    transactionHash,
    receipt,
    gasUsed,
    failedOperations,
    advice,
  };
  return withGetTrace(sent, context);
}

async function read(invocation: Invocation): Promise<unknown> {
  const { call, checked, options } = invocation;
  return decodeOutput(
    invocation,
    await unlessAborted(readContract(call, options, checked.hasOutputs), options.signal),
  );
}

function write(owner: MethodOwner, invocation: Invocation): Promise<unknown> {
  const { call, checked, options } = invocation;
  const onlyReceipt = options.onlyReceipt ?? call.context.defaults.onlyReceiptsFromContractRequests;
  // A record costs money, so it is fetched only if an event handler or the caller needs what is in it.
  const isWanted = (): boolean => !owner.events.isEmpty || (!onlyReceipt && checked.hasOutputs);
  const result = async (outcome: Outcome): Promise<unknown> => {
    const sent = isWanted() ? await settle(owner, invocation, outcome) : undefined;
    return onlyReceipt ? outcome.receipt : sent?.result;
  };
  return writeContract(call, options, result, isWanted());
}

async function send(owner: MethodOwner, target: CallTarget, args: unknown[]): Promise<SendResult> {
  const metered = { ...owner, context: (): Promise<Context> => owner.context().then(withMeter) };
  const invocation = await invocationOf(metered, target, args);
  const { call, options } = invocation;
  return writeContract(call, options, async (outcome, gas) => {
    const sent = await sendResultOf(owner, invocation, outcome, gas);
    return withFigure(sent, "fee", totalFee(call.context as MeteredContext));
  });
}

/** Makes the method that calls `target`. */
export function contractMethod(owner: MethodOwner, target: CallTarget): ContractMethod {
  const form =
    <Result>(run: (invocation: Invocation) => Promise<Result>) =>
    async (...args: unknown[]): Promise<Result> =>
      run(await invocationOf(owner, target, args));

  return Object.assign(
    form((invocation) => (invocation.checked.isView ? read(invocation) : write(owner, invocation))),
    {
      send: (...args: unknown[]) => send(owner, target, args),
      simulate: form(async (invocation) =>
        invocation.checked.isView
          ? read(invocation)
          : decodeOutput(
              invocation,
              await unlessAborted(simulate(invocation.call, invocation.options), invocation.options.signal),
            ),
      ),
      estimateGas: form(({ call, options }) => unlessAborted(estimateGas(call), options.signal)),
      transaction: form(async ({ call, options }) => transactionWith((await buildCall(call, options)).draft)),
      async encode(...args: unknown[]): Promise<Hex> {
        const { subject, checked } = checkCall(owner, target, args);
        refuseOptions(subject, checked.options);
        return (await checked.encode(0n)) as Hex;
      },
    },
  );
}
