// Names the failures that leave no revert data.
import type { FunctionFragment } from "ethers/abi";
import type { BuildContract } from "../../compiler/compilation.js";
import { selectorOf } from "./decode-call.js";
import { isCreation, type RecordedCall } from "./recorded-call.js";
import { FROM, type FollowedPath } from "./solidity/follow-path.js";
import type { Program } from "./solidity/program.js";

export interface Cause {
  words: string;
  /** Whether the contract refused the call before any of its own code ran. */
  isRefusal?: boolean;
  /** An address that the words are about, which only Tendril's own mirror tells. */
  address?: string;
}

/** What is known of a frame that reverted by itself, with no data. */
export interface SilentRevert {
  call: RecordedCall;
  /** What messages call the contract. */
  name: string;
  /** `msg.value`, which a `DELEGATECALL` inherits. */
  value: bigint;
  /** The function that the caller meant, by any ABI. */
  meant: FunctionFragment | undefined;
  /** Whether `meant` comes from an ABI that was given for this address. */
  isMeantByOwnAbi: boolean;
  /** Whether the call data holds that function's arguments. */
  hasArguments: boolean;
  program: Program | undefined;
  followed: FollowedPath | undefined;
  /** The source of the statement that failed, where it is known. */
  statement: string | undefined;
  /** What messages call the target of the frame's last call. */
  lastCallee: string | undefined;
}

const HALTS: Record<string, string> = {
  INSUFFICIENT_GAS: "out of gas",
  INVALID_OPERATION: "invalid opcode, as from a failed assert or a division by zero before Solidity 0.8",
  ILLEGAL_STATE_CHANGE: "change of state in a static call",
  INVALID_JUMP_DESTINATION: "invalid jump",
  TOO_MANY_STACK_ITEMS: "stack overflow, as from deep recursion",
  INSUFFICIENT_STACK_ITEMS: "stack underflow",
  OUT_OF_BOUNDS: "read beyond the returned data",
  CODE_TOO_LARGE: "code over the size limit",
};

export const describeHalt = (reason: string): string =>
  Object.hasOwn(HALTS, reason) ? HALTS[reason]! : reason;

/** Whether a frame can only halt in this way by an instruction of its own. */
export const isOwnHalt = (reason: string): boolean =>
  reason !== "INSUFFICIENT_GAS" && Object.hasOwn(HALTS, reason);

type AbiEntry = BuildContract["abi"][number];

/** The `receive` or the `fallback` that takes a call which no function does. */
export function handlerFor({ abi }: BuildContract, input: string): AbiEntry | undefined {
  const receive = input === "0x" ? abi.find(({ type }) => type === "receive") : undefined;
  return receive ?? abi.find(({ type }) => type === "fallback");
}

const isPayable = (entry: AbiEntry | undefined): boolean =>
  !!entry?.payable || entry?.stateMutability === "payable";

function refusalOf({
  call,
  name,
  value,
  meant,
  isMeantByOwnAbi,
  program,
  followed,
}: SilentRevert): string | undefined {
  const { input } = call;
  const contract = program?.origin?.contract;
  const notPayable = (what: string): string | undefined =>
    value > 0n ? `${what} is not payable, and was sent ${value} tinybar${value > 1n ? "s" : ""}` : undefined;
  if (isCreation(call)) {
    const constructor = contract?.abi.find(({ type }) => type === "constructor");
    return contract && !isPayable(constructor) ? notPayable(`the constructor of ${name}`) : undefined;
  }
  if (!program || call.calls.length > 0) return undefined;
  // A contract compares the selector with each of its own, so one that it never pushes is not among them.
  if (input.length >= 10 && program.pushes(Number(selectorOf(input)))) {
    const isKnown = meant && (!!contract || isMeantByOwnAbi);
    const own = contract?.abi.filter((entry) => entry.type === "function" && entry.name === meant?.name);
    const takesValue = own?.length ? own.some(isPayable) : meant?.payable;
    return isKnown && !takesValue && !contract?.isLibrary ? notPayable(`${name}.${meant.name}`) : undefined;
  }
  const handler = contract && handlerFor(contract, input);
  if (handler) return isPayable(handler) ? undefined : notPayable(`the fallback of ${name}`);
  // With no source, a revert that the call data did not decide may be the fallback's own.
  if (!contract && !((followed?.decision.origins ?? 0) & FROM.callData)) return undefined;
  if (input === "0x")
    return `no such function: ${name} has no receive or fallback, so it takes no plain transfer`;
  return `no such function: ${name} has no ${meant?.format() ?? `selector ${selectorOf(input)}`}, and no fallback`;
}

/** Tells the checks that the compiler adds around a call from the contract's own `require` and `revert`. */
function compilerCheckOf(revert: SilentRevert): Cause | undefined {
  const { call, name, followed, statement = "", lastCallee, meant, isMeantByOwnAbi, hasArguments } = revert;
  if (!followed || /^(?:require|revert)\b/.test(statement)) return undefined;
  const { decision, lastCallSite, visitedBody } = followed;
  const last = call.calls.at(-1);
  if (decision.origins & FROM.codeSize)
    return { words: "call to an address with no code", address: call.checkedAddress };
  if (decision.origins & FROM.returnSize && last?.ending === "success") {
    if (last.code === "0x") return { words: `call to an address with no code: ${lastCallee}` };
    return {
      words: `${lastCallee} returned ${(last.output.length - 2) / 2} bytes, which is less than ${name} expects`,
    };
  }
  if (decision.origins & FROM.callResult && lastCallSite !== last?.callSite)
    return { words: `${name} has less HBAR than it tried to send` };
  if (
    decision.origins & FROM.callData &&
    isMeantByOwnAbi &&
    meant?.inputs.length &&
    !(visitedBody && hasArguments)
  )
    return {
      words: `the call data does not fit the arguments of ${name}.${meant.format()}`,
      isRefusal: true,
    };
  return undefined;
}

export function causeOfSilentRevert(revert: SilentRevert): Cause | undefined {
  const words = refusalOf(revert);
  return words ? { words, isRefusal: true } : compilerCheckOf(revert);
}
