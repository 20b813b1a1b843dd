import type { ParsedAbi } from "../abi/read-abi.js";
import type { ContractEvent } from "../abi/decode-event.js";
import type { AddressReader } from "../abi/encode-arguments.js";
import {
  ContractLogs,
  isBefore,
  justAfter,
  type LogPosition,
  type MirrorLog,
} from "../mirror/contract-logs.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { formatTimestamp, type Instant, REPLICA_LAG } from "../mirror/timestamps.js";
import { readCallback, readOptions } from "../core/options.js";
import { type EventFilter, readEventFilter } from "./event-filter.js";
import { EVENT_QUERY, firstPosition, WATCH_EVENTS_OPTIONS } from "./event-options.js";
import { anyOf, type Feed, watch, type Watcher } from "./watch.js";
import { WatchStart } from "./watch-start.js";
import { unlessAborted } from "../core/signals.js";

/** An event from the mirror node, with its place in the network's history. */
export interface LoggedEvent extends ContractEvent {
  /** The consensus time of its transaction, exactly: `"1700000000.000000001"`. */
  timestamp: string;
  /** The event's position among the logs of its block, or on an older mirror node among those of its transaction. */
  logIndex: number;
  /** The hash of the transaction that emitted the event, as `0x` hex. */
  transactionHash: string;
}

/** A mirror node to read events from. The optional members are given only by a session. */
export interface MirrorAccess {
  mirror: MirrorClient;
  closed?: AbortSignal;
  /** Gives the first instant after the session's earlier writes, whose events a lagging mirror would show as new. */
  afterWrites?(this: void, signal: AbortSignal): Promise<Instant>;
  /** Resolves when the mirror has those writes. */
  catchUp?(): Promise<unknown>;
}

export interface EventSource {
  open(subject: string): Promise<MirrorAccess>;
  readAddress: AddressReader;
}

function eventIn(log: MirrorLog, filter: EventFilter): LoggedEvent | undefined {
  const event = filter.match(log);
  const { at, index: logIndex, transactionHash } = log;
  return event && { ...event, timestamp: formatTimestamp(at), logIndex, transactionHash };
}

/** The past and future events of one contract or token, from a mirror node. */
export class EventReader {
  constructor(
    private readonly contractId: string,
    private readonly abi: ParsedAbi,
    private readonly source: EventSource,
  ) {}

  async get(query: unknown): Promise<LoggedEvent[]> {
    const events: LoggedEvent[] = [];
    for await (const event of this.iterate(query, "getEvents")) events.push(event);
    return events;
  }

  /** Stops at the log that was the newest at the start, so that the loop ends however busy the contract is. */
  async *iterate(query: unknown, subject = "iterateEvents"): AsyncGenerator<LoggedEvent, void> {
    const options = readOptions(EVENT_QUERY, query, subject);
    const from = firstPosition(options, subject) ?? { at: 0n, index: 0 };
    const lookUpFilter = readEventFilter(this.abi, options, subject, this.source.readAddress);
    const access = await this.source.open(subject);
    const signal = anyOf(options.signal, access.closed);
    signal.throwIfAborted();
    const [filter] = await unlessAborted(Promise.all([lookUpFilter(), access.catchUp?.()]), signal);
    const logs = new ContractLogs(access.mirror.until(signal), this.contractId);
    const newest = await logs.newest();
    if (!newest) return;
    const to = options.to !== undefined && options.to < newest.at ? options.to : newest.at;
    for await (const log of logs.search({ topics: filter.topics, from, to })) {
      signal.throwIfAborted();
      const event = eventIn(log, filter);
      if (event) yield event;
    }
  }

  watch(given: unknown, handler: unknown): Watcher {
    const subject = "watchEvents";
    const listener = readCallback<[LoggedEvent]>(handler, `${subject}: the handler, its second argument,`);
    const options = readOptions(WATCH_EVENTS_OPTIONS, given, subject);
    const from = firstPosition(options, subject) ?? new WatchStart();
    const lookUpFilter = readEventFilter(this.abi, options, subject, this.source.readAddress);
    return watch(
      async () => this.#feed(await this.source.open(subject), from, lookUpFilter),
      options,
      listener,
    );
  }

  #feed(
    { mirror, closed, afterWrites }: MirrorAccess,
    from: LogPosition | WatchStart,
    lookUpFilter: () => Promise<EventFilter>,
  ): Feed<LoggedEvent> {
    const logsUntil = (signal: AbortSignal): ContractLogs =>
      new ContractLogs(mirror.until(signal), this.contractId);
    let next = from instanceof WatchStart ? undefined : from;
    let filter: EventFilter;
    const skipTo = (position: LogPosition): void => {
      if (!next || isBefore(next, position)) next = position;
    };
    return {
      closed,
      async start(signal) {
        if (from instanceof WatchStart) {
          next ??= { at: from.given((await logsUntil(signal).newest())?.at), index: 0 };
          if (afterWrites) skipTo({ at: await afterWrites(signal), index: 0 });
        }
        filter = await lookUpFilter();
      },
      async *poll(signal) {
        const logs = logsUntil(signal);
        const newest = await logs.newest();
        if (!newest || isBefore(newest, next!)) return;
        for await (const log of logs.search({ topics: filter.topics, from: next!, to: newest.at })) {
          next = justAfter(log);
          const event = eventIn(log, filter);
          if (event) yield event;
        }
        // The last moments are searched again by the next poll, since a lagging replica may have lacked their logs.
        skipTo({ at: newest.at - REPLICA_LAG, index: 0 });
      },
    };
  }
}
