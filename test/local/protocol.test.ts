// What an SDK would never send, written as raw protobuf and sent over gRPC-web.
import { once } from "node:events";
import { connect } from "node:net";
import { Client, credentials, type ServiceError, status as GrpcStatus } from "@grpc/grpc-js";
import { proto } from "#proto";
import Long from "long";
import { describe, expect, it, vi } from "vitest";
import { keyOf, useBench } from "./support.js";

const bench = useBench();
const SUBMIT = "/proto.CryptoService/cryptoTransfer";
const QUERY = "/proto.CryptoService/getAccountInfo";

const account = (number: number) => ({ accountNum: Long.fromNumber(number) });
const seconds = (count: number) => ({ seconds: Long.fromNumber(Math.floor(count)) });
const statusName = (code?: number | null) => proto.ResponseCodeEnum[code ?? 0];
const transfer = (from: number, to: number, amount: number) => ({
  transfers: {
    accountAmounts: [
      { accountID: account(from), amount: Long.fromNumber(-amount) },
      { accountID: account(to), amount: Long.fromNumber(amount) },
    ],
  },
});

let nanos = 0;
const idOf = (payer: number, secondsAgo = 5) => ({
  accountID: account(payer),
  transactionValidStart: { ...seconds(Date.now() / 1000 - secondsAgo), nanos: ++nanos },
});

function signed(fields: proto.ITransactionBody = {}, signer = 0): proto.ITransaction {
  const bodyBytes = proto.TransactionBody.encode({
    transactionID: idOf(1001),
    nodeAccountID: account(3),
    transactionFee: Long.fromNumber(1e8),
    transactionValidDuration: seconds(120),
    cryptoTransfer: transfer(1001, 1005, 1),
    ...fields,
  }).finish();
  const key = keyOf(bench.network.accounts[signer]);
  const sigMap = {
    sigPair: [{ pubKeyPrefix: key.publicKey.toBytesRaw().subarray(0, 4), ed25519: key.sign(bodyBytes) }],
  };
  return { signedTransactionBytes: proto.SignedTransaction.encode({ bodyBytes, sigMap }).finish() };
}

const post = (path: string, body: Uint8Array) =>
  fetch(`http://${bench.network.endpoints.grpcWeb}${path}`, { method: "POST", body });

function framed(message: Uint8Array) {
  const frame = Buffer.concat([Buffer.alloc(5), message]);
  frame.writeUInt32BE(message.length, 1);
  return frame;
}

async function call(path: string, message: Uint8Array) {
  const body = Buffer.from(await (await post(path, framed(message))).arrayBuffer());
  const end = 5 + body.readUInt32BE(1);
  expect([
    body[end],
    body
      .subarray(end + 5)
      .toString()
      .trim(),
  ]).toEqual([0x80, "grpc-status:0"]);
  return body.subarray(5, end);
}

async function submit(transaction: proto.ITransaction | Uint8Array) {
  const bytes =
    transaction instanceof Uint8Array ? transaction : proto.Transaction.encode(transaction).finish();
  return statusName(proto.TransactionResponse.decode(await call(SUBMIT, bytes)).nodeTransactionPrecheckCode);
}

const ask = async (query: proto.IQuery) =>
  proto.Response.decode(await call(QUERY, proto.Query.encode(query).finish()));

async function receiptStatus(transactionID: proto.ITransactionID) {
  const { header, receipt } = (await ask({ transactionGetReceipt: { transactionID } }))
    .transactionGetReceipt!;
  return statusName(receipt?.status ?? header!.nodeTransactionPrecheckCode);
}

describe("precheck", () => {
  it("reports faults in the real node's order, and charges for none", async () => {
    const usedId = idOf(1001);
    expect(await submit(signed({ transactionID: usedId }))).toBe("OK");
    const before = await bench.balance("0.0.1001");
    const unbalanced = {
      transfers: { accountAmounts: transfer(1001, 1005, 1).transfers.accountAmounts.slice(1) },
    };
    const faults: [string, proto.ITransactionBody][] = [
      ["TRANSACTION_OVERSIZE", { memo: "x".repeat(6144) }],
      ["MEMO_TOO_LONG", { memo: "é".repeat(51) }],
      ["INVALID_NODE_ACCOUNT", { nodeAccountID: account(4) }],
      ["INVALID_TRANSACTION_DURATION", { transactionValidDuration: seconds(181) }],
      ["TRANSACTION_EXPIRED", { transactionID: idOf(1001, 115) }],
      ["INVALID_TRANSACTION_START", { transactionID: idOf(1001, -60) }],
      ["DUPLICATE_TRANSACTION", { transactionID: usedId }],
      ["INVALID_ACCOUNT_AMOUNTS", { cryptoTransfer: unbalanced }],
      ["PAYER_ACCOUNT_NOT_FOUND", { transactionID: idOf(99_999) }],
      ["INVALID_SIGNATURE", { transactionID: idOf(1003) }],
      ["INSUFFICIENT_TX_FEE", { transactionFee: Long.ONE }],
      ["INSUFFICIENT_PAYER_BALANCE", { cryptoTransfer: transfer(1001, 1005, 2e14) }],
    ];
    for (const [index, [status]] of faults.entries()) {
      const thisAndAllLater = Object.assign(
        {},
        ...faults
          .slice(index)
          .reverse()
          .map(([, fields]) => fields),
      );
      expect(await submit(signed(thisAndAllLater))).toBe(status);
    }
    expect(await bench.balance("0.0.1001")).toBe(before);
  });

  it("says so when it lacks an operation", async () => {
    expect(await submit(signed({ cryptoTransfer: null, freeze: {} }))).toBe("NOT_SUPPORTED");
    const { header } = (await ask({ getByKey: {} })).getByKey!;
    expect(statusName(header!.nodeTransactionPrecheckCode)).toBe("NOT_SUPPORTED");
  });

  it("runs one of many copies sent at once", async () => {
    const transaction = signed();
    const statuses = await Promise.all(Array.from({ length: 10 }, () => submit(transaction)));
    expect(statuses.sort()).toEqual([...Array(9).fill("DUPLICATE_TRANSACTION"), "OK"]);
  });
});

it("keeps a receipt for three minutes", async () => {
  const transactionID = idOf(1001);
  expect(await receiptStatus(transactionID)).toBe("RECEIPT_NOT_FOUND");
  await submit(signed({ transactionID }));
  const at = async (seconds: number) => {
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + seconds * 1000 });
    return receiptStatus(transactionID).finally(() => vi.useRealTimers());
  };
  expect([await at(150), await at(181)]).toEqual(["SUCCESS", "RECEIPT_NOT_FOUND"]);
});

describe("query payments", () => {
  const info = async (header: proto.IQueryHeader, number = 1001) => {
    const response = (await ask({ cryptoGetInfo: { header, accountID: account(number) } })).cryptoGetInfo!;
    return [statusName(response.header!.nodeTransactionPrecheckCode), response.header!.cost!.toNumber()];
  };
  const paying = (amount: number, from = 1001) => ({
    payment: signed({ cryptoTransfer: transfer(from, 3, amount) }),
  });
  /** The answer costs 84 tinycents, and the transfer that pays for it $0.0001. */
  const COST = 7;

  it("quotes for free, and charges nothing for an underpaid query", async () => {
    const before = await bench.balance("0.0.1001");
    expect(await info({ responseType: proto.ResponseType.COST_ANSWER })).toEqual(["OK", COST]);
    expect(await info({})).toEqual(["INSUFFICIENT_TX_FEE", COST]);
    expect(await info(paying(COST - 1))).toEqual(["INSUFFICIENT_TX_FEE", COST]);
    expect(await info(paying(COST, 1003))).toEqual(["INVALID_SIGNATURE", 0]);
    expect(await bench.balance("0.0.1001")).toBe(before);
  });

  it("takes the payment and its fee even for an invalid query", async () => {
    const before = await bench.balance("0.0.1001");
    expect(await info(paying(COST), 99_999)).toEqual(["INVALID_ACCOUNT_ID", 0]);
    expect(before - (await bench.balance("0.0.1001"))).toBe(BigInt(COST + 83_333));
  });
});

describe("gRPC-web", () => {
  it("answers the SDK's health check and a browser's preflight", async () => {
    const health = await post("/", new Uint8Array());
    expect([health.status, health.headers.has("grpc-status")]).toEqual([200, true]);
    expect(health.headers.get("access-control-expose-headers")).toContain("grpc-status");

    const headers = {
      origin: "http://localhost",
      "access-control-request-headers": "x-grpc-web,x-user-agent",
    };
    const preflight = await fetch(`http://${bench.network.endpoints.grpcWeb}${SUBMIT}`, {
      method: "OPTIONS",
      headers,
    });
    expect(preflight.headers.get("access-control-allow-origin")).toBe("*");
    expect(preflight.headers.get("access-control-allow-headers")).toBe("x-grpc-web,x-user-agent");
  });
});

describe("malformed input", () => {
  const grpcStatus = async (path: string, body: Uint8Array) =>
    Number((await post(path, body)).headers.get("grpc-status"));

  it("gets an error for a bad frame, method or query", async () => {
    expect(await grpcStatus(SUBMIT, Uint8Array.of(0, 0))).toBe(GrpcStatus.INVALID_ARGUMENT);
    expect(await grpcStatus(SUBMIT, Uint8Array.of(0, 0, 0, 0, 9, 1))).toBe(GrpcStatus.INVALID_ARGUMENT);
    expect(await grpcStatus(QUERY, framed(Uint8Array.of(0xff)))).toBe(GrpcStatus.INVALID_ARGUMENT);
    expect(await grpcStatus("/proto.CryptoService/nothing", framed(Uint8Array.of()))).toBe(
      GrpcStatus.UNIMPLEMENTED,
    );

    const client = new Client(bench.network.endpoints.grpc, credentials.createInsecure());
    const same = (bytes: Buffer) => bytes;
    const error = await new Promise<ServiceError | null>((done) =>
      client.makeUnaryRequest(QUERY, same, same, Buffer.of(0xff), done),
    );
    client.close();
    expect(error?.code).toBe(GrpcStatus.INVALID_ARGUMENT);
  });

  it("refuses a signed transaction with any byte changed, by a rule and not by a fault", async () => {
    const bytes = proto.Transaction.encode(signed()).finish();
    for (const index of bytes.keys()) {
      for (const flip of [1, 56, 128]) {
        const damaged = Uint8Array.from(bytes);
        damaged[index] ^= flip;
        expect(["OK", "FAIL_INVALID"], `byte ${index} ^ ${flip}`).not.toContain(await submit(damaged));
      }
    }
  });

  it("keeps serving after noise on every port", async () => {
    for (const endpoint of Object.values(bench.network.endpoints)) {
      const socket = connect(Number(endpoint.split(":").pop()), "127.0.0.1").on("error", () => undefined);
      await once(socket.end("POST / nonsense\r\n\r\n\0\0\0").resume(), "close");
    }
    expect(await submit(signed())).toBe("OK");
    expect((await bench.accountInfo("0.0.1001")).isDeleted).toBe(false);
    expect((await bench.mirror("network/fees")).status).toBe(200);
  });
});
