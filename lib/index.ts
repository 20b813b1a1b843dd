export type { ContractEvent } from "./abi/decode-event.js";
export type { Abi } from "./abi/read-abi.js";
export type { Hex, IntegerLike } from "./abi/types/values.js";
export type { BuildInfo, JsonAbi, StorageLayout } from "./compiler/compilation.js";
export { type AllFromOptions, Contract, type NewFromOptions } from "./contract/contract.js";
export type { GetLiveContractOptions } from "./contract/live/attach.js";
export type { BytecodeFileOptions } from "./contract/live/bytecode-file.js";
export type { CallOptions } from "./contract/live/call-options.js";
export type { ContractFeatures } from "./contract/live/contract-features.js";
export type { ContractMethod, SendResult } from "./contract/live/contract-method.js";
export type { Deployment } from "./contract/live/deployment.js";
export type { DeployOptions, UploadOptions, UploadProgress } from "./contract/live/upload-options.js";
export type { DeleteContractOptions } from "./contract/live/live-contract.js";
export {
  type ConstructorArguments,
  type ContractMembers,
  LiveContract,
  LiveContractWithLogs,
  type TypedContract,
  type UntypedContract,
} from "./contract/live/typed-contract.js";
export type { TypedMethod } from "./contract/live/typed-method.js";
export { ContractRegistry, ContractsInFileStorage } from "./contract/registry.js";
export type { FungibleTokenAbi, NonFungibleTokenAbi } from "./contract/token-facade.js";
export type { TransactionLog } from "./contract/known/decode-logs.js";
export type { Registration } from "./contract/known/register.js";
export { formatTrace } from "./contract/trace/format-trace.js";
export type { PastTransaction } from "./contract/trace/get-transaction.js";
export type { CallFrame, SourcePosition, StackEntry } from "./core/call-frame.js";
export { Account, type AccountFeatures } from "./entities/account/account.js";
export type { AirdropLike, PendingAirdrop, TokenOrNft } from "./entities/account/airdrops.js";
export type { Allowances } from "./entities/account/allowances.js";
export {
  type DeleteAccountOptions,
  type HbarApproval,
  type HbarTransferOptions,
  LiveAccount,
  LiveAccountWithPrivateKey,
} from "./entities/account/live-account.js";
export type { AccountUpdate } from "./entities/account/update-account.js";
export { File } from "./entities/file/file.js";
export type { FileFeatures, FileUploadOptions, FileWriteOptions } from "./entities/file/file-features.js";
export { type FileUpdate, LiveFile } from "./entities/file/live-file.js";
export { Json } from "./entities/json/json.js";
export { LiveJson, type LiveJsonOf } from "./entities/json/live-json.js";
export type { AddressBookEntry } from "./entities/node/address-book.js";
export { LiveNode } from "./entities/node/live-node.js";
export { NetworkNode, type NetworkNodeFeatures } from "./entities/node/network-node.js";
export type { EndpointLike, NodeFeatures } from "./entities/node/node-features.js";
export type { ScheduleOptions } from "./entities/schedule/create-schedule.js";
export { LiveSchedule, type WaitForExecutionOptions } from "./entities/schedule/live-schedule.js";
export type { TokenAllowanceRemoval, TokenApproval } from "./entities/token/allowances.js";
export type { CustomFeeLike } from "./entities/token/custom-fees.js";
export type { Nft } from "./entities/token/find-nft.js";
export { LiveToken } from "./entities/token/live-token.js";
export type { MintResult } from "./entities/token/supply.js";
export { Token, type TokenFeatures, type TokenDescription } from "./entities/token/token.js";
export type { TokenKeys } from "./entities/token/token-keys.js";
export { type TokenType, TokenTypes } from "./entities/token/token-types.js";
export type { TokenAirdrop, TokenTransfer } from "./entities/token/transfer.js";
export type { TokenUpdate } from "./entities/token/update-token.js";
export { LiveTopic } from "./entities/topic/live-topic.js";
export type { TopicMessage } from "./entities/topic/message-cursor.js";
export type { MessageRange, WatchMessagesOptions } from "./entities/topic/read-messages.js";
export type { SubmitMessageOptions, SubmittedMessage } from "./entities/topic/submit-message.js";
export { Topic } from "./entities/topic/topic.js";
export type { TopicFeatures, TopicPrice, TopicUpdate } from "./entities/topic/topic-features.js";
export type { FileProgress } from "./client/submit/write-file.js";
export type { Metadata, TokenAmount } from "./sdk/values/read-units.js";
export {
  ArgumentError,
  type CompileIssue,
  CompileIssues,
  ConfigurationError,
  ContractRevertError,
  type FailedOperation,
  NetworkError,
  PartialError,
  ResultUnavailableError,
  TendrilError,
  TransactionError,
  UnknownOutcomeError,
  WalletError,
} from "./core/errors.js";
export type { ErrorCode } from "./core/error-codes.js";
export type { MirrorClient } from "./mirror/mirror-client.js";
export type { NetworkParams, SessionParams } from "./config/params.js";
export type { SessionDefaults } from "./config/session-defaults.js";
export type { ReceiptEvent } from "./client/context.js";
export type { SignableMessage } from "./entities/account/sign-for-evm.js";
export type { TypedData } from "./entities/account/typed-data.js";
export type { Session } from "./entities/base/session.js";
export { HederaNetwork } from "./client/hedera-network.js";
export type { HbarAmount } from "./sdk/values/read-hbar.js";
export type { EntityLike } from "./core/reference.js";
export type { TransactionOptions } from "./client/submit/transaction-options.js";
export type { KeyLike, SignerLike } from "./sdk/values/read-key.js";
export { KeyType } from "./sdk/values/read-private-key.js";
export type { EventQuery, WatchEventsOptions } from "./reader/event-options.js";
export type { LoggedEvent } from "./reader/event-reader.js";
export type { AddressLike } from "./reader/typed-events.js";
export type { Watcher } from "./reader/watch.js";
export { ApiSession, type ControlledSession } from "./session/api-session.js";
export type { BatchOptions } from "./session/batch/batch.js";
export { BatchError, type FailedInnerTransaction } from "./session/batch/batch-error.js";
export type { BatchEntry } from "./session/batch/inner-transactions.js";
export { type ExecuteOptions, TypeOfExecutionReturn } from "./session/execute.js";
export type { SessionController } from "./session/session-controller.js";
export type { Channel, MirrorRequest, TextResponse, Transport } from "./core/transport.js";
export type { Subscription } from "./core/listeners.js";
