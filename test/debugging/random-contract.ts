// Writes random Solidity together with a model of it, which says where each call must fail. The code repeats itself
// on purpose, since equal code is what the optimizer merges.
import type { Dice } from "../fuzz/dice.js";
import type { TrueLevel } from "./compare-stacks.js";

/** One open call of the model. */
interface Call {
  name: string;
  x: number;
  callers: TrueLevel[];
  /** What a modifier's `_` runs. */
  wrapped?: () => void;
}

type Run = (call: Call) => "return" | "break" | void;
/** Writes a statement, and gives its model. Each use writes the same text again, on new lines. */
type Part = () => Run;

interface Callable {
  /** A call's text. */
  text(argument: string): string;
  hasResult: boolean;
  isExternal?: boolean;
  run(x: number, callers: TrueLevel[]): number;
}

interface Scope {
  callees: Callable[];
  hasState: boolean;
  /** The statement that leaves the function, where that is allowed. */
  exit?: string;
  /** Statements that were written before, and may be written again. */
  used: Part[];
}

class Failure extends Error {
  constructor(readonly levels: TrueLevel[]) {
    super();
  }
}

/** Many conditions compare with this number, which `x` and `total` pass as they grow. */
const COMMON = 20;
const ENTRIES = 5;

export class RandomContract {
  readonly #lines: string[] = [];
  readonly #entries = new Map<string, Callable>();
  #total = 0;
  #names = 0;
  readonly code: string;

  /** With `isOld`, the code is for Solidity 0.6. */
  constructor(
    private readonly dice: Dice,
    private readonly isOld = false,
  ) {
    this.#write("// SPDX-License-Identifier: MIT", `pragma solidity ^0.${isOld ? 6 : 8}.0; // «ünï»`);
    if (!isOld) this.#write("error Bad(uint256 x);");
    this.#write(
      "library Plain {",
      "function same(uint256 x) internal pure returns (uint256) { return x; }",
      "}",
    );
    const pure: Callable[] = [];
    if (!isOld) pure.push(...this.#functions("", "pure", { callees: [], hasState: false, used: [] }, 1));
    this.#write("library Lib {");
    const inLibrary = this.#functions(
      "Lib",
      "internal pure",
      { callees: pure, hasState: false, used: [] },
      2,
    );
    this.#write("}");
    for (const callee of inLibrary)
      pure.push({ ...callee, text: (argument) => `Lib.${callee.text(argument)}` });
    this.#main([...pure, ...this.#peers(pure), this.#child(pure)]);
    this.code = this.#lines.join(dice.oneIn(3) ? "\r\n" : "\n");
  }

  /** One call of `Main` for each stack that a small argument leads to. */
  failures(): { name: string; x: number; stack: TrueLevel[] }[] {
    const found = new Map<string, { name: string; x: number; stack: TrueLevel[] }>();
    for (const [name, entry] of this.#entries) {
      for (let x = 0; x < 32; x++) {
        this.#total = 0;
        try {
          entry.run(x, []);
        } catch (error) {
          if (!(error instanceof Failure)) throw error;
          found.set(JSON.stringify(error.levels), { name, x, stack: error.levels });
        }
      }
    }
    return [...found.values()];
  }

  /** Gives the stack of a call that stands at these lines. */
  #write(...lines: string[]): (call: Call) => TrueLevel[] {
    const line = this.#lines.length + 1;
    const lastLine = this.#lines.push(...lines);
    return ({ name, callers }) => [{ name, line, lastLine }, ...callers];
  }

  #peers(callees: Callable[]): Callable[] {
    const body = this.#block({ callees, hasState: false, used: [], exit: "return x;" }, 3, 1);
    return ["Left", "Right"].map((owner) => {
      this.#write(`contract ${owner} {`);
      const { run } = this.#function(owner, "ask", "external pure", true, body);
      this.#write("}");
      const text = (argument: string) => `${owner.toLowerCase()}.ask(${argument})`;
      return { text, hasResult: true, isExternal: true, run };
    });
  }

  #child(callees: Callable[]): Callable {
    const scope = { callees, hasState: false, used: [] };
    const bodies = ["Parent {", "Child is Parent {"].map((head, isHeir) => {
      this.#write(
        `contract ${head}`,
        `constructor(uint256 x) ${isHeir ? "Parent(x)" : ""} ${this.isOld ? "public" : ""} {`,
      );
      const body = this.#block(scope, 2, 0)();
      this.#write("}}");
      return body;
    });
    const run = (x: number, callers: TrueLevel[]) => {
      for (const body of bodies) body({ name: "Child.constructor", x, callers });
      return x;
    };
    return { text: (argument) => `new Child(${argument})`, hasResult: false, run };
  }

  #main(callees: Callable[]): void {
    const { dice } = this;
    this.#write("contract Base {", "uint256 total;", "uint256[2] items;", 'string constant SAME = "same";');
    this.#write("Left left = new Left();", "Right right = new Right();");
    const scope: Scope = { callees, hasState: true, used: [] };
    const add = (more: Callable[]) => (scope.callees = [...scope.callees, ...more, ...more]);
    add(this.#functions("Main", "internal", scope, 2));
    const modifiers = [this.#modifier(scope), this.#modifier(scope)];
    const early = { ...scope, used: [...scope.used] };
    const base = this.#function("Main", "hook", "internal virtual", false, this.#block(scope, 2, 1));
    const hook = { ...base };
    add([{ ...base, run: (x, callers) => hook.run(x, callers) }]);
    add(this.#functions("Main", dice.pick(["internal", "public"]), scope, 2, modifiers));
    this.#write("}", "contract Main is Base {");
    const callSuper = this.#call({ ...base, text: (argument) => `super.hook(${argument})` });
    const override = this.#sequence([this.#block(early, 1, 0), callSuper, this.#block(early, 1, 0)]);
    hook.run = this.#function("Main", "hook", "internal override", false, override).run;
    add(this.#functions("Main", "private", scope, 1, modifiers));
    const start: Part = () => (this.#write("total = x;"), ({ x }) => void (this.#total = x));
    for (let count = 0; count < ENTRIES; count++) {
      const body = this.#sequence([start, this.#block({ ...scope, exit: "return;" }, 4, 2)]);
      const used = modifiers.filter(() => dice.oneIn(4));
      this.#entries.set(
        `entry${count}`,
        this.#function("Main", `entry${count}`, "external", false, body, used),
      );
    }
    this.#write("}");
  }

  /** Writes some functions, among them recursive ones, overloads and twins. Each may call those before it. */
  #functions(owner: string, attributes: string, outer: Scope, count: number, modifiers: Modifier[] = []) {
    const { dice } = this;
    const made: Callable[] = [];
    for (; count > 0; count--) {
      const [name, hasResult] = [`f${this.#names++}`, dice.oneIn(2)];
      const exit = hasResult ? "return x;" : "return;";
      const scope = { ...outer, callees: [...outer.callees, ...made], exit, used: [...outer.used] };
      const block = this.#block(scope, 3, dice.below(2));
      const used = modifiers.filter(() => dice.oneIn(3));
      const self: Callable = { text: (argument) => `${name}(${argument})`, hasResult, run: () => 0 };
      const isRecursive = dice.oneIn(5);
      const again = this.#branch("x % 3 != 0", ({ x }) => x % 3 !== 0, this.#call(self, 1));
      const body = isRecursive ? this.#sequence([again, block]) : block;
      made.push(Object.assign(self, this.#function(owner, name, attributes, hasResult, body, used)));
      const kind = dice.below(9);
      if (kind < 3) made.push(this.#function(owner, `${name}Twin`, attributes, hasResult, body, used));
      else if (kind < 5 && attributes !== "public") {
        const overload = kind === 3 ? block : this.#block(scope, 2, 0);
        made.push(this.#function(owner, name, attributes, hasResult, overload, [], true));
      }
    }
    return made;
  }

  #function(
    owner: string,
    name: string,
    attributes: string,
    hasResult: boolean,
    body: Part,
    modifiers: Modifier[] = [],
    isOverload = false,
  ): Callable {
    this.#write(`function ${name}(uint256 x${isOverload ? ", bool" : ""}) ${attributes}`);
    const uses = modifiers.map((modifier) => ({ modifier, at: this.#write(`${modifier.name}(x)`) }));
    this.#write(hasResult ? "returns (uint256) {" : "{");
    const runBody = body();
    this.#write(...(hasResult ? ["return x;"] : []), "}");
    const run = (x: number, callers: TrueLevel[]) => {
      const call = { name: owner ? `${owner}.${name}` : name, x, callers };
      const enter = ([use, ...rest]: typeof uses): void =>
        use ? use.modifier.run(x, use.at(call), () => enter(rest)) : void runBody(call);
      enter(uses);
      return call.x;
    };
    return { text: (argument) => `${name}(${argument}${isOverload ? ", true" : ""})`, hasResult, run };
  }

  #modifier(scope: Scope): Modifier {
    const name = `m${this.#names++}`;
    const placeholder: Part = () => (this.#write("_;"), (call) => call.wrapped!());
    const after = this.dice.oneIn(2) ? [this.#block(scope, 1, 0)] : [];
    this.#write(`modifier ${name}(uint256 x) {`);
    const body = this.#sequence([this.#block(scope, 2, 0), placeholder, ...after])();
    this.#write("}");
    return { name, run: (x, callers, wrapped) => void body({ name: `Main.${name}`, x, callers, wrapped }) };
  }

  #sequence(parts: Part[]): Part {
    return () => {
      const runs = parts.map((part) => part());
      return (call) => runs.reduce<ReturnType<Run>>((ending, run) => ending ?? run(call), undefined);
    };
  }

  #block(scope: Scope, most: number, depth: number): Part {
    return this.#sequence(
      Array.from({ length: 1 + this.dice.below(most) }, () => this.#statement(scope, depth)),
    );
  }

  #statement(scope: Scope, depth: number): Part {
    const { dice } = this;
    if (depth > 0 && dice.oneIn(3)) return this.#compound(scope, depth - 1);
    if (scope.used.length > 0 && dice.oneIn(4)) return dice.pick(scope.used);
    const isCall = scope.callees.length > 0 && dice.below(5) < 2;
    const part = isCall ? this.#someCall(scope) : this.#check(scope);
    scope.used.push(part);
    return part;
  }

  #branch(condition: string, holds: (call: Call) => boolean, yes: Part, no?: Part, hasBraces = true): Part {
    const [open, close] = hasBraces ? ["{", "}"] : ["", ""];
    return () => {
      this.#write(`if (${condition}) ${open}`);
      const first = yes();
      const second = no && (this.#write(`${close} else ${open}`), no());
      this.#write(close);
      return (call) => (holds(call) ? first(call) : second?.(call));
    };
  }

  #compound(scope: Scope, depth: number): Part {
    const { dice } = this;
    const bit = 1 << dice.below(3);
    const branch = (yes: Part, no?: Part) => this.#branch(`x & ${bit} == 0`, ({ x }) => !(x & bit), yes, no);
    const block = () => this.#block(scope, 2, depth);
    const leave =
      (text: string, ending: "return" | "break"): Part =>
      () => (this.#write(text), () => ending);
    const kind = dice.below(5);
    if (kind === 0) return branch(block(), block());
    if (kind === 1 && scope.exit) return branch(this.#sequence([block(), leave(scope.exit, "return")]));
    if (kind === 2) {
      const body = this.#sequence([block(), ...(dice.oneIn(2) ? [branch(leave("break;", "break"))] : [])]);
      const counter = `i${depth}`;
      return () => {
        this.#write(`for (uint256 ${counter}; ${counter} < 2; ${counter}++) {`);
        const run = body();
        this.#write("}");
        return (call) => ((run(call) ?? run(call)) === "return" ? "return" : undefined);
      };
    }
    const tail = block();
    return branch(dice.oneIn(2) ? tail : this.#sequence([block(), tail]), this.#sequence([block(), tail]));
  }

  /** A statement that fails for one value of `x` or of `total`, and perhaps one that then raises that variable. */
  #check({ hasState }: Scope): Part {
    const { dice, isOld } = this;
    const variable = hasState && dice.oneIn(2) ? "total" : "x";
    const value = dice.oneIn(2) ? COMMON : dice.below(32);
    const [differs, equals, zero] = ["!=", "==", "^"].map((operator) => `${variable} ${operator} ${value}`);
    const holds = (call: Call) => (variable === "x" ? call.x : this.#total) === value;
    const reason = dice.pick(['"same"', hasState ? "SAME" : "'same'", `"reason ${this.#names++}"`]);
    const revert = dice.pick([`revert(${reason});`, "revert();", ...(isOld ? [] : ["revert Bad(x);"])]);
    const lines = dice.pick([
      [`require(${differs}, ${reason});`],
      [`require(${differs}, ${reason});`],
      ["require(", `${differs},`, reason, ");"],
      [`require(${differs});`],
      [`if (${equals}) ${revert}`],
      [`if (${equals}) {`, revert],
      [`require(${differs} || x > 999, ${reason});`],
      [`assert(${differs});`],
      [`require(Plain.same(${variable}) != ${value}, ${reason});`],
      [`x |= 9 % (${zero}) >> 8;`],
      ...(isOld
        ? []
        : [
            [`x |= ((${zero}) - 1) >> 16;`],
            [`require(${differs}, Bad(x));`],
            [`x |= (Plain.same(${zero}) - 1) >> 16;`],
          ]),
      ...(hasState ? [[`x |= items[${equals} ? 2 : 0];`]] : []),
    ]);
    const isRaised = dice.oneIn(2);
    if (dice.oneIn(10)) {
      const fail: Part = () => {
        const at = this.#write(revert);
        return (call) => {
          throw new Failure(at(call));
        };
      };
      const either = this.#branch("x & 1 == 0", ({ x }) => !(x & 1), fail, fail, dice.oneIn(2));
      return this.#branch(equals, holds, either);
    }
    return () => {
      const isBlock = lines[0].endsWith("{");
      if (isBlock) this.#write(lines[0]);
      const at = this.#write(...lines.slice(isBlock ? 1 : 0));
      this.#write(...(isBlock ? ["}"] : []), ...(isRaised ? [`${variable} += 1;`] : []));
      return (call) => {
        if (holds(call)) throw new Failure(at(call));
        if (isRaised && variable === "x") call.x++;
        else if (isRaised) this.#total++;
      };
    };
  }

  #call(callee: Callable, step = this.dice.below(2)): Part {
    const isKept = callee.hasResult && this.dice.oneIn(2);
    const text = `${isKept ? "x = " : ""}${callee.text(`\n${this.dice.pick(["x", "x", "x % 999", "Plain.same(x)"])}${step ? " + 1" : ""}\n`)};`;
    const lines = this.dice.oneIn(5) ? text.split("\n") : [text.replaceAll("\n", "")];
    return () => {
      const at = this.#write(...lines);
      return (call) => {
        const result = callee.run(call.x + step, at(call));
        if (isKept) call.x = result;
      };
    };
  }

  #someCall(scope: Scope): Part {
    const { dice } = this;
    const [first, second] = [dice.pick(scope.callees), dice.pick(scope.callees)];
    if (first.isExternal && dice.oneIn(2)) return this.#attempt(first, this.#check(scope));
    if (dice.oneIn(6))
      return this.#branch("x & 2 == 0", ({ x }) => !(x & 2), this.#call(first), this.#call(second), false);
    if (first.hasResult && dice.oneIn(4)) {
      return () => {
        const at = this.#write(`require(${first.text("x")} != ${COMMON}, "same");`);
        return (call) => {
          if (first.run(call.x, at(call)) === COMMON) throw new Failure(at(call));
        };
      };
    }
    if (!first.hasResult || !second.hasResult || dice.oneIn(2)) return this.#call(first);
    if (dice.oneIn(2)) {
      return () => {
        const at = this.#write(`x = ${first.text(second.text("x"))};`);
        return (call) => void (call.x = first.run(second.run(call.x, at(call)), at(call)));
      };
    }
    return () => {
      this.#write("x = x & 1 == 0");
      const [yes, no] = [this.#write(`? ${first.text("x")}`), this.#write(`: ${second.text("x")};`)];
      return (call) =>
        void (call.x = call.x & 1 ? second.run(call.x, no(call)) : first.run(call.x, yes(call)));
    };
  }

  #attempt(callee: Callable, handler: Part): Part {
    return () => {
      // Before Solidity 0.8, a failed assert uses all the gas that it is given.
      this.#write(`try ${callee.text("x").replace("(", "{gas: 50000}(")} {} catch {`);
      const handle = handler();
      this.#write("}");
      return (call) => {
        try {
          callee.run(call.x, []);
        } catch {
          return handle(call);
        }
      };
    };
  }
}

interface Modifier {
  name: string;
  run(x: number, callers: TrueLevel[], wrapped: () => void): void;
}
