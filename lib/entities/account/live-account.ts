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
import type { Hex } from "../../abi/types/values.js";
import { CONTEXT, type Context, operatorOf } from "../../client/context.js";
import type { AccountKeys } from "../../client/keys/account-keys.js";
import { queryInfo } from "../../client/queries/ask-query.js";
import { addressOf } from "../../client/queries/find-entity.js";
import { accountInfoOnMirror } from "../../client/queries/mirror-info.js";
import { neededMirror } from "../../client/queries/needed-mirror.js";
import { type SignableMessage, type Signatory, signMessage, signTypedData } from "./sign-for-evm.js";
import type { TypedData } from "./typed-data.js";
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
import { addressReader } from "../../contract/live/read-address.js";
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

/** The transfer that `transferHbar` makes. */
export interface HbarTransferOptions extends TransactionOptions {
  /** The receiver. If it is an EVM address or a public key with no account yet, the transfer creates one. */
  to: RecipientLike;
  /** How much to send. A number counts in HBAR. */
  amount: HbarAmount;
  /** A short name for `transactionMemo`. */
  memo?: string;
  /** Spends the allowance that this account gave the session's account, without this account's signature. */
  approved?: boolean;
}

/** The allowance that `approveHbar` gives. */
export interface HbarApproval extends TransactionOptions {
  /** The account that may spend the HBAR. */
  spender: EntityLike;
  /** How much the spender may send in all. A number counts in HBAR, and 0 ends the allowance. */
  amount: HbarAmount;
}

/** The options of an account's `deleteEntity`. */
export interface DeleteAccountOptions extends TransactionOptions {
  /** The account that receives the deleted account's HBAR. It is the session's account by default. */
  transferAccountId?: EntityLike;
}

interface AccountParts extends HolderParts<AccountId> {
  accountKeys?: AccountKeys;
}

/**
 * An account on the network. The session's account pays for what is done through this object. Where this account has to
 * sign and the object holds no key, pass the key in `signers`.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it.
 */
export class LiveAccount extends LiveHolder<AccountId> {
  #publicKey: Key | undefined;
  #accountKeys: AccountKeys | undefined;

  /** Only Tendril calls this. Get a `LiveAccount` from `session.create` or `session.getLiveAccount`. */
  constructor(parts: AccountParts & { publicKey?: Key }) {
    super(parts);
    this.#publicKey = parts.publicKey;
    this.#accountKeys = parts.accountKeys;
  }

  /** The account's key. It is absent if the object came from `getLiveAccount` without a private key. */
  get publicKey(): Key | undefined {
    return this.#publicKey;
  }

  /**
   * Fetches the account's settings and balance with a paid query. A wallet's session reads the mirror instead.
   *
   * @throws A `ConfigurationError` in a read-only session.
   * @throws A `TransactionError` with `ACCOUNT_DELETED` if a node is asked about a deleted account.
   */
  async getLiveEntityInfo(): Promise<AccountInfo> {
    const query = new AccountInfoQuery({ accountId: this.id });
    return queryInfo(await this[CONTEXT](), this.toString(), query, accountInfoOnMirror);
  }

  /**
   * Changes the account's settings. After a change of key, this object and the account's sessions sign with the new
   * one.
   *
   * @throws An `ArgumentError` with `UNSUPPORTED` if `keyType` is given and this object could not keep the new key.
   * @throws A `TransactionError` with `INVALID_SIGNATURE` unless the account's key signs, and any new key too.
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

  /**
   * Deletes the account, and sends its HBAR to `transferAccountId` or else to the session's account.
   *
   * @throws An `ArgumentError` if the HBAR would go to the deleted account itself.
   * @throws A `TransactionError` with `TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES` if the account holds tokens, or
   * `ACCOUNT_IS_TREASURY` if it is a token's treasury.
   */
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
   * @throws An `ArgumentError` with `CONFLICTING_OPTIONS` if `to` is this account.
   * @throws A `TransactionError` with `INSUFFICIENT_ACCOUNT_BALANCE`, or for an `approved` transfer with
   * `SPENDER_DOES_NOT_HAVE_ALLOWANCE` or `AMOUNT_EXCEEDS_ALLOWANCE`.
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
   * Lets `spender` send up to `amount` of this account's HBAR. This replaces the spender's earlier allowance, and an
   * amount of 0 ends it.
   *
   * @throws A `TransactionError` with `INVALID_ALLOWANCE_SPENDER_ID` if the spender does not exist, or
   * `MAX_ALLOWANCES_EXCEEDED` if the account has 100 allowances already.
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

  /**
   * Lists the HBAR, token and NFT allowances that this account has given.
   *
   * @throws A `ConfigurationError` if the network has no mirror, and a `NetworkError` if the mirror is down or behind.
   */
  async getAllowances(): Promise<Allowances> {
    return listAllowances(await neededMirror(await this[CONTEXT](), "getAllowances"), this.toString());
  }

  /**
   * Lists the airdrops that wait for this account to claim them.
   *
   * @throws A `ConfigurationError` if the network has no mirror, and a `NetworkError` if the mirror is down or behind.
   */
  async getPendingAirdrops(): Promise<PendingAirdrop[]> {
    return listAirdrops(await this[CONTEXT](), this.toString(), "receiver");
  }

  /**
   * Lists the airdrops that this account has sent and that are not claimed yet.
   *
   * @throws A `ConfigurationError` if the network has no mirror, and a `NetworkError` if the mirror is down or behind.
   */
  async getOutstandingAirdrops(): Promise<PendingAirdrop[]> {
    return listAirdrops(await this[CONTEXT](), this.toString(), "sender");
  }

  /**
   * Claims pending airdrops, and associates the account with their tokens. With no list, it claims all that
   * `getPendingAirdrops` finds.
   *
   * @throws A `TransactionError` with `INVALID_PENDING_AIRDROP_ID` if an airdrop is not pending.
   * @throws A `PartialError` if the list needs several transactions (10 airdrops each) and a later one fails.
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
   * Withdraws airdrops that this account has sent and that are not claimed yet.
   *
   * @throws A `TransactionError` with `INVALID_PENDING_AIRDROP_ID` if an airdrop is not pending.
   * @throws A `PartialError` if the list needs several transactions (10 airdrops each) and a later one fails.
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
   * @throws A `TransactionError` with `INSUFFICIENT_TOKEN_BALANCE` or `INVALID_OWNER_ID` if the account does not hold
   * one of them, or `ACCOUNT_IS_TREASURY`.
   * @throws A `PartialError` if the list needs several transactions (10 items each) and a later one fails.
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

/** A `LiveAccount` that holds its private key, and signs wherever the account's signature is needed. */
export class LiveAccountWithPrivateKey extends LiveAccount {
  /**
   * Is false if the object was constructed without an address. Reading `address` then throws, and a call that gets the
   * object as an argument looks the address up.
   */
  declare readonly isAddressKnown?: false;
  readonly #firstKey: PrivateKey;

  /**
   * Makes the object without asking the network. `session.getLiveAccount` also checks the id and the key, and learns
   * the account's address.
   *
   * @throws An `ArgumentError` if the id or the key is malformed. The code is `INVALID_KEY` if the key is 64 hex
   * digits, which could be either type of key.
   */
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
    // The address is not guessed from the account's number, since what is sent to that long-zero address is lost if the
    // account has an alias.
    const get = (): never => {
      throw new ArgumentError(
        `The address of ${id.toString()} has not been looked up. Use session.getLiveAccount.`,
        { code: "UNSUPPORTED", entityId: id.toString() },
      );
    };
    Object.defineProperties(this, { address: { get, enumerable: false }, isAddressKnown: { value: false } });
  }

  /** The account's current private key. This is the only way to read it: it appears in no log, error or JSON. */
  get privateKey(): PrivateKey {
    return this.accountKeys?.current(this.toString(), this.#firstKey) ?? this.#firstKey;
  }

  /** The new key of a key change whose outcome is not known yet. Until it is known, both keys sign. */
  get pendingPrivateKey(): PrivateKey | undefined {
    return this.accountKeys?.pending(this.toString(), this.#firstKey).at(-1);
  }

  /** Hides the keys from Node's inspector, which would call their getters if given `showHidden` and `getters`. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const address = this.isAddressKnown === false ? "unknown" : this.address;
    return `LiveAccountWithPrivateKey { id: ${this.toString()}, address: ${address} }`;
  }

  /** The public key of `privateKey`, or the key list that the account was given. */
  override get publicKey(): Key {
    const given = super.publicKey;
    return given && "toArray" in given ? given : this.privateKey.publicKey;
  }

  /**
   * Adds this account's signature to a frozen SDK transaction, and gives the same transaction back.
   *
   * @throws An `ArgumentError` if the transaction is not frozen.
   */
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

  /**
   * Signs a message by EIP-191, as `personal_sign` does. Nothing is sent.
   *
   * @throws `ConfigurationError` (`UNSUPPORTED`) unless the account's address comes from an ECDSA key that this
   * object holds.
   * @example
   * const signature = await alice.signMessage("Log me in");
   */
  async signMessage(message: SignableMessage): Promise<Hex> {
    return signMessage(await this.#signatory(await this[CONTEXT]()), message);
  }

  /**
   * Signs typed data by EIP-712, such as a permit. Nothing is sent.
   *
   * @throws The errors of `signMessage`, and `ArgumentError` if the data does not fit its types, or its domain is for
   * another chain (`WRONG_NETWORK`).
   * @example
   * const signature = await alice.signTypedData({ domain, types, primaryType: "Permit", message });
   */
  signTypedData(data: TypedData): Promise<Hex>;
  /** Takes the parts one by one, as ethers does. */
  signTypedData(domain: TypedData["domain"], types: TypedData["types"], message: object): Promise<Hex>;
  async signTypedData(...args: unknown[]): Promise<Hex> {
    const context = await this[CONTEXT]();
    return signTypedData(
      context,
      await this.#signatory(context),
      args,
      addressReader(Promise.resolve(context)),
    );
  }

  override [SIGNERS](): PrivateKey[] {
    return this.accountKeys?.signers(this.toString(), this.#firstKey) ?? [this.#firstKey];
  }

  async #signatory(context: Context): Promise<Signatory> {
    const id = this.toString();
    const address = this.isAddressKnown === false ? await addressOf(context, id) : this.address;
    return { id, address, keys: this[SIGNERS]() };
  }
}
