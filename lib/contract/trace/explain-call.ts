// Applies ABIs and sources to the calls that a network has reported.
import type { Fragment } from "ethers/abi";
import { getAddress } from "ethers/address";
import type { DecodedRevert } from "../../abi/decode-revert.js";
import type { KnownContracts } from "../../client/known-contracts.js";
import type { CallFrame, StackEntry } from "../../core/call-frame.js";
import { describeRevert } from "../../reader/explain-failure.js";
import { statusInRevert } from "../../reader/revert-status.js";
import { STATUSES } from "../../sdk/status.js";
import { decodeKnownRevert } from "../known/decode-known-revert.js";
import { fragmentsIn, ofType } from "../known/known-fragments.js";
import {
  anyFunctionFor,
  decodeArguments,
  decodeCall,
  type DecodedCall,
  decodeOutput,
  functionFor,
} from "./decode-call.js";
import { type Cause, causeOfSilentRevert, describeHalt, handlerFor } from "./failure-cause.js";
import { entryDefinition, entryOf, positionOf } from "./frame-stack.js";
import { programOf } from "./identify-code.js";
import { isCreation, type RecordedCall } from "./recorded-call.js";
import type { Place } from "./solidity/call-graph.js";
import { type FollowedPath, followPath } from "./solidity/follow-path.js";
import { internalStack } from "./solidity/internal-stack.js";
import { type MappedContract, Program } from "./solidity/program.js";
import { codeIn, type Definition } from "./solidity/source-file.js";
import { builtInName, CONSOLE_ADDRESS, systemFunctionsAt } from "./system-abi.js";
import { systemStatus } from "./system-status.js";

/** A frame, with what messages need beyond the public `CallFrame`. */
export interface ExplainedCall extends DecodedCall {
  call: RecordedCall;
  frame: CallFrame;
  /** The entries of the ABIs that describe the frame's contract. */
  fragments: Fragment[];
  inner: ExplainedCall[];
  /** The inner call whose failure this frame passed on. */
  culprit?: ExplainedCall;
  /** The frame's last call, if that failed and the frame then failed in its own words. */
  swallowed?: ExplainedCall;
  /** What stands in for revert data where there is none. */
  cause?: Cause;
}

/** What a frame inherits from the one that opened it. */
interface Surroundings {
  /** The address whose storage the caller uses. */
  caller: string;
  value: bigint;
}

/** What is known of a frame's code while the frame is explained. */
interface Code {
  program: Program | undefined;
  /** The function that the code runs for this call. Behind a proxy, that is the proxy's `fallback`. */
  entryName: string | undefined;
  entry(followed?: FollowedPath): Definition | undefined;
}

const checksummed = (address: string): `0x${string}` => getAddress(address.toLowerCase()) as `0x${string}`;

/** The frames from the outermost to the one in which the failure began. */
export function failureChain(explained: ExplainedCall): ExplainedCall[] {
  return [explained, ...(explained.culprit ? failureChain(explained.culprit) : [])];
}

/** What a message calls a frame's contract. */
export const nameOfTarget = ({ frame }: ExplainedCall): string =>
  frame.contract ?? frame.to ?? "a new contract";

class Explainer {
  constructor(
    private readonly known: KnownContracts,
    private readonly origins: ReadonlyMap<RecordedCall, MappedContract>,
  ) {}

  explain(call: RecordedCall, around: Surroundings): ExplainedCall {
    const isBorrowed = call.type === "DELEGATECALL" || call.type === "CALLCODE";
    const value = call.type === "DELEGATECALL" ? around.value : call.value;
    // A creation that failed has no address, and what it called shows the one that the mirror gives.
    const self = isBorrowed ? around.caller : (call.to ?? call.calls[0]?.from ?? around.caller);
    const inner = call.calls.map((innerCall) => this.explain(innerCall, { caller: self, value }));
    const origin = this.origins.get(call);
    const entity = { id: call.id, address: call.to };
    const given = this.known.at(entity).flatMap(({ abi }) => abi?.fragments ?? []);
    const compiled = origin
      ? (["function", "error"] as const).flatMap((type) => fragmentsIn(origin.contract, type) as Fragment[])
      : [];
    const fragments = [
      ...(call.answerer === "system" ? this.#systemFunctions(call, given) : compiled),
      ...given,
    ];
    const decoded = this.#decode(call, fragments, origin, inner);
    const contract = (call.to && builtInName(call.to)) ?? this.known.nameOf(entity) ?? origin?.contract.name;
    const result = call.ending === "success" ? decodeOutput(decoded.fragment, call.output) : undefined;
    const frame: CallFrame = {
      type: call.type,
      from: checksummed(around.caller),
      to: call.to === undefined ? undefined : checksummed(call.to),
      ...(contract && { contract }),
      ...(decoded.name && { function: decoded.name }),
      ...(decoded.args && { args: decoded.args }),
      value: call.value,
      gasUsed: call.gasUsed,
      input: call.input as `0x${string}`,
      output: call.output as `0x${string}`,
      ...(result !== undefined && { result }),
      calls: inner.map((explained) => explained.frame),
    };
    const explained = { ...decoded, call, frame, fragments, inner };
    if (call.answerer === "system") {
      frame.status = systemStatus(call, decoded.fragment);
      if (frame.status !== "SUCCESS") frame.error = frame.status;
    } else if (call.ending === "success") {
      const entry = origin && this.#codeOf(call, origin).entry();
      if (entry) frame.source = positionOf(entry);
    } else {
      this.#explainFailure(explained, this.#codeOf(call, origin), value);
    }
    return explained;
  }

  /** A token that the session knows has the functions of its own kind. */
  #systemFunctions({ to = "0x0" }: RecordedCall, given: readonly Fragment[]): Fragment[] {
    return builtInName(to) ? systemFunctionsAt(to) : [...given, ...systemFunctionsAt(to)];
  }

  #decode(
    call: RecordedCall,
    fragments: Fragment[],
    origin: MappedContract | undefined,
    inner: ExplainedCall[],
  ): DecodedCall {
    const { input, code, to, answerer } = call;
    if (isCreation(call)) {
      const [constructor] = origin ? fragmentsIn(origin.contract, "constructor") : [];
      const data = origin && code?.slice(2 + origin.contract.creation!.object.length);
      return {
        name: "constructor",
        ...(constructor && data && decodeArguments(constructor.inputs, `0x${data}`)),
      };
    }
    if (to === CONSOLE_ADDRESS) return { name: "log" };
    if (answerer === "precompile") return {};
    const delegate = inner.find(
      ({ call: { type, input: passed } }) => type === "DELEGATECALL" && passed === input,
    );
    const handler = origin && handlerFor(origin.contract, input)?.type;
    const fragment = functionFor(fragments, input) ?? delegate?.fragment;
    if (fragment) return decodeCall(fragment, input);
    if (handler ?? input.length < 10) return { name: handler };
    const meant = anyFunctionFor(this.known, input);
    return meant ? decodeCall(meant, input) : {};
  }

  #codeOf(call: RecordedCall, origin: MappedContract | undefined): Code {
    const { code, input } = call;
    if (!origin) {
      const program = code && code !== "0x" ? new Program(code.slice(2), isCreation(call)) : undefined;
      return { program, entryName: undefined, entry: () => undefined };
    }
    const program = programOf(origin, isCreation(call));
    const own = functionFor(fragmentsIn(origin.contract, "function"), input);
    const entryName = isCreation(call)
      ? "constructor"
      : (own?.name ?? handlerFor(origin.contract, input)?.type);
    const entry = (followed?: FollowedPath): Definition | undefined =>
      entryDefinition(program, entryName, own?.inputs.length, followed?.visited);
    return { program, entryName, entry };
  }

  #explainFailure(explained: ExplainedCall, code: Code, value: bigint): void {
    const { call, frame, fragments, inner } = explained;
    const calls = inner.filter((other) => other.call.to !== CONSOLE_ADDRESS);
    const failed = calls.findLast((other) => other.frame.error !== undefined);
    const raisers = failed ? failureChain(failed).at(-1)!.fragments : [];
    const revert = decodeKnownRevert(this.known, fragments, call.output, raisers);
    const { program } = code;
    const path = program && call.path && followPath(program, call.path.stretches, failed?.call.callSite);
    const followed = call.path?.isCut ? undefined : path;
    const isLast = failed === calls.at(-1);
    if (failed && passesOn(call, revert, failed, followed, isLast)) explained.culprit = failed;
    else if (isLast) explained.swallowed = failed;

    const activations = explained.culprit ? path?.atCall : followed?.atEnd;
    const own =
      followed && !explained.culprit && call.ending === "revert"
        ? { revert, decision: followed.decision }
        : undefined;
    const entry = code.entry(path);
    let places: Place[] =
      activations && program?.origin
        ? internalStack(program, activations, isCreation(call) ? undefined : entry, own)
        : [];

    if (call.ending === "halt") explained.cause = { words: describeHalt(call.halt!) };
    else if (call.output === "0x" && !explained.culprit) {
      explained.cause = causeOfSilentRevert({
        ...{
          call,
          value,
          program,
          followed,
          name: program?.origin?.contract.name ?? nameOfTarget(explained),
        },
        meant: explained.fragment,
        isMeantByOwnAbi: ofType(fragments, "function").some((fragment) => fragment === explained.fragment),
        statement: places[0]?.span && codeIn(places[0].span),
        lastCallee: inner.length > 0 ? nameOfTarget(inner.at(-1)!) : undefined,
      });
    }
    if (explained.cause?.isRefusal) places = entry ? [{ definition: entry, span: entry }] : [];
    else if (places.length === 0 && entry) places = [{ definition: entry }];

    const { cause } = failureChain(explained).at(-1)!;
    const status = statusInRevert(revert, STATUSES);
    frame.error = cause?.words ?? status ?? describeRevert(revert);
    frame.stack =
      places.length > 0
        ? places.map((place) => entryOf(program!, place))
        : [entryWithoutPlace(explained, code)];
    if (places[0]?.span) frame.source = positionOf(places[0].span);
  }
}

function entryWithoutPlace({ frame }: ExplainedCall, { program, entryName }: Code): StackEntry {
  const contract = program?.origin?.contract;
  const [name, called] = [contract?.name ?? frame.contract, entryName ?? frame.function];
  return {
    ...(name && { contract: name }),
    ...(called && { function: called }),
    ...(contract && { file: contract.file }),
  };
}

/** Whether a frame failed only because `failed` did, which the data shows, and the path where it is known. */
function passesOn(
  call: RecordedCall,
  revert: DecodedRevert,
  failed: ExplainedCall,
  followed: FollowedPath | undefined,
  isLast: boolean,
): boolean {
  // A call that runs out of gas leaves its caller 1/64 of it, and some of Hedera's halts end every frame.
  if (call.ending === "halt") return isLast && call.halt === failed.call.halt;
  // A system contract's failure is a response code, which the caller turns into a revert.
  if (failed.frame.status && failed.frame.status === statusInRevert(revert, STATUSES)) return true;
  if (failed.call.ending === "success" || failed.call.output !== call.output) return false;
  return followed ? followed.readsReturnData : isLast;
}

export function explainCalls(
  known: KnownContracts,
  root: RecordedCall,
  origins: ReadonlyMap<RecordedCall, MappedContract>,
): ExplainedCall {
  return new Explainer(known, origins).explain(root, { caller: root.from, value: root.value });
}
