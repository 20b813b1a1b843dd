import { tmpdir } from "node:os";
import { Client, credentials, Metadata, type ServiceError, status as GrpcStatus } from "@grpc/grpc-js";
import { TransferTransaction } from "@hashgraph/sdk";
import { proto } from "#proto";
import { LocalNetwork, type LocalNetworkOptions } from "hedera-tendril/local";
import { expect, it, onTestFinished } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { serve } from "../browser/site.js";
import { Bench } from "./support.js";

const SUBMIT = "/proto.CryptoService/cryptoTransfer";
const GET_NODES = "/com.hedera.mirror.api.proto.NetworkService/getNodes";
const OURS = "http://localhost:5173";

/** A network, the statuses of the transactions that reached it, and a signed transfer to send it. */
async function started(allowOrigins?: string[]) {
  const statuses: string[] = [];
  const bench = await new Bench().start({
    allowOrigins,
    onTransaction: ({ status }) => statuses.push(status),
  });
  onTestFinished(() => bench.stop());
  const transfer = await new TransferTransaction()
    .addHbarTransfer("0.0.1001", -1)
    .addHbarTransfer("0.0.1005", 1)
    .signWithOperator(bench.client);
  const [signed] = proto.TransactionList.decode(transfer.toBytes()).transactionList;
  const message = Buffer.from(proto.Transaction.encode(signed).finish());
  const frame = Buffer.concat([Buffer.alloc(5), message]);
  frame.writeUInt32BE(message.length, 1);
  return { ...bench.network.endpoints, statuses, message, frame };
}

it.each([
  [undefined, "https://elsewhere.example", 200],
  [[OURS], OURS, 200],
  [[OURS], undefined, 200],
  [["HTTPS://App.Example:443/"], "https://app.example", 200],
  [["chrome-extension://abcdef"], "chrome-extension://abcdef", 200],
  [[OURS], "http://localhost:5174", 403],
  [[OURS], "https://localhost:5173", 403],
  [[OURS], "null", 403],
  [[], OURS, 403],
])(
  "with allowOrigins %j, answers the origin %s with %i on both web ports",
  async (allowed, origin, status) => {
    const { grpcWeb, mirrorRest, frame, statuses } = await started(allowed);
    const headers: Record<string, string> = origin ? { origin } : {};
    const answers = await Promise.all([
      fetch(`http://${grpcWeb}${SUBMIT}`, { method: "POST", headers, body: frame }),
      fetch(`${mirrorRest}/api/v1/accounts/0.0.1005`, { headers }),
    ]);
    expect(answers.map((answer) => answer.status)).toEqual([status, status]);
    expect(statuses).toEqual(status === 200 ? ["SUCCESS"] : []);
  },
);

it("refuses an origin that a proxy passes on to a gRPC port", async () => {
  const { grpc, mirrorGrpc, message, statuses } = await started([OURS]);
  const call = async (address: string, path: string, request: Buffer, origin: string) => {
    const client = new Client(address, credentials.createInsecure());
    const metadata = new Metadata();
    metadata.set("origin", origin);
    const same = (bytes: Buffer) => bytes;
    const error = await new Promise<ServiceError | null>((done) =>
      client.makeUnaryRequest(path, same, same, request, metadata, done),
    );
    client.close();
    return error?.code ?? GrpcStatus.OK;
  };
  expect(await call(grpc, SUBMIT, message, "null")).toBe(GrpcStatus.PERMISSION_DENIED);
  expect(await call(mirrorGrpc, GET_NODES, Buffer.of(), "null")).toBe(GrpcStatus.PERMISSION_DENIED);
  expect(statuses).toEqual([]);
  expect(await call(grpc, SUBMIT, message, OURS)).toBe(GrpcStatus.OK);
  expect(statuses).toEqual(["SUCCESS"]);
});

it("runs nothing for another site's page, even for a POST that the browser sends without asking", async () => {
  const [ours, theirs, browser] = await Promise.all([serve(tmpdir()), serve(tmpdir()), launchChromium()]);
  onTestFinished(() => [ours, theirs].forEach((site) => site.close()));
  onTestFinished(() => browser.close());
  const { grpcWeb, frame, statuses } = await started([new URL(ours.pageOf("")).origin]);
  const postFrom = async (url: string, init: RequestInit) => {
    const page = await browser.newPage();
    await page.goto(url);
    await page.evaluate(
      ({ target, bytes, init }) => fetch(target, { ...init, method: "POST", body: new Uint8Array(bytes) }),
      { target: `http://${grpcWeb}${SUBMIT}`, bytes: [...frame], init },
    );
  };
  await postFrom(theirs.pageOf(""), { mode: "no-cors" });
  await postFrom(theirs.pageOf(""), { mode: "no-cors", referrerPolicy: "no-referrer" });
  expect(statuses).toEqual([]);
  await postFrom(ours.pageOf(""), { headers: { "x-grpc-web": "1" } });
  expect(statuses).toEqual(["SUCCESS"]);
});

it.each([
  [OURS, "an array of origins"],
  [null, "an array of origins"],
  [["*"], 'not "*"'],
  [["null"], 'not "null"'],
  [["localhost:5173"], "with a scheme"],
  [["https://*.example.com"], "no path or wildcard"],
  [[`${OURS}/app`], "no path or wildcard"],
  [[5173], "not 5173"],
])("refuses %j as allowOrigins", async (allowOrigins, message) => {
  await expect(LocalNetwork.start({ allowOrigins } as LocalNetworkOptions)).rejects.toMatchObject({
    name: "ConfigurationError",
    message: expect.stringContaining(message),
  });
});
