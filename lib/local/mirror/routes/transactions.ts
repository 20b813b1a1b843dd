import type { Handled } from "../../node/handle.js";
import { toBase64, utf8 } from "../../wire/bytes.js";
import { formatEntity } from "../../wire/ids.js";
import { toBigInt } from "../../wire/numbers.js";
import { formatInstant } from "../../wire/time.js";
import { notFound } from "../http-error.js";
import { entityJson } from "../json.js";
import { parseTransactionId } from "../parameters.js";
import type { Route } from "../route.js";

export function transactionJson(transaction: Handled): object {
  const { body, transfers } = transaction;
  return {
    batch_key: null,
    bytes: null,
    charged_tx_fee: transaction.fee,
    consensus_timestamp: formatInstant(transaction.consensusAt),
    entity_id: entityJson(transaction.entity),
    max_custom_fees: [],
    max_fee: String(toBigInt(body.transactionFee)),
    memo_base64: toBase64(utf8(body.memo ?? "")),
    name: transaction.kind.toUpperCase(),
    nft_transfers: [],
    node: formatEntity(transaction.node),
    nonce: 0,
    parent_consensus_timestamp: null,
    result: transaction.status,
    scheduled: false,
    staking_reward_transfers: [],
    token_transfers: [],
    transaction_hash: toBase64(transaction.hash),
    transaction_id: transaction.id,
    transfers: transfers.map(({ account, amount }) => ({
      account: formatEntity(account),
      amount,
      is_approval: false,
    })),
    valid_duration_seconds: String(toBigInt(body.transactionValidDuration?.seconds)),
    valid_start_timestamp: formatInstant(transaction.validStart),
  };
}

export const transactionById: Route = {
  method: "GET",
  path: "/transactions/:id",
  answer({ history }, { id }) {
    const transactions = history.withId(parseTransactionId(id));
    return transactions.length > 0 ? { transactions: transactions.map(transactionJson) } : notFound();
  },
};
