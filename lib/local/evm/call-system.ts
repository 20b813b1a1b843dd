import type { ChildRecord } from "../services/handler.js";
import { NO_BYTES } from "../protocol/bytes.js";
import { contractId, longZeroAddress } from "../protocol/ids.js";
import { Refusal } from "../protocol/status.js";
import type { Frame } from "./engine/frame.js";
import { Halt } from "./engine/halt.js";
import type { HostReply } from "./engine/host.js";
import { redirectedInput, type SystemTarget } from "./system-targets.js";
import { type Caller, SystemCall } from "./system/system-call.js";
import type { DecodedCall } from "./system/system-function.js";
import { SystemRevert } from "./system/system-revert.js";

const MAX_FOLLOWING_CHILDREN = 50;

function decodeCall({ functions, input }: SystemTarget): DecodedCall | undefined {
  try {
    if (input.length >= 4) return functions.read(input);
  } catch {
    // Malformed arguments and a missing selector halt alike.
  }
  throw new Halt("INVALID_OPERATION");
}

async function outputOf(decoded: DecodedCall, call: SystemCall): Promise<Uint8Array | SystemRevert> {
  try {
    return await decoded.run(call);
  } catch (error) {
    // `dispatch` turns a native operation's refusal into a status. A refusal that gets here means that the
    // arguments describe no operation.
    if (error instanceof Refusal) throw new Halt("INVALID_OPERATION");
    if (!(error instanceof SystemRevert)) throw error;
    call.status = error.status;
    return error;
  }
}

/**
 * Builds the call's own record from that of the operation that it ran. If it ran none, the record shows only
 * the call.
 */
function recordOf(
  { service }: SystemTarget,
  frame: Frame,
  caller: Caller,
  call: SystemCall,
  output: Uint8Array,
): ChildRecord {
  const { status, gas } = call;
  // The input is a view of the caller's memory, which the caller goes on to overwrite.
  const input = redirectedInput(service, frame.codeAddress, frame.input) ?? Uint8Array.from(frame.input);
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
  target: SystemTarget,
  caller: Caller,
  frame: Frame,
  children: ChildRecord[] | undefined,
): Promise<HostReply> {
  const { gasLimit } = caller;
  const decoded = decodeCall(target);
  if (!decoded) return { output: NO_BYTES, gasUsed: gasLimit };
  if (frame.isStatic && !decoded.isView) throw new Halt("ERROR_DECODING_PRECOMPILE_INPUT");
  const records = target.isRecorded ? children : undefined;
  if (records?.filter(({ precedes }) => !precedes).length === MAX_FOLLOWING_CHILDREN) {
    throw new Halt("INSUFFICIENT_CHILD_RECORDS", "transaction");
  }

  const call = new SystemCall(caller);
  const output = await outputOf(decoded, call);
  const returnValue = output instanceof SystemRevert ? output.data : output;
  if (call.gas > gasLimit) call.status = "INSUFFICIENT_GAS";
  records?.push(...call.children.slice(0, -1), recordOf(target, frame, caller, call, returnValue));
  if (call.gas > gasLimit) throw new Halt("INSUFFICIENT_GAS");
  return {
    output: returnValue,
    gasUsed: call.gas,
    logs: call.logs,
    reverts: output instanceof SystemRevert,
    status: call.status,
  };
}

/**
 * Gives the records that remain after their frame is undone. The records of new accounts are dropped, since
 * those accounts are gone.
 */
export function revertedRecords(children: readonly ChildRecord[]): ChildRecord[] {
  return children
    .filter(({ precedes }) => !precedes)
    .map(({ kind, body, status, entity, execution }) => ({
      ...{ kind, body, entity, execution },
      status: status === "SUCCESS" ? "REVERTED_SUCCESS" : status,
      movements: { amounts: [], nfts: [] },
    }));
}
