// The sessions here have a public network's name. No test lets one keep the SDK's list and then send.
import { Client } from "@hashgraph/sdk";
import { Account, ApiSession } from "hedera-tendril";
import { expect, it, vi } from "vitest";
import { currentNodes } from "../../lib/client/current-nodes";
import { precheck } from "../support/faults";
import { startNetwork } from "../support/network";
import { mirrorProxy, nodeProxy } from "../support/proxies";

// Should the list fail to be replaced, the test must fail without a word to Hedera's hosts.
vi.mock("#platform/client/transport/open-channel", async (original) => {
  const platform = await original();
  const refused = { connect: () => Promise.reject(new Error("not on loopback")), close() {} };
  const openChannel = (address) =>
    address.startsWith("127.0.0.1:") ? platform.openChannel(address) : refused;
  return { ...platform, openChannel };
});

const entry = (accountId, ...addresses) => ({
  node_account_id: accountId,
  service_endpoints: addresses.map((address) => ({
    ip_address_v4: address.split(":")[0],
    port: Number(address.split(":")[1]),
  })),
});

async function mainnetListing(network, nodes) {
  const mirror = await mirrorProxy(network.endpoints.mirrorRest, (path) =>
    path.includes("/network/nodes") ? [200, JSON.stringify({ nodes: nodes() })] : undefined,
  );
  const [{ id, privateKey }] = network.accounts;
  const { session } = await ApiSession.default({
    network: { name: "mainnet", mirrorUrl: mirror.url, mirrorCaches: false },
    wallet: { sdk: { operatorId: id, operatorKey: privateKey } },
  });
  return { session, listings: () => mirror.paths.filter((path) => path.includes("/network/nodes")).length };
}

it("a public network's nodes come from its mirror, once, before the first request", async () => {
  const network = await startNetwork();
  const { grpc } = network.endpoints;
  const { session, listings } = await mainnetListing(network, () => [
    entry("0.0.3", "127.0.0.1:50212", grpc),
  ]);
  expect(listings()).toBe(0);
  await Promise.all([session.create(new Account()), session.create(new Account())]);
  expect([session.network.nodes, listings()]).toEqual([[{ address: grpc, accountId: "0.0.3" }], 1]);
});

it("the list is fetched again when a node disowns its account", async () => {
  const network = await startNetwork();
  const leaving = await nodeProxy(network.endpoints.grpc);
  let address = leaving.address;
  const { session } = await mainnetListing(network, () => [entry("0.0.3", address)]);
  await session.create(new Account());
  address = network.endpoints.grpc;
  leaving.intercept = () => precheck("INVALID_NODE_ACCOUNT");
  await session.create(new Account());
  expect(session.network.nodes).toEqual([{ address, accountId: "0.0.3" }]);
});

const [testnetNode] = Object.keys(new Client({ network: "testnet", scheduleNetworkUpdate: false }).network);

it.each([
  ["is empty", []],
  ["is malformed", [{ node_account_id: "0.0.3" }]],
  ["has no usable address", [{ node_account_id: "0.0.3", service_endpoints: [{ port: 50211 }] }]],
  ["is another public network's", [entry("0.0.3", testnetNode)]],
])("a list that %s is not taken", async (_, nodes) => {
  const { session } = await mainnetListing(await startNetwork(), () => nodes);
  expect(await currentNodes(session.network, session.mirror)).toEqual([]);
});
