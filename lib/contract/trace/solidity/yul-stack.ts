// Reads the stack of code that was compiled through Yul. Its functions are inlined at will, and its instructions often
// have a neighbour's source. So the text says which places are possible, and the source map only chooses among them.
import type { Place } from "./call-graph.js";
import { occurrences, statementsThatRaise } from "./evidence.js";
import type { Activation, Sighting } from "./follow-path.js";
import { opensFrame } from "./opcodes.js";
import {
  codeIn,
  type Definition,
  isBranch,
  isWhole,
  overlaps,
  type Span,
  statementAround,
} from "./source-file.js";
import { agreed, only, type OwnRevert, placeOf, StackReader } from "./stack-reader.js";

const ASSEMBLY_CALL = /\b(?:(?:static|delegate)?call|callcode|create2?)\s*\(/g;

const isAssembly = (span: Span): boolean => /^assembly\b/.test(codeIn(span));

type Scope = ReadonlySet<Definition>;

/** The head of an `if` stands for the `revert` that either of its ways may begin with. */
function withItsReverts(statement: Span): Span {
  if (!isBranch(statement)) return statement;
  const reverts = /(?:(?:[\s{}]|else\b)*revert\b[^;]*;)*/y;
  reverts.lastIndex = statement.end;
  return { ...statement, end: statement.end + reverts.exec(statement.file.code)![0].length };
}

/** Keeps the candidates that lie in one of the statements of `hints`. */
function near<Candidate extends Required<Place>>(
  candidates: Candidate[],
  hints: Required<Place>[],
): Candidate[] {
  const statements = hints.map(({ span }) => withItsReverts(statementAround(span)));
  return candidates.filter(({ span }) => statements.some((statement) => overlaps(span, statement)));
}

export class YulStackReader extends StackReader {
  read(activations: readonly Activation[], entry: Definition | undefined, own?: OwnRevert): Place[] {
    const places: Place[] = [];
    // Users' code is inlined into the dispatcher's helpers too. A helper that a statement calls has only stray sources.
    const [first, ...inner] = activations.filter(({ entrance, last }, at) => {
      const caller = activations[at - 1];
      return !caller || entrance?.definition || (last && caller.last?.time !== caller.now);
    });
    let [root, caller] = [entry, first!];
    for (const activation of inner) {
      const entrance = activation.entrance!;
      const call = isWhole(entrance) ? this.#callOf(entrance.definition!, root, caller) : undefined;
      if (call) places.push(...this.descend(root, call.place, call.callee));
      [root, caller] = [call?.callee ?? root, activation];
    }
    const scope = this.scopeOf(root);
    const place = own ? this.#placeOfRevert(caller, scope, own) : this.#placeNow(caller, scope);
    return [...places, ...this.descend(root, place)];
  }

  /** Finds the call that led into `entered`, if that was a call in the source and its callee is certain. */
  #callOf(
    entered: Definition,
    root: Definition | undefined,
    caller: Activation,
  ): { callee: Definition; place?: Place } | undefined {
    const scope = this.scopeOf(root);
    // A modifier is a function of its own, which its user's callers call, and which calls the body.
    const callees = [...scope].filter(
      (callee) =>
        callee.kind === "function" &&
        this.graph.withModifiers(callee).some((part) => this.lookAlikes.areTwins(part, entered)),
    );
    const sites = [...scope].flatMap((definition) =>
      callees.flatMap((callee) =>
        (this.graph.mentionsIn(definition).get(callee) ?? []).map((span) => ({ definition, span, callee })),
      ),
    );
    const hinted = this.#choose(sites, this.#hintsNow(caller, scope), caller, scope);
    if (hinted.length === 0 && root && callees.includes(root)) return undefined;
    const possible = hinted.length > 0 ? hinted : sites;
    const callee = only(possible.map((site) => site.callee));
    return callee && { callee, place: agreed(possible) };
  }

  /** Keeps the candidates that `hints` point to. Labels that were pushed together may have each other's sources. */
  #choose<Candidate extends Required<Place>>(
    candidates: Candidate[],
    hints: Required<Place>[],
    { labels = [], last, now }: Activation,
    scope: Scope,
  ): Candidate[] {
    const isCall = last?.time === now && last.instruction.isReturnLabel;
    const rivals = isCall ? labels.flatMap((label) => this.#hints(label, scope)) : [];
    return near(candidates, hints).length > 0 ? near(candidates, [...hints, ...rivals]) : [];
  }

  /** Where a frame halted, or made the call that failed. */
  #placeNow(activation: Activation, scope: Scope): Place | undefined {
    const hints = this.#hintsNow(activation, scope);
    const isCall = opensFrame(activation.last?.instruction.opcode ?? 0);
    const callsIn = (hint: Required<Place>): Required<Place>[] =>
      occurrences(hint.definition, ASSEMBLY_CALL).filter(({ span }) => overlaps(span, hint.span));
    return this.#placeOf(hints.flatMap((hint) => (isCall && isAssembly(hint.span) ? callsIn(hint) : hint)));
  }

  /** Only the source of the very last instruction can be believed. */
  #hintsNow({ last, now }: Activation, scope: Scope): Required<Place>[] {
    return last?.time === now ? this.#hints(last, scope) : [];
  }

  /** The places that an instruction may stand for. */
  #hints({ instruction, merge }: Sighting, scope: Scope): Required<Place>[] {
    const seen = placeOf(instruction);
    if (!seen || isWhole(seen)) return [];
    // A block that begins within a statement may be shared with any statement that ends alike.
    const landing = merge?.landing.span;
    if (
      landing &&
      !codeIn(landing).includes(";") &&
      !isBranch(seen.span) &&
      overlaps(landing, statementAround(seen.span))
    )
      return [];
    const rivals = [...scope].filter((other) => !!merge || this.lookAlikes.areTwins(other, seen.definition));
    if (!merge && only(rivals) === seen.definition) return [seen];
    // A lone name or number, as of an argument, has too many look-alikes to choose by.
    const span = /^[\w$]+$/.test(codeIn(seen.span)) ? statementAround(seen.span) : seen.span;
    return this.lookAlikes.find({ ...seen, span }, rivals);
  }

  /** The instructions of a branch's or an assembly block's statements may have the range of the whole. */
  #placeOf(hints: Required<Place>[]): Place | undefined {
    const place = agreed(hints);
    const isBlock = place?.span && (isBranch(place.span) || isAssembly(place.span));
    return isBlock ? { definition: place.definition } : place;
  }

  #placeOfRevert(activation: Activation, scope: Scope, { revert, decision }: OwnRevert): Place | undefined {
    // The code that reverts is often shared, and the condition that led there seldom is.
    const isShared = (activation.last?.merge?.time ?? 0) >= decision.time;
    const last = isShared ? activation.atDecision : activation.last;
    const hints = last ? this.#hints(last, scope) : [];
    const time = last?.time ?? 0;
    const isDecisive = time === activation.now || time === decision.time;
    const place = isDecisive ? this.#placeOf(hints) : undefined;

    const candidates = statementsThatRaise(revert, scope);
    // A condition that was computed since the jump before the deciding one belongs to the statement that failed.
    const isFresh = time > decision.previousTime && (revert.errorName !== "Panic" || revert.args[0] === 1n);
    const hinted = isDecisive || isFresh ? this.#choose(candidates, hints, activation, scope) : [];
    if (hinted.length > 0) return agreed(hinted);
    // Many things besides `require` and `revert` fail with no data, so only a statement that was seen to run counts.
    if (revert.data === "0x" || candidates.length === 0 || hints.some(({ span }) => isAssembly(span)))
      return place;
    return agreed(candidates);
  }
}
