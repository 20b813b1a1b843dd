import { Account, ApiSession, ArgumentError, ConfigurationError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { solidity, startNetwork, tinybarsOf } from "../support/network";
import { capture, chargedBy, isolate, open, payerOf, rawKeyOf, setVariables, transfer } from "./support";

let network, other, contract, session, controller;
beforeAll(async () => {
  network = await LocalNetwork.start();
  other = network.accounts[1];
  contract = await solidity(
    "contract Who { function who() external view returns (address) { return msg.sender; } }",
  );
});
afterAll(() => network.stop());
beforeEach(async () => {
  isolate();
  ({ session, controller } = await ApiSession.default(network.params));
});

describe("changeAccount", () => {
  it("holds for the very next call, of Live objects too, and not for one under way", async () => {
    const live = await session.upload(contract);
    const earlier = [chargedBy(session), live.who.send()];
    controller.changeAccount(other.id, rawKeyOf(other));
    const later = [chargedBy(session), live.who()];
    expect(payerOf(session)).toBe(other.id);
    expect([await earlier[0], BigInt((await earlier[1]).result)]).toEqual(["0.0.1001", 1001n]);
    expect([await later[0], (await later[1]).toLowerCase()]).toEqual([other.id, other.evmAddress]);
  });

  it("keeps the last of several changes", async () => {
    const changes = network.accounts.slice(1, 5).map((account) => controller.changeAccount(account));
    await Promise.all(changes);
    expect([payerOf(session), await chargedBy(session)]).toEqual(["0.0.1005", "0.0.1005"]);
  });

  it("with a wrong key fails the next call, and charges nobody", async () => {
    const observer = await open(network.params);
    const before = await tinybarsOf(observer);
    controller.changeAccount(other.id, network.accounts[2].privateKey);
    await expect(chargedBy(session)).rejects.toThrow(/not the key of 0\.0\.1002/);
    await expect(controller.changeAccount("0.0.9999", other.privateKey)).rejects.toThrow(ConfigurationError);
    expect(await tinybarsOf(observer)).toBe(before);
    controller.changeAccount(other);
    expect(await chargedBy(session)).toBe(other.id);
  });

  it("throws at once for malformed input, and changes nothing", async () => {
    const listener = vi.fn();
    controller.onAccountChanged(listener);
    expect(() => controller.changeAccount("alice", other.privateKey)).toThrow(ArgumentError);
    expect(() => controller.changeAccount(other.id, other.evmAddress)).toThrow(/EVM address/);
    expect(() => controller.changeAccount(other.id)).toThrow(/needs the private key of 0\.0\.1002/);
    expect(listener).not.toHaveBeenCalled();
    expect(await chargedBy(session)).toBe("0.0.1001");
  });

  it("tells listeners at once, past one that throws, until they unsubscribe", () => {
    const [errors, heard] = [capture("error"), []];
    controller.onAccountChanged(() => JSON.parse("{"));
    const subscription = controller.onAccountChanged(({ id }) =>
      heard.push([id.toString(), payerOf(session)]),
    );
    controller.changeAccount(other);
    subscription.unsubscribe();
    controller.changeAccount(network.accounts[2]);
    expect(heard).toEqual([[other.id, other.id]]);
    expect(errors).toHaveLength(2);
  });

  it("gives no address until the account is looked up", async () => {
    controller.changeAccount(other.id, rawKeyOf(other));
    expect(() => session.getSolidityAddress()).toThrow(/session\.ready\(\)/);
    expect(`0x${(await session.ready()).getSolidityAddress()}`).toBe(other.evmAddress);
  });
});

describe("changeNetwork", () => {
  it("holds for the very next call, and keeps the account", async () => {
    const second = await startNetwork();
    const heard = [];
    controller.onNetworkChanged(({ mirrorUrl }) => heard.push(mirrorUrl));
    controller.changeAccount(other);
    const [home, before] = [session.network, await tinybarsOf(session, "0.0.1010")];
    controller.changeNetwork(second.params.network);
    expect(heard).toEqual([second.endpoints.mirrorRest]);
    await session.execute(transfer(other.id, "0.0.1010"));
    expect(await tinybarsOf(session, "0.0.1010")).toBe(before + 100_000_000n);
    controller.changeNetwork(home);
    expect(await tinybarsOf(session, "0.0.1010")).toBe(before);
  });

  it("goes to the embedded network, and back by name", async () => {
    controller.changeNetwork("embedded");
    expect([session.network.name, await chargedBy(session)]).toEqual(["embedded", "0.0.1001"]);
    expect(session.network.mirrorUrl).not.toBe(network.endpoints.mirrorRest);
    await controller.changeNetwork("localnet");
    expect(session.network.mirrorUrl).toBe(network.endpoints.mirrorRest);
  });

  it("rejects where the account is not on the new network", async () => {
    controller.changeAccount(await session.create(new Account({ initialBalance: 1 })));
    await expect(controller.changeNetwork((await startNetwork()).params.network)).rejects.toThrow(
      /does not exist/,
    );
  });

  it.each(["moonnet", "customnet", undefined, { nodes: "127.0.0.1:1#3" }, { name: "localnet", node: "" }])(
    "throws at once for %j, and changes nothing",
    (given) => {
      const before = session.network;
      expect(() => controller.changeNetwork(given)).toThrow(ConfigurationError);
      expect(session.network).toBe(before);
    },
  );
});

describe("controller types", () => {
  it("DefaultPrivateKey supplies the key where none is given", async () => {
    setVariables({
      WALLET_CONTROLLER: "DefaultPrivateKey",
      WALLET_CONTROLLER_DEFAULT_PRIVATE_KEY: rawKeyOf(other),
    });
    ({ session, controller } = await ApiSession.default(network.params));
    controller.changeAccount(other.id);
    expect(await chargedBy(session)).toBe(other.id);
    controller.changeAccount(network.accounts[2]);
    expect(await chargedBy(session)).toBe("0.0.1003");
  });

  it("Impotent changes nothing", async () => {
    const wallet = { ...network.params.wallet, controller: { type: "Impotent" } };
    ({ session, controller } = await ApiSession.default({ ...network.params, wallet }));
    expect(() => controller.changeAccount(other)).toThrow(/Impotent.*account/);
    expect(() => controller.changeNetwork("embedded")).toThrow(/Impotent.*network/);
    expect([session.network.name, await chargedBy(session)]).toEqual(["localnet", "0.0.1001"]);
  });
});
