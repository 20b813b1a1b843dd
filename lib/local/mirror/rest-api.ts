import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import { parse, stringify } from "lossless-json";
import { readBody } from "../wire/read-body.js";
import { asRefusal } from "../wire/status.js";
import { HttpError, notFound, notImplemented } from "./http-error.js";
import type { Mirror } from "./mirror.js";
import type { Route } from "./route.js";
import { accountById, accountList, balanceList } from "./routes/accounts.js";
import { outstandingAirdrops, pendingAirdrops } from "./routes/airdrops.js";
import { hbarAllowances, nftAllowances, tokenAllowances } from "./routes/allowances.js";
import { blockByName, blockList } from "./routes/blocks.js";
import { contractCall } from "./routes/contract-call.js";
import { allLogs, logsOfContract } from "./routes/contract-logs.js";
import {
  allResults,
  contractResultById,
  resultAtTime,
  resultsOfContract,
} from "./routes/contract-results.js";
import { contractById, contractList, stateOfContract } from "./routes/contracts.js";
import { exchangeRate, gasPrices } from "./routes/network.js";
import { nftBySerial, nftsOfAccount, nftsOfToken } from "./routes/nfts.js";
import { networkNodes } from "./routes/nodes.js";
import { tokenList } from "./routes/token-list.js";
import { scheduleById, scheduleList } from "./routes/schedules.js";
import { balancesOfToken, tokenById, tokensOfAccount } from "./routes/tokens.js";
import { messageBySequence, messageByTimestamp, messagesOfTopic, topicById } from "./routes/topics.js";
import { transactionById, transactionList } from "./routes/transactions.js";

const PREFIX = "/api/v1";

/** The first that fits a request answers it, so a fixed word goes before an `:id` in the same place. */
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
  networkNodes,
  scheduleList,
  scheduleById,
];

/** The mirror node's REST API, as a function from a web request to a web response. */
export function restApi(mirror: Mirror): Hono {
  const app = new Hono();
  app.use(cors());
  for (const route of ROUTES)
    app.on(route.method, PREFIX + route.path, (context) => serve(mirror, route, context));
  app.all("*", ({ req }) =>
    req.path.startsWith(`${PREFIX}/`) ? notImplemented(`${req.method} ${req.path}`) : notFound(),
  );
  app.onError(errorResponse);
  return app;
}

async function serve(mirror: Mirror, route: Route, context: Context): Promise<Response> {
  const query = context.req.query();
  const unknown = Object.keys(query).find((name) => !route.parameters?.includes(name));
  if (unknown !== undefined) notImplemented(`the parameter "${unknown}" on this route`);
  const body = route.method === "POST" ? await jsonBody(context) : undefined;
  const { id = "", part = "" } = context.req.param();
  const request = { path: context.req.path, id, part, query, queries: context.req.queries(), body };
  return jsonResponse(200, await mirror.read((view) => route.answer(view, request)));
}

async function jsonBody({ req }: Context): Promise<unknown> {
  if (!/^application\/json/i.test(req.header("content-type") ?? ""))
    throw new HttpError(415, "Unsupported Media Type");
  const body = await readBody(req.raw);
  if (!body) throw new HttpError(413, "Payload Too Large");
  try {
    return parse(new TextDecoder().decode(body));
  } catch {
    throw new HttpError(400, "Bad Request", { detail: "Unable to parse JSON" });
  }
}

function errorResponse(error: Error): Response {
  if (error instanceof HttpError) return jsonResponse(error.status, error.body);
  const { status } = asRefusal(error);
  return errorResponse(new HttpError(status === "FAIL_INVALID" ? 500 : 400, status));
}

function jsonResponse(status: number, body: object): Response {
  return new Response(stringify(body), {
    status,
    headers: { "content-type": "application/json; charset=utf-8" },
  });
}
