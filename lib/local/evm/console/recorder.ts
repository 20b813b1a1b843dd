import type { EvmAddress } from "../../protocol/ids.js";
import type { Frame } from "../engine/frame.js";
import type { Tracer } from "../engine/tracer.js";

/** The text "console.log" as an address. Nothing is there, so a call of it succeeds and does nothing, as on Hedera. */
export const CONSOLE_ADDRESS: EvmAddress = "000000000000000000636f6e736f6c652e6c6f67";

/** Gas alone is no bound: a loop can pass the same megabyte of memory again for about 100 gas. */
const MAX_CALLS = 10_000;
const MAX_BYTES = 2_000_000;

/** Keeps the data of one run's calls to the console, those of frames that revert too. */
export class ConsoleRecorder implements Tracer {
  readonly calls: Uint8Array[] = [];
  /** How many calls came after the bounds were reached. */
  omitted = 0;
  #bytes = 0;

  enter({ codeAddress, input }: Frame): void {
    if (codeAddress !== CONSOLE_ADDRESS) return;
    this.#bytes += input.length;
    if (this.calls.length < MAX_CALLS && this.#bytes <= MAX_BYTES) this.calls.push(Uint8Array.from(input));
    else this.omitted++;
  }
}
