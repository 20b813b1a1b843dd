import type { KeyOf } from "../abi/types/entries.js";
import type { Decoded, Selected, WhereOf } from "../abi/types/events.js";
import type { EntityLike } from "../core/reference.js";
import type { EventQuery, WatchEventsOptions } from "./event-options.js";
import type { LoggedEvent } from "./event-reader.js";
import type { Watcher } from "./watch.js";

/**
 * What an `address` argument accepts: an EVM address, an id, an SDK id or `EvmAddress`, a Live object, or a session.
 */
export type AddressLike = EntityLike | { getSolidityAddress(): string } | { toBytes(): Uint8Array };

type Selecting<Options, Events, Key> = Omit<Options, "name" | "where"> & {
  /** An event's name, which covers its overloads, or one signature. All events by default. */
  name?: Key;
  /** Indexed arguments, by name or by position, and the value that each must have. A list means any of. */
  where?: WhereOf<Selected<Events, Key>, AddressLike>;
};

type Logged<Events, Key> = Decoded<Selected<Events, Key>, Omit<LoggedEvent, "name" | "payload">>;

/** The methods that read a contract's events from the mirror node, for a union of the ABI's events. */
export interface TypedHistory<Events> {
  /**
   * Fetches past events from anyone's calls, oldest first.
   *
   * @throws `ArgumentError` if the query does not fit the ABI, and `NetworkError` if the mirror fails.
   * @example
   * const received = await token.getEvents({ name: "Transfer", where: { to: "0.0.1002" } });
   */
  getEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): Promise<Logged<Events, Key>[]>;
  /**
   * Gives the events of `getEvents`, and fetches them a page at a time as the loop asks for them.
   *
   * @throws The errors of `getEvents`, from the loop.
   */
  iterateEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): AsyncGenerator<Logged<Events, Key>, void>;
  /**
   * Calls `handler` with each new event from anyone's calls, once and in order. The watcher keeps Node alive until it
   * is stopped, and outlasts an outage of the mirror, which it reports to `onError`.
   *
   * @throws `ArgumentError` if the options do not fit the ABI.
   * @example
   * const watcher = token.watchEvents({ name: "Transfer" }, ({ payload }) => console.log(payload));
   * watcher.unsubscribe();
   */
  watchEvents<Key extends KeyOf<Events> | undefined = undefined>(
    options: Selecting<WatchEventsOptions, Events, Key> | undefined,
    handler: (event: Logged<Events, Key>) => unknown,
  ): Watcher;
}
