import { equalsBytes } from "@ethereumjs/util";
import { monotonicTime, SECOND } from "../../protocol/time.js";
import { formatConsoleCall } from "./format.js";
import type { ConsoleRecorder } from "./recorder.js";
import { mayBeRepeated, repeats, type Run } from "./repeats.js";

/** A second try may have to wait for consensus, or for its initcode to be uploaded. */
const REMEMBERED_FOR = 120n * SECOND;
const MAX_REMEMBERED = 1000;
const MAX_REMEMBERED_BYTES = 16_000_000;

interface PrintedRun extends Run {
  calls: readonly Uint8Array[];
  omitted: number;
  bytes: number;
  at: bigint;
}

/** Prints what contracts log on one network. A second try at a call prints only the lines that the first did not. */
export class ConsolePrinter {
  /** The runs that may be repeated, with the newest first. */
  #printed: PrintedRun[] = [];

  constructor(private readonly printLine: (line: string) => void) {}

  print(run: Run, { calls, omitted }: ConsoleRecorder): void {
    if (calls.length === 0 && omitted === 0) return;
    const earlier = this.#takeEarlier(run);
    for (const [index, call] of calls.entries()) {
      const before = earlier?.calls[index];
      const line = before && equalsBytes(before, call) ? undefined : formatConsoleCall(call);
      if (line !== undefined) this.printLine(line);
    }
    if (omitted > (earlier?.omitted ?? 0))
      this.printLine(`Tendril: this call logged too much, so its last ${omitted} line(s) are left out.`);
    if (!mayBeRepeated(run)) return;
    const bytes = calls.reduce((sum, call) => sum + call.length, run.request.input.length);
    this.#printed.unshift({ ...run, calls, omitted, bytes, at: monotonicTime() });
  }

  /** Forgets the runs that are too old or too many, and takes out the one that `run` repeats. */
  #takeEarlier(run: Run): PrintedRun | undefined {
    const oldest = monotonicTime() - REMEMBERED_FOR;
    let held = 0;
    this.#printed = this.#printed
      .slice(0, MAX_REMEMBERED)
      .filter(({ at, bytes }) => at > oldest && (held += bytes) <= MAX_REMEMBERED_BYTES);
    const index = this.#printed.findIndex((earlier) => repeats(earlier, run));
    return index === -1 ? undefined : this.#printed.splice(index, 1)[0];
  }
}
