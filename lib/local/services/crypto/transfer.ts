import type { proto } from "@hiero-ledger/proto";
import { adjustBalance, findAccount, moveHbar } from "../../ledger/accounts.js";
import { ACCOUNT_CREATION_PRICE, inTinybars, usd } from "../../ledger/prices.js";
import type { Account } from "../../ledger/rows.js";
import { FEE_COLLECTOR, isSuperuser } from "../../ledger/system-entities.js";
import { toHex } from "../../wire/bytes.js";
import { entityNumber, type EntityNumber, isInThisRealm } from "../../wire/ids.js";
import { isEmptyKey } from "../../wire/keys.js";
import { sum, toBigInt } from "../../wire/numbers.js";
import { ensure } from "../../wire/status.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { accountForNewAlias, completeIfHollow } from "./automatic-creation.js";

type Body = proto.ICryptoTransferTransactionBody;

const MAX_HBAR_ENTRIES = 10;

const entriesOf = (body: Body): proto.IAccountAmount[] => body.transfers?.accountAmounts ?? [];

/** What a transfer gives to an account that it names by number. Negative where it takes. */
export function amountFor(body: Body, account: EntityNumber): bigint {
  const entries = entriesOf(body).filter(({ accountID: id }) => entityNumber(id, id?.accountNum) === account);
  return sum(entries.map(({ amount }) => toBigInt(amount)));
}

export const transfer: TransactionHandler<Body> = {
  price: usd(0.0001),

  check(body) {
    const entries = entriesOf(body);
    const names = entries.map(({ accountID: id, isApproval }) => {
      ensure(id, "INVALID_ACCOUNT_ID");
      return [id.shardNum, id.realmNum, id.accountNum, id.alias && toHex(id.alias), isApproval].join();
    });
    ensure(new Set(names).size === names.length, "ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS");
    ensure(sum(entries.map(({ amount }) => toBigInt(amount))) === 0n, "INVALID_ACCOUNT_AMOUNTS");
    ensure(!body.tokenTransfers?.length, "NOT_SUPPORTED");
    ensure(
      !entries.some((entry) => entry.preTxAllowanceHook ?? entry.prePostTxAllowanceHook),
      "NOT_SUPPORTED",
    );
  },

  outlay: (body, payer) => -amountFor(body, payer),

  apply(operation, body) {
    const { ledger, payer } = operation;
    const entries = entriesOf(body);
    const sides = entries.map((entry) => ({ ...partyTo(operation, entry), amount: toBigInt(entry.amount) }));
    ensure(entries.length <= MAX_HBAR_ENTRIES, "TRANSFER_LIST_SIZE_LIMIT_EXCEEDED");
    // Nothing can grant an allowance yet, so nobody has one.
    const spendsAllowance = entries.some(({ isApproval, amount }) => isApproval && toBigInt(amount) < 0n);
    ensure(!spendsAllowance, "SPENDER_DOES_NOT_HAVE_ALLOWANCE");
    ensure(
      new Set(sides.map(({ account }) => account.number)).size === sides.length,
      "ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS",
    );

    for (const { account, amount } of sides) {
      ensure(!account.deleted, "ACCOUNT_DELETED");
      adjustBalance(ledger, account.number, amount, "INSUFFICIENT_ACCOUNT_BALANCE");
      if (amount < 0n) completeIfHollow(operation, account.number);
    }

    const created = BigInt(sides.filter(({ isNew }) => isNew).length);
    const extraFee = isSuperuser(payer) ? 0n : created * inTinybars(ACCOUNT_CREATION_PRICE);
    moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: extraFee });
    return { extraFee };
  },
};

/** The account behind an entry, once it has given whatever consent the entry needs. */
function partyTo(operation: Operation, entry: proto.IAccountAmount): { account: Account; isNew: boolean } {
  const { ledger, authority } = operation;
  const id = entry.accountID;
  const amount = toBigInt(entry.amount);
  const found = findAccount(ledger, id);
  const party = found
    ? { account: found, isNew: false }
    : id?.alias && isInThisRealm(id) && amount > 0n && accountForNewAlias(operation, id.alias);
  ensure(party, "INVALID_ACCOUNT_ID");

  const { account } = party;
  if (amount >= 0n) {
    ensure(authority.mayCredit(account), "INVALID_SIGNATURE");
  } else if (!entry.isApproval) {
    ensure(account.evmAlias ?? !isEmptyKey(account.key), "INVALID_ACCOUNT_ID");
    ensure(authority.speaksFor(account), "INVALID_SIGNATURE");
  }
  return party;
}
