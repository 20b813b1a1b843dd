import type { ParamType } from "ethers/abi";
import type { ParsedAbi } from "./read-abi.js";
import { decode, encode } from "./codec.js";
import { type AbiValue, decodeValues } from "./decode-values.js";
import { eventsOf, type EventType, isHashed } from "./event-types.js";

/** An event that a contract emitted, decoded with its ABI. */
export interface ContractEvent {
  name: string;
  /** The arguments by name, or by position where they have none. */
  payload: Record<string, AbiValue>;
}

/** An EVM log before decoding. Its bytes are lower-case `0x` hex. */
export interface Log {
  topics: readonly string[];
  data: string;
}

function isExactly(params: readonly ParamType[], data: string): boolean {
  return encode(params, decode(params, data)) === data;
}

/** The log's arguments, or nothing where it does not have the event's shape. */
function payloadOf(event: EventType, log: Log): ContractEvent["payload"] | undefined {
  const { selector, inputs, indexed, unindexed } = event;
  const topics = log.topics.slice(selector ? 1 : 0);
  if (topics.length !== indexed.length) return undefined;
  try {
    // An anonymous event has no selector, so only an exact fit of its arguments identifies it.
    const fits = (input: ParamType, at: number): boolean =>
      isHashed(input) || isExactly([input], topics[at]!);
    if (!selector && !(indexed.every(fits) && isExactly(unindexed, log.data))) return undefined;
    const fromTopics = indexed.map((input, at) =>
      isHashed(input) ? topics[at] : decodeValues([input], topics[at]!)[0],
    );
    // Any caller can pass a contract a string that is not UTF-8, and that must not hide the event.
    const fromData = decodeValues(unindexed, log.data, true);
    return Object.fromEntries(
      inputs.map((input, at) => [input.name || at, (input.indexed ? fromTopics : fromData).shift()]),
    );
  } catch {
    return undefined;
  }
}

/**
 * Decodes a log, or gives nothing where it is none of the `wanted` events. A log that fits several
 * anonymous events is none of them.
 */
export function decodeEvent(
  abi: ParsedAbi,
  log: Log,
  wanted: readonly EventType[] = eventsOf(abi),
): (ContractEvent & { signature: string }) | undefined {
  const [first] = log.topics;
  const selector = eventsOf(abi).some((event) => event.selector === first) ? first : undefined;
  const readings = wanted.flatMap((event) => {
    const payload = event.selector === selector && payloadOf(event, log);
    if (!payload) return [];
    const { name, signature, inputs } = event;
    return [{ name, signature, payload: abi.dialect?.payload(inputs, payload) ?? payload }];
  });
  return readings.every(({ signature }) => signature === readings[0]!.signature) ? readings[0] : undefined;
}
