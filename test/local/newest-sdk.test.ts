// Requests that Tendril's client never makes, sent by the newest SDK.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  AccountCreateTransaction,
  AccountInfoQuery,
  AccountRecordsQuery,
  BlockNodeApi,
  BlockNodeServiceEndpoint,
  Client,
  FileCreateTransaction,
  FileInfoQuery,
  GeneralServiceEndpoint,
  MirrorNodeServiceEndpoint,
  NetworkVersionInfoQuery,
  NodeUpdateTransaction,
  PrivateKey,
  PrngTransaction,
  RegisteredNodeAddressBookQuery,
  RegisteredNodeCreateTransaction,
  RegisteredNodeDeleteTransaction,
  RegisteredNodeUpdateTransaction,
  TopicCreateTransaction,
  TopicMessageQuery,
  TopicMessageSubmitTransaction,
  type Transaction,
  TransferTransaction,
  WebClient,
} from "@hiero-ledger/sdk";
import { type DevelopmentAccount, LocalNetwork } from "hedera-tendril/local";
import { expect, it, onTestFinished } from "vitest";
import { expectShapes, hasSpec } from "./mirror-schema.js";
import { useBench } from "./support.js";

const bench = useBench();

function clientOf({ id, privateKey }: DevelopmentAccount, { endpoints } = bench.network) {
  const client = Client.forNetwork({ [endpoints.grpc]: "0.0.3" }, { scheduleNetworkUpdate: false });
  onTestFinished(() => client.close());
  // The SDK would otherwise ask a fixed port, which is not this network's.
  Object.defineProperty(client, "mirrorRestApiBaseUrl", { value: `${endpoints.mirrorRest}/api/v1` });
  return client.setOperator(id, PrivateKey.fromStringDer(privateKey));
}

const run = async (client: Client, transaction: Transaction) =>
  (await transaction.execute(client)).getReceipt(client);

const register = (client: Client, ...serviceEndpoints: RegisteredNodeCreateTransaction["serviceEndpoints"]) =>
  run(client, new RegisteredNodeCreateTransaction({ adminKey: client.operatorPublicKey!, serviceEndpoints }));
const mirrorEndpoint = () => new MirrorNodeServiceEndpoint({ domainName: "mirror.example", port: 443 });

it("gives the version that its blocks carry", async () => {
  const { protobufVersion, servicesVersion } = await new NetworkVersionInfoQuery().execute(
    clientOf(bench.network.accounts[0]),
  );
  const [block] = (await bench.mirror("blocks?limit=1")).json.blocks;
  for (const { major, minor, patch } of [protobufVersion, servicesVersion])
    expect(`${major}.${minor}.${patch}`).toBe(block.hapi_version);
});

it("gives the records that an account paid for, oldest first, without the query's own payment", async () => {
  const [payer, receiver] = bench.network.accounts.slice(2);
  const client = clientOf(payer);
  for (const memo of ["first", "second"]) {
    const transfer = new TransferTransaction().addHbarTransfer(payer.id, -1).addHbarTransfer(receiver.id, 1);
    await run(client, transfer.setTransactionMemo(memo));
  }
  const memosOf = async (id: string) =>
    (await new AccountRecordsQuery().setAccountId(id).execute(client)).map(
      (record) => record.transactionMemo,
    );
  expect(await memosOf(payer.id)).toEqual(["first", "second"]);
  expect(await memosOf(receiver.id)).toEqual([]);
});

it("counts the whole HBAR of the accounts that stake to an account", async () => {
  const client = clientOf(bench.network.admin);
  const { id } = bench.network.accounts[5];
  for (const hbars of [2.75, 3.5]) {
    const create = new AccountCreateTransaction().setKeyWithoutAlias(client.operatorPublicKey!);
    await run(client, create.setInitialBalance(hbars).setStakedAccountId(id));
  }
  const { stakingInfo } = await new AccountInfoQuery().setAccountId(id).execute(client);
  expect(String(stakingInfo!.stakedToMe)).toBe("5 ℏ");
});

it("records the address of an account that a transfer to an ECDSA key created", async () => {
  const client = clientOf(bench.network.admin);
  const { publicKey } = PrivateKey.generateECDSA();
  const transfer = new TransferTransaction()
    .addHbarTransfer("0.0.2", -1)
    .addHbarTransfer(publicKey.toAccountId(0, 0), 1);
  const { children } = await (
    await transfer.execute(client)
  )
    .getRecordQuery()
    .setIncludeChildren(true)
    .execute(client);
  expect(children.map(({ evmAddress }) => String(evmAddress))).toEqual([publicKey.toEvmAddress()]);
});

it("streams a topic to the client for browsers, over gRPC-web on the mirror's REST port", async () => {
  const client = clientOf(bench.network.admin);
  const { grpcWeb, mirrorRest } = bench.network.endpoints;
  const web = WebClient.forNetwork({ [grpcWeb]: "0.0.3" }).setMirrorNetwork([new URL(mirrorRest).host]);
  onTestFinished(() => web.close());
  const topicId = (await run(client, new TopicCreateTransaction())).topicId!;
  const submit = (message: string) => run(client, new TopicMessageSubmitTransaction({ topicId, message }));
  const heard: string[] = [];
  const subscribe = (query: TopicMessageQuery) =>
    new Promise((resolve) =>
      query
        .setMaxAttempts(0)
        .setCompletionHandler(() => resolve("complete"))
        .subscribe(
          web,
          (_, error) => resolve(error),
          ({ contents }) => heard.push(Buffer.from(contents).toString()),
        ),
    );

  await submit("before");
  const ended = subscribe(new TopicMessageQuery({ topicId, limit: 2 }).setStartTime(0));
  await expect.poll(() => heard, { timeout: 60_000 }).toEqual(["before"]);
  await submit("after");
  expect([await ended, heard]).toEqual(["complete", ["before", "after"]]);
  expect(await subscribe(new TopicMessageQuery({ topicId: "0.0.999999" }))).toMatchObject({
    message: "The topic does not exist",
  });
});

it("draws 48 random bytes, or a number in a range", async () => {
  const client = clientOf(bench.network.admin);
  const draw = async (transaction: PrngTransaction) => (await transaction.execute(client)).getRecord(client);
  const [first, second] = [await draw(new PrngTransaction()), await draw(new PrngTransaction())];
  expect(first.prngBytes).toHaveLength(48);
  expect(first.prngBytes).not.toEqual(second.prngBytes);
  expect((await draw(new PrngTransaction().setRange(1))).prngNumber).toBe(0);
  const numbers = await Promise.all(
    Array.from({ length: 10 }, () => draw(new PrngTransaction().setRange(3))),
  );
  for (const { prngNumber } of numbers) expect(prngNumber).toBeOneOf([0, 1, 2]);
});

it("takes a transaction of 130,000 bytes from 0.0.2 over gRPC", async () => {
  const client = clientOf(bench.network.admin);
  const contents = Buffer.alloc(130_000, "a");
  const { fileId } = await run(client, new FileCreateTransaction().setContents(contents));
  expect(String((await new FileInfoQuery().setFileId(fileId!).execute(client)).size)).toBe("130000");
});

it("registers, lists, updates, associates and deletes nodes", async () => {
  const [client, admin] = [clientOf(bench.network.accounts[0]), clientOf(bench.network.admin)];
  const { registeredNodeId: first } = await register(
    client,
    new BlockNodeServiceEndpoint({
      ipAddress: Uint8Array.of(192, 0, 2, 1),
      port: 40840,
      requiresTls: true,
    }).setEndpointApis([BlockNodeApi.Status, BlockNodeApi.Publish]),
    new GeneralServiceEndpoint({
      ipAddress: Buffer.from("20010db8".padEnd(31, "0") + "1", "hex"),
      port: 1,
    }).setDescription("index"),
  );
  const { registeredNodeId: second } = await register(client, mirrorEndpoint());
  expect([String(first), String(second)]).toEqual(["1", "2"]);

  const listed = async (filter = "") => bench.walk(`network/registered-nodes?limit=1${filter}`);
  const ids = async (filter = "") => (await listed(filter)).map((node) => node.registered_node_id);
  const [node] = await listed();
  expect(node.service_endpoints).toMatchObject([
    {
      type: "BLOCK_NODE",
      ip_address: "192.0.2.1",
      domain_name: null,
      requires_tls: true,
      block_node: { endpoint_apis: ["STATUS", "PUBLISH"] },
    },
    {
      type: "GENERAL_SERVICE",
      ip_address: "2001:db8:0:0:0:0:0:1",
      general_service: { description: "index" },
    },
  ]);
  expect(await ids("&order=desc")).toEqual([2n, 1n]);
  expect(await ids("&type=MIRROR_NODE")).toEqual([2n]);
  expect(await ids("&registerednode.id=lt:2")).toEqual([1n]);
  for (const filter of ["type=OTHER", "type=RPC_RELAY&type=BLOCK_NODE", "registerednode.id=ne:1"])
    expect((await bench.mirror(`network/registered-nodes?${filter}`)).status).toBe(400);
  if (hasSpec) await expectShapes(bench, [["RegisteredNodesResponse", "network/registered-nodes"]]);

  await run(
    client,
    new RegisteredNodeUpdateTransaction().setRegisteredNodeId(first!).setDescription("renamed"),
  );
  const [updated] = await listed();
  expect(updated).toEqual({ ...node, description: "renamed", timestamp: expect.anything() });
  expect(updated.timestamp.from > node.timestamp.from).toBe(true);
  const book = await new RegisteredNodeAddressBookQuery().execute(client);
  expect(book.registeredNodes.map(({ serviceEndpoints }) => serviceEndpoints.length)).toEqual([2, 1]);

  await run(admin, new NodeUpdateTransaction().setNodeId(0).setAssociatedRegisteredNodes([first!]));
  expect((await bench.walk("network/nodes"))[0].associated_registered_nodes).toEqual([1n]);

  await run(client, new RegisteredNodeDeleteTransaction().setRegisteredNodeId(second!));
  await register(client, mirrorEndpoint());
  expect(await ids()).toEqual([1n, 3n]);
});

it("keeps registered nodes in a state file", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tendril-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const idsAfterRegistering = async () => {
    const network = await LocalNetwork.start({ state: join(folder, "state.jsonl") });
    try {
      const client = clientOf(network.admin, network);
      await register(client, mirrorEndpoint());
      const { registeredNodes } = await new RegisteredNodeAddressBookQuery().execute(client);
      return registeredNodes.map((node) => `${node.registeredNodeId} ${node.serviceEndpoints[0].domainName}`);
    } finally {
      await network.stop();
    }
  };
  await idsAfterRegistering();
  expect(await idsAfterRegistering()).toEqual(["1 mirror.example", "2 mirror.example"]);
});
