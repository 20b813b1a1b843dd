import { compileEntry } from "../lib/compiler/compile.js";
import { mergeSettings } from "../lib/compiler/settings.js";
import { ArgumentError, CompileIssues } from "../lib/core/errors.js";
import { emittedToolchain } from "./emitted-solcs.js";
import type { CompileReply, CompileTask, WorkerMessage } from "../lib/compiler/worker-messages.js";
import { SnapshotProject } from "./snapshot-project.js";

function send(message: WorkerMessage): void {
  self.postMessage(message);
}

function answer({ request, snapshot, solcs, settings }: CompileTask): CompileReply {
  try {
    const merged = { ...request, settings: mergeSettings(settings, request.settings) };
    const project = new SnapshotProject(
      merged.settings.foundry === false ? { ...snapshot, foundry: undefined } : snapshot,
    );
    const entry = "code" in request ? project.inline(request.code) : project.entry(request.path);
    return {
      outcome: "compiled",
      compilation: compileEntry(project, entry, emittedToolchain(solcs), merged),
    };
  } catch (error) {
    if (error instanceof CompileIssues) return { outcome: "failed", issues: error.issues, code: error.code };
    if (error instanceof ArgumentError)
      return { outcome: "refused", message: error.message, code: error.code, path: error.path };
    throw error;
  }
}

/** Holds a lock for as long as this worker lives, which is how the page learns of a silent death. */
function holdLivenessLock(): Promise<void> {
  // Web Locks need HTTPS or localhost. Elsewhere the page sees only deaths that raise an error.
  if (!("locks" in navigator)) return Promise.resolve();
  const lock = `tendril-solc-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    const holdForever = (): Promise<never> => {
      send({ lock });
      resolve();
      return new Promise(() => undefined);
    };
    navigator.locks.request(lock, holdForever).catch(() => resolve());
  });
}

const lockHeld = holdLivenessLock();

self.onmessage = ({ data }: MessageEvent<CompileTask>) => {
  // The page cannot see a rejection, so the error is reported. The page then starts a new worker.
  lockHeld.then(() => send(answer(data))).catch(reportError);
};
