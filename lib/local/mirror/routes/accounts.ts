import { addressOf } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant, SECOND } from "../../protocol/time.js";
import { integerColumn } from "../columns.js";
import { notFound } from "../http-error.js";
import { aliasJson, entityJson, keyJson } from "../json.js";
import { conditionsOn, type Listing, meets, pageOf } from "../paging.js";
import { accountNamed, parseFlag } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";
import { keyFilter, namedIn, numberColumn, rowsAmong } from "./entity-filters.js";
import { tokenBalancesJson, NO_BALANCES } from "./tokens.js";
import { TRANSACTION_FILTERS, transactionPage } from "./transactions.js";
import { ledgerAskedFor, ledgerIn, nearestLedgerIn, rangeAskedFor } from "../past-state.js";

const BALANCE = integerColumn<Account>("account.balance", ({ balance }) => balance);
const FILTERS = [BALANCE.parameter, "account.id", "account.publickey", "limit", "order"];

function accountJson(ledger: Ledger, account: Account, withBalance = true): object {
  return {
    account: formatEntity(account.number),
    alias: aliasJson(account.keyAlias ?? account.evmAlias),
    auto_renew_period: account.autoRenewPeriod,
    balance: withBalance
      ? {
          balance: account.balance,
          timestamp: formatInstant(ledger.head.consensusAt),
          tokens: tokenBalancesJson(ledger, account.number),
        }
      : null,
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
  };
}

function accountPage(
  ledger: Ledger,
  request: RouteRequest,
  listing: Pick<Listing<Account>, "field" | "order" | "json">,
): object {
  const column = numberColumn(ledger, "account.id");
  const bounds = conditionsOn(request, BALANCE);
  const hasKey = keyFilter(request, "account.publickey");
  return pageOf<Account>(request, rowsAmong(ledger.accounts, namedIn(request, column)), {
    ...listing,
    columns: [column],
    where: ({ balance, key }) => meets(bounds, balance) && hasKey(key),
  });
}

export const accountList: Route = {
  method: "GET",
  path: "/accounts",
  parameters: [...FILTERS, "balance"],
  answer({ ledger }, request) {
    const withBalance = parseFlag(request.query.balance, "balance");
    return accountPage(ledger, request, {
      field: "accounts",
      order: "asc",
      json: (account) => accountJson(ledger, account, withBalance),
    });
  },
};

export const balanceList: Route = {
  method: "GET",
  path: "/balances",
  parameters: [...FILTERS, "timestamp"],
  answer(view, request) {
    const ledger = ledgerAskedFor(view, request);
    if (!ledger) return NO_BALANCES;
    const page = accountPage(ledger, request, {
      field: "balances",
      order: "desc",
      json: ({ number, balance }) => ({
        account: formatEntity(number),
        balance,
        tokens: tokenBalancesJson(ledger, number),
      }),
    });
    return { timestamp: formatInstant(ledger.head.consensusAt), ...page };
  },
};

export const accountById: Route = {
  method: "GET",
  path: "/accounts/:id",
  parameters: ["transactions", ...TRANSACTION_FILTERS],
  answer(view, request) {
    const listsTransactions = parseFlag(request.query.transactions, "transactions") ?? true;
    // `timestamp` also pages through the transactions, which must reach those of a state file that kept no past.
    const ledger =
      (listsTransactions ? nearestLedgerIn : ledgerIn)(view, rangeAskedFor(request)) ?? notFound();
    // An alias is looked up in the past too, since its account may have been deleted, and another may have it now.
    const account = accountNamed(ledger, request.id);
    return {
      ...accountJson(ledger, account),
      ...(listsTransactions
        ? transactionPage(view.history, request, [account.number])
        : { transactions: [], links: { next: null } }),
    };
  },
};
