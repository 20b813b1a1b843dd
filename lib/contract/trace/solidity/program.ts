import type { Build, BuildContract } from "../../../compiler/compilation.js";
import { lineageOf } from "./lineage.js";
import { endsStretch, JUMPDEST, leavesBlock, operandLength, stackEffectOf } from "./opcodes.js";
import { codeIn, type Definition, isWhole, SourceFile, type Span } from "./source-file.js";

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
  /** Whether it may push the label that a call returns to. */
  isReturnLabel?: boolean;
  next?: Instruction;
}

/** A contract that has been compiled with source maps. */
export interface MappedContract {
  build: Build;
  contract: BuildContract;
}

const LITERAL = /^(?:\d\w*|"\s*)$/;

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
  /** The names of its contract and of all that this inherits from, in the order in which `super` goes through them. */
  readonly lineage: string[];
  /** The definitions whose statements have code of their own. */
  readonly compiled = new Set<Definition>();

  /** `code` is hex without `0x`. */
  constructor(
    code: string,
    readonly isCreation: boolean,
    readonly origin?: MappedContract,
  ) {
    this.files = Array.from(origin?.build.sources ?? [], parsed);
    this.lineage = origin ? lineageOf(origin.contract, this.files) : [];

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
    this.#markLabels();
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

  #locate(instruction: Instruction, [start, length, id, jump]: string[]): void {
    if (jump === "i" || jump === "o") instruction.jump = jump;
    const file = this.files[Number(id)];
    if (!file) return;
    const span = { file, start: Number(start), end: Number(start) + Number(length) };
    const definition = file.definitionAround(span.start, span.end);
    // Through Yul, a literal's source spreads to the code around any use of an equal value.
    if (!definition || (this.viaIR && LITERAL.test(codeIn(span)))) return;
    Object.assign(instruction, { span, definition });
    if (!isWhole(instruction)) this.compiled.add(definition);
  }

  #markLabels(): void {
    const reached = new Set<Instruction>();
    const pushedInBlock = new Map<number | undefined, Instruction>();
    for (const instruction of this.#instructions.values()) {
      const { opcode, operand, span, next } = instruction;
      // A number or a function that is passed as an argument may look like such a label.
      instruction.isReturnLabel =
        this.at(operand)?.opcode === JUMPDEST && (this.viaIR || !span || !/^[\w$.]+$/.test(codeIn(span)));
      if (endsStretch(opcode)) pushedInBlock.clear();
      if (this.viaIR && instruction.isReturnLabel) {
        // Where one block pushes a label for two calls, either push may have the source of any call there.
        const earlier = pushedInBlock.get(operand);
        for (const push of earlier ? [earlier, instruction] : []) push.span = push.definition = undefined;
        pushedInBlock.set(operand, instruction);
      }
      for (const target of [this.at(operand), leavesBlock(opcode) ? undefined : next]) {
        if (target?.opcode !== JUMPDEST) continue;
        target.isShared = reached.has(target);
        reached.add(target);
      }
    }
  }
}
