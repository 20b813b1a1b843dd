import { addressOf } from "../../ledger/accounts.js";
import type { Account } from "../../ledger/rows.js";
import { formatEntity } from "../../wire/ids.js";
import { formatInstant, type Instant, SECOND } from "../../wire/time.js";
import { notImplemented } from "../http-error.js";
import { aliasJson, entityJson, keyJson } from "../json.js";
import type { MirrorView } from "../mirror.js";
import { accountNamed, parseFlag, parseLimit } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";
import { transactionJson } from "./transactions.js";

export const accountById: Route = {
  method: "GET",
  path: "/accounts/:id",
  parameters: ["transactions", "limit", "timestamp"],
  answer(view, { id, query }) {
    const account = accountNamed(view.ledger, id, "idOrAliasOrEvmAddress");
    const listsTransactions = parseFlag(query.transactions, "transactions") ?? true;
    if (!listsTransactions && query.timestamp) notImplemented("past states of an account");
    return {
      account: formatEntity(account.number),
      alias: aliasJson(account.keyAlias ?? account.evmAlias),
      auto_renew_period: account.autoRenewPeriod,
      balance: {
        balance: account.balance,
        timestamp: formatInstant(view.ledger.head.consensusAt),
        tokens: [],
      },
      created_timestamp: formatInstant(account.createdAt),
      decline_reward: account.declineReward,
      deleted: account.deleted,
      ethereum_nonce: account.nonce,
      evm_address: `0x${addressOf(account)}`,
      expiry_timestamp: formatInstant(account.expiry * SECOND),
      key: keyJson(account.key),
      max_automatic_token_associations: account.maxAutomaticAssociations,
      memo: account.memo,
      pending_reward: 0,
      receiver_sig_required: account.receiverSignatureRequired,
      staked_account_id: entityJson(account.stakedAccount),
      staked_node_id: account.stakedNode ?? null,
      stake_period_start: account.stakedSince === undefined ? null : formatInstant(account.stakedSince),
      ...(listsTransactions
        ? transactionPage(view, account, query)
        : { transactions: [], links: { next: null } }),
    };
  },
};

/** Newest first. */
function transactionPage({ history }: MirrorView, { number }: Account, query: RouteRequest["query"]): object {
  const limit = parseLimit(query.limit);
  const all = history.involving(number);
  const before = query.timestamp === undefined ? undefined : parseCursor(query.timestamp);
  const end = all.findLastIndex(({ consensusAt }) => before === undefined || consensusAt < before) + 1;
  const page = all.slice(Math.max(end - limit, 0), end).reverse();
  const last = end > limit ? page.at(-1) : undefined;
  const next =
    last &&
    `/api/v1/accounts/${formatEntity(number)}?limit=${limit}&timestamp=lt:${formatInstant(last.consensusAt)}`;
  return { transactions: page.map(transactionJson), links: { next: next ?? null } };
}

function parseCursor(text: string): Instant {
  const [, seconds = "", nanos = ""] =
    /^lt:(\d{1,10})(?:\.(\d{1,9}))?$/.exec(text) ?? notImplemented("this timestamp filter");
  return BigInt(seconds) * SECOND + BigInt(nanos.padEnd(9, "0"));
}
