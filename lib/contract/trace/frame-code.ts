// Relates a frame to its code and its source.
import type { SourcePosition, StackEntry } from "../../core/call-frame.js";
import { fragmentsIn } from "../known/known-fragments.js";
import { functionFor } from "./decode-call.js";
import { handlerFor } from "./failure-cause.js";
import { programOf } from "./identify-code.js";
import { isCreation, type RecordedCall } from "./recorded-call.js";
import type { FollowedPath } from "./solidity/follow-path.js";
import type { Place } from "./solidity/call-graph.js";
import { stackReaderOf } from "./solidity/internal-stack.js";
import { type MappedContract, Program } from "./solidity/program.js";
import { type Definition, parametersOf, type Span } from "./solidity/source-file.js";

export function positionOf({ file, start }: Span): SourcePosition {
  return { file: file.name, ...file.positionAt(start) };
}

/** An inherited function goes by the name of the deployed contract, as the file already says where it is declared. */
export function entryOf(program: Program, { definition, span }: Place): StackEntry {
  const { kind, name, owner, isInLibrary, file } = definition;
  const contract = isInLibrary ? owner : owner && program.origin?.contract.name;
  return {
    ...(contract && { contract }),
    // A state variable's initializer is a part of the constructor.
    function: kind === "variable" && program.isCreation ? "constructor" : name,
    ...(span ? positionOf(span) : { file: file.name }),
  };
}

/**
 * Finds the declaration of the function that a frame was called with. Among overloads, `visited` tells
 * which one ran.
 */
function entryDefinition(
  program: Program,
  name: string | undefined,
  inputCount: number | undefined,
  visited: Iterable<Definition> = [],
): Definition | undefined {
  const own = program.origin?.contract.name;
  if (!name || !own) return undefined;
  const fits = (definition: Definition): boolean => {
    const { kind, file, start, bodyStart, end, owner, isInLibrary } = definition;
    if (!owner || (isInLibrary && owner !== own) || kind === "modifier") return false;
    if (kind === "constructor") return owner === own;
    if (kind !== "function") return /\bpublic\b/.test(file.code.slice(start, end));
    const isHidden = /\b(?:internal|private)\b/.test(
      file.code.slice(start, bodyStart).replace(/\([^]*?\)/, ""),
    );
    return !isHidden && (inputCount === undefined || parametersOf(definition).length === inputCount);
  };
  const { graph } = stackReaderOf(program);
  const candidates = graph.withoutOverridden(graph.named(name === "constructor" ? own : name).filter(fits));
  return candidates.length === 1 ? candidates[0] : [...visited].find((ran) => candidates.includes(ran));
}

/** What is known of the code that a frame ran. */
export interface FrameCode {
  program: Program | undefined;
  /** The function that the code runs for this call. For a proxy, that is its `fallback`. */
  entryName: string | undefined;
  entry(followed?: FollowedPath): Definition | undefined;
}

export function codeOf(call: RecordedCall, origin: MappedContract | undefined): FrameCode {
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
