import type { AccountBalance, PrivateKey, Status } from "#sdk";
import type { Hex } from "../../core/hex.js";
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

/** The base class of accounts and contracts, which both have an EVM address and hold HBAR and tokens. */
export abstract class LiveHolder<Id extends { toString(): string }> extends LiveEntity<Id> {
  /** The checksummed address that the EVM sees. It is the alias, if the account or contract has one. */
  readonly address: Hex;

  constructor(parts: HolderParts<Id>) {
    super(parts);
    this.address = parts.address as Hex;
  }

  /** Gives `address` in lower case, without `0x`. */
  getSolidityAddress(): string {
    return this.address.slice(2).toLowerCase();
  }

  /**
   * Fetches the HBAR and token balances of this account or contract.
   *
   * @throws An `ArgumentError` with `ENTITY_NOT_FOUND` if the mirror does not know it, or a `TransactionError` if a
   * node that is asked in the mirror's place does not.
   * @example
   * const { hbars } = await alice.getBalanceOfLiveEntity();
   */
  async getBalanceOfLiveEntity(): Promise<AccountBalance> {
    return fetchBalance(await this[CONTEXT](), this.id.toString());
  }

  /**
   * Sends HBAR from the session's account to this account or contract. A contract's `receive` function does not run.
   *
   * @throws An `ArgumentError` with `CONFLICTING_OPTIONS` if this is the session's own account.
   * @throws A `TransactionError` with `INSUFFICIENT_PAYER_BALANCE` or `INSUFFICIENT_ACCOUNT_BALANCE` if the session's
   * account has too little.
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
   * Lets this account or contract hold the tokens. The account's key, or the contract's admin key, has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT` or `INVALID_TOKEN_ID`.
   * @throws A `PartialError` if the list needs several transactions and a later one fails.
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
