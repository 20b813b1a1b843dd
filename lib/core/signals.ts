import { type Reader, refuse } from "./options.js";

export const readSignal: Reader<AbortSignal> = (value, label) =>
  value instanceof AbortSignal ? value : refuse(label, "an AbortSignal", value);

/** Waits for `work`, but rejects with the signal's reason as soon as that aborts. The work itself goes on. */
export function unlessAborted<Result>(
  work: Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
