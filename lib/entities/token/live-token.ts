import {
  type AccountId,
  ContractId,
  type Status,
  TokenAssociateTransaction,
  TokenDeleteTransaction,
  TokenDissociateTransaction,
  TokenFreezeTransaction,
  TokenGrantKycTransaction,
  type TokenId,
  type TokenInfo,
  TokenInfoQuery,
  TokenPauseTransaction,
  TokenRevokeKycTransaction,
  TokenUnfreezeTransaction,
  TokenUnpauseTransaction,
  type Transaction,
} from "#sdk";
import type { Hex } from "../../abi/types/values.js";
import { CONTEXT } from "../../client/context.js";
import { refuseForeignId } from "../../client/foreign-ids.js";
import { queryInfo } from "../../client/queries/ask-query.js";
import { fetchBalance } from "../../client/queries/fetch-balance.js";
import { existingAccount } from "../../client/queries/find-entity.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { LiveContract } from "../../contract/live/typed-contract.js";
import { type EitherTokenAbi, facadeAbi } from "../../contract/token-facade.js";
import { readOptions, refuse, required } from "../../core/options.js";
import { type EntityLike, longZeroAddress, readReference } from "../../core/reference.js";
import { exactInteger, isObject } from "../../core/shapes.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import type { KeyLike } from "../../sdk/values/read-key.js";
import { readParty } from "../../sdk/values/read-party.js";
import { type Metadata, readPositive, type TokenAmount } from "../../sdk/values/read-units.js";
import { LiveEntity, type LiveParts } from "../base/live-entity.js";
import type { Session } from "../base/session.js";
import { approve, deleteAllowance, type TokenAllowanceRemoval, type TokenApproval } from "./allowances.js";
import type { CustomFeeLike } from "./custom-fees.js";
import { existingNft, type Nft } from "./find-nft.js";
import { tokenInfoOnMirror } from "./mirror-token-info.js";
import { burn, mint, type MintResult, updateNfts, wipe } from "./supply.js";
import type { TokenRole } from "./token-keys.js";
import { type HeldKeys, holdKeys, type Quantity, type TokenFacts, type TokenState } from "./token-state.js";
import { type TokenType, TokenTypes } from "./token-types.js";
import { transferOrAirdrop, type TokenAirdrop, type TokenTransfer } from "./transfer.js";
import { type TokenUpdate, updateFees, updateToken } from "./update-token.js";

interface TokenParts extends LiveParts<TokenId> {
  facts: TokenFacts;
  keys: HeldKeys;
}

type Restriction = new (props: { tokenId: TokenId; accountId: AccountId }) => Transaction;
type Association = new (props: { tokenIds: TokenId[]; accountId: AccountId }) => Transaction;

/**
 * A token on the network. The session's account pays for what is done through this object. The private keys with which
 * the token was created or updated sign where their role is needed.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it. Most writes are refused with `TOKEN_IS_PAUSED` or
 * `TOKEN_WAS_DELETED` once the token is paused or deleted.
 *
 * A long list of NFTs is sent in several transactions. If a later one fails, the method throws a `PartialError`, whose
 * `completed` says what was done.
 */
export class LiveToken extends LiveEntity<TokenId> {
  /** The token's checksummed EVM address. */
  readonly address: Hex;
  /** Whether the token is fungible or an NFT collection, as one of `TokenTypes`. */
  readonly type: TokenType;
  /** How many digits of an amount come after the point, when it is shown. */
  readonly decimals: number;
  readonly #parts: TokenParts;

  /** Only Tendril calls this. Get a `LiveToken` from `session.create` or `session.getLiveToken`. */
  constructor(parts: TokenParts) {
    super(parts);
    this.address = longZeroAddress(parts.id.toString()) as Hex;
    this.type = parts.facts.type;
    this.decimals = parts.facts.decimals;
    this.#parts = parts;
  }

  /** Gives `address` in lower case, without `0x`. */
  getSolidityAddress(): string {
    return this.address.slice(2).toLowerCase();
  }

  /**
   * Gives an object for the same token under another session. It does not get the keys that this object holds.
   *
   * @throws An `ArgumentError` if `session` is not a session.
   * @example
   * await gold.connect(session.as(bob)).transfer({ from: alice, to: bob, amount: 5, approved: true });
   */
  connect(session: Session): LiveToken {
    if (!isObject(session) || !(CONTEXT in session)) refuse("connect: the session", "an ApiSession", session);
    return new LiveToken({ ...this.#parts, session, keys: holdKeys() });
  }

  /**
   * Gives the token as the EVM sees it: an ERC-20 or ERC-721 contract, with `associate()` and the airdrop functions.
   * The result's type has the functions of both, unless `TokenAbi` is `FungibleTokenAbi` or `NonFungibleTokenAbi`.
   *
   * @example
   * await gold.asContract().transfer(alice, 25n);
   */
  asContract<TokenAbi = EitherTokenAbi>(): LiveContract<TokenAbi>;
  asContract(): LiveContract {
    const { session, network } = this.#parts;
    const id = ContractId.fromString(this.toString());
    return new LiveContract({
      session,
      network,
      id,
      address: this.address,
      abi: facadeAbi(this.type === TokenTypes.NonFungibleUnique),
    });
  }

  /**
   * Fetches the token's settings and supply with a paid query. A wallet's session reads the mirror instead.
   *
   * @throws A `ConfigurationError` in a read-only session.
   */
  async getLiveEntityInfo(): Promise<TokenInfo> {
    const query = new TokenInfoQuery({ tokenId: this.id });
    return queryInfo(await this[CONTEXT](), this.toString(), query, tokenInfoOnMirror);
  }

  /**
   * Changes the token's settings, treasury or keys. A key that is set to `null` is removed for good.
   *
   * @throws A `TransactionError` with `TOKEN_IS_IMMUTABLE` if the change needs an admin key and the token has none.
   * @example
   * await gold.updateEntity({ treasuryAccountId: vault, keys: { wipe: null } });
   */
  async updateEntity(features: TokenUpdate, options?: TransactionOptions): Promise<Status> {
    return updateToken(await this.#state(), features, options);
  }

  /**
   * Deletes the token. Its admin key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_IS_IMMUTABLE` if the token has no admin key.
   */
  deleteEntity(options?: TransactionOptions): Promise<Status> {
    return this.#byRole("admin", "deleteEntity", new TokenDeleteTransaction({ tokenId: this.id }), options);
  }

  /**
   * Makes a key, an account's key or a contract the token's supply key. The new key does not have to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_SUPPLY_KEY` if the token has no supply key to replace.
   * @example
   * await gold.assignSupplyControlTo(minterContract);
   */
  async assignSupplyControlTo(controller: KeyLike, options?: TransactionOptions): Promise<Status> {
    // `null` is refused, since it would remove the supply key instead of assigning it.
    const supply = required(controller ?? undefined, "assignSupplyControlTo: a key or a contract");
    return this.updateEntity({ keys: { supply }, verifyKeys: false }, options);
  }

  /**
   * Replaces all of the token's custom fees. Its fee schedule key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_FEE_SCHEDULE_KEY`, or with `TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR`
   * if a collector cannot hold the token in which it is paid.
   * @example
   * await gold.updateFees([{ fixed: { amount: 1 }, collector: alice }]);
   */
  async updateFees(fees: readonly CustomFeeLike[], options?: TransactionOptions): Promise<Status> {
    return updateFees(await this.#state(), fees, options);
  }

  /**
   * Adds an amount to the treasury, or one NFT for each item of metadata. The supply key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_SUPPLY_KEY` or `TOKEN_MAX_SUPPLY_REACHED`.
   * @example
   * const { serials } = await art.mint(["ipfs://one", "ipfs://two"]);
   */
  async mint(what: TokenAmount | readonly Metadata[], options?: TransactionOptions): Promise<MintResult> {
    return mint(await this.#state(), what, options);
  }

  /**
   * Destroys an amount, or `{ serials }`, that the treasury holds. The supply key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_SUPPLY_KEY`, or with `INSUFFICIENT_TOKEN_BALANCE` or
   * `TREASURY_MUST_OWN_BURNED_NFT` if the treasury does not hold them.
   * @example
   * await art.burn({ serials: [1, 2] });
   */
  async burn(what: TokenAmount | Quantity, options?: TransactionOptions): Promise<Status> {
    return burn(await this.#state(), what, options);
  }

  /**
   * Destroys tokens that an account other than the treasury holds. The wipe key has to sign, and the account does not.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_WIPE_KEY` or `CANNOT_WIPE_TOKEN_TREASURY_ACCOUNT`, or with
   * `INVALID_WIPING_AMOUNT` or `ACCOUNT_DOES_NOT_OWN_WIPED_NFT` if the account does not hold them.
   * @example
   * await gold.wipe({ account: alice, amount: 10 });
   */
  async wipe(what: Quantity & { account: EntityLike }, options?: TransactionOptions): Promise<Status> {
    return wipe(await this.#state(), what, options);
  }

  /**
   * Gives NFTs new metadata. The metadata key has to sign, though the supply key is enough while the NFTs are in the
   * treasury.
   *
   * @throws An `ArgumentError` with `UNSUPPORTED` if the token is fungible.
   * @throws A `TransactionError` with `INVALID_NFT_ID` if no NFT has one of the serials.
   * @example
   * await art.updateNfts({ serials: [1], metadata: "ipfs://revealed" });
   */
  async updateNfts(
    update: { serials: readonly TokenAmount[]; metadata: Metadata },
    options?: TransactionOptions,
  ): Promise<Status> {
    return updateNfts(await this.#state(), update, options);
  }

  /**
   * Moves an amount or NFTs, and charges the token's custom fees. The sender has to sign, unless `approved` is set.
   *
   * @throws An `ArgumentError` if `from` and `to` are one account, or if `amount` or `serials` does not suit the token.
   * @throws A `TransactionError` with `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`, `INSUFFICIENT_TOKEN_BALANCE`,
   * `SENDER_DOES_NOT_OWN_NFT_SERIAL_NO`, `ACCOUNT_FROZEN_FOR_TOKEN` or `ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN`.
   * @example
   * await gold.transfer({ from: alice, to: bob, amount: 25 });
   */
  async transfer(transfer: TokenTransfer, options?: TransactionOptions): Promise<Status> {
    return transferOrAirdrop(await this.#state(), "transfer", transfer, options);
  }

  /**
   * Sends tokens as `transfer` does, except that what the receiver cannot take at once waits for its `claimAirdrops`.
   *
   * @throws A `TransactionError` with `INSUFFICIENT_TOKEN_BALANCE`, `SENDER_DOES_NOT_OWN_NFT_SERIAL_NO` or
   * `PENDING_NFT_AIRDROP_ALREADY_EXISTS`.
   * @example
   * await gold.airdrop({ to: bob, amount: 25 });
   */
  async airdrop(airdrop: TokenAirdrop, options?: TransactionOptions): Promise<Status> {
    return transferOrAirdrop(await this.#state(), "airdrop", airdrop, options);
  }

  /**
   * Lets `spender` move the owner's tokens with `transfer({ approved: true })`. The owner has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`, `SENDER_DOES_NOT_OWN_NFT_SERIAL_NO` or
   * `MAX_ALLOWANCES_EXCEEDED`.
   * @example
   * await gold.approve({ owner: alice, spender: bob, amount: 100 });
   */
  async approve(approval: TokenApproval, options?: TransactionOptions): Promise<Status> {
    return approve(await this.#state(), approval, options);
  }

  /**
   * Ends a spender's allowance, or the allowances of single NFTs. The owner has to sign.
   *
   * @throws A `TransactionError` with `SENDER_DOES_NOT_OWN_NFT_SERIAL_NO` if the owner lacks one of the NFTs.
   * @example
   * await gold.deleteAllowance({ owner: alice, spender: bob });
   */
  async deleteAllowance(removal: TokenAllowanceRemoval, options?: TransactionOptions): Promise<Status> {
    return deleteAllowance(await this.#state(), removal, options);
  }

  /**
   * Lets an account hold the token. The account has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT`.
   * @example
   * await gold.associate(alice);
   */
  associate(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#byAccount("associate", TokenAssociateTransaction, account, options);
  }

  /**
   * Ends an account's association with the token. The account has to sign.
   *
   * @throws A `TransactionError` with `TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES` or `ACCOUNT_STILL_OWNS_NFTS` if the
   * account still holds the token, or `ACCOUNT_IS_TREASURY`.
   */
  dissociate(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#byAccount("dissociate", TokenDissociateTransaction, account, options);
  }

  /**
   * Lets an associated account send and receive a token that has a KYC key. That key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_KYC_KEY` or `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`.
   */
  grantKyc(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("kyc", "grantKyc", TokenGrantKycTransaction, account, options);
  }

  /**
   * Undoes `grantKyc`. The account keeps what it holds.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_KYC_KEY` or `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`.
   */
  revokeKyc(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("kyc", "revokeKyc", TokenRevokeKycTransaction, account, options);
  }

  /**
   * Stops an account from sending and receiving the token. The freeze key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_FREEZE_KEY` or `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`.
   */
  freeze(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("freeze", "freeze", TokenFreezeTransaction, account, options);
  }

  /**
   * Lets an account use the token again after `freeze`, or for the first time under `freezeDefault`.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_FREEZE_KEY` or `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`.
   */
  unfreeze(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("freeze", "unfreeze", TokenUnfreezeTransaction, account, options);
  }

  /**
   * Stops every operation on the token until `unpause`. The pause key has to sign.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_PAUSE_KEY`.
   */
  pause(options?: TransactionOptions): Promise<Status> {
    return this.#byRole("pause", "pause", new TokenPauseTransaction({ tokenId: this.id }), options);
  }

  /**
   * Undoes `pause`.
   *
   * @throws A `TransactionError` with `TOKEN_HAS_NO_PAUSE_KEY`.
   */
  unpause(options?: TransactionOptions): Promise<Status> {
    return this.#byRole("pause", "unpause", new TokenUnpauseTransaction({ tokenId: this.id }), options);
  }

  /**
   * Fetches how much of the token an account or a contract holds, in the smallest unit or as a number of NFTs. The
   * result is 0 for an account that is not associated with the token.
   *
   * @throws An `ArgumentError` with `ENTITY_NOT_FOUND` if the mirror does not know the account, or a `TransactionError`
   * if a node that is asked in the mirror's place does not.
   */
  async balanceOf(account: EntityLike): Promise<bigint> {
    const reference = readReference(account, "balanceOf: the account");
    const context = await this[CONTEXT]();
    refuseForeignId(account, context.connection.network);
    const { tokens } = await fetchBalance(
      context,
      reference.id ?? (await existingAccount(context, reference)).id,
    );
    return exactInteger(tokens?.get(this.id)) ?? 0n;
  }

  /**
   * Fetches one NFT's owner, spender and metadata.
   *
   * @throws An `ArgumentError` with `ENTITY_NOT_FOUND` if the serial was never minted, or was burnt or wiped.
   */
  async getNft(serial: TokenAmount): Promise<Nft> {
    return existingNft(await this.#state(), readPositive(serial, "getNft: the serial"));
  }

  async #state(): Promise<TokenState> {
    const { facts, keys } = this.#parts;
    return { context: await this[CONTEXT](), id: this.toString(), facts, keys };
  }

  async #byRole(
    role: TokenRole,
    method: string,
    transaction: Transaction,
    options: unknown,
  ): Promise<Status> {
    const checked = signedBy(
      readOptions(TRANSACTION_OPTIONS, options, method),
      this.#parts.keys[role].signers,
    );
    return writeStatus(await this[CONTEXT](), `${method} on ${this.toString()}`, transaction, checked);
  }

  async #restrict(
    role: TokenRole,
    method: string,
    Kind: Restriction,
    account: unknown,
    options: unknown,
  ): Promise<Status> {
    const accountId = readAccountId(account, `${method}: the account`);
    return this.#byRole(role, method, new Kind({ tokenId: this.id, accountId }), options);
  }

  async #byAccount(method: string, Kind: Association, account: unknown, options: unknown): Promise<Status> {
    const party = readParty(account, `${method}: the account`);
    const checked = signedBy(readOptions(TRANSACTION_OPTIONS, options, method), party.signers());
    const transaction = capped(new Kind({ tokenIds: [this.id], accountId: party.id }), CENTS.association);
    return writeStatus(await this[CONTEXT](), `${method} on ${this.toString()}`, transaction, checked);
  }
}
