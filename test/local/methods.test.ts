// Every method of Hedera's gRPC services, as the SDK's .proto files declare them, on each way into the network.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Client, credentials, status as GrpcStatus } from "@grpc/grpc-js";
import { proto } from "#proto";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { signed, statusName } from "./statuses/wire.js";
import { useBench } from "./support.js";

const bench = useBench();
let client: Client;
beforeAll(() => void (client = new Client(bench.network.endpoints.grpc, credentials.createInsecure())));
afterAll(() => client.close());

const fromSdk = createRequire(createRequire(import.meta.url).resolve("@hiero-ledger/sdk/package.json"));
const folder = join(dirname(fromSdk.resolve("@hiero-ledger/proto/package.json")), "src/proto");
const DECLARED = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith("_service.proto"))
  .map((name) => readFileSync(join(folder, name), "utf8"))
  .flatMap((text) =>
    [...text.matchAll(/^\s*rpc (\w+) \((?:proto\.)?(Transaction|Query)\)/gm)].map(([, method, takes]) => ({
      path: `/proto.${/^service (\w+)/m.exec(text)![1]}/${method}`,
      takes,
    })),
  );

/** Each gives the response's message, or the name of the gRPC status. */
const WAYS: Record<string, (path: string, request: Uint8Array) => Promise<Uint8Array | string>> = {
  gRPC: (path, request) =>
    new Promise((resolve) => {
      const same = (bytes: Buffer) => bytes;
      client.makeUnaryRequest(path, same, same, Buffer.from(request), (error, response) =>
        resolve(error ? GrpcStatus[error.code] : response!),
      );
    }),
  async "gRPC-web"(path, request) {
    const body = Buffer.concat([Buffer.alloc(5), request]);
    body.writeUInt32BE(request.length, 1);
    const response = await fetch(`http://${bench.network.endpoints.grpcWeb}${path}`, {
      method: "POST",
      body,
    });
    const frames = Buffer.from(await response.arrayBuffer());
    const code = response.headers.get("grpc-status");
    return code ? GrpcStatus[Number(code)] : frames.subarray(5, 5 + frames.readUInt32BE(1));
  },
  "the transport": (path, request) =>
    bench.network.transport
      .openChannel(bench.network.endpoints.grpc)
      .call(path, request, 1000)
      .catch((error) => error.message.split(":")[0]),
};

describe.each(Object.entries(WAYS))("over %s", (_, call) => {
  async function submit(path: string, kind: string) {
    const response = await call(path, proto.Transaction.encode(signed({ [kind]: {} }).transaction).finish());
    return typeof response === "string"
      ? response
      : statusName(proto.TransactionResponse.decode(response).nodeTransactionPrecheckCode);
  }

  async function ask(path: string, kind: string) {
    const response = await call(path, proto.Query.encode({ [kind]: {} }).finish());
    if (typeof response === "string") return response;
    const decoded = proto.Response.decode(response);
    return statusName(decoded[decoded.response!]!.header!.nodeTransactionPrecheckCode);
  }

  it("every declared method answers NOT_SUPPORTED to what the network lacks", async () => {
    expect(DECLARED.length).toBeGreaterThan(70);
    for (const { path, takes } of DECLARED) {
      const status = await (takes === "Query" ? ask(path, "accountDetails") : submit(path, "freeze"));
      expect(`${path} ${status}`).toBe(`${path} NOT_SUPPORTED`);
    }
  });

  it("so does each kind of request that it lacks", async () => {
    const transactions = [
      "cryptoAddLiveHash",
      "cryptoDeleteLiveHash",
      "freeze",
      "hookStore",
      "systemDelete",
      "systemUndelete",
      "uncheckedSubmit",
    ];
    const queries = [
      "accountDetails",
      "ContractGetRecords",
      "cryptoGetLiveHash",
      "cryptoGetProxyStakers",
      "getByKey",
      "getBySolidityID",
      "networkGetExecutionTime",
      "tokenGetAccountNftInfos",
      "tokenGetNftInfos",
      "transactionGetFastRecord",
    ];
    const statuses = await Promise.all([
      ...transactions.map((kind) => submit("/proto.CryptoService/cryptoTransfer", kind)),
      ...queries.map((kind) => ask("/proto.CryptoService/getAccountInfo", kind)),
      submit("/proto.SmartContractService/lambdaSStore", "hookStore"),
    ]);
    expect(new Set(statuses)).toEqual(new Set(["NOT_SUPPORTED"]));
  });

  it("a method that Hedera lacks is UNIMPLEMENTED", async () => {
    for (const path of ["/proto.CryptoService/mine", "/proto.MiningService/cryptoTransfer"])
      expect(await submit(path, "freeze")).toBe("UNIMPLEMENTED");
  });
});
