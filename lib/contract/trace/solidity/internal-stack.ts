import { LegacyStackReader } from "./legacy-stack.js";
import type { Program } from "./program.js";
import type { StackReader } from "./stack-reader.js";
import { YulStackReader } from "./yul-stack.js";

const readers = new WeakMap<Program, StackReader>();

export function stackReaderOf(program: Program): StackReader {
  if (!readers.has(program))
    readers.set(program, new (program.viaIR ? YulStackReader : LegacyStackReader)(program));
  return readers.get(program)!;
}
