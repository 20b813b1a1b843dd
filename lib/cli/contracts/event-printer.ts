import type { LoggedEvent } from "../../reader/event-reader.js";
import { printable } from "../../core/text/describe-value.js";
import { printLine, toJson } from "../terminal/index.js";
import type { EventsFlags } from "./flags.js";
import { showEvent } from "./show-values.js";

/** Prints each event as it comes, since there may be no end to them. */
export class EventPrinter {
  #count = 0;
  readonly #flags: EventsFlags;

  constructor(flags: EventsFlags) {
    this.#flags = flags;
  }

  get #isArray(): boolean {
    return this.#flags.format === "json" && !this.#flags.jsonLines;
  }

  print(event: LoggedEvent): void {
    if (this.#flags.jsonLines) printLine(toJson(event));
    // Each line starts with its comma, so that it can be printed before the next event is known.
    else if (this.#isArray) printLine(`${this.#count === 0 ? "[" : ","} ${toJson(event)}`);
    else {
      const time = new Date(Number.parseInt(event.timestamp) * 1000).toISOString().replace(".000", "");
      printLine(`${time}  ${printable(showEvent(event))}`);
    }
    this.#count++;
  }

  /** Completes the output. After a failure with nothing printed, it stays empty. */
  end({ hasFailed }: { hasFailed: boolean }): void {
    if (this.#count > 0) {
      if (this.#isArray) printLine("]");
    } else if (!hasFailed && !this.#flags.jsonLines) printLine(this.#isArray ? "[]" : "No events.");
  }
}
