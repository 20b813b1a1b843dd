import { Account, ApiSession, ConfigurationError } from "hedera-tendril";
import { beforeAll, beforeEach, expect, it, vi } from "vitest";
import { failureOf, solidity } from "../support/network";
import { capture, chargedBy, isolate, open, setVariables } from "./support";

let contract;
beforeAll(async () => {
  contract = await solidity("contract Answer { uint256 public answer = 42; }");
});
beforeEach(isolate);

// First in this file, since the notice comes once in a process.
it("says once, in one line, that it was assumed, and nothing where it was asked for", async () => {
  const lines = capture("error");
  await open({ network: { name: "embedded" } });
  expect(lines).toEqual([]);
  await Promise.all([open(), open()]);
  expect(lines).toEqual([expect.stringMatching(/^Tendril: HEDERAS_NETWORK is not set.*embedded network.*$/)]);
});

it("is shared by the process, and outlives a session", async () => {
  const first = await open();
  expect([first.network.name, await chargedBy(first)]).toEqual(["embedded", "0.0.1001"]);
  const { id } = await first.create(new Account({ initialBalance: 3 }));
  await first.close();
  const account = await (await open()).getLiveAccount({ id });
  expect((await account.getBalanceOfLiveEntity()).hbars.toString()).toBe("3 ℏ");
});

it("must be asked for with NODE_ENV=production", async () => {
  vi.stubEnv("NODE_ENV", "production");
  const error = await failureOf(open());
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.message).toMatch(/HEDERAS_NETWORK .* not set.*NODE_ENV=production/);
  setVariables({ NETWORK: "embedded" });
  expect((await open()).network.name).toBe("embedded");
});

it("serves the static getLiveContract from one session, opened anew after a failure or a close", async () => {
  const { id } = await (await open()).upload(contract);
  const attach = () => ApiSession.getLiveContract({ id, abi: contract.abi });
  setVariables({ NETWORK: "nonsense" });
  await expect(attach()).rejects.toThrow(ConfigurationError);
  setVariables({ NETWORK: "embedded" });
  const [first, second] = await Promise.all([attach(), attach()]);
  expect(await first.answer()).toBe(42n);
  expect(second.session).toBe(first.session);
  await first.session.close();
  expect(await (await attach()).answer()).toBe(42n);
});
