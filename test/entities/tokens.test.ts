import { PrivateKey, TokenType } from "@hashgraph/sdk";
import { Token, TokenTypes } from "hedera-tendril";
import { expect, test } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";
import { expectBadInput, expectHidden, expectRefusal, openWorld, upTo } from "./support.js";

const { network, session, sent, account, holders, fungible, collection } = await openWorld();
const MAX = 2n ** 63n - 1n;

test("describes a token without its private keys, and refuses a bad description", async () => {
  const [key, [alice]] = [PrivateKey.generateED25519(), await holders(1)];
  const token = new Token({
    name: "A",
    symbol: "A",
    keys: { kyc: key },
    signers: [key],
    treasuryAccountId: alice,
  });
  expect(token.info).toMatchObject({ name: "A", keys: { admin: true, supply: true, kyc: key.publicKey } });
  expectHidden(key, [token, await session.create(token)]);
  expect(
    [TokenType.FungibleCommon, TokenTypes.NonFungibleUnique].map((type) => token.info.type.equals(type)),
  ).toEqual([true, false]);
  await expectBadInput(() => fungible({ initialSupply: MAX + 1n }), /initialSupply/);
  await expectBadInput(() => fungible({ keys: { suply: true } }), /supply/);
  await expectBadInput(() => collection(0, { decimals: 2 }), /no decimals/);
});

test("the fee cap comes from the token, else from the session", async () => {
  const mean = await sessionOn(network, { defaults: { tokenCreateTransactionFee: 1000 } });
  await expectRefusal(mean.create(new Token({ name: "A", symbol: "A" })), "INSUFFICIENT_TX_FEE");
  const made = await mean.create(new Token({ name: "A", symbol: "A", decimals: 2, maxTransactionFee: 50 }));
  for (const attaching of [session, await sessionOn(network, { mirrorUrl: undefined })]) {
    expect(await attaching.getLiveToken({ id: made.address })).toMatchObject({
      decimals: 2,
      type: TokenTypes.FungibleCommon,
    });
    await expectBadInput(attaching.getLiveToken({ id: "0.0.999999" }), /no token/);
  }
});

test("amounts are exact to 2^63 - 1", async () => {
  const [[alice], gold] = await Promise.all([
    holders(1),
    fungible({ initialSupply: 1, keys: { wipe: true } }),
  ]);
  expect(await gold.mint(MAX - 1n)).toEqual({ totalSupply: MAX, serials: [] });
  await gold.transfer({ to: alice, amount: MAX - 2n });
  await gold.wipe({ account: alice, amount: 1 });
  await gold.burn(1);
  await expectRefusal(gold.burn(2), "INSUFFICIENT_TOKEN_BALANCE");
  await expectRefusal(gold.wipe({ account: session, amount: 1 }), "CANNOT_WIPE_TOKEN_TREASURY_ACCOUNT");
  expect([await gold.balanceOf(alice), await gold.balanceOf(session)]).toEqual([MAX - 3n, 1n]);
});

test("KYC, freezing and pausing gate transfers, each under its own key", async () => {
  const [alice, officer] = await Promise.all([account(), account()]);
  const gold = await fungible({ keys: { kyc: officer, freeze: PrivateKey.generateECDSA(), pause: true } });
  const send = () => gold.transfer({ to: alice, amount: 1 });
  await expectRefusal(send, "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
  await gold.associate(alice);
  await expectRefusal(gold.connect(session).grantKyc(alice), "INVALID_SIGNATURE");
  await gold.grantKyc(alice);
  for (const [stop, resume, status] of [
    [() => gold.revokeKyc(alice), () => gold.grantKyc(alice), "ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN"],
    [() => gold.freeze(alice), () => gold.unfreeze(alice), "ACCOUNT_FROZEN_FOR_TOKEN"],
    [() => gold.pause(), () => gold.unpause(), "TOKEN_IS_PAUSED"],
  ]) {
    await stop();
    await expectRefusal(send, status);
    await resume();
    await send();
  }
  expect(await gold.balanceOf(alice)).toBe(3n);
  await expectRefusal(gold.dissociate(alice), "TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES");
  await gold.deleteEntity();
  await expectRefusal(gold.mint(1), "TOKEN_WAS_DELETED");
  await gold.dissociate(alice);
  expect((await alice.getLiveEntityInfo()).tokenRelationships.size).toBe(0);
});

test("changes the treasury, removes keys, and lets a key replace itself", async () => {
  const [first, second] = await holders(2);
  const gold = await fungible({
    treasuryAccountId: first,
    keys: { admin: first, supply: second, wipe: true },
  });
  await gold.updateEntity({ name: "Silver", treasuryAccountId: second, keys: { wipe: null } });
  expect(await gold.balanceOf(second)).toBe(10_000n);
  await expectRefusal(gold.wipe({ account: first, amount: 1 }), "TOKEN_HAS_NO_WIPE_KEY");
  await gold.updateEntity({ keys: { admin: null } });
  await expectRefusal(gold.updateEntity({ name: "Lead" }), "TOKEN_IS_IMMUTABLE");
  await gold.updateEntity({ keys: { supply: PrivateKey.generateED25519() } });
  expect((await gold.mint(1)).totalSupply).toBe(10_001n);
  expect(await gold.getLiveEntityInfo()).toMatchObject({ name: "Silver", adminKey: null, wipeKey: null });
});

test("splits work on NFTs, and says how far a failure got", async () => {
  const [[alice], art] = await Promise.all([
    holders(1),
    collection(0, { maxSupply: 40, keys: { wipe: true, metadata: true } }),
  ]);
  const metadata = upTo(25).map(String);
  const before = sent.length;
  await expectBadInput(art.mint([...metadata, "x".repeat(101)]), /metadata\[25\]/);
  await expectBadInput(art.burn({ serials: [...upTo(11), 1] }), /twice/);
  await expectBadInput(art.transfer({ to: alice, amount: 1 }), /NFT collection/);
  expect(await art.mint(metadata)).toEqual({ totalSupply: 25n, serials: upTo(25) });
  expect(sent.length - before).toBe(3);
  expect(await failureOf(art.mint(metadata))).toMatchObject({
    name: "PartialError",
    message: expect.stringMatching(/10 of 25 NFTs[^]*TOKEN_MAX_SUPPLY_REACHED/),
    completed: { totalSupply: 35n, serials: upTo(35).slice(25) },
  });
  await art.transfer({ to: alice, serials: upTo(12) });
  await art.updateNfts({ serials: upTo(12), metadata: Uint8Array.of(255) });
  expect(await art.getNft(12)).toMatchObject({ owner: `${alice}`, metadata: Uint8Array.of(255) });
  await art.wipe({ account: alice, serials: upTo(11) });
  const burnt = upTo(22).slice(12);
  expect((await failureOf(art.burn({ serials: [...burnt, 12] }))).completed).toEqual(burnt);
  await expectBadInput(art.getNft(13), /no NFT/);
});

test("splits by size where signatures fill the transaction", async () => {
  const art = await collection(0);
  const signers = upTo(50).map(() => PrivateKey.generateED25519());
  const before = sent.length;
  expect((await art.mint(Array(10).fill("x".repeat(100)), { signers })).serials).toEqual(upTo(10));
  expect(sent.length - before).toBe(2);
});

test("token and NFT allowances are spent, delegated and ended", async () => {
  const [alice, bob, carol] = await holders(3);
  const [gold, art] = await Promise.all([
    fungible({ treasuryAccountId: alice }),
    collection(22, { treasuryAccountId: alice }),
  ]);
  const take = (token, spender, what) =>
    token.connect(session.as(spender)).transfer({ from: alice, to: spender, approved: true, ...what });
  await gold.approve({ owner: alice, spender: bob, amount: 10 });
  await take(gold, bob, { amount: 4 });
  await art.approve({ owner: alice, spender: bob, all: true });
  await art.approve({ owner: alice.id, spender: carol, serials: upTo(22), delegatingSpender: bob });
  await take(art, carol, { serials: [1] });
  await art.deleteAllowance({ owner: alice, serials: upTo(21).slice(1) });
  expect(await alice.getAllowances()).toEqual({
    hbar: [],
    tokens: [{ token: `${gold}`, spender: `${bob}`, amount: 6n, granted: 10n }],
    collections: [{ token: `${art}`, spender: `${bob}` }],
    nfts: [{ token: `${art}`, serial: 22n, spender: `${carol}` }],
  });
  for (const [token, what] of [
    [gold, { amount: 1 }],
    [art, { serials: [2] }],
  ]) {
    await token.deleteAllowance({ owner: alice, spender: bob });
    await expectRefusal(take(token, bob, what), "SPENDER_DOES_NOT_HAVE_ALLOWANCE");
  }
});
