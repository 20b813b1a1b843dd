import { constants } from "node:os";
import { STOP_SIGNALS } from "./stop-signals.js";
import { oneLine } from "./layout.js";
import { eraseSpinner } from "./spinner.js";

const REPEAT = "Run the same command again for its result. That does not run it twice.";

/** How far a command that sends has come, which the user is told if it is interrupted or fails. */
class CommandProgress {
  hasSucceeded = false;
  #subject: string | undefined;
  #isPreparing = false;

  /** What has been sent, and what to do about it. */
  get state(): string {
    if (this.#subject !== undefined)
      return `The ${this.#subject} ${this.hasSucceeded ? "succeeded" : "was sent, and may have run"}. ${REPEAT}`;
    return this.#isPreparing
      ? "The upload of the bytecode had begun, and no contract was created."
      : "Nothing was sent.";
  }

  /**
   * Starts answering stop signals with the state. It is not done earlier, since a running solc would delay a handler.
   */
  begin(): void {
    this.end();
    this.#subject = undefined;
    for (const signal of STOP_SIGNALS) process.on(signal, this.#interrupt);
  }

  /** Notes that a preparatory transaction, such as an upload of bytecode, is being sent. */
  preparing(): void {
    this.#isPreparing = true;
  }

  sent(subject: string): void {
    this.#subject = subject;
  }

  succeeded(): void {
    this.hasSucceeded = true;
  }

  end(): void {
    this.hasSucceeded = false;
    for (const signal of STOP_SIGNALS) process.off(signal, this.#interrupt);
  }

  readonly #interrupt = (signal: NodeJS.Signals): void => {
    eraseSpinner();
    process.stderr.write(`Interrupted. ${oneLine(this.state)}\n`);
    this.end();
    // Ending by the signal makes a shell stop its loop too. The first process of a container ignores it, and exits.
    process.kill(process.pid, signal);
    process.exit(128 + constants.signals[signal]);
  };
}

export const progress = new CommandProgress();
