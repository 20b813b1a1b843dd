import type { ParsedAbi } from "../../abi/read-abi.js";
import { type ContractEvent, decodeEvent } from "../../abi/decode-event.js";
import { eventsNamed } from "../../abi/event-types.js";
import { Listeners, type Subscription } from "../../core/listeners.js";
import type { EvmResult } from "./fetch-result.js";

export type EventHandler = (payload: ContractEvent["payload"], event: ContractEvent) => unknown;

const UNHANDLED = Symbol("unhandled");

/** Decodes one contract's logs, and passes them to the handlers of one `LiveContract`. */
export class EventHandlers {
  readonly #byName = new Map<string | typeof UNHANDLED, Listeners<Parameters<EventHandler>>>();

  constructor(
    private readonly abi: ParsedAbi,
    private readonly contractId: string,
  ) {}

  get isEmpty(): boolean {
    return [...this.#byName.values()].every(({ size }) => size === 0);
  }

  /** `name` is an event's name, which covers all its overloads, or one signature. */
  on(name: string, handler: EventHandler | undefined): Subscription {
    const [event] = eventsNamed(this.abi, name);
    return this.#set(name.includes("(") ? event.signature : name, handler);
  }

  onUnhandled(handler: EventHandler | undefined): Subscription {
    return this.#set(UNHANDLED, handler);
  }

  /**
   * Passes the contract's own events to their handlers, and gives them in order. The logs of contracts that it called
   * are skipped, since those may use the same signatures.
   */
  dispatch(logs: EvmResult["logs"]): ContractEvent[] {
    return logs.flatMap((log) => {
      const decoded = log.contractId === this.contractId ? decodeEvent(this.abi, log) : undefined;
      if (!decoded) return [];
      const { signature, ...event } = decoded;
      const named = [event.name, signature]
        .map((key) => this.#byName.get(key))
        .filter((found) => found?.size);
      for (const listeners of named.length > 0 ? named : [this.#byName.get(UNHANDLED)]) {
        listeners?.emit(event.payload, event);
      }
      return [event];
    });
  }

  #set(key: string | typeof UNHANDLED, handler: EventHandler | undefined): Subscription {
    const listeners = this.#byName.get(key) ?? new Listeners();
    this.#byName.set(key, listeners);
    if (handler !== undefined) return listeners.add(handler);
    listeners.clear();
    return { unsubscribe: () => undefined };
  }
}
