import type { AccountBalance, PrivateKey, Status } from "#sdk";
import { CONTEXT, operatorOf } from "../../client/context.js";
import { fetchBalance } from "../../client/queries/fetch-balance.js";
import {
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { readOptions, setOf } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { readIdWithChecksum } from "../../sdk/values/read-id.js";
import { readParty, SIGNERS } from "../../sdk/values/read-party.js";
import { associateTokens, sendHbar } from "./holder-operations.js";
import { LiveEntity, type LiveParts } from "./live-entity.js";

export interface HolderParts<Id> extends LiveParts<Id> {
  /** The address that the EVM sees, checksummed. */
  address: string;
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
    const items = setOf(readIdWithChecksum, (id) => id.replace(/-.*/, ""))(tokens, `${subject}: tokens`);
    const checked = readOptions(TRANSACTION_OPTIONS, options, subject);
    const context = await this[CONTEXT]();
    return associateTokens(context, this.toString(), items, signedBy(checked, this[SIGNERS]()));
  }

  abstract [SIGNERS](): PrivateKey[];
}
