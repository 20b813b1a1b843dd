// Finds where and why one frame failed, and whether it only passed on the failure of a call that it made.
import type { Fragment } from "ethers/abi";
import type { DecodedRevert } from "../../abi/decode-revert.js";
import type { AddressLabel } from "../../abi/show-values.js";
import type { KnownContracts } from "../../client/known-contracts.js";
import type { CallFrame, StackEntry } from "../../core/call-frame.js";
import { describeRevert } from "../../reader/explain-failure.js";
import { statusInRevert } from "../../reader/revert-status.js";
import { STATUSES } from "../../sdk/status.js";
import { decodeKnownRevert } from "../known/decode-known-revert.js";
import type { DecodedCall } from "./decode-call.js";
import { type Cause, causeOfSilentRevert, describeHalt, isOwnHalt } from "./failure-cause.js";
import { entryOf, type FrameCode, positionOf } from "./frame-code.js";
import { isCreation, type RecordedCall } from "./recorded-call.js";
import type { Place } from "./solidity/call-graph.js";
import { type FollowedPath, followPath } from "./solidity/follow-path.js";
import { stackReaderOf } from "./solidity/internal-stack.js";
import { codeIn } from "./solidity/source-file.js";
import { CONSOLE_ADDRESS } from "./system-abi.js";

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

interface FailureSetting {
  code: FrameCode;
  /** `msg.value`, which a `DELEGATECALL` inherits. */
  value: bigint;
  known: KnownContracts;
  label: AddressLabel;
}

/** The frames from the outermost to the one in which the failure began. */
export function failureChain(explained: ExplainedCall): ExplainedCall[] {
  return [explained, ...(explained.culprit ? failureChain(explained.culprit) : [])];
}

const nameOf = ({ frame }: ExplainedCall): string => frame.contract ?? frame.to ?? "the new contract";

/** Whether a frame failed only because `failed` did, which the data shows, and the path where it is known. */
function passesOn(
  call: RecordedCall,
  revert: DecodedRevert,
  failed: ExplainedCall,
  isLast: boolean,
  followed?: FollowedPath,
): boolean {
  // A call that runs out of gas leaves its caller 1/64 of it, and some of Hedera's halts end every frame.
  if (call.ending === "halt") return isLast && call.halt === failed.call.halt && !isOwnHalt(call.halt!);
  // A system contract's failure is a response code, which the caller turns into a revert.
  if (failed.frame.status && failed.frame.status === statusInRevert(revert, STATUSES)) return true;
  if (failed.call.ending === "success" || failed.call.output !== call.output) return false;
  return followed ? followed.readsReturnData : isLast;
}

function causeOf(
  explained: ExplainedCall,
  { code: { program }, value }: FailureSetting,
  followed?: FollowedPath,
  place?: Place,
): Cause | undefined {
  const { call, fragment: meant, fragments, args, inner, culprit } = explained;
  if (call.ending === "halt") return { words: describeHalt(call.halt!) };
  if (call.output !== "0x" || culprit) return undefined;
  const last = inner.at(-1);
  return causeOfSilentRevert({
    call,
    name: program?.origin?.contract.name ?? nameOf(explained),
    value,
    meant,
    isMeantByOwnAbi: !!meant && fragments.includes(meant),
    hasArguments: !!args,
    program,
    followed,
    statement: place?.span && codeIn(place.span),
    lastCallee: last && nameOf(last),
  });
}

function entryWithoutPlace({ frame }: ExplainedCall, { program, entryName }: FrameCode): StackEntry {
  const contract = program?.origin?.contract;
  const [name, called] = [contract?.name ?? frame.contract, entryName ?? frame.function];
  return {
    ...(name && { contract: name }),
    ...(called && { function: called }),
    ...(contract && { file: contract.file }),
  };
}

/** Fills in the error, the stack and the source of a frame that failed. Its inner calls have been explained already. */
export function explainFailedFrame(explained: ExplainedCall, setting: FailureSetting): void {
  const { call, frame, fragments, inner } = explained;
  const { code, known, label } = setting;
  const { program } = code;
  const calls = inner.filter((other) => other.call.to !== CONSOLE_ADDRESS);
  const failed = calls.findLast((other) => other.frame.error !== undefined);
  const raisers = failed && failureChain(failed).at(-1)!.fragments;
  const revert = decodeKnownRevert(known, fragments, call.output, { raisers, label });

  const path = program && call.path && followPath(program, call.path.stretches, failed?.call.callSite);
  // A path that is cut short may still reach the call that failed, but says nothing of the frame's end.
  const followed = call.path?.isCut ? undefined : path;
  const isLast = failed === calls.at(-1);
  if (failed && passesOn(call, revert, failed, isLast, followed)) explained.culprit = failed;
  else if (isLast) explained.swallowed = failed;

  const activations = explained.culprit ? path?.atCall : followed?.atEnd;
  const isOwnRevert = followed && !explained.culprit && call.ending === "revert";
  const own = isOwnRevert ? { revert, decision: followed.decision } : undefined;
  const entry = code.entry(path);
  let places =
    activations && program?.origin
      ? stackReaderOf(program)
          .read(activations, isCreation(call) ? undefined : entry, own)
          .reverse()
      : [];
  explained.cause = causeOf(explained, setting, followed, places[0]);
  if (explained.cause?.isRefusal) places = entry ? [{ definition: entry, span: entry }] : [];
  else if (places.length === 0 && entry) places = [{ definition: entry }];

  const { cause } = failureChain(explained).at(-1)!;
  frame.error = cause?.words ?? statusInRevert(revert, STATUSES) ?? describeRevert(revert);
  frame.stack =
    places.length > 0
      ? places.map((place) => entryOf(program!, place))
      : [entryWithoutPlace(explained, code)];
  if (places[0]?.span) frame.source = positionOf(places[0].span);
}
