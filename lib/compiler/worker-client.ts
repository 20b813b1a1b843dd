import type { BundledCompiler, CompileReply, CompileTask, WorkerMessage } from "./worker-messages.js";
import { ArgumentError, CompileIssues } from "../core/errors.js";
import { messageOf } from "../core/text/describe-value.js";
import type { Compilation, CompileRequest } from "./compilation.js";
import type { ProjectSnapshot } from "./snapshot.js";

/** One Web Worker, which is not used again once it has failed. */
class RunningWorker {
  isAlive = true;
  readonly #worker: Worker;
  #waiting: { resolve: (reply: CompileReply) => void; reject: (cause: Error) => void } | undefined;

  constructor(url: string) {
    this.#worker = new Worker(url, { name: "tendril-solc" });
    this.#worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if ("outcome" in data) this.#waiting?.resolve(data);
      // A worker that is ended from outside fires no event, but it does let go of its lock.
      else void navigator.locks.request(data.lock, () => this.#terminate("it ended while compiling."));
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      // The event has a message only if the script ran, so an empty one means that it did not load.
      this.#terminate(event.message || "it did not load. Serve it with the app, from the page's own origin.");
    };
  }

  ask(task: CompileTask): Promise<CompileReply> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#worker.postMessage(task);
    });
  }

  #terminate(problem: string): void {
    this.isAlive = false;
    this.#worker.terminate();
    this.#waiting?.reject(new Error(problem));
  }
}

function compilationOf(reply: CompileReply): Compilation {
  if (reply.outcome === "compiled") return reply.compilation;
  throw reply.outcome === "refused"
    ? new ArgumentError(reply.message, reply)
    : new CompileIssues(reply.issues, reply);
}

/** Starts the worker at the first compile, and again after it has died. */
export class WorkerClient {
  readonly #compiler: BundledCompiler;
  readonly #snapshot: ProjectSnapshot;
  #worker: RunningWorker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(compiler: BundledCompiler, snapshot: ProjectSnapshot) {
    this.#compiler = compiler;
    this.#snapshot = snapshot;
  }

  /** Queues a compile. The queue is in the page and not in the worker, so a crash fails only the compile under way. */
  compile(request: CompileRequest): Promise<Compilation> {
    const reply = this.#queue.then(() => this.#ask(request));
    this.#queue = reply.catch(() => undefined);
    return reply.then(compilationOf);
  }

  async #ask(request: CompileRequest): Promise<CompileReply> {
    const { workerUrl, solcs, settings } = this.#compiler;
    try {
      if (!this.#worker?.isAlive) this.#worker = new RunningWorker(workerUrl);
      return await this.#worker.ask({ request, solcs, settings, snapshot: this.#snapshot });
    } catch (cause) {
      const message = `The compiler's worker, ${workerUrl}, failed: ${messageOf(cause)}`;
      throw new CompileIssues([{ severity: "error", message }], { code: "COMPILER_UNAVAILABLE", cause });
    }
  }
}
