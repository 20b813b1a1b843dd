import { EVMError, type ExecResult, type Message } from "@ethereumjs/evm";
import type { ChildRecord } from "../../services/handler.js";
import { fromHex, NO_BYTES } from "../../protocol/bytes.js";
import { contractId, longZeroAddress } from "../../protocol/ids.js";
import { Refusal } from "../../protocol/status.js";
import { Halt } from "../halt.js";
import type { Target } from "./find-target.js";
import { type Caller, SystemCall } from "./system-call.js";
import { type Invocation, SystemRevert } from "./system-function.js";

const MAX_FOLLOWING_CHILDREN = 50;

function invocationOf({ functions, input }: Target): Invocation | undefined {
  try {
    if (input.length >= 4) return functions.read(input);
  } catch {
    // Malformed arguments and a missing selector halt alike.
  }
  throw new Halt("INVALID_OPERATION");
}

async function outputOf(invocation: Invocation, call: SystemCall): Promise<Uint8Array | SystemRevert> {
  try {
    return await invocation.run(call);
  } catch (error) {
    // A native operation's refusal is a status. One that gets here is about arguments that make no operation.
    if (error instanceof Refusal) throw new Halt("INVALID_OPERATION");
    if (!(error instanceof SystemRevert)) throw error;
    call.status = error.status;
    return error;
  }
}

/** The call's own record: that of the operation that it ran, or else one that shows only the call. */
function recordOf(
  { service, ...target }: Target,
  caller: Caller,
  call: SystemCall,
  output: Uint8Array,
): ChildRecord {
  const { status, gas } = call;
  // The input is a view of the caller's memory, which the caller goes on to overwrite.
  const input = Uint8Array.from(target.input);
  const own = call.children.at(-1) ?? {
    kind: "contractCall",
    body: { contractCall: { contractID: contractId(service), functionParameters: input } },
    entity: service,
    movements: { amounts: [], nfts: [] },
  };
  const result = {
    contract: service,
    address: longZeroAddress(service),
    output,
    gasUsed: gas,
    gasConsumed: gas,
    systemCall: { sender: caller.sender.number, input, value: caller.value, gasLimit: caller.gasLimit },
  };
  const errorMessage = call.succeeded ? undefined : status;
  return {
    ...own,
    status,
    execution: { ...result, status, errorMessage, logs: [], createdContracts: [], changedNonces: [] },
  };
}

/**
 * Runs one frame of a system contract, and throws a `Halt` where that ends it. Its records are added to `children`,
 * which a query has none of.
 */
export async function callSystem(
  target: Target,
  caller: Caller,
  message: Message,
  children: ChildRecord[] | undefined,
): Promise<ExecResult> {
  const { gasLimit, gasRefund } = message;
  const invocation = invocationOf(target);
  if (!invocation) return { executionGasUsed: gasLimit, gasRefund, returnValue: NO_BYTES };
  if (message.value > 0n && !message.delegatecall && !invocation.isPayable)
    throw new Halt("INVALID_CONTRACT_ID", "transaction");
  if (message.isStatic && !invocation.isView) throw new Halt("ERROR_DECODING_PRECOMPILE_INPUT");
  const records = target.isRecorded ? children : undefined;
  if (records?.filter(({ precedes }) => !precedes).length === MAX_FOLLOWING_CHILDREN) {
    throw new Halt("INSUFFICIENT_CHILD_RECORDS", "transaction");
  }

  const call = new SystemCall(caller);
  const output = await outputOf(invocation, call);
  const returnValue = output instanceof SystemRevert ? output.data : output;
  if (call.gas > gasLimit) call.status = "INSUFFICIENT_GAS";
  records?.push(...call.children.slice(0, -1), recordOf(target, caller, call, returnValue));
  if (call.gas > gasLimit) throw new Halt("INSUFFICIENT_GAS");
  return {
    executionGasUsed: call.gas,
    gasRefund,
    returnValue,
    logs: call.logs.map(({ address, topics, data }) => [fromHex(address), topics, data]),
    exceptionError: output instanceof SystemRevert ? new EVMError(EVMError.errorMessages.REVERT) : undefined,
  };
}

/** What is left of records whose frame was undone. The accounts that they made are gone, and so are their records. */
export function undone(children: readonly ChildRecord[]): ChildRecord[] {
  return children
    .filter(({ precedes }) => !precedes)
    .map(({ kind, body, status, entity, execution }) => ({
      ...{ kind, body, entity, execution },
      status: status === "SUCCESS" ? "REVERTED_SUCCESS" : status,
      movements: { amounts: [], nfts: [] },
    }));
}
