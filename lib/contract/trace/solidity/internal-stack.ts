// Turns a frame's open internal calls into places in the source. A place that is not certain keeps only its function.
import type { Revert } from "../../../core/errors.js";
import { CallGraph, nameCalledBy, onOneLine, type Place } from "./call-graph.js";
import { occurrences, overlaps, statementsThatRaise } from "./evidence.js";
import type { Activation, Decision } from "./follow-path.js";
import { JUMPI } from "./opcodes.js";
import type { Program } from "./program.js";
import { codeIn, type Definition, isSameSpan, type Span, statementAround } from "./source-file.js";

/** How a frame reverted by itself. */
export interface OwnRevert {
  revert: Revert;
  decision: Decision;
}

interface Level {
  activation: Activation;
  /** The function that the activation runs. It is unknown for a constructor, whose bases' code is inlined. */
  root: Definition | undefined;
  /** Whether the optimizer has replaced the whole function by another with the same code. */
  isTwin: boolean;
}

const graphs = new WeakMap<Program, CallGraph>();

export function callGraphOf(program: Program): CallGraph {
  if (!graphs.has(program)) graphs.set(program, new CallGraph(program));
  return graphs.get(program)!;
}

/** Gives the one place that all of `places` agree on: a line, or else a function. */
function agreed(places: readonly Place[]): Place | undefined {
  const definition = places[0]?.definition;
  if (!definition || places.some((place) => place.definition !== definition)) return undefined;
  return { definition, span: onOneLine(places.map(({ span }) => span!)) };
}

class StackReader {
  readonly #graph: CallGraph;

  constructor(private readonly program: Program) {
    this.#graph = callGraphOf(program);
  }

  read(activations: readonly Activation[], entry: Definition | undefined, own?: OwnRevert): Place[] {
    const levels = this.#levelsOf(activations, entry);
    return levels
      .flatMap((level, at) => {
        const callee = levels[at + 1]?.root;
        const place = callee || !own ? this.#placeOf(level) : this.#placeOfRevert(level, own);
        return this.#placesIn(
          level.root ?? this.#constructorOver(place?.definition ?? callee),
          place,
          callee,
        );
      })
      .reverse();
  }

  /** Gives an activation's places, outermost first: its function, all that was inlined there, and `place`. */
  #placesIn(root: Definition | undefined, place: Place | undefined, callee: Definition | undefined): Place[] {
    const { definition = root, span } = place ?? {};
    if (!definition) return [];
    const inlined = root && root !== definition ? this.#graph.route(root, definition) : [];
    return [
      ...inlined,
      ...(span || !callee ? [{ definition, span }] : this.#graph.route(definition, callee)),
    ];
  }

  /** The constructor that must have called a function or a modifier while the contract was created. */
  #constructorOver(target: Definition | undefined): Definition | undefined {
    if (!target || !this.program.isCreation || !["function", "modifier"].includes(target.kind))
      return undefined;
    const reaches = (callee: Definition): boolean =>
      callee.kind !== "constructor" && this.#graph.reachableFrom(callee).has(target);
    const callers = this.#constructors().filter((caller) =>
      [...this.#graph.mentionsIn(caller).keys()].some(reaches),
    );
    return callers.length === 1 ? callers[0] : undefined;
  }

  /** The constructors of the contract and of its bases, and the state variables whose initializers run with them. */
  #constructors(): Definition[] {
    const { files, bases } = this.program;
    return files
      .flatMap(({ definitions }) => definitions)
      .filter(({ kind, owner = "" }) => (kind === "constructor" || kind === "variable") && bases.has(owner));
  }

  /** Drops the compiler's helpers, and joins the activations that are parts of one function. */
  #levelsOf(activations: readonly Activation[], entry: Definition | undefined): Level[] {
    const levels: Level[] = [];
    for (const activation of activations.filter(({ isHelper, last }) => !isHelper || last)) {
      const caller = levels.at(-1);
      const level = caller ? this.#levelOf(activation) : { activation, root: entry, isTwin: false };
      // Through Yul, a modifier is a function that calls the body. In any code, the dispatcher calls the body.
      if (activation.isHelper || (level.root?.kind === "modifier" && caller?.root)) level.root = caller?.root;
      const called = [activation.label, caller?.activation.last].map((instruction) =>
        nameCalledBy(instruction?.span),
      );
      const isRecursion = !activation.isHelper && !!level.root && called.includes(level.root.name);
      if (caller?.root === level.root && !isRecursion) levels.pop();
      levels.push(level);
    }
    return levels;
  }

  #levelOf(activation: Activation): Level {
    const { entered, label } = activation;
    const isWhole = isSameSpan(label?.span, label?.definition);
    const meant = isWhole
      ? []
      : this.#graph.named(nameCalledBy(label?.span)).filter(({ kind }) => kind === "function");
    const isTwin =
      !!entered &&
      meant.length > 0 &&
      !meant.some((called) => this.#graph.reachableFrom(called).has(entered));
    return { activation, isTwin, root: isTwin && meant.length === 1 ? meant[0] : entered };
  }

  #scopeOf({ root, activation }: Level): Set<Definition> {
    if (root) return this.#graph.reachableFrom(root);
    const all = [...this.#constructors(), activation.last?.definition ?? []].flat();
    return new Set(all.flatMap((start) => [...this.#graph.reachableFrom(start)]));
  }

  /** Where an activation is now. Through Yul, only the source of its very last instruction can be believed. */
  #placeOf(level: Level): Place | undefined {
    const { lastAt, now } = level.activation;
    return this.program.viaIR && lastAt < now ? undefined : this.#lastPlace(level);
  }

  #lastPlace(level: Level): Place | undefined {
    const { root, isTwin, activation } = level;
    const { last, trusted } = activation;
    const { definition, span } = last ?? {};
    if (!definition || !span) return undefined;
    const isInScope = !root || this.#scopeOf(level).has(definition);
    // The range of a whole function stands for the code at its start and its end, and through Yul for any code.
    if (isSameSpan(span, definition))
      return isInScope && last === trusted && !this.program.viaIR ? { definition, span } : undefined;
    // Through Yul, the instructions of an assembly block may all have the range of the block.
    if (/^assembly\b.*\n/.test(codeIn(span))) return isInScope && !isTwin ? { definition } : undefined;
    if (last === trusted && !isTwin && isInScope) return { definition, span };

    // The source is that of some block with the same code, and the same code nearly always has the same text.
    const text = span.file.text.slice(span.start, span.end);
    const near = [root, !isTwin && trusted?.definition, isInScope && definition].filter((one) => !!one);
    const scope = this.program.viaIR ? this.#scopeOf(level) : new Set(near);
    const found = [...scope].flatMap((candidate) => occurrences(candidate, text));
    return agreed(found.filter((place) => isTwin || !this.#isPassed(place.span!, trusted?.span)));
  }

  /** Whether `span` lies before `reached` in a function that has no loop to go back by. */
  #isPassed(span: Span, reached: Span | undefined): boolean {
    if (!reached || this.program.viaIR || span.file !== reached.file) return false;
    const definition = span.file.definitionAround(span.start, reached.end);
    if (!definition || /\b(?:for|while)\b/.test(codeIn(definition))) return false;
    return span.end <= statementAround(reached).start && span.start > definition.bodyStart;
  }

  #placeOfRevert(level: Level, { revert, decision }: OwnRevert): Place | undefined {
    const { last, lastAt, now } = level.activation;
    const isBranch = last?.opcode === JUMPI && /^(?:if|for|while)\b/.test(codeIn(last.span!));
    const isDecisive = !this.program.viaIR || lastAt === now || lastAt === decision.time;
    const lastPlace = this.#lastPlace(level);
    if (isDecisive && !isBranch && lastPlace?.span) return lastPlace;

    const candidates = statementsThatRaise(revert, this.#scopeOf(level));
    // A condition that was computed since the jump before the deciding one belongs to the statement that failed.
    const isFresh =
      isDecisive ||
      (lastAt > decision.previousTime && (revert.errorName !== "Panic" || revert.args[0] === 1n));
    const fresh = isFresh && lastPlace?.span && (isBranch ? lastPlace.span : statementAround(lastPlace.span));
    const near = fresh ? candidates.filter(({ span }) => overlaps(span, fresh)) : [];
    // Many things besides `require` and `revert` fail with no data, so only a statement that was seen to run counts.
    const found = agreed(near.length > 0 || revert.data === "0x" ? near : candidates);
    return found ?? (isDecisive && lastPlace ? { definition: lastPlace.definition } : undefined);
  }
}

/**
 * Gives the places of a frame's open calls, innermost first. `entry` is the function that the frame was called with.
 * `own` is given where the activations are those at which the frame reverted.
 */
export function internalStack(
  program: Program,
  activations: readonly Activation[],
  entry: Definition | undefined,
  own?: OwnRevert,
): Place[] {
  return new StackReader(program).read(activations, entry, own);
}
