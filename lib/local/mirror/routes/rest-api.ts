import type { Params } from "hono/router";
import { TrieRouter } from "hono/router/trie-router";
import { getPath, getQueryParam, getQueryParams, tryDecodeURIComponent } from "hono/utils/url";
import { parse, stringify } from "lossless-json";
import { asRefusal } from "../../protocol/status.js";
import { badRequest, HttpError, notFound, notImplemented } from "../http-error.js";
import type { Mirror } from "../mirror.js";
import { PartialContent, PlainJson, type Route, type RouteRequest } from "../route.js";
import { accountById, accountList, balanceList } from "./accounts.js";
import { outstandingAirdrops, pendingAirdrops } from "./airdrops.js";
import { hbarAllowances, nftAllowances, tokenAllowances } from "./allowances.js";
import { blockByName, blockList } from "./blocks.js";
import { contractCall } from "./contract-call.js";
import { allLogs, logsOfContract } from "./contract-logs.js";
import { allResults, contractResultById, resultAtTime, resultsOfContract } from "./contract-results.js";
import { actionsOfResult, opcodesOfResult } from "./contract-traces.js";
import { contractById, contractList, stateOfContract } from "./contracts.js";
import { feeEstimate } from "./fee-estimate.js";
import { exchangeRate, gasPrices } from "./network.js";
import { nftBySerial, nftsOfAccount, nftsOfToken } from "./nfts.js";
import { networkNodes } from "./nodes.js";
import { simulationTrace, transactionTrace } from "./path-traces.js";
import { registeredNodes } from "./registered-nodes.js";
import { tokenList } from "./token-list.js";
import { scheduleById, scheduleList } from "./schedules.js";
import { balancesOfToken, tokenById, tokensOfAccount } from "./tokens.js";
import { messageBySequence, messageByTimestamp, messagesOfTopic, topicById } from "./topics.js";
import { transactionById, transactionList } from "./transactions.js";

const PREFIX = "/api/v1";
/** The routes that Hedera's mirror lacks have a prefix of their own, so that none can be mistaken for Hedera's. */
const OWN_PREFIX = "/tendril/v1";

/**
 * The first route that fits a request answers it, so a path with a fixed word goes before an `:id` in the same
 * place.
 */
export const ROUTES: readonly Route[] = [
  accountList,
  balanceList,
  accountById,
  tokensOfAccount,
  nftsOfAccount,
  hbarAllowances,
  tokenAllowances,
  nftAllowances,
  outstandingAirdrops,
  pendingAirdrops,
  tokenList,
  tokenById,
  balancesOfToken,
  nftsOfToken,
  nftBySerial,
  messageByTimestamp,
  topicById,
  messagesOfTopic,
  messageBySequence,
  contractCall,
  allLogs,
  logsOfContract,
  allResults,
  contractResultById,
  actionsOfResult,
  opcodesOfResult,
  resultsOfContract,
  resultAtTime,
  contractList,
  contractById,
  stateOfContract,
  blockList,
  blockByName,
  transactionList,
  transactionById,
  exchangeRate,
  gasPrices,
  feeEstimate,
  networkNodes,
  registeredNodes,
  scheduleList,
  scheduleById,
];

export interface RestRequest {
  method: string;
  /** The absolute URL, normalised as `URL` does it. */
  url: string;
  contentType: string | undefined;
  /** Reads the body, and gives undefined where it is too large. */
  body(): Promise<Uint8Array | undefined>;
}

export interface RestAnswer {
  status: number;
  json: string;
}

const router = new TrieRouter<Route>();
for (const route of ROUTES) router.add(route.method, PREFIX + route.path, route);
for (const route of [simulationTrace, transactionTrace])
  router.add(route.method, OWN_PREFIX + route.path, route);

export const isRestPath = (path: string): boolean =>
  [PREFIX, OWN_PREFIX].some((prefix) => path.startsWith(`${prefix}/`));

/** The mirror node's REST API, whatever carried the request. */
export async function answerRest(mirror: Mirror, request: RestRequest): Promise<RestAnswer> {
  try {
    const answer = await serve(mirror, request);
    if (answer instanceof PlainJson) return { status: 200, json: JSON.stringify(answer.body) };
    return answer instanceof PartialContent
      ? { status: 206, json: stringify(answer.body)! }
      : { status: 200, json: stringify(answer)! };
  } catch (error) {
    const { status, body } = asHttpError(error);
    return { status, json: stringify(body)! };
  }
}

async function serve(mirror: Mirror, request: RestRequest): Promise<object> {
  const { method, url } = request;
  const path = getPath({ url } as Request);
  const [match] = router.match(method === "HEAD" ? "GET" : method, path)[0] as [Route, Params][];
  if (!match) return path.startsWith(`${PREFIX}/`) ? notImplemented(`${method} ${path}`) : notFound();
  const [route, { id = "", part = "" }] = match;
  const query = getQueryParam(url) as RouteRequest["query"];
  const unknown = Object.keys(query).find((name) => !route.parameters?.includes(name));
  if (unknown !== undefined) notImplemented(`the parameter "${unknown}" on this route`);
  const asked = {
    path,
    id: tryDecodeURIComponent(id),
    part: tryDecodeURIComponent(part),
    query,
    queries: getQueryParams(url) as RouteRequest["queries"],
    body: route.method === "POST" ? await bodyOf(request, route) : undefined,
  };
  return mirror.read((view) => route.answer(view, asked));
}

async function bodyOf(request: RestRequest, { takesProtobuf }: Route): Promise<unknown> {
  const type = takesProtobuf ? /^application\/(x-)?protobuf/i : /^application\/json/i;
  if (!type.test(request.contentType ?? "")) throw new HttpError(415, "Unsupported Media Type");
  const body = await request.body();
  if (!body) throw new HttpError(413, "Payload Too Large");
  if (takesProtobuf) return body;
  try {
    return parse(new TextDecoder().decode(body));
  } catch {
    return badRequest("Unable to parse JSON");
  }
}

function asHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  const { status } = asRefusal(error);
  return new HttpError(status === "FAIL_INVALID" ? 500 : 400, status);
}
