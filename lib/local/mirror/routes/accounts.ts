import { addressOf } from "../../ledger/accounts.js";

import { formatEntity } from "../../wire/ids.js";
import { formatInstant, SECOND } from "../../wire/time.js";
import { notImplemented } from "../http-error.js";
import { aliasJson, entityJson, keyJson } from "../json.js";

import { accountNamed, parseFlag } from "../parameters.js";
import type { Route } from "../route.js";
import { tokenBalancesJson } from "./tokens.js";
import { TRANSACTION_FILTERS, transactionPage } from "./transactions.js";

export const accountById: Route = {
  method: "GET",
  path: "/accounts/:id",
  parameters: ["transactions", ...TRANSACTION_FILTERS],
  answer(view, request) {
    const { id, query } = request;
    const account = accountNamed(view.ledger, id);
    const listsTransactions = parseFlag(query.transactions, "transactions") ?? true;
    if (!listsTransactions && query.timestamp) notImplemented("past states of an account");
    return {
      account: formatEntity(account.number),
      alias: aliasJson(account.keyAlias ?? account.evmAlias),
      auto_renew_period: account.autoRenewPeriod,
      balance: {
        balance: account.balance,
        timestamp: formatInstant(view.ledger.head.consensusAt),
        tokens: tokenBalancesJson(view.ledger, account.number),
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
        ? transactionPage(request, view.history.involving(account.number))
        : { transactions: [], links: { next: null } }),
    };
  },
};
