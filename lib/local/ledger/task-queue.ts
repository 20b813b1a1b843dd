/**
 * Runs tasks one at a time, in order. The EVM is asynchronous, so a reader could otherwise see the ledger in
 * the middle of a call.
 */
export class TaskQueue {
  #last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
