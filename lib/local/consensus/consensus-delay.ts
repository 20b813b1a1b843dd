import { setBackgroundTimeout } from "#platform/local/platform/timers";

/** Makes each transaction wait for consensus, as it does on a real network. */
export class ConsensusDelay {
  /** What lets each waiting transaction reach consensus, by its timer, oldest first. */
  readonly #waiting = new Map<ReturnType<typeof setTimeout>, () => void>();

  constructor(private readonly delayMs: number) {}

  after(reachConsensus: () => void): void {
    const timer = setBackgroundTimeout(() => {
      this.#waiting.delete(timer);
      reachConsensus();
    }, this.delayMs);
    this.#waiting.set(timer, reachConsensus);
  }

  /** Ends every wait now. The transactions reach consensus in their order, or are dropped. */
  end(waiting: "finish" | "drop"): void {
    for (const [timer, reachConsensus] of this.#waiting) {
      clearTimeout(timer);
      if (waiting === "finish") reachConsensus();
    }
    this.#waiting.clear();
  }
}
