import type { proto } from "#proto";
import { getBytecode } from "../services/contract/get-bytecode.js";
import { getContractInfo } from "../services/contract/get-contract-info.js";
import { queryContract } from "../services/contract/query-contract.js";
import { getAccountInfo } from "../services/crypto/get-account-info.js";
import { getBalance } from "../services/crypto/get-balance.js";
import type { EvmQueryContext } from "../services/contract/evm.js";
import { getFileContents } from "../services/file/get-file-contents.js";
import { getFileInfo } from "../services/file/get-file-info.js";
import type { QueryHandler } from "../services/handler.js";
import { getVersion } from "../services/network/get-version.js";
import { getScheduleInfo } from "../services/schedule/get-schedule-info.js";
import { getNftInfo } from "../services/token/get-nft-info.js";
import { getTokenInfo } from "../services/token/get-token-info.js";
import { getTopicInfo } from "../services/topic/get-topic-info.js";
import { fail } from "../protocol/status.js";
import { getAccountRecords } from "./get-account-records.js";
import { getReceipt } from "./get-receipt.js";
import { getRecord } from "./get-record.js";
import type { RecordsContext } from "./recent-transactions.js";

export type QueryKind = NonNullable<proto.Query["query"]>;
type Handler<Query> = QueryHandler<Query, object, RecordsContext & EvmQueryContext>;

const HANDLERS: { [Kind in QueryKind]?: Handler<NonNullable<proto.IQuery[Kind]>> } = {
  cryptoGetInfo: getAccountInfo,
  cryptogetAccountBalance: getBalance,
  cryptoGetAccountRecords: getAccountRecords,
  consensusGetTopicInfo: getTopicInfo,
  fileGetContents: getFileContents,
  fileGetInfo: getFileInfo,
  contractCallLocal: queryContract,
  contractGetInfo: getContractInfo,
  contractGetBytecode: getBytecode,
  networkGetVersionInfo: getVersion,
  scheduleGetInfo: getScheduleInfo,
  tokenGetInfo: getTokenInfo,
  tokenGetNftInfo: getNftInfo,
  transactionGetReceipt: getReceipt,
  transactionGetRecord: getRecord,
};

/** Gives the handler for a kind of query. The table's type makes sure that it can take `query[kind]`. */
export function queryHandler(kind: QueryKind): Handler<unknown> {
  return HANDLERS[kind] ?? fail("NOT_SUPPORTED");
}

/** A response's field has the same name as its query's, with two exceptions. */
export function responseField(kind: QueryKind): keyof proto.IResponse {
  if (kind === "contractGetBytecode") return "contractGetBytecodeResponse";
  return kind === "ContractGetRecords" ? "contractGetRecordsResponse" : kind;
}
