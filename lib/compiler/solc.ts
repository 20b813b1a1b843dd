/** One version of solc, which is loaded no sooner than it has to run. */
export interface Solc {
  version: string;
  /** Compiles solc's standard JSON input to its standard JSON output. */
  run(input: string): string;
}

/** The compilers at hand. */
export interface Toolchain {
  /**
   * Lists the compilers in order of preference. It is lazy, so the later ones are found only if the first does not fit.
   */
  solcs(): Iterable<Solc>;
  /** What has to be done, beyond installing it, before another version can be used. */
  advice?: string;
}

export function installCommand(version: string): string {
  return `npm install --save-dev solc-${version}@npm:solc@${version}`;
}

/** The part of solc's Emscripten module, `soljson.js`, that is used here. */
export interface Soljson {
  _solidity_alloc?(size: number): number;
  /** Before 0.6, memory comes from the C library. */
  _malloc(size: number): number;
  _free(pointer: number): void;
  _solidity_compile?(input: number, callback: number, context: number): number;
  /** The name of the same function before 0.5. */
  _compileStandard?(input: number, callback: number): number;
  _solidity_reset(): void;
  lengthBytesUTF8(text: string): number;
  stringToUTF8(text: string, pointer: number, size: number): void;
  UTF8ToString(pointer: number): string;
}

/**
 * Makes `soljson.js` the body of a function that returns its module. The script declares hundreds of
 * globals, which would keep two versions from living side by side.
 */
export function soljsonFunctionBody(script: string): string {
  // The asm.js of old versions fails V8's validation, with a warning, and then runs as plain JavaScript.
  return `${script.replace(/(["'])use asm\1;?/, "")}\n;return Module;`;
}

function callSoljson(soljson: Soljson, input: string): string {
  const size = soljson.lengthBytesUTF8(input) + 1;
  const pointer = soljson._solidity_alloc?.(size) ?? soljson._malloc(size);
  soljson.stringToUTF8(input, pointer, size);
  const result = soljson._solidity_compile?.(pointer, 0, 0) ?? soljson._compileStandard?.(pointer, 0);
  if (result === undefined) throw new Error("This version is too old to read standard JSON.");
  const output = soljson.UTF8ToString(result);
  if (soljson._solidity_alloc) soljson._solidity_reset();
  else soljson._free(pointer);
  return output;
}

/** Runs `soljson.js` directly. The `solc` package's own wrapper needs Node's built-in modules. */
export function lazySolc(version: string, load: () => Soljson): Solc {
  let idle: Soljson | undefined;
  return {
    version,
    run(input) {
      const soljson = idle ?? load();
      // A crash leaves the module's memory in an unknown state, so only one that returns is used again.
      idle = undefined;
      const output = callSoljson(soljson, input);
      idle = soljson;
      return output;
    },
  };
}
