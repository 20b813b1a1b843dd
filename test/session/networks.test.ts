import { AccountId, TransferTransaction } from "@hashgraph/sdk";
import { ApiSession, ConfigurationError, HederaNetwork, NetworkError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { failureOf } from "../support/network";
import { deadAddress, nodeProxy } from "../support/proxies";
import {
  chargedBy,
  isolate,
  networkVariables,
  open,
  operatorVariables,
  payerOf,
  rawKeyOf,
  setVariables,
  walletOf,
  writeVariables,
} from "./support";

let network;
beforeAll(async () => void (network = await LocalNetwork.start()));
afterAll(() => network.stop());
beforeEach(isolate);

const addressesOf = (session) => session.network.nodes.map(({ address }) => address);

describe("networks never mix", () => {
  it.each([
    ["mainnet", "https://mainnet-public.mirrornode.hedera.com"],
    ["testnet", "https://testnet.mirrornode.hedera.com"],
    ["previewnet", "https://previewnet.mirrornode.hedera.com"],
  ])("%s as a parameter takes nothing from a local .env, and sends nothing", async (name, mirrorUrl) => {
    writeVariables(".env", {
      ...networkVariables(network, "localnet"),
      ...operatorVariables(network.accounts[0]),
    });
    const session = await open({ network: { name } });
    expect(session.network).toMatchObject({ name, mirrorUrl });
    expect(addressesOf(session).length).toBeGreaterThan(3);
    expect(addressesOf(session).filter((address) => /^127\.|:50212$/.test(address))).toEqual([]);
    expect(payerOf(session)).toBeUndefined();
    await expect(session.execute(new TransferTransaction())).rejects.toThrow(
      `this ${name} session is read-only`,
    );
    expect(fetch).not.toHaveBeenCalled();
  });

  it("a public network takes a mirror, and no nodes", async () => {
    setVariables(networkVariables(network, "testnet"));
    const session = await open();
    expect(session.network.mirrorUrl).toBe(network.endpoints.mirrorRest);
    expect(addressesOf(session)).not.toContain(network.endpoints.grpc);
  });

  it("embedded takes neither endpoints nor operator from another network's source", async () => {
    writeVariables(".env", { ...networkVariables(network), ...operatorVariables(network.accounts[3]) });
    const session = await open({ network: { name: "embedded" } });
    expect(await chargedBy(session)).toBe("0.0.1001");
    expect(session.network.mirrorUrl).not.toBe(network.endpoints.mirrorRest);
  });

  it("a key type stays with the operator that is skipped", async () => {
    const account = network.accounts[2];
    setVariables({
      NETWORK: "customnet",
      ...operatorVariables(network.accounts[1]),
      OPERATOR_KEY_TYPE: "ECDSA",
    });
    writeVariables(".env", { NETWORK: "embedded", OPERATOR_ID: account.id, OPERATOR_KEY: rawKeyOf(account) });
    expect(payerOf(await open({ network: { name: "embedded" } }))).toBe(account.id);
  });

  it("nodes given as a parameter get no mirror from a weaker source", async () => {
    writeVariables(".env", networkVariables(network));
    const session = await open({ network: { name: "customnet", nodes: "127.0.0.1:1#3" } });
    expect([addressesOf(session), session.mirror]).toEqual([["127.0.0.1:1"], undefined]);
  });

  it("endpoints come from a source that names the same network, or a stronger one", async () => {
    writeVariables(".env", networkVariables(network));
    setVariables({ NODES: "127.0.0.1:1#3" });
    const expected = [["127.0.0.1:1"], network.endpoints.mirrorRest];
    for (const params of [{}, { network: { name: "CustomNet" } }]) {
      const session = await open(params);
      expect([addressesOf(session), session.network.mirrorUrl]).toEqual(expected);
    }
  });

  it("endpoints in a weaker source that names no network, or another, do not count", async () => {
    setVariables({ NETWORK: "customnet" });
    for (const NETWORK of ["", "localnet"]) {
      writeVariables(".env", { ...networkVariables(network), NETWORK });
      await expect(open()).rejects.toThrow(/customnet needs HEDERAS_NODES/);
    }
  });

  it("a Live object refuses to follow its session to a public network", async () => {
    const { session, controller } = await ApiSession.default({ network: network.params.network });
    const account = await session.getLiveAccount({ id: "0.0.1002" });
    await controller.changeNetwork({ name: "testnet", mirrorUrl: network.endpoints.mirrorRest });
    const error = await failureOf(account.getBalanceOfLiveEntity());
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toBe("0.0.1002 is on localnet, but its session is on testnet.");
    await controller.changeNetwork("localnet");
    expect((await account.getBalanceOfLiveEntity()).hbars.toString()).toBe("1000000 ℏ");
  });
});

describe("endpoints", () => {
  it("of localnet are the usual loopback ports unless set", () => {
    // A session would connect to whatever listens there, so this only builds the description.
    expect(new HederaNetwork({ name: "localnet", timeouts: { attempt: 1, total: 1 } })).toMatchObject({
      nodes: [{ address: "127.0.0.1:50211", accountId: "0.0.3" }],
      mirrorUrl: "http://127.0.0.1:5551",
    });
  });

  it("are read from LocalNetwork.env", async () => {
    const variables = Object.entries(network.env).map(([name, value]) => [
      name.replace("HEDERAS_", ""),
      value,
    ]);
    setVariables(Object.fromEntries(variables));
    expect(await chargedBy(await open())).toBe("0.0.1001");
  });

  it("may be the SDK's node map and a mirror URL with /api/v1", async () => {
    const { grpc, mirrorRest } = network.endpoints;
    const nodes = { [grpc]: new AccountId(3) };
    const session = await open({ network: { name: "localnet", nodes, mirrorUrl: `${mirrorRest}/api/v1/` } });
    expect(session.mirror.url).toBe(mirrorRest);
    expect(await chargedBy(session)).toBe("0.0.1001");
  });

  it("may be URLs for gRPC-web", async () => {
    const endpoints = { name: "customnet", nodes: "127.0.0.1:1#3", webNodes: "https://127.0.0.1:2#3" };
    expect(addressesOf(await open({ network: endpoints }))).toEqual(["127.0.0.1:1"]);
  });

  it("that cannot be reached are named", async () => {
    const address = await deadAddress();
    const params = {
      network: { name: "customnet", nodes: `${address}#3` },
      wallet: walletOf(network.accounts[0]),
    };
    const error = await failureOf(open(params));
    expect(error).toBeInstanceOf(NetworkError);
    expect(error.message).toContain(`0.0.3 at ${address}`);
  });

  it("that stall are given up after network.timeouts", async () => {
    const proxy = await nodeProxy(network.endpoints.grpc, () => "stall");
    const stalled = {
      name: "customnet",
      nodes: `${proxy.address}#3`,
      timeouts: { attempt: 300, total: 200 },
    };
    await expect(open({ network: stalled, wallet: walletOf(network.accounts[0]) })).rejects.toThrow(
      NetworkError,
    );
    expect(proxy.methods.length).toBeLessThan(2);
    expect((await open(network.params)).network.timeouts).toEqual({ attempt: 10_000, total: 30_000 });
  });
});
