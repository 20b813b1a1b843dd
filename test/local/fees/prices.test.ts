// The dollar figures are those of the fee tables in Hedera's docs, and not of the network's own schedule.
import { proto } from "#proto";
import { describe, expect, it } from "vitest";
import {
  account,
  airdrop,
  associate,
  bytes,
  callContract,
  createAccount,
  createContract,
  createFile,
  createToken,
  createTopic,
  deleteAccount,
  fixedFee,
  HBAR,
  hbarTransfer,
  KEY,
  type Message,
  mintNfts,
  MISSING,
  nftList,
  OWNER,
  pay,
  PAYER,
  Signer,
  times,
  TOKEN_ROLES,
  tokenList,
  tokenTransfer,
} from "../statuses/bodies.js";
import { useNetwork } from "../statuses/rules.js";
import { ask, newTransactionId, signed } from "../statuses/wire.js";
import { estimate, estimateAndSend, mirror, recordOf, tinybarsFor, tinycents } from "./support.js";

const { given, network, run, newAccount, newToken, newNfts, newContract } = useNetwork();
const send = (body: Message) => estimateAndSend(network(), body);

const NO_KEYS = Object.fromEntries(TOKEN_ROLES.map((role) => [`${role}Key`, undefined]));
const keyList = (count: number) => ({ keyList: { keys: times(count, () => KEY) } });
const newTopic = async (fields?: Message) => (await run(createTopic(fields))).topicID;
const newFile = async (fields?: Message) => (await run(createFile(fields))).fileID;
const newAlias = () => ({ alias: proto.Key.encode(new Signer().key).finish() });
const message = (topicID: Message, length: number) => ({
  consensusSubmitMessage: { topicID, message: bytes(length) },
});
const schedule = (scheduled: Message) => ({
  scheduleCreate: { scheduledTransactionBody: { transactionFee: HBAR, ...scheduled } },
});
const allowances = (...spenders: Message[]) => ({
  cryptoApproveAllowance: { cryptoAllowances: spenders.map((spender) => ({ spender, amount: 1 })) },
});

const token = given(newToken);
const feeToken = given(() => newToken({ customFees: [fixedFee(1)] }));
const nfts = given(() => newNfts(5));
const holder = given(() => newAccount({}, token, feeToken, nfts));
const topic = given(newTopic);
const feeTopic = given(() => newTopic({ customFees: [fixedFee(1)] }));
const file = given(newFile);
const contract = given(newContract);

/** The three parts of a fee are each rounded down, so the sum may be two tinybars short. */
function expectFee(fee: number, dollars: number) {
  expect(tinybarsFor(dollars) - fee).toBeOneOf([0, 1, 2]);
}

describe("the estimate and the charge are both the published price for", () => {
  const rows: [string, number, () => Message][] = [
    ["an account", 0.05, () => createAccount()],
    ["an account with three keys", 0.07, () => createAccount({ key: keyList(3) })],
    [
      "an account with a contract's key too",
      0.05,
      () => createAccount({ key: { keyList: { keys: [KEY, { contractID: contract }] } } }),
    ],
    [
      "an account's update",
      0.00022,
      () => ({ cryptoUpdateAccount: { accountIDToUpdate: holder, key: KEY } }),
    ],
    ["an account's deletion", 0.005, async () => deleteAccount(await newAccount())],
    ["a transfer", 0.0001, () => pay(holder)],
    [
      "a transfer with three signatures",
      0.0003,
      () => ({ ...pay(holder), signers: [OWNER, new Signer(), new Signer()] }),
    ],
    [
      "a transfer among three accounts",
      0.0002,
      () => hbarTransfer([PAYER, -2], [holder, 1], [account(1002), 1]),
    ],
    ["an allowance", 0.05, () => allowances(holder)],
    ["two allowances", 0.1, () => allowances(holder, account(1002))],
    ["a token", 1, () => createToken(NO_KEYS)],
    ["a token with seven keys", 1.06, () => createToken()],
    ["a token with custom fees", 2, () => createToken({ ...NO_KEYS, customFees: [fixedFee(1)] })],
    ["a token's update", 0.001, () => ({ tokenUpdate: { token, name: "New" } })],
    ["a mint", 0.001, () => ({ tokenMint: { token, amount: 1 } })],
    ["an NFT's mint", 0.02, () => mintNfts(nfts, 1)],
    ["the mint of ten NFTs", 0.2, () => mintNfts(nfts, 10)],
    [
      "the update of two NFTs",
      0.002,
      () => ({ tokenUpdateNfts: { token: nfts, serialNumbers: [1, 2], metadata: { value: bytes(1) } } }),
    ],
    ["a burn", 0.001, () => ({ tokenBurn: { token, amount: 1 } })],
    ["two associations", 0.1, async () => associate(await newAccount(), token, nfts)],
    [
      "two dissociations",
      0.1,
      async () => ({
        tokenDissociate: { account: await newAccount({}, token, nfts), tokens: [token, nfts] },
      }),
    ],
    ["a token transfer", 0.001, () => tokenTransfer(tokenList(token, PAYER, holder))],
    [
      "a transfer of two tokens",
      0.0011,
      () => tokenTransfer(tokenList(token, PAYER, holder), nftList(nfts, PAYER, holder)),
    ],
    ["a transfer with custom fees", 0.002, () => tokenTransfer(tokenList(feeToken, PAYER, holder))],
    ["an airdrop to a holder", 0.001, () => airdrop(tokenList(token, PAYER, holder))],
    ["a topic", 0.01, () => createTopic({ adminKey: undefined })],
    ["a topic with a key", 0.02, () => createTopic()],
    ["a topic with custom fees", 2, () => createTopic({ adminKey: undefined, customFees: [fixedFee(1)] })],
    ["a short message", 0.00017, () => message(topic, 100)],
    ["a full message", 0.00017 + 924 * 0.00000068, () => message(topic, 1024)],
    ["a message with custom fees", 0.05, () => message(feeTopic, 1024)],
    ["a file", 0.05, () => createFile({ contents: bytes(1000) })],
    ["an append of 1,100 bytes", 0.06, () => ({ fileAppend: { fileID: file, contents: bytes(1100) } })],
    ["a file's deletion", 0.007, async () => ({ fileDelete: { fileID: await newFile() } })],
    ["a schedule", 0.01, () => schedule(pay(PAYER, 1, account(1002)))],
    ["a scheduled call", 0.1, () => schedule(callContract(contract))],
    [
      "a contract's update",
      0.026,
      () => ({ contractUpdateInstance: { contractID: contract, adminKey: KEY } }),
    ],
  ];

  it.each(rows)("%s: $%d", async (_, dollars, body) => {
    const { estimated, fee, status } = await send(await body());
    expect([status, estimated.total]).toEqual(["SUCCESS", tinycents(dollars)]);
    expectFee(fee, dollars);
  });
});

describe("the charge", () => {
  it("goes to 0.0.802 alone, and is the same for a transaction that fails", async () => {
    const { record, status } = await send(message(MISSING, 1));
    expect(status).toBe("INVALID_TOPIC_ID");
    const moved = record.transferList.accountAmounts.map(
      ({ accountID, amount }) => `${accountID.accountNum}: ${amount}`,
    );
    expect(moved).toEqual(["802: 141666", "1001: -141666"]);
  });

  it("counts the bytes of the body and the signatures, and the estimate also their wrapping", async () => {
    const body = { fileAppend: { fileID: file, contents: bytes(5000) } };
    const { estimated, fee } = await send(body);
    const [{ name, count, included, fee_per_unit }] = estimated.node.extras;
    expect([name, included, fee_per_unit]).toEqual(["PROCESSING_BYTES", 1350, tinycents(0.000001)]);
    const WRAPPING = 8;
    expectFee(fee, 0.05 + 4000 * 0.0001 + (count - WRAPPING - 1350) * 0.00001);
  });

  it("adds gas to the estimate of a contract's creation, and is only gas for a call", async () => {
    const creation = await send(createContract());
    expect(creation.estimated.total).toBe(tinycents(1));
    expectFee(creation.fee - Number(creation.record.contractCreateResult.gasUsed) * 71, 1);
    const call = await send(callContract(contract));
    expect([call.estimated.total, call.fee]).toEqual([
      0,
      Number(call.record.contractCallResult.gasUsed) * 71,
    ]);
  });

  it("adds new accounts, automatic associations and airdrops, which no estimate has", async () => {
    expectFee((await send(pay(newAlias()))).fee, 0.0001 + 0.05);
    const open = await newAccount({ maxAutomaticTokenAssociations: 1 });
    expectFee((await send(tokenTransfer(tokenList(token, PAYER, open)))).fee, 0.001 + 0.05);
    const pending = await send(airdrop(tokenList(token, PAYER, await newAccount())));
    expect(pending.estimated.total).toBe(tinycents(0.001));
    expectFee(pending.fee, 0.001 + 0.1);
  });

  it("is the service fee alone for a scheduled transaction", async () => {
    const { record } = await send(schedule({ tokenMint: { token, amount: 1 } }));
    const mint = await recordOf(network(), record.receipt.scheduledTransactionID);
    expectFee(Number(mint.transactionFee), 0.0009);
  });

  it("is a batch's own price, and each inner transaction's beside it", async () => {
    const transactionID = newTransactionId();
    const inner = signed({ transactionID, nodeAccountID: account(0), batchKey: KEY, ...createAccount() });
    const { estimated, fee } = await send({
      atomicBatch: { transactions: [inner.transaction.signedTransactionBytes] },
    });
    expect(estimated.total).toBe(tinycents(0.001));
    expectFee(fee, 0.001);
    expectFee(Number((await recordOf(network(), transactionID)).transactionFee), 0.05);
  });
});

describe("a query's quote", () => {
  const quote = async (kind: string, fields: Message) => {
    const header = { responseType: proto.ResponseType.COST_ANSWER };
    return Number((await ask(network(), { [kind]: { header, ...fields } })).header.cost);
  };
  const PAYMENT = 0.0001;
  const ANSWER = 0.0000000084;

  it("leaves out the fee of the transfer that pays it", async () => {
    expect(await quote("tokenGetInfo", { token })).toBe(tinybarsFor(ANSWER));
    expect(await quote("contractGetBytecode", { contractID: contract })).toBe(tinybarsFor(0.05 - PAYMENT));
    const call = await quote("contractCallLocal", { contractID: contract, gas: 100_000 });
    expect(call).toBe(tinybarsFor(0.001 - PAYMENT + 100_000 * 0.0000000852));
  });

  it("grows with a file's bytes, and with child records", async () => {
    const fileID = await newFile({ contents: bytes(3000) });
    expect(await quote("fileGetContents", { fileID })).toBe(tinybarsFor(ANSWER + 2000 * 0.000001));
    const { transactionID } = (await send(pay(newAlias()))).record;
    expect(await quote("transactionGetRecord", { transactionID })).toBe(tinybarsFor(ANSWER));
    const withChild = await quote("transactionGetRecord", { transactionID, includeChildRecords: true });
    expect(withChild).toBe(tinybarsFor(ANSWER + 0.0001));
  });
});

describe("the high-volume flag", () => {
  const highVolume = (body: Message) => ({ highVolume: true, ...body });
  const latest = async () => (await mirror(network(), "transactions?limit=1")).json.transactions[0];

  it("makes a creation cost four times as much on an idle lane, which the record and the mirror show", async () => {
    const { estimated, fee, record } = await send(highVolume(createAccount()));
    expect(estimated).toMatchObject({ total: tinycents(0.05), high_volume_multiplier: 4 });
    expectFee(fee, 0.2);
    expect(Number(record.highVolumePricingMultiplier)).toBe(4000);
    expect(await latest()).toMatchObject({
      high_volume: true,
      high_volume_pricing_multiplier: 4000,
      charged_tx_fee: fee,
    });
    await run(createAccount());
    expect(await latest()).toMatchObject({ high_volume: false, high_volume_pricing_multiplier: 0 });
  });

  it("is ignored where nothing is created, and in a transfer applies to new accounts only", async () => {
    const { estimated, fee, record } = await send(highVolume(message(topic, 1)));
    expect([estimated.high_volume_multiplier, Number(record.highVolumePricingMultiplier)]).toEqual([1, 0]);
    expectFee(fee, 0.00017);
    expectFee((await send(highVolume(pay(newAlias())))).fee, 0.0001 + 0.2);
  });

  it("counts towards the fee cap", async () => {
    expect((await send({ ...createAccount(), transactionFee: HBAR })).status).toBe("SUCCESS");
    expect((await send(highVolume({ ...createAccount(), transactionFee: HBAR }))).status).toBe(
      "INSUFFICIENT_TX_FEE",
    );
  });

  it.each([
    [2, 4],
    [4, 9],
    [6, 13],
    [200, 100],
    [10_000, 200],
  ])("is estimated at a load of %i basis points as %i times", async (load, multiplier) => {
    const { transaction } = signed(highVolume(createAccount()));
    const { json } = await estimate(network(), transaction, `mode=STATE&high_volume_throttle=${load}`);
    expect(json.high_volume_multiplier).toBe(multiplier);
  });
});

describe("the estimate route", () => {
  it("lists the extras that are charged", async () => {
    const { transaction } = signed({ ...createAccount({ key: keyList(3) }), signers: [OWNER, new Signer()] });
    const extra = (name: string, count: number, price: number) => ({
      ...{ name, count, included: 1, charged: count - 1 },
      ...{ fee_per_unit: tinycents(price), subtotal: tinycents(price) * (count - 1) },
    });
    expect((await estimate(network(), transaction, "", "application/x-protobuf")).json).toEqual({
      high_volume_multiplier: 1,
      node: { base: 100_000, extras: [extra("SIGNATURES", 2, 0.00001)] },
      network: { multiplier: 9, subtotal: 1_800_000 },
      service: { base: 499_000_000, extras: [extra("KEYS", 3, 0.01)] },
      total: tinycents(0.0701),
    });
  });

  it("looks custom fees up only in the state mode", async () => {
    const { transaction } = signed(message(feeTopic, 1));
    const totalIn = async (query: string) => (await estimate(network(), transaction, query)).json.total;
    expect([await totalIn(""), await totalIn("mode=intrinsic"), await totalIn("mode=state")]).toEqual(
      [0.00017, 0.00017, 0.05].map(tinycents),
    );
  });

  it("takes a bare body, through the in-process transport too", async () => {
    const bodyBytes = proto.TransactionBody.encode(createAccount()).finish();
    const { status, text } = await network().transport.requestMirror({
      url: `${network().params.network.mirrorUrl}/api/v1/network/fees`,
      protobuf: proto.Transaction.encode({ bodyBytes }).finish(),
      timeoutMs: 10_000,
    });
    expect([status, JSON.parse(text).total]).toEqual([200, tinycents(0.05)]);
  });

  it("refuses what it cannot price, and says why", async () => {
    const { transaction } = signed(pay());
    const refusalOf = async (request: Message, query?: string, type?: string) => {
      const { status, json } = await estimate(network(), request, query, type);
      const [{ message: text, detail }] = json._status.messages;
      return `${status} ${detail ?? text}`;
    };
    expect(await refusalOf(Uint8Array.of(0x2a, 9, 1))).toBe("400 Unable to parse transaction");
    expect(await refusalOf({})).toMatch(/^400 Transaction must contain body bytes/);
    expect(await refusalOf(signed({}).transaction)).toBe("400 Unknown transaction type");
    expect(await refusalOf(transaction, "mode=guess")).toBe("400 Invalid parameter: mode");
    for (const load of ["10001", "-1", "1.5"])
      expect(await refusalOf(transaction, `high_volume_throttle=${load}`)).toBe(
        "400 Invalid parameter: high_volume_throttle",
      );
    expect(await refusalOf(transaction, "", "application/json")).toBe("415 Unsupported Media Type");
  });

  it("answers the SDK's FeeEstimateQuery, chunk by chunk", async () => {
    const { Client, FeeEstimateMode, FeeEstimateQuery, PrivateKey, TopicMessageSubmitTransaction } =
      await import("@hiero-ledger/sdk");
    const client = Client.forNetwork(
      { [network().endpoints.grpc]: "0.0.3" },
      { scheduleNetworkUpdate: false },
    );
    client.setOperator("0.0.1001", PrivateKey.generateED25519());
    // The SDK has fixed ports for a mirror on loopback, and this network's are chosen at random.
    Object.defineProperty(client, "mirrorRestApiBaseUrl", {
      value: `${network().endpoints.mirrorRest}/api/v1`,
    });
    const transaction = new TopicMessageSubmitTransaction({
      topicId: `0.0.${feeTopic.topicNum}`,
      message: bytes(2000),
    });
    const answer = await new FeeEstimateQuery({ transaction, mode: FeeEstimateMode.STATE }).execute(client);
    client.close();
    expect([Number(answer.total), answer.networkFee.multiplier]).toEqual([2 * tinycents(0.05), 9]);
    expect(answer.serviceFee.extras.map(({ name }) => name)).toEqual(
      times(2, () => "CONSENSUS_SUBMIT_MESSAGE_WITH_CUSTOM_FEE"),
    );
  });
});
