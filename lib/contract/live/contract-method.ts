import type { ContractExecuteTransaction, TransactionReceipt } from "#sdk";
import type { FunctionFragment } from "ethers/abi";
import type { ContractEvent } from "../../abi/decode-event.js";
import type { AbiValue } from "../../abi/decode-values.js";
import { matchCall } from "../../abi/match-call.js";
import type { ParsedAbi } from "../../abi/read-abi.js";
import type { Context } from "../../client/context.js";
import type { Outcome } from "../../client/signer.js";
import type { FailedOperation } from "../../core/errors.js";
import { readOptions } from "../../core/options.js";
import { unlessAborted } from "../../core/signals.js";
import { decodeCallOutput, encodeCall } from "../../reader/contract-functions.js";
import { adviceOn, failedOperationsOf } from "../../reader/failed-operations.js";
import { CALL_OPTIONS, type CheckedCallOptions } from "./call-options.js";
import { estimateGas } from "./choose-gas.js";
import { delegateAdvice, hasBurntGas } from "./delegate-advice.js";
import type { EventHandlers } from "./event-handlers.js";
import type { EvmCall } from "./evm-call.js";
import { fetchResult } from "./fetch-result.js";
import { addressReader } from "./read-address.js";
import { readContract, simulate } from "./read-contract.js";
import { buildCall, writeContract } from "./write-contract.js";

/** Everything about a call that ran as a transaction. */
export interface SendResult<Result = AbiValue, Event = ContractEvent> {
  result: Result;
  events: Event[];
  transactionId: string;
  receipt: TransactionReceipt;
  gasUsed: bigint;
  /** The token and account operations that failed without a revert, which leaves the receipt at SUCCESS. */
  failedOperations: FailedOperation[];
  /** What to do about those, or about a `delegatecall` that Hedera seems to have halted. */
  advice: string | undefined;
}

/** One function of a `LiveContract`. Each form takes optional `CallOptions`, then the function's arguments. */
export interface ContractMethod {
  /** Reads a view or sends a write, and gives the decoded result. */
  (...args: unknown[]): Promise<AbiValue>;
  /** Runs it as a transaction, even a view. */
  send(...args: unknown[]): Promise<SendResult>;
  /** The result that it would have now. Nothing is sent or paid. */
  simulate(...args: unknown[]): Promise<AbiValue>;
  estimateGas(...args: unknown[]): Promise<bigint>;
  /** The SDK transaction, neither frozen nor signed. */
  transaction(...args: unknown[]): Promise<ContractExecuteTransaction>;
}

/** The contract that a method belongs to. */
export interface MethodOwner {
  /** Absent where only the ABI is known. */
  name: string | undefined;
  id: string;
  address: string;
  abi: ParsedAbi;
  events: EventHandlers;
  context(): Promise<Context>;
}

interface Invocation {
  call: EvmCall;
  fragment: FunctionFragment;
  options: CheckedCallOptions;
}

async function invocationOf(
  owner: MethodOwner,
  overloads: FunctionFragment[],
  args: unknown[],
): Promise<Invocation> {
  const subject = [owner.name, overloads[0]?.name].filter(Boolean).join(".");
  // Taken now, so that a later change of account does not reach this call. A bad argument is reported first.
  const context = owner.context();
  context.catch(() => undefined);
  const { fragment, values, ...given } = matchCall(
    subject,
    overloads,
    args,
    addressReader(context),
    owner.abi.dialect,
  );
  const options = readOptions(CALL_OPTIONS, given.options, subject);
  options.signal?.throwIfAborted();
  const value = options.amount ?? 0n;
  const data = await encodeCall(subject, { fragment, values }, value);
  return {
    call: { context: await context, subject, abi: owner.abi, contract: owner, data, value },
    fragment,
    options,
  };
}

function decodeOutput({ call, fragment }: Invocation, output: string): unknown {
  return decodeCallOutput(call, fragment, output);
}

async function sendResultOf(
  owner: MethodOwner,
  invocation: Invocation,
  outcome: Outcome,
  gas: number | undefined,
): Promise<SendResult> {
  const { context, subject } = invocation.call;
  const { output, logs, gasUsed, children } = await fetchResult(context, outcome.transactionId);
  const result = decodeOutput(invocation, output);
  const failedOperations = failedOperationsOf(children);
  for (const { status } of failedOperations)
    context.log.warn(`${subject}: an operation failed with ${status}`);
  const advice =
    adviceOn(failedOperations) ??
    (hasBurntGas(gasUsed, gas) ? await delegateAdvice(context, owner.id, true) : undefined);
  const events = owner.events.dispatch(logs);
  return {
    result,
    events,
    transactionId: outcome.transactionId.toString(),
    receipt: outcome.receipt,
    gasUsed,
    failedOperations,
    advice,
  };
}

async function read(invocation: Invocation): Promise<unknown> {
  const { call, fragment, options } = invocation;
  return decodeOutput(
    invocation,
    await unlessAborted(readContract(call, options, fragment.outputs.length > 0), options.signal),
  );
}

function write(owner: MethodOwner, invocation: Invocation): Promise<unknown> {
  const { call, fragment, options } = invocation;
  const onlyReceipt = options.onlyReceipt ?? call.context.defaults.onlyReceiptsFromContractRequests;
  return writeContract(call, options, async (outcome, gas) => {
    // A record costs money, so it is fetched only where somebody wants what is in it.
    const isWanted = !owner.events.isEmpty || (!onlyReceipt && fragment.outputs.length > 0);
    const sent = isWanted ? await sendResultOf(owner, invocation, outcome, gas) : undefined;
    return onlyReceipt ? outcome.receipt : (sent?.result as unknown);
  });
}

/** The method for `overloads`, which share a name. */
export function contractMethod(owner: MethodOwner, overloads: FunctionFragment[]): ContractMethod {
  const form =
    <Result>(run: (invocation: Invocation) => Promise<Result>) =>
    async (...args: unknown[]): Promise<Result> =>
      run(await invocationOf(owner, overloads, args));

  return Object.assign(
    form((invocation) => (invocation.fragment.constant ? read(invocation) : write(owner, invocation))),
    {
      send: form((invocation) =>
        writeContract(invocation.call, invocation.options, (outcome, gas) =>
          sendResultOf(owner, invocation, outcome, gas),
        ),
      ),
      simulate: form(async (invocation) =>
        invocation.fragment.constant
          ? read(invocation)
          : decodeOutput(
              invocation,
              await unlessAborted(simulate(invocation.call, invocation.options), invocation.options.signal),
            ),
      ),
      estimateGas: form(({ call, options }) => unlessAborted(estimateGas(call), options.signal)),
      transaction: form(async ({ call, options }) => (await buildCall(call, options)).draft.transaction),
    },
  );
}
