// The optimizer inlines and merges code, so a source map alone does not say who called whom. The source's own text
// does: a definition can only have called what it names.
import type { Program } from "./program.js";
import { codeIn, type Definition, parametersOf, type Span, withoutBrackets } from "./source-file.js";

/** One level of a Solidity stack. It has no span where the place within the definition is not certain. */
export interface Place {
  definition: Definition;
  span?: Span;
}

const WORD_OR_OPERATOR = /([\w$]+|[<>=!]=|[-+*/%&|^~<>])(\s*\()?/g;
/** A variable or a parameter of a function type. */
const POINTER = /\bfunction\s*\([^()]*\)(?:[\w\s]*\([^()]*\))?[\w\s]*?([\w$]+)\s*[;,)=]/g;

/** Counts the arguments in the brackets that follow `offset`. */
function argumentCount(code: string, offset: number): number {
  let [depth, count] = [0, 0];
  for (let at = offset; at < code.length; at++) {
    const character = code[at]!;
    if (")]".includes(character)) depth--;
    if (depth > 0 && (count === 0 ? /\S/.test(character) : depth === 1 && character === ",")) count++;
    if ("([".includes(character)) depth++;
    if (depth <= 0 && /\S/.test(character)) break;
  }
  return count;
}

/** A base constructor is called by its contract's name. */
const calledAs = ({ kind, name, owner }: Definition): string => (kind === "constructor" ? owner! : name);

/** The name of the function that a span calls or stands for, as `add` in `add`, `Maths.add` and `x.add(y)`. */
export function nameCalledBy(span: Span | undefined): string | undefined {
  const code = withoutBrackets(span ? codeIn(span) : "");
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
  /** The definitions that the program's contract has, or can call. */
  readonly definitions: Definition[];
  readonly #byName = new Map<string, Definition[]>();
  /** What the name of a pointer, an alias or an operator may call. */
  readonly #byOtherName = new Map<string, Definition[]>();
  readonly #mentions = new Map<Definition, Map<Definition, Span[]>>();
  readonly #reachable = new Map<Definition, Set<Definition>>();

  constructor(private readonly program: Program) {
    this.definitions = program.files
      .flatMap(({ definitions }) => definitions)
      .filter(({ owner, isInLibrary }) => !owner || isInLibrary || program.lineage.includes(owner));
    for (const definition of this.definitions)
      this.#byName.set(calledAs(definition), [...this.named(calledAs(definition)), definition]);

    const code = program.files.map((file) => file.code).join("\n");
    const addName = (name: string, callees: Definition[]): unknown =>
      this.#byOtherName.set(name, [
        ...(this.#byOtherName.get(name) ?? []),
        ...callees.filter(({ kind }) => kind === "function"),
      ]);
    for (const [alias, name] of program.files.flatMap(({ aliases }) => [...aliases]))
      addName(alias, this.named(name));
    // A pointer can hold any function that is named somewhere without being called.
    const values = [...new Set(code.match(/\b[\w$]+(?=\s*[;,):\]}])/g))].flatMap((name) => this.named(name));
    for (const name of new Set(Array.from(code.matchAll(POINTER), ([, name]) => name!)))
      addName(name, values);
  }

  named(name: string | undefined): Definition[] {
    return this.#byName.get(name ?? "") ?? [];
  }

  withModifiers(definition: Definition): Definition[] {
    return [definition, ...[...this.mentionsIn(definition).keys()].filter(({ kind }) => kind === "modifier")];
  }

  /** What `caller` names in a call or as a modifier, and where. */
  mentionsIn(caller: Definition): Map<Definition, Span[]> {
    let mentions = this.#mentions.get(caller);
    if (mentions) return mentions;
    this.#mentions.set(caller, (mentions = new Map<Definition, Span[]>()));
    const { file, nameEnd, bodyStart, end } = caller;
    for (const { 1: name = "", 2: bracket, index } of file.code
      .slice(nameEnd, end)
      .matchAll(WORD_OR_OPERATOR)) {
      const start = nameEnd + index;
      // A modifier and a base constructor are named in the header, where they need no brackets.
      const direct = this.#calledAt(caller, name, start).filter(({ kind }) =>
        kind === "function" ? bracket : (kind === "modifier" || kind === "constructor") && start < bodyStart,
      );
      const indirect = bracket || /\W/.test(name) ? (this.#byOtherName.get(name) ?? []) : [];
      for (const callee of new Set([...direct, ...indirect]))
        mentions.set(callee, [...(mentions.get(callee) ?? []), { file, start, end: start + name.length }]);
    }
    return mentions;
  }

  /** Narrows a name to what it can mean at `offset`: a plain call reaches the override, and `super` the next base. */
  #calledAt({ file, owner: own = "" }: Definition, name: string, offset: number): Definition[] {
    if (this.named(name).length < 2) return this.named(name);
    const before = file.code.slice(Math.max(offset - 20, 0), offset);
    const [count, isMember] = [argumentCount(file.code, offset + name.length), /\.\s*$/.test(before)];
    // With `using for`, the first argument stands before the dot.
    const all = this.named(name).filter((callee) => {
      const extra = parametersOf(callee).length - count;
      return callee.kind !== "function" || extra === 0 || (extra === 1 && isMember);
    });
    if (/\bsuper\s*\.\s*$/.test(before))
      return this.withoutOverridden(all.filter(({ owner }) => this.#rankOf(owner) > this.#rankOf(own)));
    return isMember ? all : this.withoutOverridden(all);
  }

  #rankOf(owner = ""): number {
    return this.program.lineage.indexOf(owner);
  }

  withoutOverridden(definitions: readonly Definition[]): Definition[] {
    const overrides = (heir: Definition, base: Definition): boolean =>
      this.#rankOf(heir.owner) >= 0 &&
      this.#rankOf(heir.owner) < this.#rankOf(base.owner) &&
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
      // Without Yul, nothing that makes a call is inlined, but for a modifier.
      const ways: Definition[] = [...mentions.keys()].filter(
        (next) =>
          next === target ||
          (!passed.includes(next) &&
            (this.program.viaIR || next.kind === "modifier") &&
            this.reachableFrom(next).has(target)),
      );
      places.push({ definition: caller, span: onOneLine(ways.flatMap((next) => mentions.get(next)!)) });
      caller = ways.length === 1 ? ways[0] : undefined;
    }
    return places;
  }
}
