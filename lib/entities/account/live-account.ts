import {
  type AccountId,
  type AccountInfo,
  AccountInfoQuery,
  type Key,
  type PrivateKey,
  type Status,
  type Transaction,
} from "@hashgraph/sdk";
import { sign } from "#platform/network/keys/sign";
import { ArgumentError } from "../../errors.js";
import { CONTEXT } from "../../network/context.js";
import { type HbarAmount, readHbar } from "../../network/input/read-hbar.js";
import { type EntityLike, readAccountId } from "../../network/input/read-id.js";
import { readMemo, readOptions, required } from "../../network/input/read-options.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../network/input/request-options.js";
import { type HolderParts, LiveHolder, sendHbar } from "../../network/live-holder.js";
import { runQuery } from "../../network/submit/ask-query.js";

export interface HbarTransferOptions extends TransactionOptions {
  to: EntityLike;
  amount: HbarAmount;
  memo?: string;
}

/** An account on the network. The session's account pays for what is done through it. */
export class LiveAccount extends LiveHolder<AccountId> {
  /** Absent where the account was attached to without its key. */
  readonly publicKey: Key | undefined;

  constructor(parts: HolderParts<AccountId> & { publicKey?: Key }) {
    super(parts);
    this.publicKey = parts.publicKey;
  }

  /** What a node knows of the account. This is a paid query. */
  async getLiveEntityInfo(): Promise<AccountInfo> {
    const query = new AccountInfoQuery({ accountId: this.id });
    return runQuery(await this[CONTEXT](), `The info query for ${this.toString()}`, query);
  }

  /**
   * Sends HBAR from this account.
   *
   * @example
   * await alice.transferHbar({ to: bob, amount: 1.5 });
   */
  async transferHbar(transfer: HbarTransferOptions, options?: TransactionOptions): Promise<Status> {
    const spec = { ...TRANSACTION_OPTIONS, to: readAccountId, amount: readHbar, memo: readMemo };
    const { to, amount, memo, ...sending } = readOptions(spec, { ...transfer, ...options }, "transferHbar");
    const checked = {
      from: this.toString(),
      to: required(to, "transferHbar: to"),
      amount: required(amount, "transferHbar: amount"),
    };
    const signers = [...this.ownSigners(), ...(sending.signers ?? [])];
    return sendHbar(await this[CONTEXT](), checked, { transactionMemo: memo, ...sending, signers });
  }

  protected ownSigners(): PrivateKey[] {
    return [];
  }
}

/** An account that holds its private key, and signs wherever its signature is needed. */
export class LiveAccountWithPrivateKey extends LiveAccount {
  readonly #privateKey: PrivateKey;

  constructor(parts: HolderParts<AccountId> & { privateKey: PrivateKey }) {
    super({ ...parts, publicKey: parts.privateKey.publicKey });
    this.#privateKey = parts.privateKey;
  }

  /** The one way to get the key: it shows in no log, error or JSON. */
  get privateKey(): PrivateKey {
    return this.#privateKey;
  }

  /** Adds this account's signature to a frozen SDK transaction. */
  async sign<Signed extends Transaction>(transaction: Signed): Promise<Signed> {
    if (!transaction.isFrozen()) {
      throw new ArgumentError(
        "Only a frozen transaction can be signed. Or pass { signers } to session.execute.",
      );
    }
    const key = this.#privateKey;
    return transaction.signWith(key.publicKey, (message) => Promise.resolve(sign(key, message)));
  }

  protected override ownSigners(): PrivateKey[] {
    return [this.#privateKey];
  }
}
