import { type Hbar, Long, type PrivateKey, type Query, type TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { NetworkError, TransactionError } from "../../core/errors.js";
import { refusal } from "../../core/status-advice.js";
import { type OpenedQuery, openQuery } from "../../sdk/internals.js";
import { protoAccountId, protoTransactionId } from "../../sdk/proto-ids.js";
import { signBody } from "../../sdk/sign-body.js";
import { statusName } from "../../sdk/status.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { type Context, operatorOf } from "../context.js";
import { correctClock } from "../correct-clock.js";
import { newTransactionId } from "../transaction-id.js";
import { ONE_HBAR, QueryBudget } from "./query-budget.js";

export interface QueryAnswer {
  status: string;
  response: proto.Response;
  /** The price that the node named, in tinybars, or 0 where it named none. */
  cost: bigint;
  /** The payment that went with the query, in tinybars. */
  payment: bigint;
  /** What nodes may have charged in all, in tinybars, `spentBefore` included. */
  spent: bigint;
}

export interface QueryTerms {
  /** A price to offer at once, which saves asking for it. */
  likelyPrice?: bigint;
  /** What earlier queries for the same read have cost, which counts against the cap. */
  spentBefore?: bigint;
  /** Once this aborts, nothing more is paid. */
  signal?: AbortSignal;
}

interface Asking {
  headerFor(this: void, nodeId: string): proto.IQueryHeader;
  onStatus?(this: void, status: string): void;
  signal?: AbortSignal;
  attemptMs?: number;
  totalMs?: number;
}

const askingThePrice: Asking["headerFor"] = () => ({ responseType: proto.ResponseType.COST_ANSWER });
const tinybarsIn = (amount: Hbar | undefined): bigint | undefined =>
  amount && BigInt(amount.toTinybars().toString());

const MAX_RAISES = 4;
const QUOTE_ATTEMPTS = 4;

function paymentOf(
  operator: { id: string; keys: PrivateKey[] },
  nodeId: string,
  amount: bigint,
  id: TransactionId,
): proto.ITransaction {
  const transactionID = protoTransactionId(id);
  const nodeAccountID = protoAccountId(nodeId);
  const accountAmounts = [
    { accountID: protoAccountId(operator.id), amount: Long.fromString(`${-amount}`) },
    { accountID: nodeAccountID, amount: Long.fromString(`${amount}`) },
  ];
  const bodyBytes = proto.TransactionBody.encode({
    transactionID,
    nodeAccountID,
    transactionFee: Long.fromString(`${ONE_HBAR}`),
    transactionValidDuration: { seconds: Long.fromNumber(120) },
    cryptoTransfer: { transfers: { accountAmounts } },
  }).finish();
  return signBody({ bodyBytes }, operator.keys);
}

/**
 * The next offer is what the node asks. Where it names no higher price, the offer doubles, and stops once at the
 * maximum.
 */
function raised(offer: bigint, asked: bigint, max: bigint): bigint {
  if (asked > offer) return asked;
  const doubled = offer * 2n + 1n;
  return doubled > max && offer < max ? max : doubled;
}

function askNodes(
  { connection }: Context,
  query: Query<unknown>,
  opened: OpenedQuery<unknown>,
  { headerFor, onStatus, signal, attemptMs, totalMs }: Asking,
): Promise<Omit<QueryAnswer, "payment" | "spent">> {
  return connection.nodes.ask({
    path: opened.path,
    signal,
    attemptMs,
    totalMs,
    nodeIds: query.nodeAccountIds?.map(String),
    encode: (nodeId) => proto.Query.encode(opened.withHeader(headerFor(nodeId))).finish(),
    decode(bytes) {
      const response = proto.Response.decode(bytes);
      const { nodeTransactionPrecheckCode, cost } = opened.headerOf(response);
      const status = statusName(nodeTransactionPrecheckCode);
      onStatus?.(status);
      return { status, response, cost: BigInt(cost?.toString() ?? 0) };
    },
  });
}

/** The status with which a node quotes a query's price. That is free, and says whether its subject exists. */
export async function quoteStatus(context: Context, query: Query<unknown>): Promise<string | undefined> {
  // Callers can do without the answer, so all tries share the time of one request. A node that stalls must leave some
  // for the others.
  const { attempt } = context.connection.network.timeouts;
  const asking = {
    headerFor: askingThePrice,
    totalMs: attempt,
    attemptMs: Math.ceil(attempt / QUOTE_ATTEMPTS),
  };
  try {
    return (await askNodes(context, query, openQuery(query), asking)).status;
  } catch (error) {
    if (error instanceof NetworkError) return undefined;
    throw error;
  }
}

/**
 * Puts a query to a node and pays for it, whatever the status of the answer.
 * A node that wants more takes nothing, so an offer is raised until it is enough or reaches the query's maximum.
 */
export async function askQuery(
  context: Context,
  subject: string,
  query: Query<unknown>,
  { likelyPrice, spentBefore = 0n, signal }: QueryTerms = {},
): Promise<QueryAnswer> {
  const opened = openQuery(query);
  const askForFree = async (headerFor: Asking["headerFor"]): Promise<QueryAnswer> => ({
    ...(await askNodes(context, query, opened, { headerFor, signal })),
    payment: 0n,
    spent: spentBefore,
  });
  if (!opened.isPaid) return askForFree(() => ({}));

  const { id: payerId, signer } = operatorOf(context, subject);
  signer.reads.requirePaidQueries(
    (session) => `${subject} is a paid query, which ${session} does not make. Read it from the mirror node.`,
  );
  const operator = { id: payerId, keys: signer.localKeys() };
  const { connection } = context;
  const fixed = tinybarsIn(opened.payment);
  const budget = new QueryBudget(
    context,
    subject,
    tinybarsIn(opened.maxPayment) ?? fixed ?? ONE_HBAR,
    spentBefore,
  );
  const pay = async (payment: bigint): Promise<QueryAnswer> => {
    const givenId = query.paymentTransactionId;
    // Hedera runs an id once, so payments under the caller's own id count as one.
    const isCounted = (): boolean => Boolean(givenId) && budget.spent > spentBefore;
    const asking: Asking = {
      signal,
      headerFor(nodeId) {
        signal?.throwIfAborted();
        if (!isCounted()) budget.offer(payment);
        const id = givenId ?? newTransactionId(operator.id, connection.clockOffsetMs);
        return { payment: paymentOf(operator, nodeId, payment, id) };
      },
      onStatus: (status) => budget.answered(payment, status),
    };
    const { clockOffsetMs } = connection;
    try {
      const first = await askNodes(context, query, opened, asking);
      const isMended = !givenId && (await correctClock(connection, first.status, clockOffsetMs));
      const answer = isMended ? await askNodes(context, query, opened, asking) : first;
      return { ...answer, payment, spent: budget.spent };
    } finally {
      budget.report(operator.keys.length);
    }
  };
  if (fixed !== undefined) return pay(fixed);

  let price = likelyPrice ?? 0n;
  if (likelyPrice === undefined) {
    const quote = await askForFree(askingThePrice);
    if (quote.status !== "OK") return quote;
    price = quote.cost;
  }
  for (let raises = 0; ; raises++) {
    if (budget.spent + price > budget.cap) {
      const more = budget.spent > 0n ? ` on top of ${toHbar(budget.spent).toString()}` : "";
      throw new TransactionError(`${subject} costs ${toHbar(price).toString()}${more}, and was not sent`, {
        status: "INSUFFICIENT_TX_FEE",
        advice: `Raise maxQueryPayment, which is ${toHbar(budget.cap).toString()}.`,
        code: "PAYMENT_NOT_ALLOWED",
        subject,
        argument: "maxQueryPayment",
      });
    }
    const answer = await pay(price);
    if (answer.status !== "INSUFFICIENT_TX_FEE" || raises === MAX_RAISES) return answer;
    price = raised(price, answer.cost, budget.cap - budget.spent);
  }
}

export function queryRefusal(subject: string, { status, cost }: QueryAnswer): TransactionError {
  const asked = cost > 0n ? ` The node asks ${toHbar(cost).toString()}.` : "";
  const advice =
    status === "INSUFFICIENT_TX_FEE" ? `Raise queryPayment, or leave it out.${asked}` : undefined;
  return refusal(subject, { status, advice });
}

/** Runs one of the SDK's queries and gives its result. A refusal throws a `TransactionError`. */
export async function runQuery<Result>(
  context: Context,
  subject: string,
  query: Query<Result>,
  terms?: QueryTerms,
): Promise<Result> {
  const answer = await askQuery(context, subject, query, terms);
  if (answer.status !== "OK") throw queryRefusal(subject, answer);
  return openQuery(query).resultOf(answer.response);
}

/** The info of an account, a token or a contract, from a node or from the mirror as the session's signer prefers. */
export async function queryInfo<Info>(
  context: Context,
  id: string,
  query: Query<Info>,
  onMirror: (context: Context, id: string) => Promise<Info>,
): Promise<Info> {
  const subject = `The info query for ${id}`;
  return operatorOf(context, subject).signer.reads.query({
    fromNode: () => runQuery(context, subject, query),
    fromMirror: () => onMirror(context, id),
  });
}

/**
 * Runs a query as `runQuery` does, but gives nothing where the entity does not exist. A node says that for free, when
 * asked for the price.
 */
export async function findByQuery<Result>(
  context: Context,
  subject: string,
  query: Query<Result>,
): Promise<Result | undefined> {
  try {
    return await runQuery(context, subject, query);
  } catch (error) {
    if (
      error instanceof TransactionError &&
      /^INVALID_(?:ACCOUNT|CONTRACT|TOKEN|NFT|FILE|TOPIC)_ID$/.test(error.status)
    )
      return;
    throw error;
  }
}
