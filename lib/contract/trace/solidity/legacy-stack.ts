// Reads the stack of code that was not compiled through Yul. Its source map is exact, but for the blocks that the
// optimizer has merged, and the place from which such a block was entered tells which of them was meant.
import { nameCalledBy, type Place } from "./call-graph.js";
import { statementsThatRaise } from "./evidence.js";
import type { Activation, Sighting } from "./follow-path.js";
import {
  codeIn,
  contains,
  type Definition,
  isBranch,
  isSameSpan,
  isWhole,
  overlaps,
  statementAround,
} from "./source-file.js";
import { agreed, only, type OwnRevert, placeOf, StackReader } from "./stack-reader.js";

interface Level {
  activation: Activation;
  /** The function that was called. It is unknown for a constructor, whose bases' code is inlined. */
  root: Definition | undefined;
  /** Where the call landed, if the optimizer has replaced the function by other code that is equal. */
  standIn?: Required<Place>;
}

const isPlain = (place: Required<Place>): boolean => !isWhole(place) && !isBranch(place.span);

/** The range of a whole function stands for its start. */
const asAnchor = (place: Required<Place>): Required<Place> =>
  isWhole(place) ? { ...place, span: { ...place.span, end: place.definition.bodyStart + 1 } } : place;

export class LegacyStackReader extends StackReader {
  read(activations: readonly Activation[], entry: Definition | undefined, own?: OwnRevert): Place[] {
    const places: Place[] = [];
    let level: Level | undefined = { activation: activations[0]!, root: entry };
    for (const activation of activations.slice(1)) {
      const landing = placeOf(activation.entrance);
      if (!landing) continue;
      const seen = placeOf(level?.activation.last?.instruction);
      // A function of an assembly block is no level, and nor is a helper of an old compiler.
      if (!isWhole(landing) && !this.graph.named(nameCalledBy(seen?.span)).length) {
        if (level && landing.definition === seen?.definition) level = { ...level, activation };
        continue;
      }
      const isDispatch: boolean = level?.activation === activations[0] && !!entry && (!seen || isWhole(seen));
      const call: Place | undefined = level && this.#placeIn(level);
      const root: Definition | undefined = isDispatch ? entry : this.#calledAt(call, level?.root, landing);
      // A line in merged code that does not explain the call is in doubt.
      const isDoubtful = !root && !!level?.activation.last?.merge;
      if (level && !isDispatch) places.push(...this.descend(level.root, isDoubtful ? undefined : call, root));
      const standIn: Level["standIn"] = isSameSpan(landing.span, root) ? undefined : landing;
      level = root && { activation, root, standIn };
    }
    if (!level) return places;
    const place = this.#placeIn(level);
    return [...places, ...this.descend(level.root, own ? this.#placeOfRevert(level, place, own) : place)];
  }

  /** The function that a call means. A call through a pointer or an operator names none. */
  #calledAt(
    call: Place | undefined,
    caller: Definition | undefined,
    landing: Required<Place>,
  ): Definition | undefined {
    const mentioned = [...(call?.span ? this.graph.mentionsIn(call.definition) : [])].flatMap(
      ([callee, spans]) => (spans.some((span) => overlaps(span, call!.span!)) ? callee : []),
    );
    const named = only(mentioned.filter(({ name }) => name === nameCalledBy(call?.span)));
    if (!isWhole(landing)) return named;
    // A function that has code of its own was not replaced, unless that code is only an inlined copy.
    const [{ compiled }, reached] = [this.program, landing.definition];
    if (named && (!compiled.has(named) || this.lookAlikes.areTwins(named, reached))) return named;
    const twins = this.graph.definitions.filter(
      (other) => !compiled.has(other) && this.lookAlikes.areTwins(other, reached),
    );
    const possible = call?.span ? new Set(mentioned) : this.scopeOf(caller);
    return only([reached, ...twins]) ?? only([reached, ...twins].filter((twin) => possible.has(twin)));
  }

  #placeIn(level: Level): Place | undefined {
    const { last } = level.activation;
    return last && this.#trueSource(last, level);
  }

  /** Where an instruction stands in the source that was meant. */
  #trueSource({ instruction, merge }: Sighting, level: Level): Place | undefined {
    const { root, standIn } = level;
    const seen = placeOf(instruction)!;
    if (!merge && !standIn) return this.#unmergedSource(seen, root);
    const copy = merge ? placeOf(merge.landing) : standIn;
    const origin = merge
      ? merge.label && this.#trueSource(merge.label, level)
      : { definition: root!, span: root };
    if (origin?.span && copy?.definition === seen.definition) {
      const original = origin as Required<Place>;
      const moved = !isWhole(seen) && this.lookAlikes.transfer(seen.span, asAnchor(copy), asAnchor(original));
      if (moved) return moved;
      // Only the ends of two statements need be equal.
      const statement = statementAround(original.span);
      const goesOn = isPlain(copy) && original.span.end < statement.end - 1;
      const isRest =
        isSameSpan(seen.span, copy.span) || (goesOn && contains(statementAround(copy.span), seen.span));
      if (isRest && isPlain(original)) return { ...original, span: statement };
    }
    if (isWhole(seen)) return undefined;
    const scope = root ? this.graph.withModifiers(root) : [...this.scopeOf(root)];
    if (!merge && seen.definition.kind === "modifier" && scope.includes(seen.definition)) return seen;
    return agreed(this.lookAlikes.find(seen, scope).filter((place) => !isPassed(place, origin)));
  }

  /** Code of another definition has been inlined, and a function may have been replaced by its twin before that. */
  #unmergedSource(seen: Required<Place>, root: Definition | undefined): Place | undefined {
    const { definition } = seen;
    if (definition === root || definition.kind === "constructor") return seen;
    const scope = [...this.scopeOf(root)];
    const twins = scope.filter((other) => this.lookAlikes.areTwins(other, definition));
    const isOwn = definition.kind === "function" ? only(twins) === definition : twins.includes(definition);
    return isOwn ? seen : agreed(this.lookAlikes.find(seen, scope));
  }

  /** A conditional jump may lead straight to a `revert` that several statements share. */
  #placeOfRevert({ root }: Level, place: Place | undefined, { revert }: OwnRevert): Place | undefined {
    // A getter has no statements.
    if (place?.span && (isPlain(place as Required<Place>) || place.definition.kind === "variable"))
      return place;
    const scope = place ? [place.definition] : this.scopeOf(root);
    const candidates = statementsThatRaise(revert, scope).filter(
      // Many things besides `require` and `revert` fail with no data, so only a statement that was seen to run counts.
      ({ span }) => (place?.span && !isWhole(place) ? overlaps(span, place.span) : revert.data !== "0x"),
    );
    return agreed(candidates) ?? (place && { definition: place.definition });
  }
}

/** Whether `place` lies before `reached`, in a function that has no loop to go back by. */
function isPassed({ definition, span }: Required<Place>, reached: Place | undefined): boolean {
  if (!reached?.span || definition !== reached.definition || /\b(?:for|while)\b/.test(codeIn(definition)))
    return false;
  return span.end <= statementAround(reached.span).start && span.start > definition.bodyStart;
}
