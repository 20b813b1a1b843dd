import type { ParamType } from "ethers/abi";
import type { ParsedAbi } from "../abi/read-abi.js";
import { type ContractEvent, decodeEvent, type Log } from "../abi/decode-event.js";
import { type AddressReader, checkValue } from "../abi/encode-arguments.js";
import { encodeTopic } from "../abi/encode-topic.js";
import { eventsNamed, eventsOf, type EventType, isHashed } from "../abi/event-types.js";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { suggestName } from "../core/text/nearest-name.js";
import { argumentError, refuse } from "../core/options.js";
import { isPlainObject } from "../core/shapes.js";

/** A function that gives a topic, after looking up any address that the topic needs. */
type LateTopic = () => Promise<string>;

/** An event to match. For each position, `topics` lists the values that a log may have there, or allows any. */
interface Pattern<Topic> {
  event: EventType;
  topics: (Topic[] | undefined)[];
}

export interface EventFilter {
  /** The topics that every matching log has, by which the mirror can search. */
  topics: (string[] | undefined)[];
  /** Decodes the log if it matches, and gives undefined otherwise. */
  match(log: Log): ContractEvent | undefined;
}

/** Gives the results of the attempts that throw no `ArgumentError`. If all of them do, the first error is thrown. */
function successfulAttempts<Result>(attempts: readonly (() => Result)[]): Result[] {
  const refusals: ArgumentError[] = [];
  const results = attempts.flatMap((attempt) => {
    try {
      return [attempt()];
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (results.length === 0 && refusals[0]) throw refusals[0];
  return results;
}

function readTopic(input: ParamType, value: unknown, label: string, readAddress: AddressReader): LateTopic {
  const isHash = isHashed(input) && isPlainObject(value) && Object.keys(value).join() === "hash";
  if (isHash && input.components?.map(({ name }) => name).join() !== "hash") {
    const { hash } = value;
    if (typeof hash !== "string" || !/^0x[\da-f]{64}$/i.test(hash))
      refuse(`${label}.hash`, "0x and 64 hex digits", hash);
    return () => Promise.resolve(hash.toLowerCase());
  }
  const checked = checkValue(input, value, label, readAddress);
  return () => encodeTopic(input, checked);
}

function readChoices(
  input: ParamType,
  value: unknown,
  label: string,
  readAddress: AddressReader,
): LateTopic[] {
  const one = (): LateTopic[] => [readTopic(input, value, label, readAddress)];
  if (!Array.isArray(value)) return one();
  const many = (): LateTopic[] =>
    Array.from(value, (item, at) => readTopic(input, item, `${label}[${at}]`, readAddress));
  // For an array or a struct, a list that is itself a value of the type is that value.
  return input.isArray() || input.isTuple() ? successfulAttempts([one, many])[0]! : many();
}

function readPattern(
  { dialect }: ParsedAbi,
  event: EventType,
  where: Record<string, unknown>,
  subject: string,
  readAddress: AddressReader,
): Pattern<LateTopic> {
  const { selector, inputs, indexed } = event;
  const topics: Pattern<LateTopic>["topics"] = selector ? [[() => Promise.resolve(selector)]] : [];
  for (const [key, value] of Object.entries(where)) {
    const input = inputs.find(({ name }, at) => (name !== "" && name === key) || String(at) === key);
    if (!input?.indexed) {
      const choices = indexed.map((choice) => choice.name || String(inputs.indexOf(choice)));
      const problem = `${event.signature} has no indexed argument ${describeValue(key)}. ${suggestName(key, choices)}`;
      throw new ArgumentError(`${subject}: ${problem}`, { code: "NOT_IN_ABI", subject, problem, choices });
    }
    if (value === undefined) continue;
    const position = indexed.indexOf(input) + (selector ? 1 : 0);
    if (topics[position])
      throw argumentError(
        "DUPLICATE_VALUE",
        `${subject}: where`,
        `has ${input.name} by name and by position.`,
      );
    topics[position] = readChoices(
      input,
      dialect?.argument(input, value) ?? value,
      `${subject}: where.${key}`,
      readAddress,
    );
  }
  return { event, topics };
}

async function lookUpTopics({ event, topics }: Pattern<LateTopic>): Promise<Pattern<string>> {
  const lookUps = Array.from(
    topics,
    async (choices) => choices && Promise.all(choices.map((topic) => topic())),
  );
  return { event, topics: await Promise.all(lookUps) };
}

function filterOf(
  abi: ParsedAbi,
  patterns: readonly Pattern<string>[],
  candidates: readonly EventType[],
): EventFilter {
  const sets = patterns.map(({ event, topics }) => ({
    event,
    topics: topics.map((choices) => choices && new Set(choices)),
  }));
  return {
    topics: [0, 1, 2, 3].map((position) =>
      patterns.every(({ topics }) => topics[position])
        ? [...new Set(patterns.flatMap(({ topics }) => topics[position]!))]
        : undefined,
    ),
    match(log) {
      const fitting = sets.filter(
        ({ event, topics }) =>
          log.topics.length === event.indexed.length + (event.selector ? 1 : 0) &&
          topics.every((choices, position) => choices?.has(log.topics[position]!) ?? true),
      );
      const decoded = fitting.length > 0 ? decodeEvent(abi, log, candidates) : undefined;
      const isMatch = decoded && fitting.some(({ event }) => event.signature === decoded.signature);
      return isMatch ? { name: decoded.name, payload: decoded.payload } : undefined;
    },
  };
}

/**
 * Checks `name` and `where` at once, and gives a function that looks up addresses and builds the filter. That function
 * can be called again if a look-up fails.
 */
export function readEventFilter(
  abi: ParsedAbi,
  { name, where = {} }: { name?: string; where?: Record<string, unknown> },
  subject: string,
  readAddress: AddressReader,
): () => Promise<EventFilter> {
  const events = name === undefined ? eventsOf(abi) : eventsNamed(abi, name);
  if (events.length === 0) {
    const problem = "the ABI has no events.";
    throw new ArgumentError(`${subject}: ${problem}`, { code: "NOT_IN_ABI", subject, problem });
  }
  // If no event fits, the first one's error is thrown, so the event that has most of the named arguments goes first.
  const shared = ({ inputs }: EventType): number =>
    inputs.filter((input) => Object.hasOwn(where, input.name)).length;
  const patterns = successfulAttempts(
    [...events]
      .sort((a, b) => shared(b) - shared(a))
      .map((event) => () => readPattern(abi, event, where, subject, readAddress)),
  );
  return async () => {
    const filter = filterOf(abi, await Promise.all(patterns.map(lookUpTopics)), events);
    // A query for all events needs no search by topic, which the mirror allows only within limited windows of time.
    return name === undefined && Object.keys(where).length === 0 ? { ...filter, topics: [] } : filter;
  };
}
