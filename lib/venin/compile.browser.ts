import snapshot from "#tendril/sources";
import additions from "#tendril/venin-sources";
import { bundledCompile } from "../compiler/bundled-compile.js";
import type { Compile } from "../compiler/compilation.js";

export const compile: Compile = /* @__PURE__ */ bundledCompile(() => ({
  ...snapshot,
  ...additions,
  sources: { ...snapshot.sources, ...additions.sources },
}));
