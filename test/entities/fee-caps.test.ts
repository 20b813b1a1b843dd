import { FileUpdateTransaction, KeyList, PrivateKey } from "@hashgraph/sdk";
import { Account, Token, Topic } from "hedera-tendril";
import { expect, it } from "vitest";
import { exchangeRates } from "../local/fees/support";
import { sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network";

/** Starts a network on which an HBAR is worth one cent, the least that the default caps allow for. */
async function sessionAtOneCent() {
  const network = await startNetwork();
  const admin = await sessionOn(network, { account: network.admin });
  await admin.execute(new FileUpdateTransaction({ fileId: "0.0.112", contents: exchangeRates(1) }));
  return sessionOn(network);
}

it("allows for many keys, many signatures and large bodies, with HBAR at one cent", async () => {
  const session = await sessionAtOneCent();
  const signers = Array.from({ length: 30 }, () => PrivateKey.generateED25519());
  const key = new KeyList(
    signers.map(({ publicKey }) => publicKey),
    1,
  );
  const before = await tinybarsOf(session);

  const account = await session.create(new Account({ key }));
  await session.create(new Topic({ keys: { submit: key, feeSchedule: key } }));
  const token = await session.create(
    new Token({ name: "Keys", symbol: "K", keys: { supply: key, wipe: key } }),
  );
  await token.mint(1, { signers });
  await account.updateEntity({ key }, { signers });
  const file = await session.upload("x".repeat(12_000));
  await session.upload(await solidity(`contract Big { string public text = "${"x".repeat(3500)}"; }`), {
    _contract: { adminKey: key, signers: signers.slice(0, 1) },
  });

  expect(await file.getContents()).toHaveLength(12_000);
  // The keys alone cost about 200 cents.
  expect(before - (await tinybarsOf(session))).toBeGreaterThan(500n * 100_000_000n);
});

it("does not offer the price of a record with children for a later one without", async () => {
  const session = await sessionOn(await startNetwork());
  const spawner = await session.upload(
    await solidity(`contract Spawner {
      function one() external returns (uint) { return 1; }
      function associate(address token) external returns (bool ok) { (ok, ) = token.call(abi.encodeWithSignature("associate()")); }
    }`),
  );
  const token = await session.create(new Token({ name: "Child", symbol: "C" }));
  const costOfOne = async () => {
    const before = await tinybarsOf(session);
    await spawner.one();
    return before - (await tinybarsOf(session));
  };
  const usual = await costOfOne();
  await spawner.associate(token);
  expect(await costOfOne()).toBe(usual);
});
