import type { KeyOf } from "../abi/types/entries.js";
import type { Decoded, Selected, WhereOf } from "../abi/types/events.js";
import type { EntityLike } from "../core/reference.js";
import type { EventQuery, WatchEventsOptions } from "./event-options.js";
import type { LoggedEvent } from "./event-reader.js";
import type { Watcher } from "./watch.js";

/** An address, an id, one of the SDK's ids or its `EvmAddress`, a Live object, or a session. */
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
  /** Past events from anyone's calls, oldest first. */
  getEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): Promise<Logged<Events, Key>[]>;
  /** The events of `getEvents`, fetched a page at a time as the loop asks for them. */
  iterateEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): AsyncGenerator<Logged<Events, Key>, void>;
  /** Hears new events from anyone's calls, each once and in order. Keeps Node alive until it is stopped. */
  watchEvents<Key extends KeyOf<Events> | undefined = undefined>(
    options: Selecting<WatchEventsOptions, Events, Key> | undefined,
    handler: (event: Logged<Events, Key>) => unknown,
  ): Watcher;
}
