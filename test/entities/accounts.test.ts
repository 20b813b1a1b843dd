import { KeyList, PrivateKey } from "@hashgraph/sdk";
import { KeyType } from "hedera-tendril";
import { expect, test } from "vitest";
import { failureOf, HBAR, solidity, tinybarsOf } from "../support/network.js";
import { expectBadInput, expectHidden, expectRefusal, openWorld, upTo } from "./support.js";

const { session, account, fungible, collection } = await openWorld();

test("updates an account's settings", async () => {
  const alice = await account();
  await alice.updateEntity({ accountMemo: "hi", maxAutomaticTokenAssociations: 3, stakedNodeId: 0 });
  const info = await alice.getLiveEntityInfo();
  expect([
    info.accountMemo,
    `${info.maxAutomaticTokenAssociations}`,
    `${info.stakingInfo.stakedNodeId}`,
  ]).toEqual(["hi", "3", "0"]);
  const keyless = await session.getLiveAccount({ id: alice });
  await expectRefusal(keyless.updateEntity({ accountMemo: "no" }), "INVALID_SIGNATURE");
  await expectBadInput(keyless.updateEntity({ keyType: KeyType.ECDSA }), /would be lost/);
});

test("the object and its sessions follow a rotated key, and not a refused one", async () => {
  const alice = await account();
  const asAlice = await session.as(alice).ready();
  const [first, next] = [alice.privateKey, PrivateKey.generateED25519()];
  await expectRefusal(alice.updateEntity({ key: next.publicKey }), "INVALID_SIGNATURE");
  expect([alice.privateKey, alice.pendingPrivateKey]).toEqual([first, undefined]);
  await alice.updateEntity({ key: next });
  expect(alice.privateKey.toString()).toBe(next.toString());
  await alice.updateEntity({ keyType: KeyType.ECDSA });
  expect(`${asAlice.wallet.account.publicKey}`).toBe(`${(await alice.getLiveEntityInfo()).key}`);

  const pair = [PrivateKey.generateED25519(), PrivateKey.generateECDSA()];
  const own = await asAlice.getLiveAccount({ id: alice });
  await own.updateEntity({ key: new KeyList(pair.map((key) => key.publicKey)), signers: pair });
  expect((await own.getLiveEntityInfo()).key).toBeInstanceOf(KeyList);
  expect(`${await alice.transferHbar({ to: session, amount: 1 })}`).toBe("SUCCESS");
  expectHidden(alice.privateKey, [alice, asAlice]);
});

test("a receiver signs once it asks to", async () => {
  const alice = await account();
  await alice.updateEntity({ receiverSignatureRequired: true });
  await alice.transferHbarToLiveEntity(1);
  await expectRefusal((await account()).transferHbar({ to: alice.id, amount: 1 }), "INVALID_SIGNATURE");
  expect(await tinybarsOf(session, alice.id)).toBe(101n * HBAR);
});

test("deletes an account that holds no tokens", async () => {
  const [alice, heir, gold] = await Promise.all([account(), account(), fungible()]);
  await alice.associateTokensWithLiveEntity([gold]);
  await gold.transfer({ to: alice, amount: 1 });
  await expectRefusal(alice.deleteEntity(), "TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES");
  await alice.rejectTokens([gold]);
  await expectRefusal(alice.rejectTokens([gold]), "INSUFFICIENT_TOKEN_BALANCE");
  await expectBadInput(alice.deleteEntity({ transferAccountId: alice }), /another account/);
  await alice.deleteEntity({ transferAccountId: heir });
  expect(await tinybarsOf(session, heir.id)).toBe(200n * HBAR);
});

test("a transfer to a new address or public key makes the account", async () => {
  const alice = await account();
  const [ecdsa, ed25519] = [PrivateKey.generateECDSA(), PrivateKey.generateED25519()];
  await alice.transferHbar({ to: ecdsa.publicKey.toEvmAddress(), amount: 2 });
  expect(await tinybarsOf(session, `0x${ecdsa.publicKey.toEvmAddress()}`)).toBe(2n * HBAR);
  await alice.transferHbar({ to: ed25519.publicKey, amount: 3 });
  const made = await session.getLiveAccount({ id: `0.0.${alice.id.num.add(2)}`, privateKey: ed25519 });
  expect(await tinybarsOf(session, made.id)).toBe(3n * HBAR);
  await expectBadInput(alice.transferHbar({ to: ed25519, amount: 1 }), /not an object/);
});

test("spends an HBAR allowance, and a refusal costs the fee alone", async () => {
  const [alice, bob] = await Promise.all([account(), account()]);
  const spend = (amount) => alice.transferHbar({ to: bob, amount, approved: true });
  await expectRefusal(spend(1), "SPENDER_DOES_NOT_HAVE_ALLOWANCE");
  await alice.approveHbar({ spender: session, amount: 5 });
  await spend(2);
  const before = await tinybarsOf(session);
  const error = await failureOf(spend(4));
  expect(error.message).toMatch(/AMOUNT_EXCEEDS_ALLOWANCE[^]*approve more/);
  const { transactions } = await session.mirror.get(
    `/api/v1/transactions/${error.transactionId.replace(/@(\d+)\./, "-$1-")}`,
  );
  expect(before - (await tinybarsOf(session))).toBe(BigInt(transactions[0].charged_tx_fee));
  expect(await tinybarsOf(session, alice.id)).toBe(98n * HBAR);
  expect((await alice.getAllowances()).hbar).toEqual([
    { spender: `${session.wallet.account.id}`, amount: 3n * HBAR, granted: 5n * HBAR },
  ]);
});

test("claims, cancels and rejects more than one transaction takes", async () => {
  const [alice, art] = await Promise.all([account(), collection(17)]);
  const sender = await session.getLiveAccount({ id: session });
  await art.airdrop({ to: alice, serials: upTo(17) });
  expect(await alice.getPendingAirdrops()).toHaveLength(17);
  await sender.cancelAirdrops((await sender.getOutstandingAirdrops()).slice(15));
  await expectRefusal(
    alice.claimAirdrops([{ sender, token: art, serial: 17 }]),
    "INVALID_PENDING_AIRDROP_ID",
  );
  await expectBadInput(alice.cancelAirdrops(await alice.getPendingAirdrops()), /has the sender/);
  await alice.claimAirdrops();
  expect([await art.balanceOf(alice), await alice.getPendingAirdrops()]).toEqual([15n, []]);
  await alice.rejectTokens(upTo(12).map((serial) => ({ token: art, serial })));
  expect(await art.balanceOf(alice)).toBe(3n);
});

test("associates a contract by its admin key", async () => {
  const box = await session.upload(await solidity("contract Box {}"), {
    _contract: { adminKey: PrivateKey.generateED25519() },
  });
  const gold = await fungible();
  await box.associateTokensWithLiveEntity([gold]);
  await gold.transfer({ to: box, amount: 7 });
  expect(await gold.balanceOf(box.address)).toBe(7n);
  await expectRefusal(gold.associate(box), "TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT");
  await gold.assignSupplyControlTo(box);
  expect(`${(await gold.getLiveEntityInfo()).supplyKey}`).toBe(`${box.id}`);
});
