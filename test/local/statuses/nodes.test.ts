import { generateKeyPairSync, sign } from "node:crypto";
import { describe } from "vitest";
import {
  account,
  ADMIN,
  builder,
  bytes,
  deleteAccount,
  hex,
  KEY,
  type Message,
  MISSING,
  PAYER,
  SHORT_KEY,
  text,
  times,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount } = useNetwork({ strict: true });

/** A self-signed X.509 certificate in DER, valid from 2020 to the start of `lastYear`. */
function certificate(lastYear = 2200) {
  const element = (tag: number, ...parts: Buffer[]) => {
    const { length } = Buffer.concat(parts);
    return Buffer.concat([Buffer.from(length < 128 ? [tag, length] : [tag, 0x81, length]), ...parts]);
  };
  const sequence = (...parts: Buffer[]) => element(0x30, ...parts);
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const algorithm = sequence(element(6, hex("2b6570")));
  const name = sequence(element(0x31, sequence(element(6, hex("550403")), element(12, Buffer.from("node")))));
  const validity = sequence(
    ...[2020, lastYear].map((year) => element(0x18, Buffer.from(`${year}0101000000Z`))),
  );
  const subjectKey = publicKey.export({ format: "der", type: "spki" });
  const content = sequence(element(2, hex("01")), algorithm, name, validity, name, subjectKey);
  return sequence(content, algorithm, element(3, hex("00"), sign(null, content, privateKey)));
}

// These endpoints are only entries of the address book. Nothing connects to them.
const byAddress = { ipAddressV4: hex("7f000001"), port: 7000 };
const byName = { domainName: "localhost", port: 7000 };
const gossipCaCertificate = certificate();

const [alice, bob] = times(2, () => given(newAccount));
const penniless = given(() => newAccount({ initialBalance: 0 }));

const creation = builder("nodeCreate", () => ({
  accountId: alice,
  gossipEndpoint: [byAddress],
  serviceEndpoint: [byAddress],
  gossipCaCertificate,
  adminKey: KEY,
}));
const create = (fields?: Message) => ({ payer: ADMIN, ...creation(fields) });
const remove = (nodeId: number) => ({ nodeDelete: { nodeId } });
// Beside the network's own node 0, there is node 1 with Bob's account.
given(() => run(create({ accountId: bob })));

describe("creating a node", () => {
  const paidBy = (payer: Message) => ({ ...create(), payer });
  const gossip = (count: number) => create({ gossipEndpoint: times(count, () => byAddress) });
  const service = (count: number) => create({ serviceEndpoint: times(count, () => byAddress) });
  const serving = (endpoint: Message) => create({ serviceEndpoint: [endpoint] });
  // The system accounts from 0.0.200 on serve as node accounts, so that none has to be created.
  const numbering = async (count: number) => {
    await run(...times(count - 3, (index) => create({ accountId: account(200 + index) })));
    return create();
  };

  check([
    ["a privileged account pays", receipt("UNAUTHORIZED"), paidBy, PAYER, ADMIN],
    ["there are at most 100 nodes", receipt("MAX_NODES_CREATED"), numbering, 101, 100],
    [
      "its account is named by number",
      precheck("INVALID_NODE_ACCOUNT_ID"),
      create,
      { accountId: { alias: bytes(20) } },
    ],
    ["its account exists", receipt("INVALID_NODE_ACCOUNT_ID"), create, { accountId: MISSING }],
    ["its account serves no other node", receipt("ACCOUNT_IS_LINKED_TO_A_NODE"), create, { accountId: bob }],
    [
      "the registered nodes that it lists exist",
      receipt("INVALID_REGISTERED_NODE_ID"),
      create,
      { associatedRegisteredNode: [7] },
    ],
    ["it has an admin key", precheck("KEY_REQUIRED"), create, { adminKey: undefined }],
    ["the admin key is valid", precheck("INVALID_ADMIN_KEY"), create, { adminKey: SHORT_KEY }],
    [
      "the description has at most 100 bytes",
      receipt("INVALID_NODE_DESCRIPTION"),
      create,
      { description: text(101) },
      { description: text(100) },
    ],
    [
      "the certificate is X.509",
      precheck("INVALID_GOSSIP_CA_CERTIFICATE"),
      create,
      { gossipCaCertificate: bytes(100) },
    ],
    [
      "the certificate has not expired",
      precheck("INVALID_GOSSIP_CA_CERTIFICATE"),
      create,
      { gossipCaCertificate: certificate(2021) },
    ],
    ["it has a gossip endpoint", precheck("INVALID_GOSSIP_ENDPOINT"), gossip, 0, 1],
    ["it has at most 10 gossip endpoints", receipt("GOSSIP_ENDPOINTS_EXCEEDED_LIMIT"), gossip, 11, 10],
    [
      "a gossip endpoint has no domain name",
      receipt("GOSSIP_ENDPOINT_CANNOT_HAVE_FQDN"),
      create,
      { gossipEndpoint: [byName] },
    ],
    ["it has a service endpoint", precheck("INVALID_SERVICE_ENDPOINT"), service, 0, 1],
    ["it has at most 8 service endpoints", receipt("SERVICE_ENDPOINTS_EXCEEDED_LIMIT"), service, 9, 8],
    ["an endpoint has a port", receipt("INVALID_ENDPOINT"), serving, { ...byAddress, port: 0 }, byAddress],
    ["an endpoint has an address or a name", receipt("INVALID_ENDPOINT"), serving, { port: 7000 }, byName],
    [
      "an endpoint does not have both",
      receipt("IP_FQDN_CANNOT_BE_SET_FOR_SAME_ENDPOINT"),
      serving,
      { ...byAddress, ...byName },
      byName,
    ],
    [
      "an address has 4 bytes",
      receipt("INVALID_IPV4_ADDRESS"),
      serving,
      { ...byAddress, ipAddressV4: bytes(5) },
      byAddress,
    ],
    [
      "a name has at most 253 characters",
      receipt("FQDN_SIZE_TOO_LARGE"),
      serving,
      { ...byName, domainName: text(254) },
      { ...byName, domainName: text(253) },
    ],
    [
      "a web proxy has a name",
      receipt("INVALID_SERVICE_ENDPOINT"),
      create,
      { grpcProxyEndpoint: byAddress },
      { grpcProxyEndpoint: byName },
    ],
  ]);
});

describe("updating a node", () => {
  const update = builder("nodeUpdate", () => ({ nodeId: 1 }));
  const hashOf = (length: number) => update({ grpcCertificateHash: { value: bytes(length) } });

  check([
    ["the id is not negative", precheck("INVALID_NODE_ID"), update, { nodeId: -1 }],
    ["the node exists", receipt("INVALID_NODE_ID"), update, { nodeId: 2 }],
    ["a certificate's hash is not empty", precheck("INVALID_GRPC_CERTIFICATE_HASH"), hashOf, 0, 48],
    [
      "a new account holds HBAR",
      receipt("NODE_ACCOUNT_HAS_ZERO_BALANCE"),
      update,
      { accountId: penniless },
      { accountId: alice },
    ],
  ]);
});

describe("deleting a node", () => {
  const afterDeleting = async (isDeleted: boolean) => (isDeleted && (await run(remove(1))), remove(1));

  check([
    ["the node exists", receipt("INVALID_NODE_ID"), remove, 2, 1],
    ["it is deleted once", receipt("NODE_DELETED"), afterDeleting, true, false],
    [
      "its account is not deleted before it",
      receipt("ACCOUNT_IS_LINKED_TO_A_NODE"),
      deleteAccount,
      bob,
      alice,
    ],
  ]);
});
