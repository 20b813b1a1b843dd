import { ApiSession, Contract } from "hedera-tendril/venin";
import { expect, it, vi } from "vitest";
import { failureOf } from "../support/network";
import { useStage } from "./support";

const stage = useStage({});
const contractOf = (body) => Contract.newFrom({ code: `pragma solidity ^0.8.24; contract Old { ${body} }` });

it("keeps the session's key as the admin key, and warns of it once on a public network alone", async () => {
  const shown = vi.spyOn(console, "error").mockImplementation(() => {});
  const warnings = () => shown.mock.calls.flat().filter((line) => line.includes("admin key"));
  const { network, wallet } = stage.network.params;
  const { session } = await ApiSession.default({ network, wallet });
  const { adminKey } = await (await session.upload(await contractOf(""))).getLiveEntityInfo();
  expect([adminKey.toString(), warnings()]).toEqual([session.wallet.account.publicKey.toString(), []]);

  // The local mirror lists the local node, and the constructor's revert stops the deploy before it is sent anyway.
  const onTestnet = await ApiSession.default({
    network: { name: "testnet", mirrorUrl: network.mirrorUrl },
    wallet,
  });
  const refusing = await contractOf("constructor() { revert(); }");
  for (let upload = 0; upload < 2; upload++)
    expect(await failureOf(onTestnet.session.upload(refusing))).toMatchObject({ transactionId: undefined });
  expect(warnings()).toEqual([expect.stringMatching(/On testnet its code can then move/)]);
});
