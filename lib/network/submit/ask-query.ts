import { Long, type PrivateKey, type Query, type TransactionId } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";
import { ConfigurationError, TransactionError } from "../../errors.js";
import { type Context, operatorKeys, operatorOf } from "../context.js";
import { toHbar } from "../input/read-hbar.js";
import { signBody } from "../keys/sign-body.js";
import { type OpenedQuery, openQuery } from "../wire/sdk-internals.js";
import { statusName } from "../wire/status.js";
import { refusal } from "../../text/advice.js";
import { protoAccountId, protoTransactionId } from "./proto-ids.js";
import { newTransactionId } from "./transaction-id.js";
import { correctClock } from "./correct-clock.js";

export interface QueryAnswer {
  status: string;
  response: proto.Response;
  /** What the node asks, in tinybars, where it says. */
  cost: bigint;
  /** What was offered, in tinybars. */
  payment: bigint;
}

/** The SDK's own limit on what a query may cost, and on the fee of the transfer that pays for it. */
const ONE_HBAR = 100_000_000n;
const MOST_RAISES = 4;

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

/** The next offer: what the node asks, or where it names no higher price, double, but the maximum first. */
function raised(offer: bigint, asked: bigint, most: bigint): bigint {
  if (asked > offer) return asked;
  const doubled = offer * 2n + 1n;
  return doubled > most && offer < most ? most : doubled;
}

function askNodes(
  { connection }: Context,
  query: Query<unknown>,
  opened: OpenedQuery<unknown>,
  headerFor: (nodeId: string) => proto.IQueryHeader,
): Promise<Omit<QueryAnswer, "payment">> {
  return connection.nodes.ask({
    path: opened.path,
    nodeIds: query.nodeAccountIds?.map(String),
    encode: (nodeId) => proto.Query.encode(opened.withHeader(headerFor(nodeId))).finish(),
    decode(bytes) {
      const response = proto.Response.decode(bytes);
      const { nodeTransactionPrecheckCode, cost } = opened.headerOf(response);
      return {
        status: statusName(nodeTransactionPrecheckCode),
        response,
        cost: BigInt(cost?.toString() ?? 0),
      };
    },
  });
}

/**
 * Puts a query to a node and pays for it, whatever the status of the answer.
 * The price is asked first unless `likelyPrice` is given. A node that wants more takes nothing, so an offer
 * is raised until it is enough or reaches the query's maximum.
 */
export async function askQuery(
  context: Context,
  subject: string,
  query: Query<unknown>,
  likelyPrice?: bigint,
): Promise<QueryAnswer> {
  const opened = openQuery(query);
  if (!opened.isPaid) return { ...(await askNodes(context, query, opened, () => ({}))), payment: 0n };

  if (context.operator?.wallet) {
    throw new ConfigurationError(
      `${subject} is a paid query, which a session with a wallet does not make. Read it from the mirror node.`,
    );
  }
  const operator = { id: operatorOf(context, subject).id, keys: operatorKeys(context, subject) };
  const { connection } = context;
  const pay = async (payment: bigint): Promise<QueryAnswer> => {
    const headerFor = (nodeId: string): proto.IQueryHeader => ({
      payment: paymentOf(
        operator,
        nodeId,
        payment,
        query.paymentTransactionId ?? newTransactionId(operator.id, connection.clockOffsetMs),
      ),
    });
    const { clockOffsetMs } = connection;
    const answer = await askNodes(context, query, opened, headerFor);
    const isMended =
      !query.paymentTransactionId && (await correctClock(connection, answer.status, clockOffsetMs));
    return { payment, ...(isMended ? await askNodes(context, query, opened, headerFor) : answer) };
  };
  if (opened.payment) return pay(BigInt(opened.payment.toTinybars().toString()));

  const most = opened.maxPayment ? BigInt(opened.maxPayment.toTinybars().toString()) : ONE_HBAR;
  let price = likelyPrice ?? 0n;
  if (likelyPrice === undefined) {
    const quote = await askNodes(context, query, opened, () => ({
      responseType: proto.ResponseType.COST_ANSWER,
    }));
    if (quote.status !== "OK") return { ...quote, payment: 0n };
    price = quote.cost;
  }
  for (let raises = 0; ; raises++) {
    if (price > most) {
      throw new TransactionError(`${subject} costs ${toHbar(price).toString()}, and was not sent`, {
        status: "INSUFFICIENT_TX_FEE",
        advice: `Raise maxQueryPayment, which is ${toHbar(most).toString()}.`,
      });
    }
    const answer = await pay(price);
    if (answer.status !== "INSUFFICIENT_TX_FEE" || raises === MOST_RAISES) return answer;
    price = raised(price, answer.cost, most);
  }
}

export function queryRefusal(subject: string, { status, cost }: QueryAnswer): TransactionError {
  const asked = cost > 0n ? ` The node asks ${toHbar(cost).toString()}.` : "";
  const advice =
    status === "INSUFFICIENT_TX_FEE" ? `Raise queryPayment, or leave it out.${asked}` : undefined;
  return refusal(subject, { status, advice });
}

/** The result of one of the SDK's queries, or a `TransactionError`. */
export async function runQuery<Result>(
  context: Context,
  subject: string,
  query: Query<Result>,
): Promise<Result> {
  const answer = await askQuery(context, subject, query);
  if (answer.status !== "OK") throw queryRefusal(subject, answer);
  return openQuery(query).resultOf(answer.response);
}

/** As `runQuery`, but gives nothing where the entity does not exist. A node says so with the price, for free. */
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
