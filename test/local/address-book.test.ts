import { generateKeyPairSync, sign } from "node:crypto";
import {
  AccountDeleteTransaction,
  AccountId,
  AccountUpdateTransaction,
  AddressBookQuery,
  FileContentsQuery,
  KeyList,
  NodeAddressBook,
  NodeCreateTransaction,
  NodeDeleteTransaction,
  NodeUpdateTransaction,
  PrivateKey,
  ServiceEndpoint,
  TransferTransaction,
} from "@hashgraph/sdk";
import type { LocalNetworkOptions } from "hedera-tendril/local";
import Long from "long";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Bench, precheckOf } from "./support.js";

function der(tag: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const length = body.length < 128 ? [body.length] : [0x81, body.length];
  return Buffer.concat([Buffer.of(tag, ...length), body]);
}

const gossipKeys = generateKeyPairSync("ed25519");
const gossipPublicKey = gossipKeys.publicKey.export({ format: "der", type: "spki" });

/** Self-signed, and valid from the start of one year to the start of another. */
function certificate(from = 2020, to = 2200): Buffer {
  const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
  const ed25519 = sequence(der(6, Buffer.of(43, 101, 112)));
  const name = sequence(der(0x31, sequence(der(6, Buffer.of(85, 4, 3)), der(12, Buffer.from("node")))));
  const validity = sequence(...[from, to].map((year) => der(0x18, Buffer.from(`${year}0101000000Z`))));
  const signed = sequence(der(2, Buffer.of(1)), ed25519, name, validity, name, gossipPublicKey);
  return sequence(signed, ed25519, der(3, Buffer.of(0), sign(null, signed, gossipKeys.privateKey)));
}

const byAddress = (port = 7000, ipAddressV4 = Uint8Array.of(127, 0, 0, 1)) =>
  new ServiceEndpoint({ ipAddressV4, port });
const byName = (domainName = "localhost") => new ServiceEndpoint({ domainName, port: 7001 });
const adminKey = PrivateKey.generateED25519();
const accountKey = PrivateKey.generateED25519();

/** The SDK's own sends an empty description where none is set, which clears the node's. */
class SparseUpdate extends NodeUpdateTransaction {
  override _makeTransactionData() {
    const body = super._makeTransactionData();
    return { ...body, description: this.description === null ? null : body.description };
  }
}

const update = (id = 1) => new SparseUpdate().setNodeId(Long.fromInt(id));
const deletion = (id = 1) => new NodeDeleteTransaction().setNodeId(Long.fromInt(id));

async function started(options?: LocalNetworkOptions) {
  const bench = await new Bench().start(options);
  onTestFinished(() => bench.stop());
  const council = bench.clientOf(bench.network.admin);
  const account = await bench.createAccount(accountKey.publicKey);
  const creation = () =>
    new NodeCreateTransaction()
      .setAccountId(account)
      .setGossipEndpoints([byAddress()])
      .setServiceEndpoints([byAddress()])
      .setGossipCaCertificate(certificate())
      .setAdminKey(adminKey.publicKey);
  const create = (transaction = creation()) => bench.status(transaction, [adminKey], council);
  const nodes = async (query = "") => (await bench.mirror(`network/nodes${query}`)).json.nodes;
  return { bench, council, account, creation, create, nodes };
}

describe("creating a node", () => {
  it("lists it on the mirror and in both files", async () => {
    const { bench, council, account, creation, nodes } = await started();
    const transaction = creation()
      .setDescription("second")
      .setCertificateHash(Uint8Array.of(0xab))
      .setGrpcWebProxyEndpoint(byName());
    expect(String((await bench.record(transaction, [adminKey], council)).receipt.nodeId)).toBe("1");
    expect(await nodes("?node.id=1")).toMatchObject([
      {
        node_account_id: String(account),
        description: "second",
        admin_key: { _type: "ED25519", key: adminKey.publicKey.toStringRaw() },
        node_cert_hash: "0xab",
        public_key: `0x${gossipPublicKey.toString("hex")}`,
        service_endpoints: [{ domain_name: "", ip_address_v4: "127.0.0.1", port: 7000n }],
        grpc_proxy_endpoint: { domain_name: "localhost", ip_address_v4: "", port: 7001n },
      },
    ]);

    const listed = ({ nodeAddresses }: NodeAddressBook) =>
      nodeAddresses.map((node) => `${node.accountId} ${node.addresses}`);
    const expected = [`0.0.3 ${bench.network.endpoints.grpc}`, `${account} 127.0.0.1:7000`];
    council.setMirrorNetwork([bench.network.endpoints.mirrorGrpc]);
    for (const file of ["0.0.101", "0.0.102"]) {
      const contents = await new FileContentsQuery().setFileId(file).execute(council);
      expect(listed(NodeAddressBook.fromBytes(contents))).toEqual(expected);
      expect(listed(await new AddressBookQuery().setFileId(file).execute(council))).toEqual(expected);
    }
    const first = await new AddressBookQuery().setFileId("0.0.102").setLimit(1).execute(council);
    expect(listed(first)).toEqual(expected.slice(0, 1));
    const noBook = new AddressBookQuery().setFileId("0.0.111").setMaxAttempts(0);
    await expect(noBook.execute(council)).rejects.toThrow("failed");
  });

  it("needs a privileged payer, the admin key and an account of its own", async () => {
    const { bench, council, creation, create } = await started();
    expect(await bench.status(creation(), [adminKey])).toBe("UNAUTHORIZED");
    expect(await bench.status(creation(), [], council)).toBe("INVALID_SIGNATURE");
    expect(await create(creation().setAccountId("0.0.99999"))).toBe("INVALID_NODE_ACCOUNT_ID");
    expect(await create(creation().setAccountId("0.0.3"))).toBe("ACCOUNT_IS_LINKED_TO_A_NODE");
  });

  it("refuses bad endpoints and descriptions", async () => {
    const { creation, create, nodes } = await started();
    const serving = (endpoint: ServiceEndpoint) => create(creation().setServiceEndpoints([endpoint]));
    expect(await serving(byAddress(0))).toBe("INVALID_ENDPOINT");
    expect(await serving(byAddress(1, Uint8Array.of(127, 0, 1)))).toBe("INVALID_IPV4_ADDRESS");
    expect(await serving(byName("a".repeat(254)))).toBe("FQDN_SIZE_TOO_LARGE");
    expect(await create(creation().setGrpcWebProxyEndpoint(byAddress()))).toBe("INVALID_SERVICE_ENDPOINT");
    expect(await create(creation().setDescription("é".repeat(51)))).toBe("INVALID_NODE_DESCRIPTION");
    expect(await nodes()).toHaveLength(1);
  });

  it("refuses a bad certificate or key at precheck", async () => {
    const { creation, create } = await started();
    const pem = `-----BEGIN CERTIFICATE-----\n${certificate().toString("base64")}\n-----END CERTIFICATE-----\n`;
    for (const bad of [Buffer.of(1, 2, 3), Buffer.from(pem), certificate(2010, 2011), certificate(2199)]) {
      const refusal = await precheckOf(create(creation().setGossipCaCertificate(bad)));
      expect(refusal).toBe("INVALID_GOSSIP_CA_CERTIFICATE");
    }
    expect(await precheckOf(create(creation().setAdminKey(new KeyList([]))))).toBe("KEY_REQUIRED");
  });

  it("warns once about a domain name for gossip, and refuses it when strict", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const [lenient, strict] = [await started(), await started({ strict: true })];
    expect(await lenient.create(lenient.creation().setGossipEndpoints([byName(), byName()]))).toBe("SUCCESS");
    expect(await strict.create(strict.creation().setGossipEndpoints([byName()]))).toBe(
      "GOSSIP_ENDPOINT_CANNOT_HAVE_FQDN",
    );
    expect(warn.mock.calls).toEqual([[expect.stringContaining("gossip endpoint")]]);
  });
});

describe("updating a node", () => {
  it("changes only what is given, under the old and the new admin key", async () => {
    const { bench, creation, create, nodes } = await started();
    await create(creation().setDescription("kept").setGrpcWebProxyEndpoint(byName()));
    const next = PrivateKey.generateECDSA();
    const change = () =>
      update().setAdminKey(next.publicKey).setDeclineReward(true).deleteGrpcWebProxyEndpoint();
    expect(await bench.status(change(), [adminKey])).toBe("INVALID_SIGNATURE");
    expect(await bench.status(change(), [next])).toBe("INVALID_SIGNATURE");
    expect(await bench.status(change(), [adminKey, next])).toBe("SUCCESS");
    expect((await nodes())[1]).toMatchObject({
      description: "kept",
      admin_key: { key: next.publicKey.toStringRaw() },
      decline_reward: true,
      grpc_proxy_endpoint: null,
    });
  });

  it("lets the owner of its account hand it to a funded account that consents", async () => {
    const { bench, create, nodes } = await started();
    await create();
    const heirKey = PrivateKey.generateED25519();
    const [heir, empty] = [await bench.createAccount(heirKey), await bench.createAccount(heirKey, 0)];
    const both = [accountKey, heirKey];
    expect(await bench.status(update().setAccountId(heir), [adminKey])).toBe("INVALID_SIGNATURE");
    expect(await bench.status(update().setAccountId(heir), [heirKey])).toBe("INVALID_SIGNATURE");
    expect(await bench.status(update().setAccountId(heir).setDescription("x"), both)).toBe(
      "INVALID_SIGNATURE",
    );
    expect(await bench.status(update().setAccountId(empty), both)).toBe("NODE_ACCOUNT_HAS_ZERO_BALANCE");
    expect(await bench.status(update().setAccountId(heir), both)).toBe("SUCCESS");
    expect((await nodes())[1].node_account_id).toBe(String(heir));
  });

  it("makes a running node stop answering to its old account", async () => {
    const statuses: string[] = [];
    const { bench, council, account } = await started({
      onTransaction: ({ status }) => statuses.push(status),
    });
    expect(await bench.status(update(0).setAccountId(account), [accountKey], council)).toBe("SUCCESS");
    const transfer = new TransferTransaction().setNodeAccountIds([new AccountId(3)]).setMaxAttempts(1);
    await expect(transfer.execute(bench.client)).rejects.toThrow();
    expect(statuses.at(-1)).toBe("INVALID_NODE_ACCOUNT");
  });
});

describe("deleting a node", () => {
  it("needs the admin key or a privileged payer, and is final", async () => {
    const { bench, council, create, nodes } = await started();
    await create();
    expect(await bench.status(deletion())).toBe("INVALID_SIGNATURE");
    expect(await bench.status(deletion(), [adminKey])).toBe("SUCCESS");
    expect(await bench.status(deletion(), [adminKey])).toBe("NODE_DELETED");
    expect(await bench.status(update().setDescription("x"), [adminKey])).toBe("INVALID_NODE_ID");
    const stake = new AccountUpdateTransaction().setAccountId("0.0.1001").setStakedNodeId(1);
    expect(await bench.status(stake)).toBe("INVALID_STAKING_ID");

    await create();
    expect(await nodes()).toMatchObject([{ node_id: 0n }, { node_id: 2n }]);
    expect(await bench.status(deletion(2), [], council)).toBe("SUCCESS");
    expect(await bench.status(deletion(3), [], council)).toBe("INVALID_NODE_ID");
  });

  it("frees its account for deletion", async () => {
    const { bench, account, create } = await started();
    const close = () => new AccountDeleteTransaction().setAccountId(account).setTransferAccountId("0.0.1001");
    await create();
    expect(await bench.status(close(), [accountKey])).toBe("ACCOUNT_IS_LINKED_TO_A_NODE");
    await bench.status(deletion(), [adminKey]);
    expect(await bench.status(close(), [accountKey])).toBe("SUCCESS");
  });
});

it("pages and filters /network/nodes", async () => {
  const { bench, nodes } = await started({ nodes: 3 });
  const { json } = await bench.mirror("network/nodes?limit=2&order=desc&file.id=101");
  expect(json.nodes).toMatchObject([{ node_id: 2n, file_id: "0.0.101" }, { node_id: 1n }]);
  expect(await nodes(json.links.next.replace(/^[^?]*/, ""))).toMatchObject([{ node_account_id: "0.0.3" }]);
  expect(await nodes("?file.id=0.0.111")).toEqual([]);
  expect((await bench.mirror("network/nodes?node.id=first")).status).toBe(400);
});
