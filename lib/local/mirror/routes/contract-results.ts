import type { EntityNumber } from "../../protocol/ids.js";
import { timestampColumn } from "../columns.js";
import { HttpError, invalidParameter, notFound } from "../http-error.js";
import type { MirrorView } from "../mirror.js";
import { firstWhere, pageOfMerged } from "../paging.js";
import { entityNumberIn, parseFlag, parseTransactionId } from "../parameters.js";
import {
  contractOf,
  type ContractResult,
  hasNonce,
  hasResult,
  isInternal,
  senderOf,
} from "../result-index.js";
import type { Route, RouteRequest } from "../route.js";
import { blockHashIn, blockNumberIn } from "./blocks.js";
import { logJson, resultJson } from "./contract-result-json.js";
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
  if (hash !== undefined) return history.blocks.named(blockHashIn(hash, "block.hash"))?.number ?? NO_BLOCK;
  return number === undefined ? undefined : blockNumberIn(number, "block.number");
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

function detailJson(view: MirrorView, request: RouteRequest, result: ContractResult | undefined): object {
  const logs = result?.execution?.logs.map((log, at) => logJson(log, result.firstLogIndex + at)) ?? [];
  return { ...resultJson(view, result ?? notFound(), inTinybars(request)), logs };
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

export const resultAtTime: Route = {
  method: "GET",
  path: "/contracts/:id/results/:part",
  parameters: ["hbar"],
  answer(view, request) {
    const contract = entityNumberIn(view.ledger, request.id, "contractId");
    const time = TIMESTAMP.parse(request.part, "timestamp");
    const result = view.history.results
      .listsOf({ contract, internal: true })
      .map((list) => list[firstWhere(list, ({ consensusAt }) => consensusAt >= time)])
      .find((candidate) => candidate?.consensusAt === time);
    return detailJson(view, request, result);
  },
};

export const contractResultById: Route = {
  method: "GET",
  path: "/contracts/results/:id",
  parameters: ["hbar", "nonce"],
  answer(view, request) {
    const hash = /^(?:0x)?([\da-f]{64})$/i.exec(request.id)?.[1];
    if (hash) return detailJson(view, request, view.history.results.withHash(hash.toLowerCase()));
    const nonce = nonceAskedFor(request);
    const results = view.history.withId(parseTransactionId(request.id)).filter(hasResult);
    const result = results.find((each) => (nonce ? nonceOf(each) === nonce : !isInternal(each)));
    return detailJson(view, request, result);
  },
};
