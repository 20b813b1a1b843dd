import { Interface, JsonRpcProvider } from "ethers";
import { LocalNetwork } from "hedera-tendril/local";
import { expect, it, onTestFinished } from "vitest";
import { longZero, useBench } from "./support.js";

const bench = useBench({ ports: { mirrorWeb3: 0, mirrorRestJava: 0 }, allowOrigins: [] });

const post = (url: string, body: unknown, headers = {}) =>
  fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });

it("opens neither further port unless it is given", async () => {
  const network = await LocalNetwork.start();
  onTestFinished(() => network.stop());
  expect(Object.keys(network.endpoints)).toEqual(["grpc", "grpcWeb", "mirrorGrpc", "mirrorRest"]);
});

it.each(["mirrorWeb3", "mirrorRestJava"] as const)(
  "serves the mirror's API on %s, to allowed origins",
  async (name) => {
    const origin = bench.network.endpoints[name]!;
    expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(origin).not.toBe(bench.network.endpoints.mirrorRest);
    const data = new Interface(["function tinycentsToTinybars(uint256)"]).encodeFunctionData(
      "tinycentsToTinybars",
      [24],
    );
    const [url, call] = [`${origin}/api/v1/contracts/call`, { to: longZero("0.0.360"), data }];
    expect(BigInt((await (await post(url, call)).json()).result)).toBe(2n);
    expect((await post(url, call, { origin: "https://elsewhere.example" })).status).toBe(403);

    const ports = { [name]: Number(new URL(origin).port) };
    await expect(LocalNetwork.start({ ports })).rejects.toMatchObject({
      code: "PORT_UNAVAILABLE",
      argument: `ports.${name}`,
    });
  },
);

it("tells a JSON-RPC client what the port is", async () => {
  const origin = bench.network.endpoints.mirrorWeb3!;
  const provider = new JsonRpcProvider(origin, 298, { staticNetwork: true });
  onTestFinished(() => provider.destroy());
  await expect(provider.getBlockNumber()).rejects.toThrow("mirror node REST API of a Tendril network");

  const batch = [1, "two"].map((id) => ({ jsonrpc: "2.0", id, method: "eth_chainId" }));
  expect(await (await post(origin, batch)).json()).toMatchObject(
    batch.map(({ id }) => ({ id, error: { code: -32601 } })),
  );
  expect((await post(origin, { method: "eth_chainId" })).status).toBe(404);
});
