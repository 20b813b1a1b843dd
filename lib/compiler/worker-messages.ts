import type { Compilation, CompileRequest } from "./compilation.js";
import type { CompilerSettings } from "./settings.js";
import type { ProjectSnapshot } from "./snapshot.js";
import type { ErrorCode } from "../core/error-codes.js";
import type { CompileIssue } from "../core/errors.js";

/** The global that an emitted solc script sets to the function which starts that solc. */
export const SOLC_GLOBAL = "startSolc";

/** What the plugin's `#tendril/compiler` module exports. URLs are absolute. */
export interface BundledCompiler {
  workerUrl: string;
  /** The emitted compilers, in order of preference. */
  solcs: readonly { version: string; url: string }[];
  /** The plugin's `compiler` option, which a call's own settings override. */
  settings: CompilerSettings;
}

/** What the page sends the worker, one at a time. A task is complete, so a new worker needs no set-up. */
export interface CompileTask extends Omit<BundledCompiler, "workerUrl"> {
  request: CompileRequest;
  snapshot: ProjectSnapshot;
}

/** Error classes do not survive `postMessage`, so failures cross as data. */
export type CompileReply =
  | { outcome: "compiled"; compilation: Compilation }
  | { outcome: "failed"; issues: readonly CompileIssue[]; code: ErrorCode }
  | { outcome: "refused"; message: string; code: ErrorCode; path?: string };

/** What the worker sends the page: a reply, or, once, the name of the Web Lock that it holds while it lives. */
export type WorkerMessage = CompileReply | { lock: string };
