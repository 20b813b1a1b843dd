import snapshot from "#tendril/sources";
import { bundledCompile } from "../bundled-compile.js";
import type { Compile } from "../compilation.js";

export const compile: Compile = /* @__PURE__ */ bundledCompile(() => snapshot);
