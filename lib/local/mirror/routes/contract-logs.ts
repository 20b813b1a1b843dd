import { toHex } from "../../protocol/bytes.js";
import { type EntityNumber, longZeroNumber } from "../../protocol/ids.js";
import { formatInstant, SECOND } from "../../protocol/time.js";
import { integerColumn, timestampColumn } from "../columns.js";
import { HttpError, invalidParameter } from "../http-error.js";
import { entityJson, hexJson } from "../json.js";
import { evmHashOf, type IndexedLog, type LogIndex } from "../log-index.js";
import { type Condition, conditionsOn, pageOfMerged } from "../paging.js";
import { accountNamed, parseEntity } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";
import { logJson } from "./contract-result-json.js";

const TIMESTAMP = timestampColumn<IndexedLog>(({ transaction }) => transaction.consensusAt);
const INDEX = integerColumn<IndexedLog>("index", ({ index }) => index);
const TOPICS = ["topic0", "topic1", "topic2", "topic3"];
const FILTERS = ["index", "limit", "order", "timestamp", ...TOPICS];
const MAX_TOPIC_SEARCH_SPAN = 7n * 24n * 3600n * SECOND;
const MAX_REPEATS = 100;

function refuse(message: string): never {
  throw new HttpError(400, message);
}

/** The different values of a hex parameter, in lower case and padded to 32 bytes. */
function hexValues({ queries }: RouteRequest, parameter: string, digits: string): string[] {
  const pattern = new RegExp(`^(?:eq:)?(?:0x)?(${digits})$`, "i");
  const texts = queries[parameter] ?? [];
  if (texts.length > MAX_REPEATS) invalidParameter(parameter);
  const values = texts.map((text) => pattern.exec(text)?.[1] ?? invalidParameter(parameter));
  return [...new Set(values.map((value) => value.toLowerCase().padStart(64, "0")))];
}

function checkTopicRange(times: readonly Condition[]): void {
  const refuseRange = (why: string): never =>
    refuse(`Cannot search topics without a valid timestamp range: ${why}`);
  if (times.length === 0) refuseRange("No timestamp range or eq operator provided");
  if (times.some(({ operator }) => operator === "eq")) return;
  const [lower, upper] = ["gt", "lt"].map((side) => times.find(({ operator }) => operator.startsWith(side)));
  if (!lower || !upper)
    return refuseRange("Timestamp range must have gt (or gte) and lt (or lte), or eq operator");
  const span =
    upper.bound - lower.bound + 1n - BigInt(lower.operator === "gt") - BigInt(upper.operator === "lt");
  if (span <= 0n || span > MAX_TOPIC_SEARCH_SPAN) {
    refuseRange("Timestamp range by the lower and upper bounds must be positive and within 7d");
  }
}

function checkIndex(times: readonly Condition[], indexes: readonly Condition[]): void {
  const isOneInstant =
    times.some(({ operator }) => operator === "eq") ||
    (times.length === 2 && times[0]!.bound === times[1]!.bound);
  if (!isOneInstant && indexes.some(({ operator }) => operator === "eq"))
    refuse("timestamp must have eq operator");
  if (times.length === 0 && indexes.length > 0) refuse("index without a timestamp parameter filter");
}

/** Picks the index lists with the fewest logs that together still hold every match. */
function candidates(
  logs: LogIndex,
  contract: EntityNumber | undefined,
  topics: readonly string[][],
): (readonly IndexedLog[])[] {
  const size = (lists: (readonly IndexedLog[])[]): number =>
    lists.reduce((sum, { length }) => sum + length, 0);
  return topics
    .map((choices, position) => choices.map((topic) => logs.withTopic(contract, position, topic)))
    .filter((lists) => lists.length > 0)
    .reduce((best, lists) => (size(lists) < size(best) ? lists : best), [logs.of(contract)]);
}

function detailJson(log: IndexedLog): object {
  const { block, consensusAt, entity, execution, indexInBlock } = log.transaction;
  return {
    ...logJson(log, log.index),
    block_hash: hexJson(block.hash),
    block_number: block.number,
    root_contract_id: entityJson(execution ? entity : log.contract),
    timestamp: formatInstant(consensusAt),
    transaction_hash: hexJson(evmHashOf(log.transaction)),
    transaction_index: indexInBlock,
  };
}

function logPage(logs: LogIndex, request: RouteRequest, contract?: EntityNumber): object {
  const topics = TOPICS.map((parameter) => hexValues(request, parameter, "[\\da-f]{1,64}"));
  const [hash, otherHash] = hexValues(request, "transaction.hash", "[\\da-f]{64}|[\\da-f]{96}");
  const times = conditionsOn(request, TIMESTAMP);
  if (topics.some((choices) => choices.length > 0)) checkTopicRange(times);
  if (otherHash) refuse("Only one transaction.hash filter is allowed");
  checkIndex(times, conditionsOn(request, INDEX));
  return pageOfMerged(request, hash ? [logs.ofTransaction(hash)] : candidates(logs, contract, topics), {
    field: "logs",
    columns: [TIMESTAMP, INDEX],
    order: "desc",
    indexed: true,
    where: (log) =>
      topics.every((choices, position) => {
        const topic = log.topics[position];
        return choices.length === 0 || (topic !== undefined && choices.includes(toHex(topic)));
      }),
    json: detailJson,
  });
}

export const allLogs: Route = {
  method: "GET",
  path: "/contracts/results/logs",
  parameters: [...FILTERS, "transaction.hash"],
  answer: ({ history }, request) => logPage(history.logs, request),
};

/** An entity number is not looked up, since it may be a token's. An unknown number gives an empty list. */
export const logsOfContract: Route = {
  method: "GET",
  path: "/contracts/:id/results/logs",
  parameters: FILTERS,
  answer({ ledger, history }, request) {
    const named = parseEntity(request.id, "contractId");
    const contract =
      typeof named === "number"
        ? named
        : (longZeroNumber(named.address) ?? accountNamed(ledger, named.address).number);
    return logPage(history.logs, request, contract);
  },
};
