import {
  type AccountBalance,
  type AccountId,
  type Hbar,
  type Status,
  TransferTransaction,
} from "@hashgraph/sdk";
import { ArgumentError } from "../errors.js";
import { CONTEXT, type Context, operatorOf } from "./context.js";
import { fetchBalance } from "./fetch-balance.js";
import { type HbarAmount, readHbar } from "./input/read-hbar.js";
import { readOptions } from "./input/read-options.js";
import {
  type CheckedTransactionOptions,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "./input/request-options.js";
import { LiveEntity, type LiveParts, writeStatus } from "./live-entity.js";

export interface HolderParts<Id> extends LiveParts<Id> {
  /** The address that the EVM sees, checksummed. */
  address: string;
}

export interface HbarTransfer {
  from: string;
  to: string | AccountId;
  amount: Hbar;
}

export function sendHbar(
  context: Context,
  { from, to, amount }: HbarTransfer,
  options: CheckedTransactionOptions,
): Promise<Status> {
  const subject = `The transfer of ${amount.toString()} to ${to.toString()}`;
  if (from === to.toString()) throw new ArgumentError(`${subject} is from that same account.`);
  const transfer = new TransferTransaction()
    .addHbarTransfer(from, amount.negated())
    .addHbarTransfer(to, amount);
  return writeStatus(context, subject, transfer, options);
}

/** What accounts and contracts share: an address and balances. */
export abstract class LiveHolder<Id extends { toString(): string }> extends LiveEntity<Id> {
  /** The address that the EVM sees, checksummed: the alias where there is one. */
  readonly address: string;

  constructor(parts: HolderParts<Id>) {
    super(parts);
    this.address = parts.address;
  }

  /** `address` in lower case, without `0x`. */
  getSolidityAddress(): string {
    return this.address.slice(2).toLowerCase();
  }

  /**
   * Its HBAR and token balances.
   *
   * @example
   * const { hbars } = await alice.getBalanceOfLiveEntity();
   */
  async getBalanceOfLiveEntity(): Promise<AccountBalance> {
    return fetchBalance(await this[CONTEXT](), this.id.toString());
  }

  /**
   * Sends it HBAR from the session's account. A contract's `receive` function does not run.
   *
   * @example
   * await alice.transferHbarToLiveEntity(1.5);
   */
  async transferHbarToLiveEntity(amount: HbarAmount, options?: TransactionOptions): Promise<Status> {
    const subject = "transferHbarToLiveEntity";
    const transfer = { to: this.id.toString(), amount: readHbar(amount, `${subject}: amount`) };
    const checked = readOptions(TRANSACTION_OPTIONS, options, subject);
    const context = await this[CONTEXT]();
    return sendHbar(context, { ...transfer, from: operatorOf(context, subject).id }, checked);
  }
}
