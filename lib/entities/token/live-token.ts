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
import { type EitherTokenAbi, facadeAbi } from "./facade-abi.js";
import { existingNft, type Nft } from "./find-nft.js";
import { tokenInfoOnMirror } from "./mirror-token-info.js";
import { burn, mint, type MintResult, updateNfts, wipe } from "./supply.js";
import type { TokenRole } from "./token-keys.js";
import { type HeldKeys, holdKeys, type Quantity, type TokenFacts, type TokenState } from "./token-state.js";
import type { TokenType } from "./token-types.js";
import { transferOrAirdrop, type TokenAirdrop, type TokenTransfer } from "./transfer.js";
import { type TokenUpdate, updateFees, updateToken } from "./update-token.js";

interface TokenParts extends LiveParts<TokenId> {
  facts: TokenFacts;
  keys: HeldKeys;
}

type Restriction = new (props: { tokenId: TokenId; accountId: AccountId }) => Transaction;
type Association = new (props: { tokenIds: TokenId[]; accountId: AccountId }) => Transaction;

/**
 * A token on the network. The session's account pays for what is done through it, and the private keys
 * that it was created or updated with sign where their role is needed.
 */
export class LiveToken extends LiveEntity<TokenId> {
  /** Its EVM address, checksummed. */
  readonly address: string;
  /** One of `TokenTypes`. */
  readonly type: TokenType;
  /** How many digits of an amount come after the point, when it is shown. */
  readonly decimals: number;
  readonly #parts: TokenParts;

  constructor(parts: TokenParts) {
    super(parts);
    this.address = longZeroAddress(parts.id.toString());
    this.type = parts.facts.type;
    this.decimals = parts.facts.decimals;
    this.#parts = parts;
  }

  /** `address` in lower case, without `0x`. */
  getSolidityAddress(): string {
    return this.address.slice(2).toLowerCase();
  }

  /**
   * The same token under another session, without the keys that this object holds.
   *
   * @example
   * await gold.connect(session.as(bob)).transfer({ from: alice, to: bob, amount: 5, approved: true });
   */
  connect(session: Session): LiveToken {
    if (!isObject(session) || !(CONTEXT in session)) refuse("connect: the session", "an ApiSession", session);
    return new LiveToken({ ...this.#parts, session, keys: holdKeys() });
  }

  /**
   * The token as the EVM sees it: an ERC-20 or an ERC-721, with `associate()` and the airdrop functions.
   * Its type has the functions of both, unless `FungibleTokenAbi` or `NonFungibleTokenAbi` is stated.
   *
   * @example
   * await gold.asContract().transfer(alice, 25n);
   */
  asContract<TokenAbi = EitherTokenAbi>(): LiveContract<TokenAbi>;
  asContract(): LiveContract {
    const { session, network } = this.#parts;
    const id = ContractId.fromString(this.toString());
    return new LiveContract({ session, network, id, address: this.address, abi: facadeAbi(this.type) });
  }

  /** What a node knows of the token. This is a paid query, or with a wallet a read of the mirror. */
  async getLiveEntityInfo(): Promise<TokenInfo> {
    const query = new TokenInfoQuery({ tokenId: this.id });
    return queryInfo(await this[CONTEXT](), this.toString(), query, tokenInfoOnMirror);
  }

  /**
   * Changes its settings, treasury or keys. `null` removes a key for good.
   *
   * @example
   * await gold.updateEntity({ treasuryAccountId: vault, keys: { wipe: null } });
   */
  async updateEntity(features: TokenUpdate, options?: TransactionOptions): Promise<Status> {
    return updateToken(await this.#state(), features, options);
  }

  /** Deletes the token. Its admin key signs. */
  deleteEntity(options?: TransactionOptions): Promise<Status> {
    return this.#byRole("admin", "deleteEntity", new TokenDeleteTransaction({ tokenId: this.id }), options);
  }

  /** Makes a key, an account's key or a contract the supply key. */
  async assignSupplyControlTo(controller: KeyLike, options?: TransactionOptions): Promise<Status> {
    // A null would remove the key, which is not what this name promises.
    const supply = required(controller ?? undefined, "assignSupplyControlTo: a key or a contract");
    return this.updateEntity({ keys: { supply }, verifyKeys: false }, options);
  }

  /** Replaces all its custom fees. Its fee schedule key signs. */
  async updateFees(fees: readonly CustomFeeLike[], options?: TransactionOptions): Promise<Status> {
    return updateFees(await this.#state(), fees, options);
  }

  /**
   * Adds an amount to the treasury, or one NFT for each item of metadata.
   *
   * @example
   * const { serials } = await art.mint(["ipfs://one", "ipfs://two"]);
   */
  async mint(what: TokenAmount | readonly Metadata[], options?: TransactionOptions): Promise<MintResult> {
    return mint(await this.#state(), what, options);
  }

  /** Destroys an amount, or `{ serials }`, that the treasury holds. */
  async burn(what: TokenAmount | Quantity, options?: TransactionOptions): Promise<Status> {
    return burn(await this.#state(), what, options);
  }

  /** Destroys what an account other than the treasury holds. The wipe key signs, and the account does not. */
  async wipe(what: Quantity & { account: EntityLike }, options?: TransactionOptions): Promise<Status> {
    return wipe(await this.#state(), what, options);
  }

  /** Gives NFTs new metadata. The metadata key signs, or the supply key while they are in the treasury. */
  async updateNfts(
    update: { serials: readonly TokenAmount[]; metadata: Metadata },
    options?: TransactionOptions,
  ): Promise<Status> {
    return updateNfts(await this.#state(), update, options);
  }

  /**
   * Moves an amount or NFTs, and charges the token's custom fees.
   *
   * @example
   * await gold.transfer({ from: alice, to: bob, amount: 25 });
   */
  async transfer(transfer: TokenTransfer, options?: TransactionOptions): Promise<Status> {
    return transferOrAirdrop(await this.#state(), "transfer", transfer, options);
  }

  /** As `transfer`, but what the receiver cannot take at once waits for its `claimAirdrops`. */
  async airdrop(airdrop: TokenAirdrop, options?: TransactionOptions): Promise<Status> {
    return transferOrAirdrop(await this.#state(), "airdrop", airdrop, options);
  }

  /**
   * Lets `spender` move the owner's tokens with `transfer({ approved: true })`.
   *
   * @example
   * await gold.approve({ owner: alice, spender: bob, amount: 100 });
   */
  async approve(approval: TokenApproval, options?: TransactionOptions): Promise<Status> {
    return approve(await this.#state(), approval, options);
  }

  /** Ends a spender's allowance, or the allowances of single NFTs. */
  async deleteAllowance(removal: TokenAllowanceRemoval, options?: TransactionOptions): Promise<Status> {
    return deleteAllowance(await this.#state(), removal, options);
  }

  /** Lets an account hold the token. The account signs. */
  associate(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#byAccount("associate", TokenAssociateTransaction, account, options);
  }

  /** Ends an account's association. It must hold none of the token, and signs. */
  dissociate(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#byAccount("dissociate", TokenDissociateTransaction, account, options);
  }

  /** Lets an associated account send and receive a token that has a KYC key. */
  grantKyc(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("kyc", "grantKyc", TokenGrantKycTransaction, account, options);
  }

  /** Undoes `grantKyc`. The account keeps what it holds. */
  revokeKyc(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("kyc", "revokeKyc", TokenRevokeKycTransaction, account, options);
  }

  /** Stops an account from sending and receiving the token. */
  freeze(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("freeze", "freeze", TokenFreezeTransaction, account, options);
  }

  /** Undoes `freeze`, or `freezeDefault`. */
  unfreeze(account: EntityLike, options?: TransactionOptions): Promise<Status> {
    return this.#restrict("freeze", "unfreeze", TokenUnfreezeTransaction, account, options);
  }

  /** Stops every operation on the token but `unpause`. */
  pause(options?: TransactionOptions): Promise<Status> {
    return this.#byRole("pause", "pause", new TokenPauseTransaction({ tokenId: this.id }), options);
  }

  /** Undoes `pause`. */
  unpause(options?: TransactionOptions): Promise<Status> {
    return this.#byRole("pause", "unpause", new TokenUnpauseTransaction({ tokenId: this.id }), options);
  }

  /** What an account or contract holds, in the smallest unit or in NFTs. 0 where it is not associated. */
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

  /** One NFT's owner, spender and metadata. */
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
