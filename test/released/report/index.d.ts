import { AccountBalance } from "@hashgraph/sdk";
import { AccountId } from "@hashgraph/sdk";
import { AccountInfo } from "@hashgraph/sdk";
import { Client } from "@hashgraph/sdk";
import { ContractExecuteTransaction } from "@hashgraph/sdk";
import { ContractFunctionResult } from "@hashgraph/sdk";
import { ContractId } from "@hashgraph/sdk";
import { ContractInfo } from "@hashgraph/sdk";
import { CustomFee } from "@hashgraph/sdk";
import { CustomFixedFee } from "@hashgraph/sdk";
import { FileId } from "@hashgraph/sdk";
import { FileInfo } from "@hashgraph/sdk";
import { Hbar } from "@hashgraph/sdk";
import { Interface } from "ethers/abi";
import { JsonFragment } from "ethers/abi";
import { Key } from "@hashgraph/sdk";
import { Long } from "@hashgraph/sdk";
import { NftId } from "@hashgraph/sdk";
import { ParamType } from "ethers/abi";
import { ParseAbiItem } from "abitype";
import { PendingAirdropId } from "@hashgraph/sdk";
import { PrivateKey } from "@hashgraph/sdk";
import { PublicKey } from "@hashgraph/sdk";
import { Query } from "@hashgraph/sdk";
import { ScheduleId } from "@hashgraph/sdk";
import { ScheduleInfo } from "@hashgraph/sdk";
import { ServiceEndpoint } from "@hashgraph/sdk";
import { Signer } from "@hashgraph/sdk";
import { Status } from "@hashgraph/sdk";
import { Timestamp } from "@hashgraph/sdk";
import { TokenId } from "@hashgraph/sdk";
import { TokenInfo } from "@hashgraph/sdk";
import { TokenSupplyType } from "@hashgraph/sdk";
import { TokenType as TokenType_2 } from "@hashgraph/sdk";
import { TopicId } from "@hashgraph/sdk";
import { TopicInfo } from "@hashgraph/sdk";
import { Transaction } from "@hashgraph/sdk";
import { TransactionId } from "@hashgraph/sdk";
import { TransactionReceipt } from "@hashgraph/sdk";
import { TransactionRecord } from "@hashgraph/sdk";

export { Abi };
export { Account };
export { AccountFeatures };
export { AccountUpdate };
export { AddressBookEntry };
export { AddressLike };
export { AirdropLike };
export { AllFromOptions };
export { Allowances };
export { ApiSession };
export { ArgumentError };
export { BatchEntry };
export { BatchError };
export { BatchOptions };
export { BytecodeFileOptions };
export { CallOptions };
export { CompileIssue };
export { CompileIssues };
export { ConfigurationError };
export { ConstructorArguments };
export { Contract };
export { ContractEvent };
export { ContractFeatures };
export { ContractMembers };
export { ContractMethod };
export { ContractRegistry };
export { ContractRevertError };
export { ContractsInFileStorage };
export { ControlledSession };
export { CustomFeeLike };
export { DeleteAccountOptions };
export { DeleteContractOptions };
export { DeployOptions };
export { EndpointLike };
export { EntityLike };
export { EventQuery };
export { ExecuteOptions };
export { FailedInnerTransaction };
export { FailedOperation };
export { File };
export { FileFeatures };
export { FileProgress };
export { FileUpdate };
export { FileUploadOptions };
export { FileWriteOptions };
export { FungibleTokenAbi };
export { GetLiveContractOptions };
export { HbarAmount };
export { HbarApproval };
export { HbarTransferOptions };
export { HederaNetwork };
export { Hex };
export { IntegerLike };
export { Json };
export { JsonAbi };
export { KeyLike };
export { KeyType };
export { LiveAccount };
export { LiveAccountWithPrivateKey };
export { LiveContract };
export { LiveContractWithLogs };
export { LiveFile };
export { LiveJson };
export { LiveJsonOf };
export { LiveNode };
export { LiveSchedule };
export { LiveToken };
export { LiveTopic };
export { LoggedEvent };
export { MessageRange };
export { Metadata };
export { MintResult };
export { MirrorClient };
export { NetworkError };
export { NetworkNode };
export { NetworkNodeFeatures };
export { NetworkParams };
export { NewFromOptions };
export { Nft };
export { NodeFeatures };
export { NonFungibleTokenAbi };
export { PartialError };
export { PendingAirdrop };
export { ReceiptEvent };
export { ResultUnavailableError };
export { ScheduleOptions };
export { SendResult };
export { Session };
export { SessionController };
export { SessionDefaults };
export { SessionParams };
export { SignerLike };
export { SubmitMessageOptions };
export { SubmittedMessage };
export { Subscription };
export { TendrilError };
export { Token };
export { TokenAirdrop };
export { TokenAllowanceRemoval };
export { TokenAmount };
export { TokenApproval };
export { TokenDescription };
export { TokenFeatures };
export { TokenKeys };
export { TokenOrNft };
export { TokenTransfer };
export { TokenType };
export { TokenTypes };
export { TokenUpdate };
export { Topic };
export { TopicFeatures };
export { TopicMessage };
export { TopicPrice };
export { TopicUpdate };
export { TransactionError };
export { TransactionOptions };
export { TypeOfExecutionReturn };
export { TypedContract };
export { TypedMethod };
export { UnknownOutcomeError };
export { UntypedContract };
export { UploadOptions };
export { UploadProgress };
export { WaitForExecutionOptions };
export { WalletError };
export { WatchEventsOptions };
export { WatchMessagesOptions };
export { Watcher };

declare const internal: unique symbol;

type Abi =
  | string
  | readonly (string | object)[]
  | {
      readonly fragments: readonly object[];
    }
  | {
      readonly abi: readonly (string | object)[];
    };

type AbiAt<Path, Name = undefined, Index = undefined> = Path extends unknown
  ? AbiNamed<
      Path,
      Name extends string
        ? Name
        : Index extends number
          ? At<NamesAt<Path>, `${Index}`>
          : At<FileAt<Path>, "chosen">
    >
  : never;

type AbiMembers = "getFunction" | "connect" | "onEvent" | "onUnhandledEvents" | keyof TypedHistory<never>;

type AbiNamed<Path, Name> = Name extends unknown
  ? At<At<FileAt<Path>, "abis">, Name> extends infer Abi extends UnknownAbi
    ? Abi
    : UnknownAbi
  : never;

type AbiValue = any;

declare class Account {
  [internal]: never;
  constructor(features?: AccountFeatures);
}

interface AccountFeatures extends HolderFeatures, TransactionOptions {
  keyType?: KeyType;
  key?: KeyLike;
  evmAlias?: boolean;
  initialBalance?: HbarAmount;
  accountMemo?: string;
  receiverSignatureRequired?: boolean;
}

interface AccountUpdate extends HolderFeatures, TransactionOptions {
  key?: KeyLike;
  keyType?: KeyType;
  accountMemo?: string;
  receiverSignatureRequired?: boolean;
  expirationTime?: Date;
}

interface AccountWithKey {
  readonly id: EntityLike;
  readonly privateKey: PrivateKeyLike;
}

interface AddressBookEntry {
  nodeId: number;
  accountId: string;
  description: string;
  serviceEndpoints: string[];
}

type AddressLike =
  | EntityLike
  | {
      getSolidityAddress(): string;
    }
  | {
      toBytes(): Uint8Array;
    };

type AirdropLike =
  | PendingAirdropId
  | {
      sender?: EntityLike;
      receiver?: EntityLike;
      token: EntityLike;
      serial?: TokenAmount;
      amount?: TokenAmount;
    };

interface AllFromOptions extends CompileOptions {
  allOrNothing?: boolean;
}

type AllNamed<Params extends readonly Parameter[]> = [IsUnnamed<Params[number]>] extends [never]
  ? true
  : false;

interface Allowances {
  hbar: {
    spender: string;
    amount: bigint;
    granted: bigint;
  }[];
  tokens: {
    token: string;
    spender: string;
    amount: bigint;
    granted: bigint;
  }[];
  collections: {
    token: string;
    spender: string;
  }[];
  nfts: {
    token: string;
    serial: bigint;
    spender: string;
  }[];
}

declare class ApiSession {
  [internal]: never;
  constructor(...internal: never);
  static default(paramsOrEnvPath?: SessionParams | string, envPath?: string): Promise<ControlledSession>;
  static getLiveContract<const ContractAbi extends Abi>(
    options: GetLiveContractOptions<ContractAbi>,
  ): Promise<LiveContract<ContractAbi>>;
  get network(): HederaNetwork;
  get defaults(): SessionDefaults;
  get wallet(): SessionWallet;
  get log(): Logger;
  get mirror(): MirrorClient | undefined;
  getSolidityAddress(): string;
  ready(): Promise<this>;
  upload<Compiled extends Contract>(
    contract: Compiled,
    ...args: ConstructorArguments<Compiled["abi"]>
  ): Promise<LiveContractWithLogs<Compiled["abi"]>>;
  upload<Compiled extends Contract>(
    contract: Compiled,
    ...args: WithUploadOptions<ConstructorArguments<Compiled["abi"]>>
  ): Promise<LiveContractWithLogs<Compiled["abi"]>>;
  upload(contents: FileContents | File | Blob, options?: FileUploadOptions): Promise<LiveFile>;
  upload<Data extends object>(
    data: Json<Data> | JsonData<Data>,
    options?: FileUploadOptions,
  ): Promise<LiveJsonOf<Data>>;
  create<Live>(description: Creatable<Live>): Promise<Live>;
  getLiveContract<const ContractAbi extends Abi>(
    options: GetLiveContractOptions<ContractAbi>,
  ): Promise<LiveContract<ContractAbi>>;
  getLiveAccount(
    options: GetLiveAccountOptions & {
      privateKey: PrivateKeyLike;
    },
  ): Promise<LiveAccountWithPrivateKey>;
  getLiveAccount(options: GetLiveAccountOptions): Promise<LiveAccount>;
  getLiveToken(options: GetLiveTokenOptions): Promise<LiveToken>;
  getLiveFile(options: GetLiveFileOptions): Promise<LiveFile>;
  getLiveJson<Data extends object = Record<string, unknown>>(
    options: GetLiveFileOptions,
  ): Promise<LiveJsonOf<Data>>;
  getLiveTopic(options: GetLiveTopicOptions): Promise<LiveTopic>;
  getLiveNode(options: GetLiveNodeOptions): Promise<LiveNode>;
  getAddressBook(): Promise<AddressBookEntry[]>;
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
  batch(
    transactions: readonly (Transaction | BatchEntry)[],
    options?: BatchOptions,
  ): Promise<TransactionReceipt[]>;
  schedule(transaction: Transaction, options?: ScheduleOptions): Promise<LiveSchedule>;
  getLiveSchedule(options: GetLiveScheduleOptions): Promise<LiveSchedule>;
  as(account: AccountWithKey): ApiSession;
  subscribeToReceiptsWith(subscriber: (event: ReceiptEvent) => unknown): Subscription;
  close(): Promise<void>;
}

declare class ArgumentError extends TendrilError {
  name: string;
}

type Arguments<Item> = ArgumentsOf<Item, AddressLike | Session>;

type ArgumentsOf<Item, Address> =
  Inputs<InputsOf<Item>, Address> extends infer List extends unknown[] ? List : never;

type ArrayOf<Item, Length> = Length extends "" ? Item[] : Repeated<Item, Length>;

type Arrays<Item, Dimensions> = Dimensions extends `[${infer Length}]${infer Outer}`
  ? Arrays<ArrayOf<Item, Length>, Outer>
  : Item;

type At<Table, Key> = Key extends keyof Table ? Table[Key] : undefined;

type BaseOf<Type> = Type extends `${infer Base}[${string}` ? Base : Type;

interface BatchEntry {
  transaction: Transaction;
  payer?: EntityLike;
  signers?: readonly (SignerLike | true)[];
}

declare class BatchError extends TransactionError {
  name: string;
  readonly cause: Error;
  readonly inner: FailedInnerTransaction;
  constructor(transactionId: string, inner: FailedInnerTransaction, cause: Error);
}

interface BatchOptions extends TransactionOptions {
  batchKey?: KeyLike;
}

interface BytecodeFileOptions {
  keys?: readonly KeyLike[];
  fileMemo?: string;
  expirationTime?: Date;
  maxTransactionFee?: HbarAmount;
  transactionMemo?: string;
}

interface CallOptions extends TransactionOptions {
  gas?: number | bigint;
  amount?: HbarAmount;
  queryPayment?: HbarAmount;
  maxQueryPayment?: HbarAmount;
  paymentTransactionId?: TransactionId | string;
  emitReceipt?: boolean;
  onlyReceipt?: boolean;
}

type CallWithOptions<Item> = Item extends View
  ? WithOptions<Item, never, "result">
  : <OnlyReceipt extends boolean | undefined = undefined>(
      options: Omit<OptionsFor<Item>, "onlyReceipt"> & {
        onlyReceipt?: OnlyReceipt;
      },
      ...args: Arguments<Item>
    ) => Promise<OnlyReceipt extends true ? TransactionReceipt : ResultOf<Item>>;

type CanonicalType<Param> = Param extends {
  readonly type: `tuple${infer Dimensions}`;
  readonly components: infer Fields;
}
  ? `(${CanonicalTypes<Fields>})${Dimensions}`
  : Param extends {
        readonly type: infer Type extends string;
      }
    ? Type extends `${infer Short extends "int" | "uint"}[${infer Rest}`
      ? `${Short}256[${Rest}`
      : Type extends "int" | "uint"
        ? `${Type}256`
        : Type
    : never;

type CanonicalTypes<Params, Done extends string = ""> = Params extends readonly [infer First, ...infer Rest]
  ? CanonicalTypes<Rest, `${Done}${Done extends "" ? "" : ","}${CanonicalType<First>}`>
  : Done;

type Choice<Param, Address> =
  | Input<Param, Address>
  | (Param extends Hashed
      ? {
          hash: Hex;
        }
      : never);

interface CompileIssue {
  severity: "error" | "warning";
  message: string;
  file?: string;
  line?: number;
  column?: number;
  excerpt?: string;
}

declare class CompileIssues extends TendrilError {
  readonly issues: readonly CompileIssue[];
  name: string;
  constructor(issues: readonly CompileIssue[], options?: ErrorOptions);
}

interface CompileOptions {
  path?: string;
  code?: string;
  libraries?: Libraries;
  ignoreWarnings?: boolean;
  compiler?: CompilerSettings;
}

interface CompilerSettings {
  optimizer?: {
    enabled?: boolean;
    runs?: number;
    details?: Record<string, unknown>;
  };
  viaIR?: boolean;
  evmVersion?: string;
  remappings?: readonly string[];
}

declare class ConfigurationError extends TendrilError {
  name: string;
}

type ConstructorArguments<ContractAbi> =
  IsConstant<ContractAbi> extends true ? Arguments<ConstructorIn<EntriesOf<ContractAbi>>> : unknown[];

type ConstructorIn<Entries> = [
  Extract<
    Entries,
    {
      readonly type: "constructor";
    }
  >,
] extends [never]
  ? {
      type: "constructor";
      inputs: [];
    }
  : Extract<
      Entries,
      {
        readonly type: "constructor";
      }
    >;

interface ContextSource {
  [internal]: never;
}

declare class Contract<Abi extends JsonAbi = JsonAbi> {
  [internal]: never;
  readonly name: string;
  readonly abi: Abi;
  readonly byteCode: string;
  readonly warnings: readonly CompileIssue[];
  readonly unlinkedLibraries: readonly string[];
  readonly linkedIds: LinkedIds;
  constructor(...internal: never);
  static newFrom<
    Path extends string = string,
    Name extends string | undefined = undefined,
    Index extends number | undefined = undefined,
  >(
    options: Omit<NewFromOptions, "path" | "name" | "index"> & {
      path?: Path;
      name?: Name;
      index?: Index;
    },
  ): Promise<Contract<AbiAt<Path, Name, Index>>>;
  static allFrom<Path extends string = string, All extends boolean = true>(
    options: Omit<AllFromOptions, "path" | "allOrNothing"> & {
      path?: Path;
      allOrNothing?: All;
    },
  ): Promise<All extends true ? ContractsAt<Path> : Contract[]>;
  static fromArtifact<const Abi extends JsonAbi = JsonAbi>(
    artifact: {
      readonly abi: Abi;
      readonly [field: string]: unknown;
    },
    options?: {
      name?: string;
    },
  ): Contract<Abi>;
  static fromArtifact(
    artifact: JsonInput,
    options?: {
      name?: string;
    },
  ): Contract;
  static deserialize(serialized: JsonInput): Contract;
  get interface(): Interface;
  link(libraries: Libraries): Contract<Abi>;
  equals(other: unknown): boolean;
  serialize(): string;
}

interface ContractEvent {
  name: string;
  payload: Record<string, AbiValue>;
}

interface ContractFeatures extends HolderFeatures, TransactionOptions {
  adminKey?: KeyLike | null;
  contractMemo?: string;
  autoRenewAccountId?: EntityLike;
}

interface ContractMembers<Functions, Events> extends Omit<LiveContract_2, AbiMembers>, TypedHistory<Events> {
  getFunction<Key extends KeyOf<Functions>>(nameOrSignature: Key): TypedMethod<Named<Functions, Key>, Events>;
  getFunction<Key extends string>(
    nameOrSignature: string extends Key ? Key : KeyOf<Functions>,
  ): ContractMethod;
  connect(session: Session): TypedContract<Functions, Events>;
  onEvent<Key extends KeyOf<Events>>(
    name: Key,
    handler:
      ((payload: PayloadOf<Named<Events, Key>>, event: Decoded<Named<Events, Key>>) => unknown) | undefined,
  ): Subscription;
  onUnhandledEvents(
    handler: ((payload: PayloadOf<Events>, event: Decoded<Events>) => unknown) | undefined,
  ): Subscription;
}

interface ContractMethod {
  (...args: unknown[]): Promise<AbiValue>;
  send(...args: unknown[]): Promise<SendResult>;
  simulate(...args: unknown[]): Promise<AbiValue>;
  estimateGas(...args: unknown[]): Promise<bigint>;
  transaction(...args: unknown[]): Promise<ContractExecuteTransaction>;
}

declare const ContractRegistry: Registry;

declare class ContractRevertError extends TransactionError {
  name: string;
  readonly reason: Revert["reason"];
  readonly errorName: Revert["errorName"];
  readonly args: Revert["args"];
  readonly data: Revert["data"];
  readonly failedOperations: readonly FailedOperation[];
  constructor(summary: string, details: RevertDetails);
}

type ContractsAt<Path, Names = NamesAt<Path>> = Names extends readonly string[]
  ? {
      [At in keyof Names]: Contract<AbiAt<Path, Names[At]>>;
    }
  : Contract[];

declare const ContractsInFileStorage: Readonly<Record<string, string>>;

interface ControlledSession {
  session: ApiSession;
  controller: SessionController;
}

interface Creatable<Live> {
  [internal]: never;
}

type CustomFeeLike =
  | CustomFee
  | ({
      collector: EntityLike;
      allCollectorsAreExempt?: boolean;
    } & (
      | {
          fixed: FixedAmount;
        }
      | {
          fractional: Fraction & {
            min?: TokenAmount;
            max?: TokenAmount;
            netOfTransfers?: boolean;
          };
        }
      | {
          royalty: Fraction & {
            fallback?: FixedAmount;
          };
        }
    ));

type Decoded<Events, Extra = unknown> = Events extends unknown
  ? {
      name: NameOf<Events>;
      payload: PayloadOf<Events>;
    } & Extra
  : never;

interface DefaultsParams {
  contractCreationGas?: number | bigint;
  contractTransactionGas?: number | bigint;
  contractReads?: "auto" | "mirror" | "consensus";
  onlyReceiptsFromContractRequests?: boolean;
  emitConstructorLogs?: boolean;
  emitLiveContractReceipts?: boolean;
  paymentForContractQuery?: HbarAmount;
  tokenCreateTransactionFee?: HbarAmount;
}

interface DeleteAccountOptions extends TransactionOptions {
  transferAccountId?: EntityLike;
}

interface DeleteContractOptions extends TransactionOptions {
  transferAccountId?: EntityLike;
  transferContractId?: EntityLike;
}

interface DeployOptions extends ContractFeatures {
  gas?: number | bigint;
  initialBalance?: HbarAmount;
  emitConstructorLogs?: boolean;
  onProgress?(progress: UploadProgress): void;
}

interface Dialect {
  argument(param: ParamType, value: unknown): unknown;
  result(outputs: readonly ParamType[], result: unknown): unknown;
  payload(inputs: readonly ParamType[], payload: Record<string, unknown>): Record<string, unknown>;
  readonly deploysByFile: boolean;
}

type DimensionsOf<Type> = Type extends `${string}[${infer Rest}` ? `[${Rest}` : "";

type EitherTokenAbi = readonly (
  | NonFungibleTokenAbi[number]
  | Exclude<FungibleTokenAbi[number], `function ${"approve" | "transferFrom"}(${string}`>
)[];

type EndpointLike = string | ServiceEndpoint;

type EntityLike =
  | string
  | {
      readonly num: unknown;
    }
  | {
      readonly id: unknown;
    };

type EntriesOf<Abi> = 0 extends 1 & Abi
  ? Opaque
  : Abi extends readonly (infer Item)[]
    ? 0 extends 1 & Item
      ? Opaque
      : Entry<Item>
    : Abi extends PromiseLike<infer Later>
      ? EntriesOf<Later>
      : Abi extends {
            readonly abi: infer Inner;
          }
        ? EntriesOf<Inner>
        : Opaque;

type Entry<Item> = Item extends string
  ? string extends Item
    ? Opaque
    : Item extends `${"fallback" | "receive"}(${string}`
      ? never
      : Parsed<ParseAbiItem<Respelt<Item>>>
  : Item extends {
        readonly type: infer Kind;
      }
    ? string extends Kind
      ? Opaque
      : Item extends {
            readonly name: infer Name;
          }
        ? string extends Name
          ? Opaque
          : Item
        : Item
    : Opaque;

type EventHandler = (payload: ContractEvent["payload"], event: ContractEvent) => unknown;

interface EventQuery {
  name?: string | undefined;
  where?: Record<string, unknown> | undefined;
  from?: TimeLike;
  after?: {
    timestamp: string;
    logIndex: number;
  };
  to?: TimeLike;
  signal?: AbortSignal;
}

type EventsIn<Entries> = Extract<
  Entries,
  {
    readonly type: "event";
  }
>;

interface ExecuteOptions {
  emitReceipt?: boolean;
  signers?: readonly SignerLike[];
  signal?: AbortSignal;
}

interface ExecutionReturns {
  Receipt: TransactionReceipt;
  Record: TransactionRecord;
  Result: ContractFunctionResult;
}

declare const FUNGIBLE: readonly [
  "event Transfer(address indexed from, address indexed to, uint256 value)",
  "event Approval(address indexed owner, address indexed spender, uint256 value)",
  "function decimals() view returns (uint8)",
  "function allowance(address owner, address spender) view returns (uint256)",
  "function approve(address spender, uint256 value) returns (bool)",
  "function transfer(address to, uint256 value) returns (bool)",
  "function transferFrom(address from, address to, uint256 value) returns (bool)",
  "function claimAirdropFT(address sender) returns (int64 code)",
  "function cancelAirdropFT(address receiver) returns (int64 code)",
  "function rejectTokenFT() returns (int64 code)",
];

interface FailedInnerTransaction {
  index: number;
  transactionId: string;
  status: string;
}

interface FailedOperation {
  status: string;
  advice: string | undefined;
}

type FieldName<Param> = Param extends {
  readonly name: infer Name extends string;
}
  ? Exclude<Name, "">
  : never;

type FieldsOf<Param> = Param extends {
  readonly components: infer Fields extends readonly Parameter[];
}
  ? Fields
  : [];

declare class File {
  [internal]: never;
  constructor(contents: FileContents);
}

type FileAt<Path> = At<TendrilPaths, Path extends `./${infer Rest}` ? Rest : Path>;

type FileContents = string | Uint8Array;

interface FileFeatures extends FileWriteOptions {
  keys?: readonly (KeyLike | true)[];
  fileMemo?: string;
  expirationTime?: Date;
}

interface FileProgress {
  fileId: FileId;
  bytes: number;
  totalBytes: number;
}

interface FileUpdate<Contents = FileContents> extends FileFeatures {
  contents?: Contents;
}

type FileUploadOptions =
  | FileFeatures
  | {
      _file: FileFeatures;
    };

interface FileWriteOptions extends TransactionOptions {
  onProgress?(progress: { uploaded: number; total: number }): void;
}

type Filter<Params extends readonly Parameter[], Address> = {
  [
    At in Positions<Params> as Params[At] extends {
      readonly indexed: true;
    }
      ? At | FieldName<Params[At]>
      : never
  ]?: Choice<Params[At], Address> | readonly Choice<Params[At], Address>[];
};

type FixedAmount =
  | {
      amount: HbarAmount;
      token?: undefined;
    }
  | {
      amount: TokenAmount;
      token: EntityLike;
    };

type Flaws<Params> = Params extends readonly [infer First, ...infer Rest]
  ? [IsUnion<First>, First] extends [false, Parameter]
    ? [First] extends [never]
      ? Opaque
      : | (First extends {
            components: infer Fields;
          }
            ? Flaws<Fields>
            : never)
        | Flaws<Rest>
    : Opaque
  : never;

type Form<Items, Events, Name extends FormName> = Signatures<
  Items,
  Plain<Items, Events, Name>,
  WithOptions<Items, Events, Name>
>;

type FormName = keyof Outcomes<never, never>;

interface Fraction {
  numerator: TokenAmount;
  denominator: TokenAmount;
}

type FunctionsIn<Entries> = Extract<
  Entries,
  {
    readonly type: "function";
  }
>;

type FungibleTokenAbi = readonly [...typeof SHARED, ...typeof FUNGIBLE];

interface GetLiveAccountOptions {
  id: EntityLike;
  privateKey?: PrivateKeyLike;
}

interface GetLiveContractOptions<ContractAbi extends Abi = Abi> {
  id: EntityLike;
  abi: ContractAbi | Promise<ContractAbi>;
}

interface GetLiveFileOptions {
  id: EntityLike;
}

interface GetLiveNodeOptions {
  id: number | bigint | string | Long;
}

interface GetLiveScheduleOptions {
  id: EntityLike;
}

interface GetLiveTokenOptions {
  id: EntityLike;
}

interface GetLiveTopicOptions {
  id: EntityLike;
}

type Group<Params extends readonly Parameter[]> =
  AllNamed<Params> extends true
    ? {
        [Param in Params[number] as FieldName<Param>]: Output<Param>;
      }
    : {
        -readonly [At in keyof Params]: Output<Params[At]>;
      };

interface Hashed {
  readonly indexed: true;
  readonly type: "string" | "bytes" | "tuple" | `${string}]`;
}

type HbarAmount = Hbar | number | string | bigint;

interface HbarApproval extends TransactionOptions {
  spender: EntityLike;
  amount: HbarAmount;
}

interface HbarTransferOptions extends TransactionOptions {
  to: RecipientLike;
  amount: HbarAmount;
  memo?: string;
  approved?: boolean;
}

declare class HederaNetwork {
  readonly name: NetworkName;
  readonly nodes: readonly NodeAddress[];
  readonly mirrorUrl: string | undefined;
  readonly timeouts: Timeouts;
  constructor(settings: NetworkSettings);
  getClient(): Client;
}

type Hex = `0x${string}`;

interface HolderFeatures {
  maxAutomaticTokenAssociations?: number;
  autoRenewPeriod?: number;
  stakedAccountId?: EntityLike;
  stakedNodeId?: number;
  declineStakingReward?: boolean;
}

type Input<Param, Address> = Param extends {
  readonly type: infer Type;
}
  ? ReadonlyArrays<
      BaseOf<Type> extends "tuple"
        ? StructInput<FieldsOf<Param>, Address>
        : Scalar<BaseOf<Type>, Scalars<IntegerLike, Address, Hex | Uint8Array>>,
      DimensionsOf<Type>
    >
  : never;

type Inputs<Params extends readonly Parameter[], Address> = {
  -readonly [At in keyof Params]: Input<Params[At], Address>;
};

type InputsOf<Item> = Item extends {
  readonly inputs: infer List extends readonly Parameter[];
}
  ? List
  : [];

type IntegerLike =
  | bigint
  | number
  | `${bigint}`
  | {
      readonly low: number;
      readonly high: number;
    }
  | {
      isInteger(): boolean;
      toFixed(): string;
    }
  | {
      toBigInt(): bigint;
    }
  | {
      toTinybars(): unknown;
    };

type IsConstant<Abi> =
  true extends IsUnion<Abi> ? false : [Extract<EntriesOf<Abi>, Opaque>] extends [never] ? true : false;

type IsUnion<Member, All = Member> = Member extends unknown ? ([All] extends [Member] ? false : true) : never;

type IsUnnamed<Param> = Param extends unknown ? ([FieldName<Param>] extends [never] ? true : never) : never;

declare class Json<Data extends object = Record<string, unknown>> {
  [internal]: never;
  constructor(data: Data);
}

type JsonAbi = readonly JsonFragment[];

type JsonData<Data> = Data extends
  | {
      link: CallableFunction;
    }
  | PromiseLike<unknown>
  ? never
  : Data;

type JsonInput = string | Uint8Array | object;

type KeyLike =
  | Key
  | SignerLike
  | {
      readonly publicKey: Key | undefined;
    }
  | {
      readonly id: ContractId;
    };

type KeyOf<Items> = Items extends unknown ? NameOf<Items> | SignatureOf<Items> : never;

declare const KeyType: {
  readonly ED25519: "ED25519";
  readonly ECDSA: "ECDSA";
  readonly Unknown: "Unknown";
};
type KeyType = (typeof KeyType)[keyof typeof KeyType];

declare const LEVELS: readonly ["error", "warn", "info", "verbose", "debug", "silly"];

type Libraries = Readonly<Record<string, LibraryLocation>>;

type LibraryLocation =
  | string
  | {
      getSolidityAddress(): string;
    }
  | {
      num: unknown;
      toString(): string;
    };

type LinkedIds = Readonly<Record<string, readonly number[]>>;

declare class LiveAccount extends LiveHolder<AccountId> {
  [internal]: never;
  constructor(...internal: never);
  get publicKey(): Key | undefined;
  getLiveEntityInfo(): Promise<AccountInfo>;
  updateEntity(features: AccountUpdate, options?: TransactionOptions): Promise<Status>;
  deleteEntity(options?: DeleteAccountOptions): Promise<Status>;
  transferHbar(transfer: HbarTransferOptions, options?: TransactionOptions): Promise<Status>;
  approveHbar(approval: HbarApproval, options?: TransactionOptions): Promise<Status>;
  getAllowances(): Promise<Allowances>;
  getPendingAirdrops(): Promise<PendingAirdrop[]>;
  getOutstandingAirdrops(): Promise<PendingAirdrop[]>;
  claimAirdrops(list?: readonly AirdropLike[], options?: TransactionOptions): Promise<Status>;
  cancelAirdrops(list: readonly AirdropLike[], options?: TransactionOptions): Promise<Status>;
  rejectTokens(list: readonly TokenOrNft[], options?: TransactionOptions): Promise<Status>;
}

declare class LiveAccountWithPrivateKey extends LiveAccount {
  [internal]: never;
  readonly isAddressKnown?: false;
  constructor(...internal: never);
  get privateKey(): PrivateKey;
  get pendingPrivateKey(): PrivateKey | undefined;
  get publicKey(): Key;
  sign<Signed extends Transaction>(transaction: Signed): Promise<Signed>;
}

type LiveContract<ContractAbi = Abi> =
  IsConstant<ContractAbi> extends true
    ? TypedContract<FunctionsIn<EntriesOf<ContractAbi>>, EventsIn<EntriesOf<ContractAbi>>>
    : UntypedContract;
declare const LiveContract: new (...internal: never) => UntypedContract;

type LiveContractWithLogs<ContractAbi = Abi> = LiveContract<ContractAbi> & {
  logs: (IsConstant<ContractAbi> extends true ? Decoded<EventsIn<EntriesOf<ContractAbi>>> : ContractEvent)[];
  liveContract: LiveContract<ContractAbi>;
};
declare const LiveContractWithLogs: typeof LiveContract;

declare class LiveContract_2 extends LiveHolder<ContractId> {
  [internal]: never;
  constructor(...internal: never);
  getFunction(nameOrSignature: string): ContractMethod;
  connect(session: Session): LiveContract_2;
  onEvent(name: string, handler: EventHandler | undefined): Subscription;
  onUnhandledEvents(handler: EventHandler | undefined): Subscription;
  getEvents(query?: EventQuery): Promise<LoggedEvent[]>;
  iterateEvents(query?: EventQuery): AsyncGenerator<LoggedEvent, void>;
  watchEvents(options: WatchEventsOptions | undefined, handler: (event: LoggedEvent) => unknown): Watcher;
  getLiveEntityInfo(): Promise<ContractInfo>;
  updateEntity(
    features: ContractFeatures & {
      expirationTime?: Date;
    },
  ): Promise<Status>;
  deleteEntity(options?: DeleteContractOptions): Promise<Status>;
}

declare abstract class LiveEntity<
  Id extends {
    toString(): string;
  },
> {
  [internal]: never;
  readonly id: Id;
  constructor(...internal: never);
  get session(): Session;
  equals(other: unknown): boolean;
  toString(): string;
  toJSON(): {
    id: string;
  };
}

declare class LiveFile extends StoredFile {
  append(contents: FileContents, options?: FileWriteOptions): Promise<Status>;
  updateEntity(features: FileUpdate, options?: TransactionOptions): Promise<Status>;
}

declare abstract class LiveHolder<
  Id extends {
    toString(): string;
  },
> extends LiveEntity<Id> {
  readonly address: string;
  constructor(...internal: never);
  getSolidityAddress(): string;
  getBalanceOfLiveEntity(): Promise<AccountBalance>;
  transferHbarToLiveEntity(amount: HbarAmount, options?: TransactionOptions): Promise<Status>;
  associateTokensWithLiveEntity(tokens: readonly EntityLike[], options?: TransactionOptions): Promise<Status>;
  [internal]: never;
}

declare class LiveJson<Data extends object = Record<string, unknown>> extends StoredFile {
  [internal]: never;
  constructor(...internal: never);
  toObject(): Data;
  updateEntity(features: FileUpdate<Data>, options?: TransactionOptions): Promise<Status>;
}

type LiveJsonOf<Data extends object = Record<string, unknown>> = LiveJson<Data> &
  Readonly<Omit<Data, keyof LiveJson>>;

declare class LiveNode extends LiveEntity<number> {
  [internal]: never;
  constructor(...internal: never);
  equals(other: unknown): boolean;
  getLiveEntityInfo(): Promise<AddressBookEntry>;
  updateEntity(features: NodeFeatures, options?: TransactionOptions): Promise<Status>;
  deleteEntity(options?: TransactionOptions): Promise<Status>;
}

declare class LiveSchedule extends LiveEntity<ScheduleId> {
  [internal]: never;
  readonly scheduledTransactionId: TransactionId;
  constructor(...internal: never);
  connect(session: Session): LiveSchedule;
  getLiveEntityInfo(): Promise<ScheduleInfo>;
  sign(...signers: SignerLike[]): Promise<Status>;
  waitForExecution(options?: WaitForExecutionOptions): Promise<TransactionReceipt>;
  deleteEntity(options?: TransactionOptions): Promise<Status>;
}

declare class LiveToken extends LiveEntity<TokenId> {
  [internal]: never;
  readonly address: string;
  readonly type: TokenType;
  readonly decimals: number;
  constructor(...internal: never);
  getSolidityAddress(): string;
  connect(session: Session): LiveToken;
  asContract<TokenAbi = EitherTokenAbi>(): LiveContract<TokenAbi>;
  getLiveEntityInfo(): Promise<TokenInfo>;
  updateEntity(features: TokenUpdate, options?: TransactionOptions): Promise<Status>;
  deleteEntity(options?: TransactionOptions): Promise<Status>;
  assignSupplyControlTo(controller: KeyLike, options?: TransactionOptions): Promise<Status>;
  updateFees(fees: readonly CustomFeeLike[], options?: TransactionOptions): Promise<Status>;
  mint(what: TokenAmount | readonly Metadata[], options?: TransactionOptions): Promise<MintResult>;
  burn(what: TokenAmount | Quantity, options?: TransactionOptions): Promise<Status>;
  wipe(
    what: Quantity & {
      account: EntityLike;
    },
    options?: TransactionOptions,
  ): Promise<Status>;
  updateNfts(
    update: {
      serials: readonly TokenAmount[];
      metadata: Metadata;
    },
    options?: TransactionOptions,
  ): Promise<Status>;
  transfer(transfer: TokenTransfer, options?: TransactionOptions): Promise<Status>;
  airdrop(airdrop: TokenAirdrop, options?: TransactionOptions): Promise<Status>;
  approve(approval: TokenApproval, options?: TransactionOptions): Promise<Status>;
  deleteAllowance(removal: TokenAllowanceRemoval, options?: TransactionOptions): Promise<Status>;
  associate(account: EntityLike, options?: TransactionOptions): Promise<Status>;
  dissociate(account: EntityLike, options?: TransactionOptions): Promise<Status>;
  grantKyc(account: EntityLike, options?: TransactionOptions): Promise<Status>;
  revokeKyc(account: EntityLike, options?: TransactionOptions): Promise<Status>;
  freeze(account: EntityLike, options?: TransactionOptions): Promise<Status>;
  unfreeze(account: EntityLike, options?: TransactionOptions): Promise<Status>;
  pause(options?: TransactionOptions): Promise<Status>;
  unpause(options?: TransactionOptions): Promise<Status>;
  balanceOf(account: EntityLike): Promise<bigint>;
  getNft(serial: TokenAmount): Promise<Nft>;
}

declare class LiveTopic extends LiveEntity<TopicId> {
  [internal]: never;
  constructor(...internal: never);
  getSolidityAddress(): string;
  getLiveEntityInfo(): Promise<TopicInfo>;
  submitMessage(message: string | Uint8Array, options?: SubmitMessageOptions): Promise<SubmittedMessage>;
  getMessages(range?: MessageRange): Promise<TopicMessage[]>;
  watchMessages(options: WatchMessagesOptions, handler: (message: TopicMessage) => unknown): Watcher;
  updateEntity(features: TopicUpdate, options?: TransactionOptions): Promise<Status>;
  deleteEntity(options?: TransactionOptions): Promise<Status>;
}

type Logged<Events, Key> = Decoded<Selected<Events, Key>, Omit<LoggedEvent, "name" | "payload">>;

interface LoggedEvent extends ContractEvent {
  timestamp: string;
  logIndex: number;
  transactionHash: string;
}

type Logger = Record<(typeof LEVELS)[number], (message: string) => void>;

type LongestTuple = 32;

interface MessageRange extends MessageStart {
  to?: TimeLike;
  limit?: number;
  includeIncomplete?: boolean;
  signal?: AbortSignal;
}

interface MessageStart {
  from?: TimeLike;
  after?: {
    timestamp: string;
  };
}

type Metadata = Uint8Array | string;

interface MintResult {
  totalSupply: bigint;
  serials: bigint[];
}

declare class MirrorClient {
  [internal]: never;
  readonly url: string;
  constructor(url: string, timeoutMs: number, signal?: AbortSignal | undefined);
  until(signal: AbortSignal): MirrorClient;
  get<Body = Record<string, unknown>>(path: string): Promise<Body | undefined>;
  list<Item>(path: string, field: string): AsyncGenerator<Item>;
  request(path: string, body?: object): Promise<MirrorResponse>;
  refusal(path: string, response: MirrorResponse, problem?: string): NetworkError;
}

interface MirrorResponse {
  status: number;
  body: Record<string, unknown>;
}

declare const NETWORKS: readonly ["mainnet", "testnet", "previewnet", "localnet", "customnet", "embedded"];

declare const NON_FUNGIBLE: readonly [
  "event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)",
  "event Approval(address indexed owner, address indexed approved, uint256 indexed tokenId)",
  "event ApprovalForAll(address indexed owner, address indexed operator, bool approved)",
  "function ownerOf(uint256 tokenId) view returns (address)",
  "function tokenURI(uint256 tokenId) view returns (string)",
  "function getApproved(uint256 tokenId) view returns (address)",
  "function isApprovedForAll(address owner, address operator) view returns (bool)",
  "function approve(address approved, uint256 tokenId)",
  "function setApprovalForAll(address operator, bool approved)",
  "function transferFrom(address from, address to, uint256 tokenId)",
  "function claimAirdropNFT(address sender, int64 serial) returns (int64 code)",
  "function cancelAirdropNFT(address receiver, int64 serial) returns (int64 code)",
  "function rejectTokenNFTs(int64[] serials) returns (int64 code)",
];

type NameOf<Item> = Item extends {
  readonly name: infer Name extends string;
}
  ? Name
  : never;

type Named<Items, Key> = Items extends unknown
  ? Key extends `${string}(${string}`
    ? Key extends SignatureOf<Items>
      ? Items
      : never
    : Key extends NameOf<Items>
      ? Items
      : never
  : never;

type NamesAt<Path> = At<FileAt<Path>, "names">;

declare class NetworkError extends TendrilError {
  name: string;
}

type NetworkName = (typeof NETWORKS)[number];

declare class NetworkNode {
  [internal]: never;
  constructor(features: NetworkNodeFeatures);
}

type NetworkNodeFeatures = NodeFeatures & Required<Pick<NodeFeatures, (typeof REQUIRED)[number]>>;

interface NetworkParams {
  name?: string;
  nodes?: NodeList;
  webNodes?: NodeList;
  mirrorUrl?: string;
  timeouts?: {
    attempt?: number;
    total?: number;
  };
}

interface NetworkSettings {
  name: NetworkName;
  nodes?: NodeAddress[];
  webNodes?: NodeAddress[];
  mirrorUrl?: string;
  timeouts: Timeouts;
}

interface NewFromOptions extends CompileOptions {
  name?: string;
  index?: number;
}

interface Nft {
  token: string;
  serial: bigint;
  owner: string;
  spender: string | undefined;
  metadata: Uint8Array;
}

interface NodeAddress {
  address: string;
  accountId: string;
}

interface NodeFeatures extends TransactionOptions {
  accountId?: EntityLike;
  description?: string;
  gossipEndpoints?: readonly EndpointLike[];
  serviceEndpoints?: readonly EndpointLike[];
  grpcWebProxyEndpoint?: EndpointLike;
  gossipCaCertificate?: Uint8Array;
  grpcCertificateHash?: Uint8Array;
  adminKey?: KeyLike | true;
  declineReward?: boolean;
}

type NodeList = string | Record<string, string | AccountId>;

type NonFungibleTokenAbi = readonly [...typeof SHARED, ...typeof NON_FUNGIBLE];

type ObjectMembers = keyof typeof Object.prototype | "then";

interface Opaque {
  opaque: true;
}

type OptionsFor<Item> = Item extends Payable ? CallOptions : Omit<CallOptions, "amount">;

interface OtherForms<Items, Events> {
  send: Form<Items, Events, "send">;
  simulate: Form<Items, never, "result">;
  estimateGas: Form<Items, never, "estimateGas">;
  transaction: Form<Items, never, "transaction">;
}

interface Outcomes<Item, Events> {
  result: ResultOf<Item>;
  send: SendResult<ResultOf<Item>, Decoded<Events>>;
  estimateGas: bigint;
  transaction: ContractExecuteTransaction;
}

type Output<Param> = Param extends {
  readonly type: infer Type;
}
  ? Arrays<
      BaseOf<Type> extends "tuple" ? Group<FieldsOf<Param>> : Scalar<BaseOf<Type>, Scalars<bigint, Hex, Hex>>,
      DimensionsOf<Type>
    >
  : never;

type OutputsOf<Item> = Item extends {
  readonly outputs: infer List extends readonly Parameter[];
}
  ? List
  : [];

type Overloaded<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer Intersection,
) => void
  ? Intersection
  : never;

interface Parameter {
  readonly type: string;
  readonly name?: string;
  readonly indexed?: boolean;
  readonly components?: readonly Parameter[];
}

type Parsed<Item> = [Item] extends [never]
  ? Opaque
  : Item extends {
        type: string;
        inputs: infer Inputs;
      }
    ? | Item
      | Flaws<Inputs>
      | (Item extends {
          outputs: infer Outputs;
        }
          ? Flaws<Outputs>
          : never)
    : Opaque;

declare class PartialError<Completed = unknown> extends TendrilError {
  name: string;
  readonly completed: Completed;
  constructor(
    summary: string,
    details: ErrorOptions & {
      completed: Completed;
    },
  );
}

type Payable =
  | {
      readonly stateMutability: "payable";
    }
  | {
      readonly payable: true;
    };

type Payload<Params extends readonly Parameter[]> = {
  [
    At in Positions<Params> as [FieldName<Params[At]>] extends [never] ? At : FieldName<Params[At]>
  ]: Params[At] extends Hashed ? Hex : Output<Params[At]>;
} & {};

type PayloadOf<Events> = Events extends unknown ? Payload<InputsOf<Events>> : never;

interface PendingAirdrop {
  sender: string;
  receiver: string;
  token: string;
  amount?: bigint;
  serial?: bigint;
}

type Plain<Item, Events, Name extends FormName> = Item extends unknown
  ? (...args: Arguments<Item>) => Promise<Outcomes<Item, Events>[Name]>
  : never;

type Positions<Params> = keyof Params & `${number}`;

type PrivateKeyLike = PrivateKey | string;

type Quantity =
  | {
      amount: TokenAmount;
      serials?: undefined;
    }
  | {
      serials: readonly TokenAmount[];
      amount?: undefined;
    };

declare const REQUIRED: readonly ["accountId", "gossipEndpoints", "serviceEndpoints", "gossipCaCertificate"];

declare const ROLES: readonly [
  "admin",
  "kyc",
  "freeze",
  "wipe",
  "supply",
  "pause",
  "feeSchedule",
  "metadata",
];

declare const ROLES_2: readonly ["admin", "submit", "feeSchedule"];

type ReadonlyArrays<Item, Dimensions> = Dimensions extends `[${infer Length}]${infer Outer}`
  ? ReadonlyArrays<Readonly<ArrayOf<Item, Length>>, Outer>
  : Item;

interface ReceiptEvent {
  transaction: Transaction;
  receipt: TransactionReceipt;
}

type RecipientLike = EntityLike | PublicKey;

type Registry = [keyof TendrilRegistry] extends [never]
  ? Readonly<Record<string, UnknownAbi>>
  : Readonly<TendrilRegistry>;

type Repeated<Item, Length, Done extends Item[] = []> = `${Done["length"]}` extends Length
  ? Done
  : Done["length"] extends LongestTuple
    ? Item[]
    : Repeated<Item, Length, [...Done, Item]>;

type Reserved = keyof LiveContract_2 | ObjectMembers | "logs" | "liveContract";

type Respelt<Text extends string> = Text extends `${infer Before}tuple(${infer After}`
  ? `${Before}${Before extends `${string}${" " | "(" | ","}` ? "" : "tuple"}(${Respelt<After>}`
  : Text extends `${infer Start}) ${"anonymous" | "nonpayable"}`
    ? `${Start})`
    : Text;

type Result<Params extends readonly Parameter[]> = Params extends readonly []
  ? void
  : Params extends readonly [infer Only]
    ? Output<Only>
    : Group<Params>;

type ResultOf<Item> = Result<OutputsOf<Item>>;

declare class ResultUnavailableError<Result = unknown> extends ResumableError<Result> {
  name: string;
  readonly receipt: TransactionReceipt;
  constructor(
    summary: string,
    details: ResumableDetails<Result> & {
      receipt: TransactionReceipt;
    },
  );
}

interface ResumableDetails<Result> extends ErrorOptions {
  transactionId: string;
  resume: () => Promise<Result>;
}

declare abstract class ResumableError<Result> extends TendrilError {
  [internal]: never;
  readonly transactionId: string;
  constructor(summary: string, details: ResumableDetails<Result>);
  resume(): Promise<Result>;
}

interface Revert {
  reason: string | undefined;
  errorName: string | undefined;
  args: readonly unknown[] & Readonly<Record<string, unknown>>;
  data: string;
}

interface RevertDetails extends Revert, Omit<TransactionErrorDetails, "status"> {
  failedOperations?: readonly FailedOperation[];
}

type Role = (typeof ROLES)[number];

type Role_2 = (typeof ROLES_2)[number];

declare const SHARED: readonly [
  "function name() view returns (string)",
  "function symbol() view returns (string)",
  "function totalSupply() view returns (uint256)",
  "function balanceOf(address owner) view returns (uint256)",
  "function associate() returns (uint256 code)",
  "function dissociate() returns (uint256 code)",
  "function isAssociated() view returns (bool)",
];

type Scalar<Base, Table> = Base extends keyof Table ? Table[Base] : unknown;

interface Scalars<Integer, Address, Bytes> {
  address: Address;
  bool: boolean;
  string: string;
  [integer: `int${string}` | `uint${string}`]: Integer;
  [bytes: `bytes${string}`]: Bytes;
}

interface ScheduleOptions extends TransactionOptions {
  adminKey?: KeyLike | true | null;
  payer?: EntityLike;
  expirationTime?: Date | Timestamp;
  waitForExpiry?: boolean;
  scheduleMemo?: string;
}

type Selected<Events, Key> = Key extends string ? Named<Events, Key> : Events;

type Selecting<Options, Events, Key> = Omit<Options, "name" | "where"> & {
  name?: Key;
  where?: WhereOf<Selected<Events, Key>, AddressLike>;
};

interface SendResult<Result = AbiValue, Event = ContractEvent> {
  result: Result;
  events: Event[];
  transactionId: string;
  receipt: TransactionReceipt;
  gasUsed: bigint;
  failedOperations: FailedOperation[];
  advice: string | undefined;
}

interface Session extends ContextSource {
  readonly network: HederaNetwork;
  readonly defaults: SessionDefaults;
  readonly wallet: SessionWallet;
  readonly log: Logger;
  readonly mirror: MirrorClient | undefined;
  getSolidityAddress(): string;
  subscribeToReceiptsWith(subscriber: (event: ReceiptEvent) => unknown): Subscription;
  close(): Promise<void>;
  readonly dialect?: Dialect;
}

declare class SessionController {
  [internal]: never;
  constructor(...internal: never);
  changeAccount(account: EntityLike, key?: PrivateKeyLike): Promise<void>;
  changeSigner(signer: Signer): Promise<void>;
  changeNetwork(network: string | NetworkParams | HederaNetwork): Promise<void>;
  onAccountChanged(listener: (account: { id: AccountId }) => unknown): Subscription;
  onNetworkChanged(listener: (network: HederaNetwork) => unknown): Subscription;
}

interface SessionDefaults {
  readonly contractCreationGas: number | undefined;
  readonly contractTransactionGas: number | undefined;
  readonly contractReads: "auto" | "mirror" | "consensus";
  readonly onlyReceiptsFromContractRequests: boolean;
  readonly emitConstructorLogs: boolean;
  readonly emitLiveContractReceipts: boolean;
  readonly paymentForContractQuery: bigint | undefined;
  readonly tokenCreateTransactionFee: bigint | undefined;
}

interface SessionParams {
  network?: NetworkParams;
  wallet?: WalletParams;
  logger?: {
    enabled?: boolean;
    level?: string;
  };
  session?: {
    defaults?: DefaultsParams;
  };
}

interface SessionWallet {
  readonly account: WalletAccount;
  readonly signer: Signer;
}

type SignatureOf<Item> = Item extends unknown ? `${NameOf<Item>}(${CanonicalTypes<InputsOf<Item>>})` : never;

type Signatures<Items, Plain, WithOptions> =
  true extends IsUnion<Items> ? Overloaded<Plain> & Overloaded<WithOptions> : WithOptions & Plain;

type SignerLike =
  | PrivateKeyLike
  | {
      readonly privateKey: PrivateKeyLike;
    };

declare abstract class StoredFile extends LiveEntity<FileId> {
  [internal]: never;
  constructor(...internal: never);
  getSolidityAddress(): string;
  getLiveEntityInfo(): Promise<FileInfo>;
  getContents(): Promise<Uint8Array>;
  deleteEntity(options?: TransactionOptions): Promise<Status>;
}

type StructInput<Fields extends readonly Parameter[], Address> =
  | Readonly<Inputs<Fields, Address>>
  | (AllNamed<Fields> extends true
      ? {
          readonly [Field in Fields[number] as FieldName<Field>]: Input<Field, Address>;
        }
      : never);

interface SubmitMessageOptions extends TransactionOptions {
  maxChunks?: number;
  maxCustomFees?: readonly TopicPrice[];
}

interface SubmittedMessage {
  sequenceNumber: bigint;
  runningHash: Uint8Array;
  transactionId: string;
  chunks: number;
}

interface Subscription {
  unsubscribe(): void;
}

declare class TendrilError extends Error {
  name: string;
}

type TimeLike =
  | Date
  | string
  | {
      toDate(): Date;
    };

interface Timeouts {
  attempt: number;
  total: number;
}

declare class Token {
  [internal]: never;
  readonly info: Readonly<TokenDescription>;
  constructor(features: TokenFeatures);
}

type TokenAirdrop = TransactionOptions &
  Quantity & {
    from?: EntityLike;
    to: RecipientLike;
  };

interface TokenAllowanceRemoval extends TransactionOptions {
  owner?: EntityLike;
  spender?: EntityLike;
  serials?: readonly TokenAmount[];
}

type TokenAmount = bigint | number | string | Long;

interface TokenApproval extends TransactionOptions {
  owner?: EntityLike;
  spender: EntityLike;
  amount?: TokenAmount;
  serials?: readonly TokenAmount[];
  all?: boolean;
  delegatingSpender?: EntityLike;
}

interface TokenDescription extends Omit<TokenFeatures, "signers"> {
  type: TokenType;
  keys: Partial<Record<Role, Key | true | null>>;
  customFees: CustomFee[];
}

interface TokenFeatures extends TokenSettings {
  name: string;
  symbol: string;
  type?: TokenType | TokenType_2;
  decimals?: number;
  initialSupply?: TokenAmount;
  maxSupply?: TokenAmount;
  supplyType?: TokenSupplyType | "FINITE" | "INFINITE";
  freezeDefault?: boolean;
  customFees?: readonly CustomFeeLike[];
}

type TokenKeys = Partial<Record<Role, KeyLike | true | null>>;

type TokenOrNft =
  | EntityLike
  | NftId
  | {
      token: EntityLike;
      serial?: TokenAmount;
    };

interface TokenSettings extends TransactionOptions {
  name?: string;
  symbol?: string;
  treasuryAccountId?: EntityLike;
  tokenMemo?: string;
  metadata?: Metadata;
  keys?: TokenKeys;
  autoRenewAccountId?: EntityLike;
  autoRenewPeriod?: number;
  expirationTime?: Date;
}

type TokenTransfer = TokenAirdrop & {
  approved?: boolean;
};

declare class TokenType {
  readonly hederaType: TokenType_2;
  constructor(hederaType: TokenType_2);
  equals(other: unknown): boolean;
  toString(): string;
  toJSON(): string;
}

declare const TokenTypes: Readonly<{
  FungibleCommon: TokenType;
  NonFungibleUnique: TokenType;
}>;

interface TokenUpdate extends TokenSettings {
  verifyKeys?: boolean;
}

declare class Topic {
  [internal]: never;
  constructor(features?: TopicFeatures);
}

interface TopicFeatures extends TransactionOptions {
  memo?: string;
  keys?: Partial<Record<Role_2, KeyLike | true | null>>;
  customFees?: readonly (
    | CustomFixedFee
    | {
        fixed: TopicPrice;
        collector: EntityLike;
      }
  )[];
  feeExemptKeys?: readonly (KeyLike | true)[];
  autoRenewAccountId?: EntityLike;
  autoRenewPeriod?: number;
}

interface TopicMessage {
  contents: Uint8Array;
  text: string;
  sequenceNumber: bigint;
  timestamp: string;
  runningHash: Uint8Array;
  payer: string;
  chunks: number;
  missingChunks: number;
}

type TopicPrice =
  | {
      amount: HbarAmount;
      token?: undefined;
    }
  | {
      amount: TokenAmount;
      token: EntityLike;
    };

interface TopicUpdate extends Omit<TopicFeatures, "autoRenewAccountId"> {
  autoRenewAccountId?: EntityLike | null;
  expirationTime?: Date;
}

declare class TransactionError extends TendrilError {
  name: string;
  readonly status: string;
  readonly transactionId: string | undefined;
  constructor(summary: string, details: TransactionErrorDetails);
}

interface TransactionErrorDetails extends ErrorOptions {
  status: string;
  transactionId?: string;
  contractId?: string;
  advice?: string;
}

interface TransactionOptions {
  signers?: readonly SignerLike[];
  maxTransactionFee?: HbarAmount;
  transactionMemo?: string;
  transactionId?: TransactionId | string;
  transactionValidDuration?: number;
  nodeAccountIds?: readonly EntityLike[];
  signal?: AbortSignal;
}

declare const TypeOfExecutionReturn: {
  readonly Receipt: "Receipt";
  readonly Record: "Record";
  readonly Result: "Result";
};
type TypeOfExecutionReturn = (typeof TypeOfExecutionReturn)[keyof typeof TypeOfExecutionReturn];

type TypedContract<Functions, Events> = ContractMembers<Functions, Events> & {
  [Item in Functions as Exclude<NameOf<Item>, Reserved>]: TypedMethod<Item, Events>;
};

interface TypedHistory<Events> {
  getEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): Promise<Logged<Events, Key>[]>;
  iterateEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): AsyncGenerator<Logged<Events, Key>, void>;
  watchEvents<Key extends KeyOf<Events> | undefined = undefined>(
    options: Selecting<WatchEventsOptions, Events, Key> | undefined,
    handler: (event: Logged<Events, Key>) => unknown,
  ): Watcher;
}

type TypedMethod<Items, Events> = Signatures<Items, Plain<Items, never, "result">, CallWithOptions<Items>> &
  OtherForms<Items, Events>;

type UnknownAbi = readonly JsonFragment[];

declare class UnknownOutcomeError<Result = unknown> extends ResumableError<Result> {
  name: string;
}

interface UntypedContract extends Omit<LiveContract_2, "connect"> {
  [method: string]: AbiValue;
  connect(session: Session): UntypedContract;
}

interface UploadOptions {
  _contract?: DeployOptions;
  _file?: BytecodeFileOptions;
}

interface UploadProgress {
  uploaded: number;
  total: number;
}

type View =
  | {
      readonly stateMutability: "view" | "pure";
    }
  | {
      readonly constant: true;
    };

interface WaitForExecutionOptions {
  signal?: AbortSignal;
}

interface WalletAccount {
  id: AccountId;
  publicKey: PublicKey;
}

declare class WalletError extends TendrilError {
  name: string;
}

interface WalletParams {
  type?: string;
  sdk?: {
    operatorId?: string | AccountId;
    operatorKey?: PrivateKeyLike;
    keyType?: string;
  };
  signer?: Signer;
  window?: {
    propName?: string;
  };
  controller?: {
    type?: string;
    default?: {
      operatorKey?: PrivateKeyLike;
    };
  };
}

interface WatchEventsOptions extends Omit<EventQuery, "to" | "signal">, WatchOptions {}

interface WatchMessagesOptions extends MessageStart, WatchOptions {}

interface WatchOptions {
  onError?(error: unknown): unknown;
  signal?: AbortSignal;
  pollIntervalMs?: number;
}

interface Watcher extends Subscription {
  readonly ready: Promise<void>;
}

type WhereOf<Events, Address> = Events extends unknown
  ? [keyof Filter<InputsOf<Events>, Address>] extends [never]
    ? Record<string, never>
    : Filter<InputsOf<Events>, Address>
  : never;

type WithOptions<Item, Events, Name extends FormName> = Item extends unknown
  ? (options: OptionsFor<Item>, ...args: Arguments<Item>) => Promise<Outcomes<Item, Events>[Name]>
  : never;

type WithUploadOptions<Args extends unknown[]> =
  | [options: UploadOptions, ...args: Args]
  | [options: UploadOptions, moreOptions: UploadOptions, ...args: Args];

declare global {
  interface TendrilRegistry {}
  interface TendrilPaths {}
}
