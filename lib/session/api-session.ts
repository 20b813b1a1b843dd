import type { Query, Transaction, TransactionId, TransactionReceipt } from "#sdk";
import { getAddress } from "ethers/address";
import { readEnvironment } from "#platform/config/environment/sources";
import type { Abi } from "../abi/read-abi.js";
import type { Hex } from "../abi/types/values.js";
import { chainIdOf } from "../client/chain-id.js";
import { CONTEXT, type Context, type ReceiptEvent, senderOf } from "../client/context.js";
import { refuseForeignId } from "../client/foreign-ids.js";
import { type HederaNetwork, mirrorOf } from "../client/hedera-network.js";
import type { SignableMessage } from "../entities/account/sign-for-evm.js";
import type { TypedData } from "../entities/account/typed-data.js";
import { notLookedUp } from "../client/signers/common/credentials.js";
import { environmentLayer, type Layer, parameterLayer, settingName } from "../config/layers.js";
import { createLogger, type Logger } from "../config/logger.js";
import type { SessionParams } from "../config/params.js";
import type { SessionDefaults } from "../config/session-defaults.js";
import { readControllerSettings } from "../config/wallet-settings.js";
import type { Contract } from "../contract/contract.js";
import { register, type Registration } from "../contract/known/register.js";
import { attach, type GetLiveContractOptions } from "../contract/live/attach.js";
import type { AbiHolder, FunctionArguments, FunctionKey } from "../contract/live/encode-call.js";
import { addressReader } from "../contract/live/read-address.js";
import type {
  ConstructorArguments,
  LiveContract,
  LiveContractWithLogs,
  WithUploadOptions,
} from "../contract/live/typed-contract.js";
import type { PastTransaction } from "../contract/trace/get-transaction.js";
import { ConfigurationError } from "../core/errors.js";
import type { Subscription } from "../core/listeners.js";
import { refuse } from "../core/options.js";
import { hasMethod, isObject } from "../core/shapes.js";
import type { GetLiveAccountOptions } from "../entities/account/attach-account.js";
import type { LiveAccount, LiveAccountWithPrivateKey } from "../entities/account/live-account.js";
import type { Session, SessionWallet } from "../entities/base/session.js";
import { type Creatable, CREATE } from "../entities/creatable.js";
import type { FileContents, FileUploadOptions } from "../entities/file/file-features.js";
import type { File } from "../entities/file/file.js";
import type { GetLiveFileOptions, LiveFile } from "../entities/file/live-file.js";
import type { Json, JsonData } from "../entities/json/json.js";
import type { LiveJsonOf } from "../entities/json/live-json.js";
import type { AddressBookEntry } from "../entities/node/address-book.js";
import type { GetLiveNodeOptions, LiveNode } from "../entities/node/live-node.js";
import type { ScheduleOptions } from "../entities/schedule/create-schedule.js";
import type { GetLiveScheduleOptions, LiveSchedule } from "../entities/schedule/live-schedule.js";
import type { GetLiveTokenOptions } from "../entities/token/attach-token.js";
import type { LiveToken } from "../entities/token/live-token.js";
import type { GetLiveTopicOptions, LiveTopic } from "../entities/topic/live-topic.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import type { PrivateKeyLike } from "../sdk/values/read-private-key.js";
import type { BatchOptions } from "./batch/batch.js";
import type { BatchEntry } from "./batch/inner-transactions.js";
import type { ExecuteOptions, ExecutionReturns, TypeOfExecutionReturn } from "./execute.js";
import { onDemand } from "./load-on-demand.js";
import { type AccountWithKey, readAccount } from "./read-account.js";
import { SessionController } from "./session-controller.js";
import { SessionState } from "./session-state.js";
import { walletOf } from "./session-wallet.js";
import { sharedSession } from "./shared-session.js";

/** What `ApiSession.default` gives: a session, and what changes its account or network. */
export interface ControlledSession {
  session: ApiSession;
  controller: SessionController;
}

/**
 * One account on one network. It deploys contracts, creates entities, attaches to those that exist, and pays for all
 * of that. `TransactionOptions` lists the errors that any write can throw.
 *
 * @example
 * const { session } = await ApiSession.default();
 * const counter = await session.upload(await Contract.newFrom({ path: "./counter.sol" }));
 */
export class ApiSession implements Session {
  /** Whether a session with a wallet opens even if the mirror cannot tell of the wallet's account. */
  protected static readonly looksUpWalletLate: boolean = false;

  readonly #state: SessionState;

  protected constructor(state: SessionState) {
    this.#state = state;
  }

  /**
   * Opens a session from parameters, a settings file, the environment and `.env`, strongest first.
   * With nothing set, Node uses the embedded network.
   *
   * @throws `ConfigurationError` for a bad setting, an account that does not exist or a key that is not the account's,
   * and `NetworkError` if the account cannot be checked.
   * @example
   * const { session } = await ApiSession.default();
   */
  static default(paramsOrEnvPath?: SessionParams | string, envPath?: string): Promise<ControlledSession> {
    return ApiSession.open(paramsOrEnvPath, envPath);
  }

  /** Reads the settings that come from outside the program, strongest first. Parameters win over them. */
  protected static ambientLayers(envPath: string | undefined): Layer[] {
    return readEnvironment(envPath).map(environmentLayer);
  }

  protected static async open(first: unknown = {}, envPath?: string): Promise<ControlledSession> {
    const [params, path] = typeof first === "string" ? [{}, first] : [first, envPath];
    if (path !== undefined && typeof path !== "string")
      throw new ConfigurationError("envPath must be a file's path.", {
        code: "INVALID_VALUE",
        argument: "envPath",
      });
    const layers = [parameterLayer(params), ...this.ambientLayers(path?.trim() ? path : undefined)];
    const controllerSettings = readControllerSettings(layers);
    const state = SessionState.open(layers, createLogger(layers), this.looksUpWalletLate);
    await state.context().catch(async (error: unknown) => {
      await state.close();
      throw error;
    });
    return { session: new this(state), controller: new SessionController(state, controllerSettings) };
  }

  /** As `session.getLiveContract`, on the one session that `ApiSession.default()` gives with no arguments. */
  static getLiveContract<const ContractAbi extends Abi>(
    options: GetLiveContractOptions<ContractAbi>,
  ): Promise<LiveContract<ContractAbi>>;
  static getLiveContract(options: GetLiveContractOptions): Promise<LiveContract> {
    return ApiSession.attachByDefault(options);
  }

  protected static async attachByDefault(options: GetLiveContractOptions): Promise<LiveContract> {
    const isClosed = ({ session }: ControlledSession): boolean => session.#state.isClosed;
    const { session } = await sharedSession(this, () => this.open(), isClosed);
    return session.getLiveContract(options);
  }

  get network(): HederaNetwork {
    return this.#state.network;
  }

  get defaults(): SessionDefaults {
    return this.#state.defaults;
  }

  get wallet(): SessionWallet {
    return walletOf(this.#state);
  }

  get log(): Logger {
    return this.#state.family.log;
  }

  get mirror(): MirrorClient | undefined {
    return mirrorOf(this.network);
  }

  get address(): Hex {
    return getAddress(this.getSolidityAddress()) as Hex;
  }

  get chainId(): number {
    return chainIdOf(this.network);
  }

  getSolidityAddress(): string {
    const { account } = this.#state;
    if (!account) {
      throw new ConfigurationError(
        `A read-only session has no address. Set ${settingName("wallet.sdk.operatorId")}.`,
        { code: "READ_ONLY" },
      );
    }
    if (!account.address) throw notLookedUp(account.id);
    return account.address.slice(2).toLowerCase();
  }

  /**
   * Resolves once the network has confirmed the account, after `as` or a change. Calls wait for this anyway.
   *
   * @throws `ConfigurationError` if the account does not exist, the key is not its key, or the session is closed.
   */
  async ready(): Promise<this> {
    await senderOf(await this.#state.context());
    return this;
  }

  /**
   * Deploys a contract. `UploadOptions` may come before the constructor's arguments.
   *
   * @throws `ArgumentError` for arguments that do not fit or a library that is not linked, `ContractRevertError` if the
   * constructor reverts, and `PartialError` if large code did not all reach its file.
   * @example
   * const counter = await session.upload(await Contract.newFrom({ path: "./counter.sol" }), 41n);
   */
  upload<Compiled extends Contract>(
    contract: Compiled,
    ...args: ConstructorArguments<Compiled["abi"]>
  ): Promise<LiveContractWithLogs<Compiled["abi"]>>;
  /** Deploys a contract, with options before the constructor's arguments. */
  upload<Compiled extends Contract>(
    contract: Compiled,
    ...args: WithUploadOptions<ConstructorArguments<Compiled["abi"]>>
  ): Promise<LiveContractWithLogs<Compiled["abi"]>>;
  /**
   * Stores text or bytes, up to 1 MB, in a new file.
   *
   * @throws `ArgumentError` for more than that, and `PartialError` if only some of it reached the file.
   */
  upload(contents: FileContents | File | Blob, options?: FileUploadOptions): Promise<LiveFile>;
  /** Stores an object as JSON in a new file. */
  upload<Data extends object>(
    data: Json<Data> | JsonData<Data>,
    options?: FileUploadOptions,
  ): Promise<LiveJsonOf<Data>>;
  async upload(what: unknown, ...args: unknown[]): Promise<unknown> {
    const context = this.#contextNow();
    const { deploy, uploadFile } = await onDemand();
    return hasMethod(what, "link")
      ? deploy(this, context, what as unknown as Contract, args)
      : uploadFile(this, context, what, args);
  }

  /**
   * Creates an account, a token or another entity from its description, and gives the Live object that stands for it.
   *
   * @throws `ArgumentError` for anything but a description, and `TransactionError` if the network refuses it.
   * @example
   * const alice = await session.create(new Account({ initialBalance: 10 }));
   */
  async create<Live>(description: Creatable<Live>): Promise<Live> {
    if (!isObject(description) || !(CREATE in description)) {
      refuse("What is created", "a description, such as new Account()", description);
    }
    return description[CREATE](this);
  }

  /**
   * Attaches to a deployed contract.
   *
   * @throws `ArgumentError` for a malformed ABI, or a contract that does not exist or has been deleted.
   * @example
   * const counter = await session.getLiveContract({ id: "0.0.1043", abi: ContractRegistry.Counter });
   */
  getLiveContract<const ContractAbi extends Abi>(
    options: GetLiveContractOptions<ContractAbi>,
  ): Promise<LiveContract<ContractAbi>>;
  async getLiveContract(options: GetLiveContractOptions): Promise<LiveContract> {
    return attach(this, this.#own(options));
  }

  /**
   * Gives the call data for a function of a `Contract`, a live contract or an ABI. Nothing is sent.
   *
   * @throws `ArgumentError` if the ABI has no such function (`NOT_IN_ABI`), or an argument does not fit.
   * @example
   * const data = await session.encodeCall(ContractRegistry.Coin, "transfer", "0.0.1002", 5n);
   */
  encodeCall<const Holder extends AbiHolder, Key extends FunctionKey<Holder>>(
    contract: Holder,
    nameOrSignature: Key,
    ...args: FunctionArguments<Holder, Key>
  ): Promise<Hex>;
  async encodeCall(contract: unknown, nameOrSignature: string, ...args: unknown[]): Promise<Hex> {
    const context = this.#contextNow();
    return (await onDemand()).encodeCallOf(
      context,
      contract,
      nameOrSignature,
      args,
      (this as Session).dialect,
    );
  }

  /**
   * Tells the session of a contract that it has neither deployed nor attached, so that it can decode that contract's
   * errors and events, and show its address by name. It holds for the sessions made with `as` too.
   *
   * @throws `ArgumentError` for a malformed ABI or address.
   * @example
   * session.register({ address: "0.0.1043", abi: ContractRegistry.Vault, name: "Vault" });
   */
  register(contract: Registration): void {
    refuseForeignId(isObject(contract) ? contract.address : undefined, this.network);
    register(this.#state.known, contract);
  }

  /**
   * Reads a past transaction from the mirror, by its id, its hash or its consensus timestamp, and decodes it.
   *
   * @throws `ArgumentError` (`ENTITY_NOT_FOUND`) if the mirror has none, `ConfigurationError` (`MIRROR_REQUIRED`) if
   * there is no mirror, and `NetworkError` if it fails.
   * @example
   * const { status, error, logs } = await session.getTransaction("0.0.1001@1700000000.000000001");
   */
  async getTransaction(idOrHash: string | TransactionId | Uint8Array): Promise<PastTransaction> {
    const context = this.#contextNow();
    return (await onDemand()).getTransaction(context, idOrHash, (this as Session).dialect);
  }

  /**
   * Attaches to an account. Given its private key, the account can sign.
   *
   * @throws `ArgumentError` if it does not exist or has been deleted, or if the key is not its key.
   * @example
   * const alice = await session.getLiveAccount({ id: "0.0.1002", privateKey });
   */
  getLiveAccount(
    options: GetLiveAccountOptions & { privateKey: PrivateKeyLike },
  ): Promise<LiveAccountWithPrivateKey>;
  getLiveAccount(options: GetLiveAccountOptions): Promise<LiveAccount>;
  async getLiveAccount(options: GetLiveAccountOptions): Promise<LiveAccount> {
    return (await onDemand()).attachAccount(this, this.#own(options));
  }

  /**
   * Attaches to a token, by its id or its EVM address.
   *
   * @throws `ArgumentError` if it does not exist on this network, or has been deleted.
   * @example
   * const gold = await session.getLiveToken({ id: "0.0.1044" });
   */
  async getLiveToken(options: GetLiveTokenOptions): Promise<LiveToken> {
    return (await onDemand()).attachToken(this, this.#own(options));
  }

  /**
   * Attaches to a file.
   *
   * @throws `ArgumentError` if it does not exist on this network, or has been deleted Only a paid query can tell, so a
   * session that makes none takes the id on trust.
   */
  async getLiveFile(options: GetLiveFileOptions): Promise<LiveFile> {
    return (await onDemand()).attachFile(this, this.#own(options));
  }

  /**
   * Reads a file that holds a JSON object.
   *
   * @throws `ArgumentError` if the file holds anything else, and `ConfigurationError` in a session that pays for no
   * queries.
   */
  getLiveJson<Data extends object = Record<string, unknown>>(
    options: GetLiveFileOptions,
  ): Promise<LiveJsonOf<Data>>;
  async getLiveJson(options: GetLiveFileOptions): Promise<unknown> {
    return (await onDemand()).attachJson(this, this.#own(options));
  }

  /**
   * Attaches to a topic. A deleted one will do, since the mirror still has its messages.
   *
   * @throws `ArgumentError` if it does not exist on this network.
   */
  async getLiveTopic(options: GetLiveTopicOptions): Promise<LiveTopic> {
    return (await onDemand()).attachTopic(this, this.#own(options));
  }

  /**
   * Attaches to a consensus node, by its node id: a number, not its account.
   *
   * @throws `ArgumentError` if the address book has no such node.
   */
  async getLiveNode(options: GetLiveNodeOptions): Promise<LiveNode> {
    return (await onDemand()).attachNode(this, options);
  }

  /** The network's consensus nodes, by node id: from the mirror, or else from the address book file. */
  async getAddressBook(): Promise<AddressBookEntry[]> {
    return (await onDemand()).fetchAddressBook(await this.#state.context());
  }

  /**
   * Runs any of the SDK's transactions or queries, with the session's account paying.
   *
   * @throws `TransactionError` if the network refuses it, and `ConfigurationError` for a paid query or a record in a
   * session that pays for no queries, as one with a wallet does not.
   * @example
   * const record = await session.execute(transfer, TypeOfExecutionReturn.Record);
   */
  execute<Result>(
    query: Query<Result>,
    returnType?: TypeOfExecutionReturn,
    emitReceipt?: boolean,
  ): Promise<Result>;
  execute<Type extends TypeOfExecutionReturn = "Receipt">(
    transaction: Transaction,
    returnType?: Type,
    emitReceipt?: boolean | ExecuteOptions,
  ): Promise<ExecutionReturns[Type]>;
  async execute(
    request: unknown,
    returnType?: TypeOfExecutionReturn,
    options?: boolean | ExecuteOptions,
  ): Promise<unknown> {
    const context = this.#contextNow();
    return (await onDemand()).execute(() => context, request, returnType, options);
  }

  /**
   * Runs transactions in order, all or none, and gives each one's receipt.
   *
   * @throws `BatchError`, which says which one failed and why, and `ArgumentError` for a batch that Hedera would
   * refuse.
   * @example
   * const receipts = await session.batch([payment, { transaction: delivery, payer: alice }]);
   */
  async batch(
    transactions: readonly (Transaction | BatchEntry)[],
    options?: BatchOptions,
  ): Promise<TransactionReceipt[]> {
    const context = this.#contextNow();
    return (await onDemand()).batch(context, transactions, options);
  }

  /**
   * Leaves a transaction with the network, which runs it once it has its signatures, or at a set time.
   *
   * @throws `ArgumentError` for a transaction that is frozen, or of a kind that Hedera does not schedule.
   * @example
   * const schedule = await session.schedule(transfer);
   * await schedule.sign(alice);
   */
  async schedule(transaction: Transaction, options?: ScheduleOptions): Promise<LiveSchedule> {
    const context = this.#contextNow();
    return (await onDemand()).createSchedule(this, context, transaction, options);
  }

  /**
   * Attaches to a schedule.
   *
   * @throws `ArgumentError` if neither a node nor the mirror knows it.
   */
  async getLiveSchedule(options: GetLiveScheduleOptions): Promise<LiveSchedule> {
    return (await onDemand()).attachSchedule(this, this.#own(options));
  }

  /**
   * Signs a message by EIP-191, as `personal_sign` does. Nothing is sent.
   *
   * @throws `ConfigurationError` (`UNSUPPORTED`) unless the account's address comes from an ECDSA key that the
   * session holds, and (`READ_ONLY`) if it has no account.
   * @example
   * const signature = await session.signMessage("Log me in");
   */
  async signMessage(message: SignableMessage): Promise<Hex> {
    const context = this.#contextNow();
    const { operatorAsSignatory, signMessage } = await onDemand();
    return signMessage(await operatorAsSignatory(await context, "signMessage"), message);
  }

  /**
   * Signs typed data by EIP-712, such as a permit. Nothing is sent.
   *
   * @throws The errors of `signMessage`, and `ArgumentError` if the data does not fit its types, or its domain is for
   * another chain (`WRONG_NETWORK`).
   * @example
   * const signature = await session.signTypedData({ domain, types, primaryType: "Permit", message });
   */
  signTypedData(data: TypedData): Promise<Hex>;
  /** Takes the parts one by one, as ethers does. */
  signTypedData(domain: TypedData["domain"], types: TypedData["types"], message: object): Promise<Hex>;
  async signTypedData(...args: unknown[]): Promise<Hex> {
    const context = this.#contextNow();
    const { operatorAsSignatory, signTypedData } = await onDemand();
    const signatory = await operatorAsSignatory(await context, "signTypedData");
    return signTypedData(await context, signatory, args, addressReader(context));
  }

  /**
   * Makes a session on the same network in which `account` pays and signs.
   *
   * @throws `ArgumentError` for an account without its private key. A key that is not the account's fails the first
   * call.
   * @example
   * await token.connect(session.as(alice)).transfer(bob, 5n);
   */
  as(account: AccountWithKey): ApiSession {
    return new (this.constructor as typeof ApiSession)(
      this.#state.forAccount(readAccount("session.as", this.#own(account))),
    );
  }

  subscribeToReceiptsWith(subscriber: (event: ReceiptEvent) => unknown): Subscription {
    return this.#state.family.receipts.add(subscriber);
  }

  close(): Promise<void> {
    return this.#state.close();
  }

  [CONTEXT](): Promise<Context> {
    return this.#state.context();
  }

  #own<Named>(named: Named): Named {
    refuseForeignId(named, this.network);
    return named;
  }

  /** Takes the context before any wait, so that a later change of account does not reach the call. */
  #contextNow(): Promise<Context> {
    const context = this.#state.context();
    // The caller awaits this after reading its arguments, so that a bad argument is reported first.
    context.catch(() => undefined);
    return context;
  }
}
