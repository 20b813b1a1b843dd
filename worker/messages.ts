import type { Compilation, CompileRequest } from "../lib/compiler/compilation.js";
import type { CompilerSettings } from "../lib/compiler/settings.js";
import type { ProjectSnapshot } from "../lib/compiler/snapshot.js";
import type { CompileIssue } from "../lib/core/errors.js";

/** The global that an emitted solc script sets to the function which starts that solc. */
export const SOLC_GLOBAL = "startSolc";

/** What the plugin's `#tendril/compiler` module exports. URLs are absolute. */
export interface BundledCompiler {
  workerUrl: string;
  /** In order of preference. */
  solcs: readonly { version: string; url: string }[];
  /** The plugin's `compiler` option, which a call's own settings override. */
  settings: CompilerSettings;
}

/** From the page to the worker, one at a time. It is complete, so a new worker needs no set-up. */
export interface CompileTask extends Omit<BundledCompiler, "workerUrl"> {
  request: CompileRequest;
  snapshot: ProjectSnapshot;
}

/** Error classes do not survive `postMessage`, so failures cross as data. */
export type CompileReply =
  | { outcome: "compiled"; compilation: Compilation }
  | { outcome: "failed"; issues: readonly CompileIssue[] }
  | { outcome: "refused"; message: string };

/** From the worker to the page: a reply, or once the name of the Web Lock that it holds while it lives. */
export type WorkerMessage = CompileReply | { lock: string };
