import type { Build, BuildContract } from "../../../compiler/compilation.js";
import { JUMPDEST, leavesBlock, operandLength, stackEffectOf } from "./opcodes.js";
import { type Definition, SourceFile, type Span } from "./source-file.js";

export interface Instruction {
  pc: number;
  opcode: number;
  inputs: number;
  hasOutput: boolean;
  /** What a `PUSH` of up to four bytes pushes, which covers every jump target and selector. */
  operand?: number;
  /** Where it comes from, if that lies in a definition. Code that the compiler adds has neither. */
  span?: Span;
  definition?: Definition;
  /** Whether solc marks it as a jump into a function, or out of one. */
  jump?: "i" | "o";
  /** Whether it is a `JUMPDEST` that can be reached in several ways. */
  isShared?: boolean;
  next?: Instruction;
}

/** A contract that has been compiled with source maps. */
export interface MappedContract {
  build: Build;
  contract: BuildContract;
}

const parsedFiles = new WeakMap<object, SourceFile>();

function parsed(source: { name: string; text: string }): SourceFile {
  if (!parsedFiles.has(source)) parsedFiles.set(source, new SourceFile(source.name, source.text));
  return parsedFiles.get(source)!;
}

/** A contract's creation or runtime code, with the source of each instruction where a map of it is known. */
export class Program {
  readonly #instructions = new Map<number, Instruction>();
  /** The files of its build. */
  readonly files: SourceFile[];
  /** The names of its contract, and of all that this inherits from. */
  readonly bases: Set<string>;

  /** `code` is hex without `0x`. */
  constructor(
    code: string,
    readonly isCreation: boolean,
    readonly origin?: MappedContract,
  ) {
    this.files = Array.from(origin?.build.sources ?? [], parsed);
    this.bases = origin ? this.#ancestorsOf(origin.contract.name) : new Set();

    const map = origin?.contract[isCreation ? "creation" : "runtime"]?.sourceMap.split(";");
    // An entry of the map leaves out the fields that equal those of the entry before it.
    let fields: string[] = [];
    let previous: Instruction | undefined;
    // What follows the last mapped instruction is data, such as the runtime code within the creation code.
    for (let pc = 0; 2 * pc < code.length && this.#instructions.size <= (map?.length ?? Infinity); pc++) {
      const opcode = parseInt(code.slice(2 * pc, 2 * pc + 2), 16);
      const instruction: Instruction = { pc, opcode, ...stackEffectOf(opcode) };
      const length = operandLength(opcode);
      if (length > 0 && length <= 4) instruction.operand = parseInt(code.substr(2 * pc + 2, 2 * length), 16);
      const entry = map?.[this.#instructions.size]?.split(":");
      if (entry) {
        const earlier = fields;
        fields = [0, 1, 2, 3].map((at) => (entry[at] ? entry[at] : (earlier[at] ?? "")));
        this.#locate(instruction, fields);
      }
      if (previous) previous.next = instruction;
      this.#instructions.set(pc, (previous = instruction));
      pc += length;
    }
    this.#markShared();
  }

  get viaIR(): boolean {
    return !!this.origin?.build.viaIR;
  }

  at(pc: number | undefined): Instruction | undefined {
    return this.#instructions.get(pc ?? -1);
  }

  /** Whether any instruction pushes this number. */
  pushes(value: number): boolean {
    return [...this.#instructions.values()].some(({ operand }) => operand === value);
  }

  inherits(heir: string, base: string): boolean {
    return heir !== base && this.#ancestorsOf(heir).has(base);
  }

  /** A contract's name, and the names of all that it inherits from. */
  #ancestorsOf(contract: string): Set<string> {
    const names = new Set([contract]);
    // A Set's iterator also visits what is added on the way.
    for (const name of names)
      for (const base of this.files.flatMap(({ bases }) => bases.get(name) ?? [])) names.add(base);
    return names;
  }

  #locate(instruction: Instruction, [start, length, id, jump]: string[]): void {
    if (jump === "i" || jump === "o") instruction.jump = jump;
    const file = this.files[Number(id)];
    if (!file) return;
    const span = { file, start: Number(start), end: Number(start) + Number(length) };
    const definition = file.definitionAround(span.start, span.end);
    if (!definition) return;
    Object.assign(instruction, { span, definition });
    // A base that is imported under another name is not found by its name.
    if (definition.owner) this.bases.add(definition.owner);
  }

  #markShared(): void {
    const reached = new Set<Instruction>();
    for (const { opcode, operand, next } of this.#instructions.values()) {
      for (const target of [this.at(operand), leavesBlock(opcode) ? undefined : next]) {
        if (target?.opcode !== JUMPDEST) continue;
        target.isShared = reached.has(target);
        reached.add(target);
      }
    }
  }
}
