import type { CallFrame } from "../../core/call-frame.js";
import { NetworkError } from "../../core/errors.js";
import { printable } from "../../core/text/describe-value.js";
import type { MirrorInteger } from "../../mirror/mirror-client.js";

/** One call or creation, as the mirror lists it (HIP-513). */
export interface MirrorAction {
  call_depth: number;
  call_operation_type: string;
  call_type: string;
  caller: string | null;
  from: string;
  to: string | null;
  recipient: string | null;
  recipient_type: string | null;
  input: string | null;
  value: MirrorInteger | string;
  gas_used: MirrorInteger | string;
  result_data: string | null;
  result_data_type: string;
}

/** The way that a frame took through its code. */
export interface Path {
  /** The first and the last program counter of each run of instructions. A jump or a call ends a run. */
  stretches: number[];
  /** Whether the stretches stop before the frame does. */
  isCut: boolean;
}

/** A frame as a network reports it, before any ABI or source is applied. Bytes are lower-case `0x` hex. */
export interface RecordedCall {
  type: CallFrame["type"];
  /** What answered the call. */
  answerer: "code" | "system" | "precompile";
  /** The transaction's sender. An inner frame's caller follows from the frames around it. */
  from: string;
  to: string | undefined;
  /** The id of `to`, if there is an entity at that address. */
  id: string | undefined;
  input: string;
  output: string;
  ending: "success" | "revert" | "halt";
  /** The name of the reason for a halt, such as `INSUFFICIENT_GAS`. */
  halt?: string;
  value: bigint;
  gasUsed: bigint;
  /** The code that ran, where it is known. For a creation that is the initcode. */
  code?: string;
  path?: Path;
  /** The number, from 1, of the caller's stretch that ended with this call. */
  callSite?: number;
  /** The address whose code size the frame asked for last. Only Tendril's own mirror tells it. */
  checkedAddress?: string;
  calls: RecordedCall[];
}

/** A contract's call of a system contract, as a trace or a child record tells it. */
export interface SystemCall {
  status: string;
  /** The address of the contract that called. */
  caller: string;
  to: string;
  input: string;
}

const ENDINGS: Record<string, RecordedCall["ending"]> = { OUTPUT: "success", REVERT_REASON: "revert" };
const ANSWERERS: Record<string, RecordedCall["answerer"]> = { SYSTEM: "system", PRECOMPILE: "precompile" };
/** The selectors with which a token's, an account's and a schedule's proxy code hands a call to its system contract. */
const REDIRECT = /^0x(?:618dc65e|e4cbd3a7|5c3889ca)/;

export const isCreation = ({ type }: RecordedCall): boolean => type.startsWith("CREATE");

export function allCalls(call: RecordedCall): RecordedCall[] {
  return [call, ...call.calls.flatMap(allCalls)];
}

function textIn(hex: string): string {
  const bytes = Uint8Array.from(hex.slice(2).match(/../g) ?? [], (pair) => parseInt(pair, 16));
  return printable(new TextDecoder().decode(bytes));
}

export function recordedCall(action: MirrorAction): RecordedCall {
  const { call_operation_type: operation, call_type: kind } = action;
  const ending = ENDINGS[action.result_data_type] ?? "halt";
  const data = action.result_data?.toLowerCase() ?? "0x";
  const isNamed = /^(?:(?:STATIC|DELEGATE)?CALL|CALLCODE|CREATE2?)$/.test(operation);
  const type = (isNamed ? operation : kind === "CREATE" ? kind : "CALL") as CallFrame["type"];
  const hasTarget = !type.startsWith("CREATE") || ending === "success";
  return {
    type,
    answerer: ANSWERERS[kind] ?? "code",
    from: action.from.toLowerCase(),
    to: hasTarget ? action.to?.toLowerCase() : undefined,
    id: action.recipient ?? undefined,
    input: type.startsWith("CREATE") ? "0x" : (action.input?.toLowerCase() ?? "0x"),
    output: ending === "halt" || (type.startsWith("CREATE") && ending === "success") ? "0x" : data,
    ending,
    ...(ending === "halt" && { halt: textIn(data) }),
    value: BigInt(action.value),
    gasUsed: BigInt(action.gas_used),
    calls: [],
  };
}

/** Nests calls that are listed in the order in which they began, and gives the outermost. */
export function nestCalls<Action extends MirrorAction>(
  actions: readonly Action[],
  read: (action: Action) => RecordedCall,
): RecordedCall | undefined {
  const open: RecordedCall[] = [];
  for (const action of actions) {
    const depth = action.call_depth;
    if (!(depth <= open.length) || (depth === 0 && open.length > 0))
      throw new NetworkError("The mirror's actions do not form a tree of calls.", { code: "BAD_RESPONSE" });
    open.length = depth;
    const call = read(action);
    open.at(-1)?.calls.push(call);
    open.push(call);
  }
  return open[0];
}

/** Shows each call at a token's, an account's or a schedule's address as one frame, without the proxy code's own call. */
export function foldRedirects(root: RecordedCall): RecordedCall {
  for (const call of allCalls(root)) {
    const [inner, ...others] = call.calls;
    const isRedirect = inner?.type === "DELEGATECALL" && REDIRECT.test(inner.input) && others.length === 0;
    if (!isRedirect || inner.answerer === "code" || inner.input.slice(50) !== call.input.slice(2)) continue;
    const { ending, output, halt } = inner.ending === "success" ? call : inner;
    Object.assign(call, {
      answerer: "system",
      calls: [],
      code: undefined,
      path: undefined,
      ending,
      output,
      halt,
    });
  }
  return root;
}
