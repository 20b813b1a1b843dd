// The local network under damaged and oversized requests: each gets an answer by a rule, and none is a fault.
import { createPrivateKey, sign } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { RLP } from "@ethereumjs/rlp";
import { Client, credentials, status as GrpcStatus } from "@grpc/grpc-js";
import { com, proto } from "#proto";
import Long from "long";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { ROUTES } from "../../lib/local/mirror/routes/rest-api.js";
import { createProject, removeProject } from "../compiler/project.js";
import { fundedWallet, signed as signedByWallet } from "../local/ethereum-support.js";
import { Bench, keyOf, longZero, toBytes } from "../local/support.js";
import { Dice, runs } from "./dice.js";
import { fieldsOf, invent, mutate } from "./messages.js";

/** A ledger with something of every kind on it, and the transactions that put it there. */
const FIXTURE = new URL("../local/state/version-1.jsonl", import.meta.url);
const SUBMIT = "/proto.CryptoService/cryptoTransfer";
const QUERY = "/proto.CryptoService/getAccountInfo";
const MEBIBYTE = 1024 * 1024;

const bench = new Bench();
const folder = createProject({});
vi.spyOn(console, "warn").mockImplementation(() => undefined);
const faults = vi.spyOn(console, "error").mockImplementation(() => undefined);
let node: Client;
let signers;

beforeAll(async () => {
  const state = join(folder, "state.jsonl");
  copyFileSync(FIXTURE, state);
  const { network } = await bench.start({ state });
  node = new Client(network.endpoints.grpc, credentials.createInsecure());
  signers = [network.admin, network.accounts[0]].map((account) => ({
    pubKeyPrefix: keyOf(account).publicKey.toBytesRaw(),
    key: createPrivateKey({ key: toBytes(account.privateKey), format: "der", type: "pkcs8" }),
  }));
});

afterAll(async () => {
  node.close();
  await bench.stop();
  removeProject(folder);
});

afterEach(async () => {
  const logged = faults.mock.calls.map((call) => String(call.at(-1)?.stack).split("\n", 4).join("\n"));
  faults.mockClear();
  expect([...new Set(logged)]).toEqual([]);
  expect(await submit({ cryptoTransfer: {} })).toBe("OK");
  expect((await bench.mirror("network/fees")).status).toBe(200);
});

const same = (bytes) => Buffer.from(bytes);
const call = (path: string, message: Uint8Array) =>
  new Promise<{ code: number; answer?: Buffer }>((done) =>
    node.makeUnaryRequest(path, same, same, message, (error, answer) =>
      done({ code: error?.code ?? 0, answer }),
    ),
  );

let nanos = 0;
/** Paid by the treasury, which is never short, and signed by the owner of most things too. */
function signed(fields): proto.ITransaction {
  const transactionValidStart = { seconds: Long.fromNumber(Date.now() / 1000 - 5), nanos: ++nanos };
  const bodyBytes = proto.TransactionBody.encode({
    transactionID: { accountID: { accountNum: Long.fromNumber(2) }, transactionValidStart },
    nodeAccountID: { accountNum: Long.fromNumber(3) },
    transactionFee: Long.fromNumber(1e10),
    transactionValidDuration: { seconds: Long.fromNumber(120) },
    ...fields,
  }).finish();
  const sigPair = signers.map(({ pubKeyPrefix, key }) => ({
    pubKeyPrefix,
    ed25519: sign(null, bodyBytes, key),
  }));
  return {
    signedTransactionBytes: proto.SignedTransaction.encode({ bodyBytes, sigMap: { sigPair } }).finish(),
  };
}

async function submit(fields): Promise<string> {
  const { answer } = await call(SUBMIT, proto.Transaction.encode(signed(fields)).finish());
  return proto.ResponseCodeEnum[proto.TransactionResponse.decode(answer!).nodeTransactionPrecheckCode];
}

const post = (url: string, body: Uint8Array | string) =>
  fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
const callUrl = () => `${bench.network.endpoints.mirrorRest}/api/v1/contracts/call`;
const webStatus = async (body: Uint8Array) => {
  const response = await post(`http://${bench.network.endpoints.grpcWeb}${QUERY}`, body);
  await response.arrayBuffer();
  return Number(response.headers.get("grpc-status"));
};

describe("answers by a rule", () => {
  it("real transactions with fields changed, and invented ones of every kind", async () => {
    const dice = new Dice();
    const saved = Array.from(
      readFileSync(FIXTURE, "utf8").matchAll(/"proto\.TransactionBody","bytes":"(.*?)"/g),
      ([, base64]) => Buffer.from(base64, "base64"),
    );
    const kinds = fieldsOf(proto.TransactionBody).filter(
      ([name, empty]) => new proto.TransactionBody({ [name]: empty }).data,
    );
    const statuses = new Set<string>();
    for (let run = 0; run < runs(160); run++) {
      const body = proto.TransactionBody.decode(dice.pick(saved));
      mutate(dice, body[body.data!]);
      statuses.add(await submit({ [body.data!]: body[body.data!] }));
      const [kind, empty] = kinds[run % kinds.length];
      statuses.add(await submit({ [kind]: invent(dice, empty) }));
      const envelope = new proto.TransactionBody({
        cryptoTransfer: new proto.CryptoTransferTransactionBody(),
      });
      mutate(dice, envelope);
      if (dice.oneIn(4)) statuses.add(await submit({ ...envelope }));
    }
    expect(statuses).toContain("OK");
    expect(statuses.size).toBeGreaterThan(20);
    // What was taken has to be readable too.
    for (const list of ["transactions", "accounts", "tokens", "contracts/results", "schedules"])
      expect((await bench.walk(`${list}?limit=100`)).length, list).toBeGreaterThan(0);
  });

  it("queries of every kind, whole and damaged", async () => {
    const dice = new Dice();
    for (let run = 0; run < runs(160); run++) {
      const [kind, empty] = dice.pick(fieldsOf(proto.Query));
      const query = invent(dice, empty);
      if (!dice.oneIn(4)) query.header = { payment: signed({ cryptoTransfer: {} }) };
      const bytes = proto.Query.encode({ [kind]: query }).finish();
      const { code } = await call(QUERY, dice.oneIn(4) ? dice.damage(bytes) : bytes);
      expect([GrpcStatus.OK, GrpcStatus.INVALID_ARGUMENT]).toContain(code);
    }
  });

  it("the mirror's gRPC queries", async () => {
    const dice = new Dice();
    const { ConsensusTopicQuery, AddressBookQuery } = com.hedera.mirror.api.proto;
    const mirror = new Client(bench.network.endpoints.mirrorGrpc, credentials.createInsecure());
    for (let run = 0; run < runs(30); run++) {
      const [method, type] = dice.pick([
        ["ConsensusService/subscribeTopic", ConsensusTopicQuery],
        ["NetworkService/getNodes", AddressBookQuery],
      ] as const);
      const bytes = type.encode(invent(dice, new type())).finish();
      const request = dice.oneIn(3) ? dice.damage(bytes) : bytes;
      // A subscription that is accepted stays open.
      const options = { deadline: Date.now() + 100 };
      const stream = mirror.makeServerStreamRequest(
        `/com.hedera.mirror.api.proto.${method}`,
        same,
        same,
        request,
        options,
      );
      const { code } = await new Promise((done) => stream.on("error", done).on("status", done).resume());
      expect([GrpcStatus.INTERNAL, GrpcStatus.UNKNOWN]).not.toContain(code);
    }
    mirror.close();
  });

  it("Ethereum data with bytes or fields changed", async () => {
    const dice = new Dice();
    const wallet = await fundedWallet(bench);
    const request = { to: longZero("0.0.1001"), data: "0x1234", gasLimit: 50_000 };
    const seeds = await Promise.all([0, 1, 2].map((type) => signedByWallet(wallet, { ...request, type })));
    for (let run = 0; run < runs(60); run++) {
      const type = dice.below(3);
      const [prefix, rest] = [
        toBytes(seeds[type]).subarray(0, +!!type),
        toBytes(seeds[type]).subarray(+!!type),
      ];
      const items = RLP.decode(rest) as unknown[];
      const junk = () => dice.bytes(dice.pick([0, 1, 8, 19, 20, 32, 33]));
      items[dice.below(items.length)] = dice.pick([junk(), junk(), [junk()], [[junk(), [junk()]]]]);
      const ethereumData = Buffer.concat([
        prefix,
        dice.oneIn(3) ? dice.damage(rest) : RLP.encode(items as never),
      ]);
      const status = await submit({
        ethereumTransaction: { ethereumData, maxGasAllowance: Long.fromNumber(1e9) },
      });
      expect(status).not.toBe("FAIL_INVALID");
    }
    expect((await bench.mirror("contracts/results?limit=100")).status).toBe(200);
  });

  it("damaged gRPC-web frames", async () => {
    const dice = new Dice();
    const query = proto.Query.encode({ transactionGetReceipt: {} }).finish();
    const frame = Uint8Array.of(0, 0, 0, 0, query.length, ...query);
    expect(await webStatus(frame)).toBe(GrpcStatus.OK);
    for (let run = 0; run < runs(60); run++)
      expect([GrpcStatus.OK, GrpcStatus.INVALID_ARGUMENT]).toContain(await webStatus(dice.damage(frame)));
  });

  it("odd ids and parameters on every mirror route", async () => {
    const dice = new Dice();
    const words = [
      ...[
        "",
        "0",
        "1",
        "-1",
        "1.5",
        "1e3",
        "0x",
        "0x1",
        "true",
        "asc",
        "%",
        "%00",
        "%E2%82",
        "é",
        "constructor",
      ],
      ...[
        "__proto__",
        "9".repeat(19),
        "9".repeat(400),
        "1.2.3",
        "0.0.-1",
        "1.0000000001",
        "0.0.2-1-1",
        "AAAA",
      ],
      ...[40, 64, 65, 96].map((digits) => `0x${"f".repeat(digits)}`),
    ];
    const word = () => (dice.oneIn(3) ? `0.0.${1008 + dice.below(12)}` : dice.pick(words));
    const id = () => (dice.oneIn(2) ? `0.0.${1008 + dice.below(12)}` : word());
    const operator = () =>
      dice.pick(["", "", "", "gt:", "gte:", "lt:", "lte:", "ne:", "eq:", "x:", "gt:gt:"]);
    const routes = ROUTES.filter(({ method }) => method === "GET");
    for (let run = 0; run < runs(350); run++) {
      const { path, parameters = [] } = routes[run % routes.length];
      const query = dice.some(
        Math.min(3, parameters.length),
        () => `${dice.pick(parameters)}=${operator()}${word()}`,
      );
      const url = `${path.slice(1).replace(/:\w+/g, id)}?${query.join("&")}`;
      const { status, json } = await bench.mirror(url);
      expect([200, 400, 404, 501], url).toContain(status);
      if (status !== 200) expect(json._status.messages[0].message, url).toBeTypeOf("string");
    }
  });

  it("odd bodies of a contract call", async () => {
    const dice = new Dice();
    const values = [
      null,
      true,
      -1,
      1.5,
      1e30,
      21_000,
      "",
      "0x",
      "0xf",
      "0xfe",
      "latest",
      [],
      {},
      longZero("0.0.359"),
    ];
    const names = ["to", "from", "data", "value", "gas", "estimate", "block", "__proto__"];
    for (let run = 0; run < runs(150); run++) {
      const fields = Object.fromEntries(dice.some(2, () => [dice.pick(names), dice.pick(values)]));
      const to = longZero(`0.0.${dice.pick([1, 9, 359, 360, 361, 362, 1008 + dice.below(12)])}`);
      const data = dice.pick(["0x70a08231", "0x618dc65e", "0x"]) + dice.bytes(dice.below(70)).toString("hex");
      const text = JSON.stringify({ to, data, gas: 100_000, ...fields });
      const response = await post(callUrl(), dice.oneIn(4) ? dice.damage(text) : text);
      expect([200, 400, 404, 501], text).toContain(response.status);
      expect(await response.json()).toHaveProperty(response.ok ? "result" : "_status");
    }
  });

  it("nesting without end", async () => {
    expect((await post(callUrl(), "[".repeat(500_000))).status).toBe(400);
    let key: proto.IKey = { ed25519: signers[0].pubKeyPrefix };
    for (let depth = 0; depth < 900; depth++) key = { keyList: { keys: [key] } };
    expect(await submit({ cryptoCreateAccount: { key } })).not.toBe("OK");
    const lists = Array.from({ length: 30_000 }, (_, at) => {
      const length = 4 * (29_999 - at);
      return [0xfa, length >> 16, (length >> 8) & 255, length & 255];
    });
    expect(await submit({ ethereumTransaction: { ethereumData: Buffer.from(lists.flat()) } })).toBe(
      "INVALID_ETHEREUM_TRANSACTION",
    );
  });
});

describe("refuses a request of more than", () => {
  it("1 MiB over gRPC, gRPC-web and HTTP", async () => {
    const [most, more] = [Buffer.alloc(MEBIBYTE), Buffer.alloc(MEBIBYTE + 1)];
    expect((await call(SUBMIT, most)).code).toBe(GrpcStatus.OK);
    expect((await call(SUBMIT, more)).code).toBe(GrpcStatus.RESOURCE_EXHAUSTED);
    expect(await webStatus(most)).toBe(GrpcStatus.INVALID_ARGUMENT);
    expect(await webStatus(more)).toBe(GrpcStatus.RESOURCE_EXHAUSTED);
    expect((await post(callUrl(), most)).status).toBe(400);
    expect((await post(callUrl(), more)).status).toBe(413);
    const chunked = { method: "POST", headers: { "content-type": "application/json" }, duplex: "half" };
    expect((await fetch(callUrl(), { ...chunked, body: new Blob([more]).stream() })).status).toBe(413);
  });

  it("1 MiB as announced, without waiting for it, or 16 KiB of headers", async () => {
    const firstLine = async (headers: string) => {
      const socket = connect(Number(new URL(callUrl()).port), "127.0.0.1");
      socket.write(`POST /api/v1/contracts/call HTTP/1.1\r\nhost: a\r\n${headers}\r\n\r\n`);
      const [answer] = await once(socket, "data");
      socket.destroy();
      return String(answer).split("\r\n")[0];
    };
    expect(await firstLine("content-type: application/json\r\ncontent-length: 9000000000")).toContain("413");
    expect(await firstLine(`cookie: ${"a".repeat(17_000)}`)).toContain("431");
  });
});
