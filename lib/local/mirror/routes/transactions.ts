import { HBAR } from "../../ledger/token-rows.js";
import type { HandledTransaction } from "../../consensus/handle.js";

import { toBase64, utf8 } from "../../protocol/bytes.js";
import { entityNumber, type EntityNumber, formatEntity } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { formatInstant } from "../../protocol/time.js";
import { integerColumn, timestampColumn } from "../columns.js";
import type { History } from "../history.js";
import { invalidParameter, notFound } from "../http-error.js";
import { currencyJson, entityJson, keyJson } from "../json.js";
import { conditionsOn, meets, pageOfMerged } from "../paging.js";
import { parseFlag, parseTransactionId, transactionHashIn } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";
import { nameOf } from "../transaction-index.js";
import { namedIn, numberColumn } from "./entity-filters.js";

const isScheduled = ({ body }: HandledTransaction): boolean => body.transactionID?.scheduled ?? false;

export const nonceOf = ({ body }: HandledTransaction): number => body.transactionID?.nonce ?? 0;
const NONCE = integerColumn("nonce", nonceOf);

export function nonceAskedFor({ queries }: RouteRequest): number | undefined {
  const text = queries.nonce?.at(-1);
  return text === undefined ? undefined : Number(NONCE.parse(text, NONCE.parameter));
}

/** Whether a transfer spent this account's tokens or HBAR through an allowance. */
function isApproved(
  { body: { cryptoTransfer: transfer } }: HandledTransaction,
  token: EntityNumber,
  account: EntityNumber | undefined,
): boolean {
  const list = transfer?.tokenTransfers?.find(
    (entry) => entityNumber(entry.token, entry.token?.tokenNum) === token,
  );
  const entries = (token === HBAR ? transfer?.transfers?.accountAmounts : list?.transfers) ?? [];
  return [
    ...entries.filter(({ isApproval }) => isApproval).map(({ accountID }) => accountID),
    ...(list?.nftTransfers ?? [])
      .filter(({ isApproval }) => isApproval)
      .map(({ senderAccountID }) => senderAccountID),
  ].some((id) => entityNumber(id, id?.accountNum) === account);
}

function feeLimitsJson({ body }: HandledTransaction): object[] {
  return (body.maxCustomFees ?? []).flatMap(({ accountId: payer, fees }) =>
    (fees ?? []).map(({ amount, denominatingTokenId: token }) => ({
      account_id: formatEntity(entityNumber(payer, payer?.accountNum)),
      amount: toBigInt(amount),
      denominating_token_id: token ? formatEntity(entityNumber(token, token.tokenNum)) : null,
    })),
  );
}

function transactionJson(transaction: HandledTransaction): object {
  const { body, movements, parentAt } = transaction;
  const amounts = movements.amounts.map(({ token, account, amount }) => ({
    ...(token !== HBAR && { token_id: formatEntity(token) }),
    account: formatEntity(account),
    amount,
    is_approval: isApproved(transaction, token, account),
  }));
  return {
    batch_key: keyJson(body.batchKey ?? undefined),
    bytes: null,
    charged_tx_fee: transaction.fee,
    consensus_timestamp: formatInstant(transaction.consensusAt),
    entity_id: entityJson(transaction.entity),
    high_volume: Boolean(body.highVolume),
    high_volume_pricing_multiplier: transaction.highVolumeMultiplier ?? 0,
    max_custom_fees: feeLimitsJson(transaction),
    max_fee: String(toBigInt(body.transactionFee)),
    memo_base64: toBase64(utf8(body.memo ?? "")),
    name: nameOf(transaction),
    nft_transfers: movements.nfts.map(({ token, serial, from, to }) => ({
      is_approval: isApproved(transaction, token, from),
      receiver_account_id: entityJson(to),
      sender_account_id: entityJson(from),
      serial_number: serial,
      token_id: formatEntity(token),
    })),
    node: body.nodeAccountID && !body.batchKey ? formatEntity(transaction.node) : null,
    nonce: nonceOf(transaction),
    parent_consensus_timestamp: parentAt === undefined ? null : formatInstant(parentAt),
    result: transaction.status,
    scheduled: isScheduled(transaction),
    staking_reward_transfers: [],
    token_transfers: amounts.filter(({ token_id }) => token_id),
    transaction_hash: toBase64(transaction.hash),
    transaction_id: transaction.id,
    transfers: amounts.filter(({ token_id }) => !token_id),
    valid_duration_seconds: String(toBigInt(body.transactionValidDuration?.seconds)),
    valid_start_timestamp: formatInstant(transaction.validStart),
  };
}

function detailJson(transaction: HandledTransaction): object {
  const fees = transaction.assessedFees?.map(({ amount, collector, payers, token }) => ({
    amount,
    collector_account_id: formatEntity(collector),
    effective_payer_account_ids: payers.map(formatEntity),
    token_id: currencyJson(token),
  }));
  return { ...transactionJson(transaction), ...(fees?.length && { assessed_custom_fees: fees }) };
}

export const TRANSACTION_FILTERS = ["limit", "order", "timestamp", "transactiontype", "result", "type"];

function choiceIn(
  { query }: RouteRequest,
  parameter: string,
  choices: readonly string[],
): string | undefined {
  const choice = query[parameter]?.toLowerCase();
  return choice === undefined || choices.includes(choice) ? choice : invalidParameter(parameter);
}

/** A page of the transactions that involve any of `parties`, or of everyone's. */
export function transactionPage(
  history: History,
  request: RouteRequest,
  parties?: readonly EntityNumber[],
): object {
  const names = request.queries.transactiontype?.map((name) => name.toUpperCase());
  const result = choiceIn(request, "result", ["success", "fail"]);
  const type = choiceIn(request, "type", ["credit", "debit"]);
  const lists = history.transactions.listsOf(
    parties,
    ({ name, succeeded, credits, debits }) =>
      (names?.includes(name) ?? true) &&
      (result === undefined || succeeded === (result === "success")) &&
      (type === undefined || (type === "credit" ? credits : debits)),
  );
  return pageOfMerged(request, lists, {
    field: "transactions",
    columns: [timestampColumn(({ consensusAt }) => consensusAt)],
    order: "desc",
    json: transactionJson,
  });
}

export const transactionList: Route = {
  method: "GET",
  path: "/transactions",
  parameters: [...TRANSACTION_FILTERS, "account.id"],
  answer({ ledger, history }, request) {
    const column = numberColumn(ledger, "account.id");
    const conditions = conditionsOn(request, column);
    if (conditions.length === 0) return transactionPage(history, request);
    const named = namedIn(request, column);
    const candidates = named.length > 0 ? named : history.transactions.parties();
    return transactionPage(
      history,
      request,
      candidates.filter((party) => meets(conditions, BigInt(party))),
    );
  },
};

export const transactionById: Route = {
  method: "GET",
  path: "/transactions/:id",
  parameters: [NONCE.parameter, "scheduled"],
  answer({ history }, request) {
    const { id } = request;
    const hash = transactionHashIn(id);
    const nonce = nonceAskedFor(request);
    const scheduled = parseFlag(request.queries.scheduled?.at(-1), "scheduled");
    const transactions = (hash ? history.withHash(hash) : history.withId(parseTransactionId(id)))
      .filter((transaction) => nonce === undefined || nonceOf(transaction) === nonce)
      .filter((transaction) => scheduled === undefined || isScheduled(transaction) === scheduled);
    return transactions.length > 0 ? { transactions: transactions.map(detailJson) } : notFound();
  },
};
