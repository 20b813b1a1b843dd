import type { proto } from "#proto";
import { entityNumber, type EntityNumber } from "../../protocol/ids.js";
import { sum, toBigInt } from "../../protocol/numbers.js";
import type { TransactionHandler } from "../handler.js";
import { assessFees } from "../transfer/assess-fees.js";
import { checkAmounts, checkLimits, checkTokenLists } from "../transfer/check-lists.js";
import { completeTransfer } from "../transfer/complete-transfer.js";
import { requireReceivers, requireSenders } from "../transfer/consent.js";
import { checkDecimals, resolve } from "../transfer/resolve.js";

type Body = proto.ICryptoTransferTransactionBody;

const hbarEntries = (body: Body): proto.IAccountAmount[] => body.transfers?.accountAmounts ?? [];

/** The HBAR that a transfer gives to an account that it names by number. The amount is negative for a debit. */
export function amountFor(body: Body, account: EntityNumber): bigint {
  const entries = hbarEntries(body).filter(
    ({ accountID: id }) => entityNumber(id, id?.accountNum) === account,
  );
  return sum(entries.map(({ amount }) => toBigInt(amount)));
}

export const transfer: TransactionHandler<Body> = {
  check(body) {
    checkAmounts(hbarEntries(body), "INVALID_ACCOUNT_AMOUNTS", "INVALID_ACCOUNT_ID");
    checkTokenLists(body.tokenTransfers ?? []);
  },

  outlay: (body, payer) => -amountFor(body, payer),

  apply(operation, body) {
    const { ledger } = operation;
    const transfers = resolve(ledger, body);
    requireSenders(operation, transfers);
    requireReceivers(operation, transfers);
    checkLimits(body);
    checkDecimals(ledger, body.tokenTransfers ?? []);
    return completeTransfer(operation, assessFees(ledger, transfers), transfers.created);
  },
};
