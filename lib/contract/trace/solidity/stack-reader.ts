// What the readers of both of solc's code generators share. A place that is not certain keeps only its function.
import type { Revert } from "../../../core/errors.js";
import { CallGraph, onOneLine, type Place } from "./call-graph.js";
import { followsBareRevert } from "./evidence.js";
import type { Activation, Decision } from "./follow-path.js";
import { LookAlikes } from "./look-alikes.js";
import type { Instruction, Program } from "./program.js";
import type { Definition } from "./source-file.js";

/** How a frame reverted by itself. */
export interface OwnRevert {
  revert: Revert;
  decision: Decision;
}

export const only = <Item>(items: readonly Item[]): Item | undefined =>
  items.every((item) => item === items[0]) ? items[0] : undefined;

/** Gives the one place that all of `places` agree on: a line, or else a function. */
export function agreed(places: readonly Required<Place>[]): Place | undefined {
  const definition = only(places.map((place) => place.definition));
  return definition && { definition, span: onOneLine(places.map(({ span }) => span)) };
}

export const placeOf = ({ definition, span }: Partial<Instruction> = {}): Required<Place> | undefined =>
  definition && { definition, span: span! };

/** Turns a frame's open internal calls into places in the source. */
export abstract class StackReader {
  readonly graph: CallGraph;
  protected readonly lookAlikes: LookAlikes;
  /** The constructors of the contract and of its bases, and the state variables whose initializers run with them. */
  readonly #constructors: Definition[];

  constructor(protected readonly program: Program) {
    this.graph = new CallGraph(program);
    this.lookAlikes = new LookAlikes(this.graph);
    this.#constructors = this.graph.definitions.filter(
      ({ kind }) => program.isCreation && (kind === "constructor" || kind === "variable"),
    );
  }

  /**
   * Gives the places, outermost first. `entry` is the function that the frame was called with, which a creation lacks.
   * `own` is given where the activations are those at which the frame reverted.
   */
  abstract read(activations: readonly Activation[], entry: Definition | undefined, own?: OwnRevert): Place[];

  /** All that may run while `root` does. */
  protected scopeOf(root: Definition | undefined): Set<Definition> {
    if (root) return this.graph.reachableFrom(root);
    if (!this.program.isCreation) return new Set(this.graph.definitions);
    return new Set(this.#constructors.flatMap((start) => [...this.graph.reachableFrom(start)]));
  }

  /** Gives the places from `root` through all that was inlined there, to `place` or else to the call of `callee`. */
  protected descend(root: Definition | undefined, place: Place | undefined, callee?: Definition): Place[] {
    root ??= this.#constructorOver(place?.definition ?? callee);
    const definition = place?.definition ?? root;
    const span = place?.span && !followsBareRevert(place.span) ? place.span : undefined;
    if (!definition) return [];
    const inlined = root && root !== definition ? this.graph.route(root, definition) : [];
    return [...inlined, ...(span || !callee ? [{ definition, span }] : this.graph.route(definition, callee))];
  }

  /** The constructor that must have called a function or a modifier while the contract was created. */
  #constructorOver(target: Definition | undefined): Definition | undefined {
    if (!target || this.#constructors.includes(target)) return undefined;
    const reaches = (callee: Definition): boolean =>
      callee.kind !== "constructor" && this.graph.reachableFrom(callee).has(target);
    return only(
      this.#constructors.filter((caller) => [...this.graph.mentionsIn(caller).keys()].some(reaches)),
    );
  }
}
