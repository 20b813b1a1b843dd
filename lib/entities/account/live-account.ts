import {
  AccountAllowanceApproveTransaction,
  AccountDeleteTransaction,
  AccountId,
  type AccountInfo,
  AccountInfoQuery,
  type Key,
  type PrivateKey,
  type Status,
  type Transaction,
} from "#sdk";
import { sign } from "#platform/sdk/sign";
import { CONTEXT, operatorOf } from "../../client/context.js";
import type { AccountKeys } from "../../client/keys/account-keys.js";
import { queryInfo } from "../../client/queries/ask-query.js";
import { accountInfoOnMirror } from "../../client/queries/mirror-info.js";
import { neededMirror } from "../../client/queries/needed-mirror.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  type CheckedTransactionOptions,
  readWrite,
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { readFlag, readMemo, readOptions, required } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { readAccountId, readId } from "../../sdk/values/read-id.js";
import {
  bareParty,
  readParty,
  readRecipient,
  type RecipientLike,
  SIGNERS,
} from "../../sdk/values/read-party.js";
import { type PrivateKeyLike, readKeyCandidates } from "../../sdk/values/read-private-key.js";
import { sendHbar } from "../base/holder-operations.js";
import { type HolderParts, LiveHolder } from "../base/live-holder.js";
import { receiverSigners } from "../base/receiver-signers.js";
import {
  type AirdropLike,
  airdropsOf,
  claimOrCancelAirdrops,
  listAirdrops,
  type PendingAirdrop,
  rejectTokens,
  type TokenOrNft,
} from "./airdrops.js";
import { type Allowances, listAllowances } from "./allowances.js";
import { type AccountUpdate, updateAccount } from "./update-account.js";

/** What `transferHbar` takes. */
export interface HbarTransferOptions extends TransactionOptions {
  /** An account. An EVM address or a public key that has none yet is given one. */
  to: RecipientLike;
  amount: HbarAmount;
  memo?: string;
  /** Spends the allowance that this account gave the session's account, without this account's signature. */
  approved?: boolean;
}

/** What `approveHbar` takes. An amount of 0 ends the allowance. */
export interface HbarApproval extends TransactionOptions {
  spender: EntityLike;
  amount: HbarAmount;
}

/** The options of an account's `deleteEntity`. */
export interface DeleteAccountOptions extends TransactionOptions {
  /** Who gets its HBAR. The session's account by default. */
  transferAccountId?: EntityLike;
}

interface AccountParts extends HolderParts<AccountId> {
  accountKeys?: AccountKeys;
}

/** An account on the network. The session's account pays for what is done through it. */
export class LiveAccount extends LiveHolder<AccountId> {
  #publicKey: Key | undefined;
  #accountKeys: AccountKeys | undefined;

  constructor(parts: AccountParts & { publicKey?: Key }) {
    super(parts);
    this.#publicKey = parts.publicKey;
    this.#accountKeys = parts.accountKeys;
  }

  /** Absent where the account was attached to without its key. */
  get publicKey(): Key | undefined {
    return this.#publicKey;
  }

  /** What a node knows of the account. This is a paid query, or with a wallet a read of the mirror. */
  async getLiveEntityInfo(): Promise<AccountInfo> {
    const query = new AccountInfoQuery({ accountId: this.id });
    return queryInfo(await this[CONTEXT](), this.toString(), query, accountInfoOnMirror);
  }

  /**
   * Changes the account's settings. After a change of key, this object and the account's sessions sign with the new one.
   *
   * @example
   * await alice.updateEntity({ key: PrivateKey.generateED25519(), accountMemo: "rotated" });
   */
  async updateEntity(features: AccountUpdate, options?: TransactionOptions): Promise<Status> {
    const context = await this[CONTEXT]();
    this.#accountKeys = context.connection.accountKeys;
    const account = {
      ...readParty(this, "updateEntity"),
      keepsKey: this[SIGNERS]().length > 0,
      onNewKey: (key: Key) => (this.#publicKey = key),
    };
    return updateAccount(context, account, features, options);
  }

  /** Deletes the account, which must hold no tokens, and sends its HBAR to the session's account unless another is named. */
  async deleteEntity(options?: DeleteAccountOptions): Promise<Status> {
    const checked = readWrite({ transferAccountId: readParty }, options, undefined, "deleteEntity");
    const context = await this[CONTEXT]();
    const subject = `The deletion of ${this.toString()}`;
    const beneficiary = checked.transferAccountId ?? bareParty(operatorOf(context, subject).id);
    if (this.equals(beneficiary.id))
      throw new ArgumentError(`${subject} needs another account as transferAccountId, to take its HBAR.`, {
        code: checked.transferAccountId ? "INVALID_VALUE" : "MISSING_VALUE",
        subject,
        argument: "transferAccountId",
        entityId: this.toString(),
      });
    const deletion = new AccountDeleteTransaction({ accountId: this.id, transferAccountId: beneficiary.id });
    return writeStatus(
      context,
      subject,
      deletion,
      signedBy(checked, this[SIGNERS](), await receiverSigners(context, beneficiary)),
    );
  }

  /**
   * Sends HBAR from this account.
   *
   * @example
   * await alice.transferHbar({ to: bob, amount: 1.5 });
   */
  async transferHbar(transfer: HbarTransferOptions, options?: TransactionOptions): Promise<Status> {
    const spec = { to: readRecipient, amount: readHbar, memo: readMemo, approved: readFlag };
    const { to, amount, memo, approved, ...transactionOptions } = readWrite(
      spec,
      transfer,
      options,
      "transferHbar",
    );
    const checked = {
      from: this.toString(),
      to: required(to, "transferHbar: to"),
      amount: required(amount, "transferHbar: amount"),
      approved,
    };
    const signers = approved ? [] : this[SIGNERS]();
    return sendHbar(
      await this[CONTEXT](),
      checked,
      signedBy({ transactionMemo: memo, ...transactionOptions }, signers),
    );
  }

  /**
   * Lets `spender` send up to `amount` of this account's HBAR. It replaces the allowance before it; 0 ends that.
   *
   * @example
   * await alice.approveHbar({ spender: bob, amount: 5 });
   */
  async approveHbar(approval: HbarApproval, options?: TransactionOptions): Promise<Status> {
    const checked = readWrite({ spender: readAccountId, amount: readHbar }, approval, options, "approveHbar");
    const transaction = capped(
      new AccountAllowanceApproveTransaction(),
      CENTS.allowance,
    ).approveHbarAllowance(
      this.id,
      required(checked.spender, "approveHbar: spender"),
      required(checked.amount, "approveHbar: amount"),
    );
    return writeStatus(await this[CONTEXT](), "approveHbar", transaction, signedBy(checked, this[SIGNERS]()));
  }

  /** The HBAR, token and NFT allowances that this account has given, from the mirror. */
  async getAllowances(): Promise<Allowances> {
    return listAllowances(await neededMirror(await this[CONTEXT](), "getAllowances"), this.toString());
  }

  /** The airdrops that wait for this account to claim them, from the mirror. */
  async getPendingAirdrops(): Promise<PendingAirdrop[]> {
    return listAirdrops(await this[CONTEXT](), this.toString(), "receiver");
  }

  /** The airdrops that this account has sent and that are not claimed yet, from the mirror. */
  async getOutstandingAirdrops(): Promise<PendingAirdrop[]> {
    return listAirdrops(await this[CONTEXT](), this.toString(), "sender");
  }

  /**
   * Takes pending airdrops, and associates with their tokens. With no list, it takes them all.
   *
   * @example
   * await alice.claimAirdrops([{ sender: bob, token: gold }]);
   */
  async claimAirdrops(list?: readonly AirdropLike[], options?: TransactionOptions): Promise<Status> {
    const checked = this.#signed(options, "claimAirdrops");
    const airdrops =
      list === undefined
        ? await this.getPendingAirdrops()
        : airdropsOf(this.toString(), "receiver")(list, "claimAirdrops: list");
    return claimOrCancelAirdrops(await this[CONTEXT](), "receiver", airdrops, checked);
  }

  /**
   * Withdraws airdrops that this account has sent.
   *
   * @example
   * await bob.cancelAirdrops(await bob.getOutstandingAirdrops());
   */
  async cancelAirdrops(list: readonly AirdropLike[], options?: TransactionOptions): Promise<Status> {
    const airdrops = airdropsOf(this.toString(), "sender")(list, "cancelAirdrops: list");
    return claimOrCancelAirdrops(
      await this[CONTEXT](),
      "sender",
      airdrops,
      this.#signed(options, "cancelAirdrops"),
    );
  }

  /**
   * Sends tokens back to their treasuries, free of custom fees. The account stays associated with them.
   *
   * @example
   * await alice.rejectTokens([gold, { token: art, serial: 3 }]);
   */
  async rejectTokens(list: readonly TokenOrNft[], options?: TransactionOptions): Promise<Status> {
    return rejectTokens(await this[CONTEXT](), this.id, list, this.#signed(options, "rejectTokens"));
  }

  [SIGNERS](): PrivateKey[] {
    return [];
  }

  protected get accountKeys(): AccountKeys | undefined {
    return this.#accountKeys;
  }

  #signed(options: unknown, subject: string): CheckedTransactionOptions {
    return signedBy(readOptions(TRANSACTION_OPTIONS, options, subject), this[SIGNERS]());
  }
}

/** An account that holds its private key, and signs wherever its signature is needed. */
export class LiveAccountWithPrivateKey extends LiveAccount {
  /** False for one that was constructed from an id. As an argument, it is then looked up. */
  declare readonly isAddressKnown?: false;
  readonly #firstKey: PrivateKey;

  /** Takes the id and the key on trust. `session.getLiveAccount` checks them, and learns the address. */
  constructor(
    parts: Omit<AccountParts, "id" | "address"> & {
      id: EntityLike;
      address?: string;
      privateKey: PrivateKeyLike;
    },
  ) {
    const subject = "new LiveAccountWithPrivateKey";
    const id = AccountId.fromString(readId(parts.id, `${subject}: id`));
    super({ ...parts, id, address: parts.address ?? "" });
    const [key, otherCandidate] = readKeyCandidates(parts.privateKey, `${subject}: privateKey`);
    if (otherCandidate) {
      throw new ArgumentError(
        `${subject}: 64 hex digits may be either type of key. Use session.getLiveAccount.`,
        { code: "INVALID_KEY", subject, argument: "privateKey" },
      );
    }
    this.#firstKey = key!;
    if (parts.address !== undefined) return;
    // The long-zero form would be a guess, and what is sent to it is lost where the account has an alias.
    const get = (): never => {
      throw new ArgumentError(
        `The address of ${id.toString()} has not been looked up. Use session.getLiveAccount.`,
        { code: "UNSUPPORTED", entityId: id.toString() },
      );
    };
    Object.defineProperties(this, { address: { get, enumerable: false }, isAddressKnown: { value: false } });
  }

  /** The one way to get the key: it shows in no log, error or JSON. */
  get privateKey(): PrivateKey {
    return this.accountKeys?.current(this.toString(), this.#firstKey) ?? this.#firstKey;
  }

  /** The new key of a rotation whose outcome is not known yet. Until it is, both keys sign. */
  get pendingPrivateKey(): PrivateKey | undefined {
    return this.accountKeys?.pending(this.toString(), this.#firstKey).at(-1);
  }

  /** With `showHidden` and `getters`, Node's inspector would call the two getters above. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const address = this.isAddressKnown === false ? "unknown" : this.address;
    return `LiveAccountWithPrivateKey { id: ${this.toString()}, address: ${address} }`;
  }

  /** The public half of `privateKey`, or the key list that the account was given. */
  override get publicKey(): Key {
    const given = super.publicKey;
    return given && "toArray" in given ? given : this.privateKey.publicKey;
  }

  /** Adds this account's signature to a frozen SDK transaction. */
  async sign<Signed extends Transaction>(transaction: Signed): Promise<Signed> {
    if (!transaction.isFrozen()) {
      throw new ArgumentError(
        "Only a frozen transaction can be signed. Or pass { signers } to session.execute.",
        { code: "INVALID_VALUE", subject: "sign", argument: "transaction", expected: "a frozen transaction" },
      );
    }
    for (const key of this[SIGNERS]()) {
      await transaction.signWith(key.publicKey, (message) => Promise.resolve(sign(key, message)));
    }
    return transaction;
  }

  override [SIGNERS](): PrivateKey[] {
    return this.accountKeys?.signers(this.toString(), this.#firstKey) ?? [this.#firstKey];
  }
}
