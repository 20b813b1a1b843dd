import type { Build } from "./compilation.js";

/** The build that a contract came from. */
export type ContractBuild = Build & {
  /** Compiles again, with bytecode and maps for the imported files too. It rejects if that compile fails. */
  widen?(): Promise<Build>;
};

/** The key is registered, since `import` and `require` each load their own copy of the library. */
export const BUILD_KEY = /* @__PURE__ */ Symbol.for("hedera-tendril.build");

/** Makes a contract or an ABI carry its build, which logs, JSON and comparisons do not see. */
export function carryBuild<Carrier extends object>(carrier: Carrier, build: ContractBuild): Carrier {
  return Object.defineProperty(carrier, BUILD_KEY, { value: build });
}

/** Gives a build the `widen` that runs `compileEveryFile`, at most once. */
export function widenable(build: Build, compileEveryFile: () => Build | Promise<Build>): ContractBuild {
  let wide: Promise<Build> | undefined;
  return { ...build, widen: () => (wide ??= Promise.resolve().then(compileEveryFile)) };
}
