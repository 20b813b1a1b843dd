import type { EntityNumber } from "../../protocol/ids.js";
import { timestampColumn } from "../columns.js";
import type { History } from "../history.js";
import { HttpError, invalidParameter, notFound } from "../http-error.js";
import type { MirrorView } from "../mirror.js";
import { pageOfMerged } from "../paging.js";
import { blockHashIn, blockNumberIn, entityNumberIn, parseFlag, parseTransactionId } from "../parameters.js";
import {
  contractOf,
  type ContractResult,
  hasNonce,
  hasResult,
  isInternal,
  senderOf,
} from "../result-index.js";
import { PartialContent, type Route, type RouteRequest } from "../route.js";
import { firstWhere } from "../sequence.js";
import { logJson, resultJson, stateChangesJson } from "./contract-result-json.js";
import { nonceAskedFor, nonceOf } from "./transactions.js";

const TIMESTAMP = timestampColumn<ContractResult>(({ consensusAt }) => consensusAt);
const FILTERS = [
  "block.hash",
  "block.number",
  "from",
  "internal",
  "limit",
  "order",
  "timestamp",
  "transaction.index",
];
const NO_BLOCK = -1;

/** Where a parameter is repeated, the last one counts. */
function lastValue({ queries }: RouteRequest, parameter: string): string | undefined {
  return queries[parameter]?.at(-1)?.replace(/^eq:/i, "");
}

const inTinybars = (request: RouteRequest): boolean => parseFlag(lastValue(request, "hbar"), "hbar") ?? true;

function blockAskedFor({ history }: MirrorView, request: RouteRequest): number | undefined {
  const [number, hash] = [lastValue(request, "block.number"), lastValue(request, "block.hash")];
  if (number !== undefined && hash !== undefined)
    throw new HttpError(400, "Only one of block.number and block.hash may be given");
  if (hash !== undefined)
    return history.blocks.named(blockHashIn(hash) ?? invalidParameter("block.hash"))?.number ?? NO_BLOCK;
  return number === undefined ? undefined : (blockNumberIn(number) ?? invalidParameter("block.number"));
}

function resultPage(view: MirrorView, request: RouteRequest, contract?: EntityNumber): object {
  const { ledger, history } = view;
  const [from, index] = [lastValue(request, "from"), lastValue(request, "transaction.index")];
  const sender = from === undefined ? undefined : entityNumberIn(ledger, from, "from");
  const internal = parseFlag(lastValue(request, "internal"), "internal") ?? false;
  const block = blockAskedFor(view, request);
  if (index !== undefined && !/^\d{1,10}$/.test(index)) invalidParameter("transaction.index");
  if (index !== undefined && block === undefined)
    throw new HttpError(400, "transaction.index needs block.number or block.hash");
  const tinybars = inTinybars(request);
  const lists =
    block === undefined
      ? history.results.listsOf({ contract, sender, internal })
      : [history.results.inBlock(block)];
  return pageOfMerged(request, lists, {
    field: "results",
    columns: [TIMESTAMP],
    order: "desc",
    where: (result) =>
      (internal || !hasNonce(result)) &&
      (contract === undefined || contractOf(result) === contract) &&
      (sender === undefined || senderOf(result) === sender) &&
      (index === undefined || result.indexInBlock === Number(index)),
    json: (result) => resultJson(view, result, tinybars),
  });
}

/** Gives the 32-byte hash that `text` is, in lower case and without a prefix. */
export const evmHashIn = (text: string): string | undefined =>
  /^(?:0x)?([\da-f]{64})$/i.exec(text)?.[1]?.toLowerCase();

/** Finds a result by its 32-byte hash, or by its transaction's id and nonce. */
export function resultNamed(history: History, name: string, nonce = 0): ContractResult | undefined {
  const hash = evmHashIn(name);
  if (hash) return history.results.withHash(hash);
  const results = history.withId(parseTransactionId(name)).filter(hasResult);
  return results.find((each) => (nonce ? nonceOf(each) === nonce : !isInternal(each)));
}

function detailJson(view: MirrorView, request: RouteRequest, result: ContractResult | undefined): object {
  if (!result) notFound();
  const { execution, ethereum } = result;
  const json = {
    ...resultJson(view, result, inTinybars(request)),
    logs: execution?.logs.map((log, at) => logJson(log, result.firstLogIndex + at)) ?? [],
    state_changes: stateChangesJson(view.ledger, result),
  };
  // A mirror makes up a result for an Ethereum transaction that never reached the EVM, but for no other.
  return (execution ?? ethereum) ? json : new PartialContent(json);
}

export const allResults: Route = {
  method: "GET",
  path: "/contracts/results",
  parameters: [...FILTERS, "hbar"],
  answer: (view, request) => resultPage(view, request),
};

export const resultsOfContract: Route = {
  method: "GET",
  path: "/contracts/:id/results",
  parameters: FILTERS,
  answer: (view, request) => resultPage(view, request, entityNumberIn(view.ledger, request.id, "contractId")),
};

/** A result is found under its payer and its contract, and under each contract whose log or storage it shows. */
function involves(result: ContractResult, entity: EntityNumber): boolean {
  const { logs = [], slots = [] } = result.execution ?? {};
  return (
    [contractOf(result), result.payer].includes(entity) ||
    [...logs, ...slots].some(({ contract }) => contract === entity)
  );
}

export const resultAtTime: Route = {
  method: "GET",
  path: "/contracts/:id/results/:part",
  parameters: ["hbar"],
  answer(view, request) {
    const contract = entityNumberIn(view.ledger, request.id, "contractId");
    const time = TIMESTAMP.parse(request.part, "timestamp");
    const result = view.history.results
      .listsOf({ internal: true })
      .map((list) => list[firstWhere(list, ({ consensusAt }) => consensusAt >= time)])
      .find((candidate) => candidate?.consensusAt === time && involves(candidate, contract));
    return detailJson(view, request, result);
  },
};

export const contractResultById: Route = {
  method: "GET",
  path: "/contracts/results/:id",
  parameters: ["hbar", "nonce"],
  answer: (view, request) =>
    detailJson(view, request, resultNamed(view.history, request.id, nonceAskedFor(request))),
};
