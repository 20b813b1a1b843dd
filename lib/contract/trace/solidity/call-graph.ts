// The optimizer inlines and merges code, so a source map alone does not say who called whom. The source's own text
// does: a definition can only have called what it names.
import type { Program } from "./program.js";
import { codeIn, type Definition, parametersOf, type Span } from "./source-file.js";

/** One level of a Solidity stack. It has no span where the place within the definition is not certain. */
export interface Place {
  definition: Definition;
  span?: Span;
}

/** A base constructor is called by its contract's name. */
const calledAs = ({ kind, name, owner }: Definition): string => (kind === "constructor" ? owner! : name);

/** The name of the function that a span calls or stands for, as `add` in `add`, `Maths.add` and `x.add(y)`. */
export function nameCalledBy(span: Span | undefined): string | undefined {
  let code = span ? codeIn(span) : "";
  for (let before = ""; before !== code;) [before, code] = [code, code.replace(/\([^()]*\)/g, "")];
  return /^(?:[\w$\s.[\]]*\.)?\s*([\w$]+)\s*$/.exec(code)?.[1];
}

/** Gives the first of several spans if all start on one line. */
export function onOneLine(spans: readonly Span[]): Span | undefined {
  const [first] = spans;
  const isBeside = ({ file, start }: Span): boolean =>
    file === first!.file && !file.text.substring(first!.start, start).includes("\n");
  return spans.every(isBeside) ? first : undefined;
}

/** Answers which definitions of one program can have called which. It goes by names, so it may list too many. */
export class CallGraph {
  readonly #byName = new Map<string, Definition[]>();
  readonly #mentions = new Map<Definition, Map<Definition, Span[]>>();
  readonly #reachable = new Map<Definition, Set<Definition>>();

  constructor(private readonly program: Program) {
    for (const definition of program.files.flatMap(({ definitions }) => definitions)) {
      const name = calledAs(definition);
      this.#byName.set(name, [...(this.#byName.get(name) ?? []), definition]);
    }
  }

  /** The definitions of this name that the program's contract has, or can call. */
  named(name: string | undefined): Definition[] {
    const { bases } = this.program;
    const all = this.#byName.get(name ?? "") ?? [];
    return all.filter(({ owner, isInLibrary }) => !owner || isInLibrary || bases.has(owner));
  }

  /** What `caller` names in a call or as a modifier, and where. */
  mentionsIn(caller: Definition): Map<Definition, Span[]> {
    let mentions = this.#mentions.get(caller);
    if (mentions) return mentions;
    this.#mentions.set(caller, (mentions = new Map<Definition, Span[]>()));
    const { file, nameEnd, bodyStart, end } = caller;
    for (const { 1: name = "", 2: bracket, index } of file.code
      .slice(nameEnd, end)
      .matchAll(/([\w$]+)(\s*\()?/g)) {
      const start = nameEnd + index;
      for (const callee of this.#calledAt(caller, name, start)) {
        // A modifier and a base constructor are named in the header, where they need no brackets.
        const isUse = callee.kind === "function" ? bracket : start < bodyStart;
        if (isUse && callee.kind !== "variable" && callee.kind !== "constant")
          mentions.set(callee, [...(mentions.get(callee) ?? []), { file, start, end: start + name.length }]);
      }
    }
    return mentions;
  }

  /** Narrows a name to what it can mean at `offset`: a plain call reaches the override, and `super` never an heir. */
  #calledAt({ file, owner: own = "" }: Definition, name: string, offset: number): Definition[] {
    const all = this.named(name);
    if (all.length < 2) return all;
    const before = file.code.slice(Math.max(offset - 20, 0), offset);
    if (/\bsuper\s*\.\s*$/.test(before))
      return all.filter(({ owner = "" }) => owner !== own && !this.program.inherits(owner, own));
    return /\.\s*$/.test(before) ? all : this.withoutOverridden(all);
  }

  withoutOverridden(definitions: readonly Definition[]): Definition[] {
    const overrides = (heir: Definition, base: Definition): boolean =>
      this.program.inherits(heir.owner ?? "", base.owner ?? "") &&
      String(parametersOf(heir)) === String(parametersOf(base));
    return definitions.filter((base) => !definitions.some((heir) => overrides(heir, base)));
  }

  /** `root`, and all that it may call directly or not. */
  reachableFrom(root: Definition): Set<Definition> {
    let reachable = this.#reachable.get(root);
    if (reachable) return reachable;
    this.#reachable.set(root, (reachable = new Set([root])));
    // A Set's iterator also visits what is added on the way.
    for (const caller of reachable)
      for (const callee of this.mentionsIn(caller).keys()) reachable.add(callee);
    return reachable;
  }

  /**
   * The places through which `root` called `target`, where all between them were inlined. It stops at the first that
   * has several ways on, since a level that is left out misleads less than one that is guessed.
   */
  route(root: Definition, target: Definition): Place[] {
    const places: Place[] = [];
    for (let caller: Definition | undefined = root; caller && (caller !== target || places.length === 0);) {
      const passed = [caller, ...places.map(({ definition }) => definition)];
      const mentions = this.mentionsIn(caller);
      // Without Yul, only modifiers and functions with no branch are inlined, so a direct call is the only way.
      const ways: Definition[] =
        !this.program.viaIR && mentions.has(target)
          ? [target]
          : [...mentions.keys()].filter(
              (next) => (next === target || !passed.includes(next)) && this.reachableFrom(next).has(target),
            );
      places.push({ definition: caller, span: onOneLine(ways.flatMap((next) => mentions.get(next)!)) });
      caller = ways.length === 1 ? ways[0] : undefined;
    }
    return places;
  }
}
