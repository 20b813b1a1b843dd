import { proto } from "#proto";
import { describe } from "vitest";
import {
  createAccount,
  createFile,
  createTopic,
  EVM,
  HBAR,
  hbarTransfer,
  hex,
  type Message,
  MISSING,
  NODE,
  pay,
  PAYER,
} from "./bodies.js";
import { grpc, query, useNetwork } from "./rules.js";
import { call, newTransactionId, signed } from "./wire.js";

const { check, given, run, network, sendQuery, newAccount, newDeletedAccount, newNfts, newContract } =
  useNetwork({ strict: true });

const alice = given(newAccount);
const deleted = given(newDeletedAccount);
const nfts = given(() => newNfts(1));
const contract = given(newContract);
const file = given(async () => (await run(createFile())).fileID);
const topic = given(async () => (await run(createTopic())).topicID);

/** Asks a query of this kind about the entity in this field. */
const about = (kind: string, field: string) => (id: Message) => sendQuery(kind, { [field]: id });

describe("any query", () => {
  const withHeader = (header: Message) => sendQuery("cryptoGetInfo", { accountID: alice, header });
  const paidWith = (body?: Message) => withHeader({ payment: body && signed(body).transaction });
  const enough = pay(NODE, HBAR);
  const { COST_ANSWER, COST_ANSWER_STATE_PROOF } = proto.ResponseType;
  const ofKind = (kind: string) => sendQuery(kind, { accountID: alice });
  const asBytes = async (message: Uint8Array) => {
    const response = await call(network(), "getAccountInfo", message);
    return grpc(typeof response === "string" ? response : "OK");
  };

  check([
    [
      "it is protobuf",
      grpc("BAD_ENCODING"),
      asBytes,
      hex("ffffff"),
      proto.Query.encode({ cryptoGetInfo: {} }).finish(),
    ],
    [
      "it asks for no state proof",
      query("NOT_SUPPORTED"),
      withHeader,
      { responseType: COST_ANSWER_STATE_PROOF },
      { responseType: COST_ANSWER },
    ],
    [
      "a strict network has withdrawn the balance query",
      query("BUSY"),
      ofKind,
      "cryptogetAccountBalance",
      "cryptoGetInfo",
    ],
    ["it comes with a payment", query("INSUFFICIENT_TX_FEE"), paidWith, undefined, enough],
    ["the payment is a transfer", query("INSUFFICIENT_TX_FEE"), paidWith, createAccount(), enough],
    ["the payment lists an amount", query("INVALID_ACCOUNT_AMOUNTS"), paidWith, hbarTransfer(), enough],
    ["the payment covers the cost", query("INSUFFICIENT_TX_FEE"), paidWith, pay(NODE, 1), enough],
    [
      "the payment goes to the node",
      query("INVALID_RECEIVING_NODE_ACCOUNT"),
      paidWith,
      pay(alice, HBAR),
      enough,
    ],
    [
      "the payment's sender exists",
      query("ACCOUNT_ID_DOES_NOT_EXIST"),
      paidWith,
      pay(NODE, HBAR, MISSING),
      pay(NODE, HBAR, alice),
    ],
    [
      "the payment's sender has the amount",
      query("INSUFFICIENT_PAYER_BALANCE"),
      paidWith,
      pay(NODE, 1000 * HBAR + 1, alice),
      pay(NODE, 1000 * HBAR, alice),
    ],
  ]);
});

describe("asking about an entity", () => {
  const recordsOf = about("cryptoGetAccountRecords", "accountID");
  const recordsOfContract = (isContract: boolean) =>
    recordsOf(isContract ? { accountNum: contract.contractNum } : alice);
  const serial = (serialNumber: number) =>
    sendQuery("tokenGetNftInfo", { nftID: { token_ID: nfts, serialNumber } });
  const bytecode = async (isDeleted: boolean) => {
    if (isDeleted) await run({ contractDeleteInstance: { contractID: contract, transferAccountID: PAYER } });
    return sendQuery("contractGetBytecode", { contractID: contract });
  };

  check([
    ["the account exists", query("INVALID_ACCOUNT_ID"), about("cryptoGetInfo", "accountID"), MISSING, alice],
    [
      "the account is not deleted",
      query("ACCOUNT_DELETED"),
      about("cryptoGetInfo", "accountID"),
      deleted,
      alice,
    ],
    ["only an account has records", query("INVALID_ACCOUNT_ID"), recordsOf, MISSING, alice],
    ["a contract has no records", query("INVALID_ACCOUNT_ID"), recordsOfContract, true, false],
    ["a deleted account has no records", query("ACCOUNT_DELETED"), recordsOf, deleted, alice],
    ["the token exists", query("INVALID_TOKEN_ID"), about("tokenGetInfo", "token"), MISSING, nfts],
    ["the serial is positive", query("INVALID_TOKEN_NFT_SERIAL_NUMBER"), serial, 0, 1],
    ["the serial has been minted", query("INVALID_NFT_ID"), serial, 2, 1],
    ["the file exists", query("INVALID_FILE_ID"), about("fileGetContents", "fileID"), MISSING, file],
    [
      "the topic exists",
      query("INVALID_TOPIC_ID"),
      about("consensusGetTopicInfo", "topicID"),
      MISSING,
      topic,
    ],
    [
      "the contract exists",
      query("INVALID_CONTRACT_ID"),
      about("contractGetInfo", "contractID"),
      MISSING,
      contract,
    ],
    ["a deleted contract has no bytecode", query("CONTRACT_DELETED"), bytecode, true, false],
  ]);
});

describe("asking about a transaction", () => {
  const sentAnd =
    (kind: string) =>
    async (change = (id: Message) => id) => {
      const transactionID = newTransactionId();
      await run({ ...pay(), transactionID });
      return sendQuery(kind, { transactionID: change(transactionID) });
    };
  const [getReceipt, getRecord] = ["transactionGetReceipt", "transactionGetRecord"].map(sentAnd);

  check([
    ["a receipt's query names a transaction", query("INVALID_TRANSACTION_ID"), getReceipt, () => undefined],
    ["a record's query names a transaction", query("INVALID_TRANSACTION_ID"), getRecord, () => undefined],
    ["only what was sent has a receipt", query("RECEIPT_NOT_FOUND"), getReceipt, () => newTransactionId()],
    ["only what was sent has a record", query("RECORD_NOT_FOUND"), getRecord, () => newTransactionId()],
    [
      "only a child that ran has a record",
      query("RECORD_NOT_FOUND"),
      getRecord,
      (id: Message) => ({ ...id, nonce: 1 }),
    ],
  ]);
});

describe("calling a contract in a query", () => {
  const withGas = (gas: number) => sendQuery("contractCallLocal", { contractID: contract, gas });
  const running = async (code: string) =>
    sendQuery("contractCallLocal", { contractID: await newContract(code), gas: 100_000 });

  check([
    ["the gas is not negative", query("CONTRACT_NEGATIVE_GAS"), withGas, -1, 21_000],
    ["the gas covers the 21,000 that any call costs", query("INSUFFICIENT_GAS"), withGas, 20_999, 21_000],
    ["the gas is at most 15 million", query("MAX_GAS_LIMIT_EXCEEDED"), withGas, 15_000_001, 15_000_000],
    [
      "the code writes nothing",
      query("LOCAL_CALL_MODIFICATION_EXCEPTION"),
      running,
      EVM.writeStorage,
      EVM.stop,
    ],
    ["the code does not revert", query("CONTRACT_REVERT_EXECUTED"), running, EVM.revert, EVM.stop],
  ]);
});
