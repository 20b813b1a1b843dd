import { describe } from "vitest";
import {
  ADMIN,
  builder,
  bytes,
  KEY,
  type Message,
  PAYER,
  OWNER,
  SHORT_KEY,
  Signer,
  STRANGER,
  text,
  times,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, network } = useNetwork();

// These endpoints are only entries of the registry. Nothing connects to them.
const relay = { domainName: "relay.example", port: 7546, rpcRelay: {} };
const create = builder("registeredNodeCreate", () => ({ adminKey: KEY, serviceEndpoint: [relay] }));
const update = builder("registeredNodeUpdate", () => ({ registeredNodeId: 1 }));
const remove = builder("registeredNodeDelete", () => ({ registeredNodeId: 1 }));
const associate = (associatedRegisteredNode: number[]) => ({
  nodeUpdate: { nodeId: 0, associatedRegisteredNodeList: { associatedRegisteredNode } },
});

// After the network's own node 0, there are registered node 1, and node 2 with a stranger's key.
given(() => run(create(), { signers: [OWNER, STRANGER], ...create({ adminKey: STRANGER.key }) }));
given(() =>
  run({
    signers: [OWNER, Signer.fromDer(network().admin.privateKey)],
    nodeUpdate: { nodeId: 0, adminKey: KEY },
  }),
);

describe("registering a node", () => {
  const listing = (count: number) => create({ serviceEndpoint: times(count, () => relay) });
  const serving = (fields?: Message) => create({ serviceEndpoint: [{ ...relay, ...fields }] });
  const named = (domainName: string) => serving({ domainName });
  const addressed = (length: number) => serving({ domainName: undefined, ipAddress: bytes(length) });
  const describing = (description: string) =>
    serving({ rpcRelay: undefined, generalService: { description } });
  const longName = (length: number) => `${times(3, () => text(63)).join(".")}.${text(length - 192)}`;
  const [ENDPOINT, ADDRESS] = [
    receipt("INVALID_REGISTERED_ENDPOINT"),
    receipt("INVALID_REGISTERED_ENDPOINT_ADDRESS"),
  ];

  check([
    ["it has an admin key", precheck("KEY_REQUIRED"), create, { adminKey: undefined }],
    ["the admin key is valid", precheck("INVALID_ADMIN_KEY"), create, { adminKey: SHORT_KEY }],
    ["the admin key signs", receipt("INVALID_SIGNATURE"), create, { adminKey: STRANGER.key }],
    [
      "the description has at most 100 bytes",
      receipt("INVALID_NODE_DESCRIPTION"),
      create,
      { description: text(101) },
      { description: text(100) },
    ],
    ["it has an endpoint", precheck("INVALID_REGISTERED_ENDPOINT"), listing, 0, 1],
    ["it has at most 50 endpoints", receipt("REGISTERED_ENDPOINTS_EXCEEDED_LIMIT"), listing, 51, 50],
    ["a port is at most 65,535", ENDPOINT, serving, { port: 65_536 }, { port: 65_535 }],
    ["an endpoint has an address or a name", ENDPOINT, serving, { domainName: undefined }],
    ["an endpoint has a type", receipt("INVALID_REGISTERED_ENDPOINT_TYPE"), serving, { rpcRelay: undefined }],
    ["an address is IPv4", ADDRESS, addressed, 0, 4],
    ["or it is IPv6", ADDRESS, addressed, 15, 16],
    ["a name has at most 250 characters", ADDRESS, named, longName(251), longName(250)],
    ["a label has at most 63 characters", ADDRESS, named, text(64), text(63)],
    ["no label is empty", ADDRESS, named, "a..example", "a.example."],
    ["a hyphen is inside a label", ADDRESS, named, "a-.example", "a-b.example"],
    ["a name is ASCII", ADDRESS, named, "é.example", "xn--9ca.example"],
    ["a service's description has at most 100 bytes", ENDPOINT, describing, text(101), text(100)],
  ]);
});

describe("updating a registered node", () => {
  const afterDeleting = async (isDeleted: boolean) => (isDeleted && (await run(remove())), update());

  check([
    [
      "the id fits 63 bits",
      precheck("INVALID_REGISTERED_NODE_ID"),
      update,
      { registeredNodeId: "9223372036854775808" },
    ],
    ["the id is no consensus node's", receipt("INVALID_REGISTERED_NODE_ID"), update, { registeredNodeId: 0 }],
    ["it is not deleted", receipt("INVALID_REGISTERED_NODE_ID"), afterDeleting, true, false],
    ["its admin key signs", receipt("INVALID_SIGNATURE"), update, { registeredNodeId: 2 }],
    ["a new admin key signs", receipt("INVALID_SIGNATURE"), update, { adminKey: STRANGER.key }],
    [
      "new endpoints are valid",
      receipt("INVALID_REGISTERED_ENDPOINT"),
      update,
      { serviceEndpoint: [{ port: 1 }] },
      { serviceEndpoint: [relay] },
    ],
  ]);
});

describe("deleting a registered node", () => {
  const paidBy = (payer: Message) => ({ ...remove({ registeredNodeId: 2 }), payer });
  const afterListing = async (ids: number[]) => (await run(associate([1]), associate(ids)), remove());

  check([
    ["it exists", receipt("INVALID_REGISTERED_NODE_ID"), remove, { registeredNodeId: 3 }],
    ["its admin key signs, or a privileged account pays", receipt("INVALID_SIGNATURE"), paidBy, PAYER, ADMIN],
    ["no consensus node lists it", receipt("REGISTERED_NODE_STILL_ASSOCIATED"), afterListing, [2, 1], []],
  ]);
});

describe("a consensus node's registered nodes", () => {
  const listing = async (count: number) => {
    await run(...times(count - 2, () => create()));
    return associate(times(count, (index) => index + 1));
  };

  check([
    ["each exists", receipt("INVALID_REGISTERED_NODE_ID"), associate, [1, 3], [1, 2]],
    ["there are at most 20", receipt("MAX_REGISTERED_NODES_EXCEEDED"), listing, 21, 20],
  ]);
});
