import { PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { Account, Token } from "hedera-tendril";
import { describe, expect, it } from "vitest";
import { failureOf, sessionOn, startNetwork, tinybarsOf } from "../support/network.js";
import { deadAddress, mirrorProxy } from "../support/proxies.js";
import { openWorld } from "./support.js";

const { network, session, account, holders, fungible, collection } = await openWorld();

/** Expects the failure to blame one account for one token, and gives the error. */
async function expectBlame(action, status, culprit, token, words) {
  const error = await failureOf(action);
  expect(error).toMatchObject({
    name: "TransactionError",
    code: "TRANSACTION_REFUSED",
    status,
    entityId: String(culprit),
    accountIds: [String(culprit)],
    tokenIds: [String(token)],
  });
  expect(error.summary).toContain(
    `${error.subject} failed with ${status}: ${culprit} ${words} token ${token}`,
  );
  return error;
}

const UNASSOCIATED = ["TOKEN_NOT_ASSOCIATED_TO_ACCOUNT", "is not associated with"];
const FROZEN = ["ACCOUNT_FROZEN_FOR_TOKEN", "is frozen for"];
const NO_KYC = ["ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN", "has no KYC for"];
const TOO_LITTLE = ["INSUFFICIENT_TOKEN_BALANCE", "holds too little of"];
const blames = (action, [status, words], culprit, token) =>
  expectBlame(action, status, culprit, token, words);

/** A token, and two accounts that hold 10 of it each. */
async function heldByTwo(features?) {
  const [gold, alice, bob] = await Promise.all([fungible(features), account(), account()]);
  for (const holder of [alice, bob]) {
    await gold.associate(holder);
    if (features?.keys?.kyc) await gold.grantKyc(holder);
    await gold.transfer({ to: holder, amount: 10 });
  }
  return { gold, alice, bob };
}

describe("a failed transfer", () => {
  it("names the side that is frozen, has no KYC, or holds too little", async () => {
    const { gold, alice, bob } = await heldByTwo({ keys: { freeze: true, kyc: true } });
    const send = () => gold.transfer({ from: alice, to: bob, amount: 1 });
    for (const side of [alice, bob]) {
      await gold.freeze(side);
      await blames(send, FROZEN, side, gold);
      await gold.unfreeze(side);
      await gold.revokeKyc(side);
      await blames(send, NO_KYC, side, gold);
      await gold.grantKyc(side);
    }
    await blames(gold.transfer({ from: alice, to: bob, amount: 11 }), TOO_LITTLE, alice, gold);
    await Promise.all([gold.freeze(alice), gold.freeze(bob)]);
    expect((await failureOf(send)).accountIds).toEqual([String(alice), String(bob)]);
  });

  it("names the side that is not associated, and never a receiver that has a free slot", async () => {
    const [gold, stranger, [open]] = await Promise.all([fungible(), account(), holders(1)]);
    const error = await blames(gold.transfer({ to: stranger, amount: 1 }), UNASSOCIATED, stranger, gold);
    expect(error.message).toMatch(/^The transfer of \S+ to \S+ failed with [^]*token\.associate\(account\)/);
    await blames(gold.transfer({ from: stranger, to: open, amount: 1 }), UNASSOCIATED, stranger, gold);
  });

  it("names a receiver that would start out frozen, by address too, and one that has no free slot", async () => {
    const [ice, [open]] = await Promise.all([
      fungible({ keys: { freeze: true }, freezeDefault: true }),
      holders(1),
    ]);
    const error = await blames(ice.transfer({ to: open.address, amount: 1 }), FROZEN, open, ice);
    expect(error.advice).toMatch(/unfreeze.*associate/);
    const fresh = `0x${PrivateKey.generateECDSA().publicKey.toEvmAddress()}`;
    await blames(ice.transfer({ to: fresh, amount: 1 }), FROZEN, fresh, ice);

    const [first, second, full] = await Promise.all([
      fungible(),
      fungible(),
      account({ maxAutomaticTokenAssociations: 1 }),
    ]);
    await first.transfer({ to: full, amount: 1 });
    const noSlot = ["NO_REMAINING_AUTOMATIC_ASSOCIATIONS", "has no free slot for"];
    await blames(second.transfer({ to: full, amount: 1 }), noSlot, full, second);
  });

  it("names the token of a custom fee, where that is the one at fault", async () => {
    const coin = await fungible();
    const collector = session.wallet.account.id;
    const { gold, alice, bob } = await heldByTwo({
      customFees: [{ collector, fixed: { amount: 1, token: coin } }],
    });
    const send = () => gold.transfer({ from: alice, to: bob, amount: 1 });
    expect((await blames(send, UNASSOCIATED, alice, coin)).summary).toMatch(/in which a custom fee is paid$/);
    await coin.associate(alice);
    const unpaid = ["INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE", "cannot pay a custom fee of"];
    await blames(send, unpaid, alice, gold);
  });

  it("is explained where it was built with the SDK", async () => {
    const [gold, stranger] = await Promise.all([fungible(), account()]);
    const transfer = new TransferTransaction()
      .addTokenTransfer(gold.id, session.wallet.account.id, -1)
      .addTokenTransfer(gold.id, stranger.id, 1);
    await blames(session.execute(transfer), UNASSOCIATED, stranger, gold);
  });
});

describe("an NFT with a royalty fallback fee", () => {
  async function owned() {
    const [collector, alice, bob] = await holders(3);
    const royalty = { numerator: 5, denominator: 100, fallback: { amount: 150.5 } };
    const art = await collection(1, { customFees: [{ collector, royalty }] });
    await art.transfer({ to: alice, serials: [1] });
    return { art, collector, alice, bob };
  }

  it("names the fee and the remedy only where the receiver has not signed, or cannot pay", async () => {
    const { art, collector, alice, bob } = await owned();
    const unsigned = await failureOf(art.transfer({ from: alice, to: bob.id, serials: [1] }));
    expect(unsigned).toMatchObject({ status: "INVALID_SIGNATURE", entityId: String(bob) });
    expect(unsigned.summary).toContain(`royalty fallback fee of 150.5 HBAR to ${collector}`);
    expect(unsigned.advice).toMatch(/receiver has to sign.*\{ signers \}/);

    const senderUnsigned = await failureOf(art.transfer({ from: alice.id, to: bob, serials: [1] }));
    expect(senderUnsigned.status).toBe("INVALID_SIGNATURE");
    expect(senderUnsigned.entityId).toBeUndefined();

    const poor = await failureOf(art.transfer({ from: alice, to: bob.id, serials: [1], signers: [bob] }));
    expect(poor).toMatchObject({
      entityId: String(bob),
      summary: expect.stringMatching(/CUSTOM_FEE: .*fallback fee/),
    });
  });

  it("mentions the fee with no mirror too", async () => {
    const { art, alice, bob } = await owned();
    const blind = art.connect(await sessionOn(network, { mirrorUrl: undefined }));
    const { advice } = await failureOf(blind.transfer({ from: alice, to: bob.id, serials: [1] }));
    expect(advice).toMatch(/signers.*royalty fallback fee, its receiver has to sign/);
  });
});

describe("other operations", () => {
  it("name the one account that they act on", async () => {
    const { gold, alice, bob } = await heldByTwo({ keys: { freeze: true, wipe: true } });
    const [stranger, art] = await Promise.all([account(), collection(1)]);
    const treasury = session.wallet.account.id;
    await blames(gold.freeze(stranger), UNASSOCIATED, stranger, gold);
    await blames(gold.approve({ owner: stranger, spender: bob, amount: 1 }), UNASSOCIATED, stranger, gold);
    await blames(
      gold.associate(alice),
      ["TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT", "is already associated with"],
      alice,
      gold,
    );
    await blames(
      gold.dissociate(alice),
      ["TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES", "still holds"],
      alice,
      gold,
    );
    await blames(
      gold.wipe({ account: bob, amount: 11 }),
      ["INVALID_WIPING_AMOUNT", TOO_LITTLE[1]],
      bob,
      gold,
    );
    await blames(gold.burn(9999), TOO_LITTLE, treasury, gold);
    await blames(gold.airdrop({ from: alice, to: stranger, amount: 11 }), TOO_LITTLE, alice, gold);
    await blames(
      gold.airdrop({ from: stranger, to: await account(), amount: 1 }),
      UNASSOCIATED,
      stranger,
      gold,
    );
    const unapproved = ["SPENDER_DOES_NOT_HAVE_ALLOWANCE", "has not approved that much of"];
    await blames(gold.transfer({ from: alice, to: bob, amount: 1, approved: true }), unapproved, alice, gold);
    await Promise.all([art.associate(alice), art.associate(bob)]);
    const notOwner = ["SENDER_DOES_NOT_OWN_NFT_SERIAL_NO", "does not own that NFT of"];
    await blames(art.transfer({ from: alice, to: bob, serials: [1] }), notOwner, alice, art);
    await gold.freeze(treasury);
    await blames(gold.mint(1), FROZEN, treasury, gold);
  });

  it("name the one of several tokens that is at fault", async () => {
    const { gold, alice } = await heldByTwo();
    // The collector of this fee is associated already, which is no fault.
    const customFees = [{ collector: session, fixed: { amount: 1, token: gold } }];
    const [silver, paused] = await Promise.all([
      fungible({ customFees }),
      fungible({ keys: { pause: true } }),
    ]);
    const associate = (tokens) => alice.associateTokensWithLiveEntity(tokens);
    await blames(
      associate([silver, gold]),
      ["TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT", "is already associated with"],
      alice,
      gold,
    );
    await paused.pause();
    expect((await failureOf(associate([silver, paused]))).summary).toMatch(`: token ${paused} is paused`);
    expect((await failureOf(associate([silver, "0.0.999999"]))).tokenIds).toEqual(["0.0.999999"]);
    await silver.associate(alice);
    await blames(alice.rejectTokens([gold, silver]), TOO_LITTLE, alice, silver);
  });

  it("name a collector that cannot hold its fee, and the parties to an airdrop that is not pending", async () => {
    const [coin, collector] = await Promise.all([fungible(), account()]);
    const creation = fungible({ customFees: [{ collector, fixed: { amount: 1, token: coin } }] });
    const status = "TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR";
    await expectBlame(creation, status, collector, coin, "collects a fee, and is not associated with");
    const claim = await failureOf(collector.claimAirdrops([{ sender: session, token: coin }]));
    expect(claim.summary).toMatch(`it involves token ${coin}, and accounts 0.0.1001 and ${collector}`);
  });
});

describe("the mirror", () => {
  it.each(["absent", "down", "stalled"])(
    "being %s, both sides are named and no query is paid",
    async (state) => {
      const { gold, alice, bob } = await heldByTwo({ keys: { freeze: true } });
      await gold.freeze(bob);
      const proxy = await mirrorProxy(session.network.mirrorUrl);
      const mirrorUrl = { absent: undefined, down: `http://${await deadAddress()}`, stalled: proxy.url }[
        state
      ];
      const payer = network.accounts[2];
      const other = await sessionOn(network, { mirrorUrl, account: payer });
      proxy.intercept = () => new Promise(() => {});
      // The payment for the session's first query has to reach consensus before the balance is read.
      await gold.unfreeze(alice);
      const before = await tinybarsOf(session, payer.id);
      const error = await failureOf(gold.connect(other).transfer({ from: alice, to: bob.id, amount: 1 }));
      expect(error.summary).toMatch(
        `${FROZEN[0]}: it involves token ${gold}, and accounts ${alice} and ${bob}`,
      );
      expect(error).toMatchObject({ tokenIds: [String(gold)], accountIds: [String(alice), String(bob)] });
      expect(error.entityId).toBeUndefined();
      const path = `/transactions/${error.transactionId.replace(/@(\d+)\./, "-$1-")}`;
      const [{ charged_tx_fee: fee }] = (await session.mirror.get(path)).transactions;
      expect(before - (await tinybarsOf(session, payer.id))).toBe(BigInt(fee));
    },
  );

  it("is waited for while it still shows the other side at fault", async () => {
    const lagging = await sessionOn(await startNetwork({ mirrorLagMs: 300 }));
    const [gold, alice] = await Promise.all([
      lagging.create(new Token({ name: "Gold", symbol: "G", initialSupply: 5, keys: { freeze: true } })),
      lagging.create(new Account()),
    ]);
    await gold.associate(alice);
    await gold.freeze(alice);
    await gold.balanceOf(alice);
    await Promise.all([gold.unfreeze(alice), gold.freeze(lagging)]);
    await blames(gold.transfer({ to: alice.id, amount: 1 }), FROZEN, "0.0.1001", gold);
  });
});
