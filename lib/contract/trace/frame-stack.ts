// Gives the Solidity stack within one frame, in the terms that users see.
import type { SourcePosition, StackEntry } from "../../core/call-frame.js";
import type { Place } from "./solidity/call-graph.js";
import { callGraphOf } from "./solidity/internal-stack.js";
import type { Program } from "./solidity/program.js";
import type { Definition, Span } from "./solidity/source-file.js";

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

function parameterCount({ file, nameEnd, bodyStart }: Definition): number {
  let header = file.code.slice(nameEnd, bodyStart).trimStart().slice(1);
  for (let before = ""; before !== header;)
    [before, header] = [header, header.replace(/^([^()]*)\([^()]*\)/, "$1")];
  const list = header.slice(0, header.indexOf(")")).trim();
  return list === "" ? 0 : list.split(",").length;
}

/**
 * Finds the declaration of the function that a frame was called with. Among overloads and overrides, `visited` tells
 * which one ran.
 */
export function entryDefinition(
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
    return !isHidden && (inputCount === undefined || parameterCount(definition) === inputCount);
  };
  const candidates = callGraphOf(program)
    .named(name === "constructor" ? own : name)
    .filter(fits);
  const ran = [...visited].find((definition) => candidates.includes(definition));
  // An override comes before what it overrides, which it may have inlined.
  const overrides = candidates.filter(
    ({ owner }) => !candidates.some((other) => program.inherits(other.owner!, owner!)),
  );
  return overrides.length === 1 && (program.viaIR || !ran) ? overrides[0] : ran;
}
