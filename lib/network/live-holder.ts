import {
  type AccountBalance,
  type Hbar,
  type PrivateKey,
  type Status,
  TokenAssociateTransaction,
  TransferTransaction,
} from "@hashgraph/sdk";
import { ArgumentError } from "../errors.js";
import { CONTEXT, type Context, operatorOf } from "./context.js";
import { fetchBalance } from "./fetch-balance.js";
import { type HbarAmount, readHbar } from "./input/read-hbar.js";
import { readId } from "./input/read-id.js";
import { type EntityLike } from "../values/reference.js";
import { readOptions, setOf } from "../values/options.js";
import { type Party, readParty, SIGNERS } from "./input/read-party.js";
import {
  type CheckedTransactionOptions,
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "./input/request-options.js";
import { LiveEntity, type LiveParts, writeStatus } from "./live-entity.js";
import { receiverSigners } from "./receiver-signers.js";
import { capped, CENTS } from "./submit/fee-cap.js";
import { writeInParts } from "./submit/in-parts.js";

export interface HolderParts<Id> extends LiveParts<Id> {
  /** The address that the EVM sees, checksummed. */
  address: string;
}

export interface HbarTransfer {
  from: string;
  to: Party;
  amount: Hbar;
  /** Whether the payer spends an allowance that `from` gave it. */
  approved?: boolean;
}

export async function sendHbar(
  context: Context,
  { from, to, amount, approved }: HbarTransfer,
  options: CheckedTransactionOptions,
): Promise<Status> {
  const subject = `The transfer of ${amount.toString()} to ${to.id.toString()}`;
  if (from === to.id.toString()) throw new ArgumentError(`${subject} is from that same account.`);
  const transfer = capped(new TransferTransaction(), CENTS.transfer).addHbarTransfer(to.id, amount);
  if (approved) transfer.addApprovedHbarTransfer(from, amount.negated());
  else transfer.addHbarTransfer(from, amount.negated());
  return writeStatus(context, subject, transfer, signedBy(options, await receiverSigners(context, to)));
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
    const transfer = { to: readParty(this, subject), amount: readHbar(amount, `${subject}: amount`) };
    const checked = readOptions(TRANSACTION_OPTIONS, options, subject);
    const context = await this[CONTEXT]();
    return sendHbar(context, { ...transfer, from: operatorOf(context, subject).id }, checked);
  }

  /**
   * Lets it hold these tokens. For a contract, its admin key signs.
   *
   * @example
   * await alice.associateTokensWithLiveEntity([gold, silver]);
   */
  async associateTokensWithLiveEntity(
    tokens: readonly EntityLike[],
    options?: TransactionOptions,
  ): Promise<Status> {
    const subject = "associateTokensWithLiveEntity";
    const items = setOf(readId)(tokens, `${subject}: tokens`);
    const accountId = this.toString();
    const checked = readOptions(TRANSACTION_OPTIONS, options, subject);
    return writeInParts(await this[CONTEXT](), {
      subject: `The association of ${accountId}`,
      items,
      noun: "tokens",
      limit: Infinity,
      options: signedBy(checked, this[SIGNERS]()),
      build: (tokenIds) =>
        capped(new TokenAssociateTransaction({ accountId, tokenIds }), CENTS.association * tokenIds.length),
    });
  }

  abstract [SIGNERS](): PrivateKey[];
}
