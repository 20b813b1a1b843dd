import * as sdk from "@hashgraph/sdk";
import fc from "fast-check";
import { ApiSession, TransactionError } from "hedera-tendril";
import { describe, expect, it } from "vitest";
import { sessionOn, startNetwork } from "../support/network";

const TOTAL_TINYBARS = 50_000_000_000n * 100_000_000n;
const { Hbar, NftId, PendingAirdropId, TransferTransaction } = sdk;

/** Five accounts and four tokens, whose custom fees lean on each other. One key is every token's every key. */
async function createWorld() {
  const network = await startNetwork();
  const session = await sessionOn(network);
  const key = sdk.PrivateKey.generateED25519();
  const run = (transaction, payer: ApiSession = session) =>
    payer.execute(transaction, "Receipt", { signers: [key] });
  const accounts = [];
  for (const slots of [-1, -1, -1, 1, 0]) {
    const features = { key: key.publicKey, initialBalance: 2000, maxAutomaticTokenAssociations: slots };
    accounts.push((await run(new sdk.AccountCreateTransaction(features))).accountId);
  }
  const [treasury, collector] = accounts;
  const roles = ["admin", "supply", "wipe", "freeze", "pause"].map((role) => [`${role}Key`, key.publicKey]);
  const create = async (features) => {
    const shared = {
      tokenName: "T",
      tokenSymbol: "T",
      treasuryAccountId: treasury,
      ...Object.fromEntries(roles),
    };
    return (await run(new sdk.TokenCreateTransaction({ ...shared, ...features }))).tokenId;
  };
  const fee = (Kind, features) => new Kind({ feeCollectorAccountId: collector, ...features });
  const fraction = (assessmentMethod) =>
    fee(sdk.CustomFractionalFee, { numerator: 1, denominator: 7, min: 1, max: 9, assessmentMethod });

  const coin = await create({
    initialSupply: 9000,
    customFees: [fraction(sdk.FeeAssessmentMethod.Inclusive)],
  });
  const inCoin = { amount: 2, denominatingTokenId: coin };
  const customFees = [
    fee(sdk.CustomFixedFee, inCoin),
    fee(sdk.CustomFixedFee, { amount: 5 }),
    fraction(sdk.FeeAssessmentMethod.Exclusive),
  ];
  const fungibles = [
    coin,
    await create({ initialSupply: 9000, customFees }),
    await create({ initialSupply: 9000, kycKey: key.publicKey }),
  ];
  const royalty = fee(sdk.CustomRoyaltyFee, {
    numerator: 1,
    denominator: 3,
    fallbackFee: new sdk.CustomFixedFee(inCoin),
  });
  const nft = await create({ tokenType: sdk.TokenType.NonFungibleUnique, customFees: [royalty] });
  await run(new sdk.TokenMintTransaction({ tokenId: nft, metadata: Array(4).fill(Uint8Array.of(1)) }));
  for (const account of accounts.slice(1, 4)) {
    await run(
      new TransferTransaction().addTokenTransfer(coin, treasury, -900).addTokenTransfer(coin, account, 900),
    );
  }
  return { network, session, key, run, accounts, fungibles, nft };
}

const moved = (Kind, { token, a, b, amount }) =>
  new Kind().addTokenTransfer(token, a, -amount).addTokenTransfer(token, b, amount);
const pending = ({ a, b, token }) => [new PendingAirdropId({ senderId: a, receiverId: b, tokenId: token })];
const pendingNft = ({ a, b, nftId }) => [new PendingAirdropId({ senderId: a, receiverId: b, nftId })];
const onHolding =
  (Kind) =>
  ({ any, b }) =>
    new Kind({ tokenId: any, accountId: b });

/** Each makes a transaction from random picks. `b` pays for it. */
const OPERATIONS = {
  hbar: ({ a, b, amount }) =>
    new TransferTransaction().addHbarTransfer(a, -amount * 9).addHbarTransfer(b, amount * 9),
  transfer: (picks) => moved(TransferTransaction, picks),
  split: (picks) =>
    moved(TransferTransaction, picks)
      .addTokenTransfer(picks.token, picks.a, -3)
      .addTokenTransfer(picks.token, picks.c, 3),
  toAlias: (picks) =>
    moved(TransferTransaction, {
      ...picks,
      b: sdk.AccountId.fromEvmAddress(0, 0, `a${picks.amount % 3}`.repeat(20)),
    }),
  gift: ({ nftId, a, b }) => new TransferTransaction().addNftTransfer(nftId, a, b),
  sale: (picks) =>
    moved(TransferTransaction, { ...picks, a: picks.b, b: picks.a }).addNftTransfer(
      picks.nftId,
      picks.a,
      picks.b,
    ),
  approve: ({ token, a, b, amount }) =>
    new sdk.AccountAllowanceApproveTransaction().approveTokenAllowance(token, a, b, amount * 3),
  spend: ({ token, a, c, amount }) =>
    new TransferTransaction().addApprovedTokenTransfer(token, a, -amount).addTokenTransfer(token, c, amount),
  airdrop: (picks) => moved(sdk.TokenAirdropTransaction, picks),
  airdropNft: ({ nftId, a, b }) => new sdk.TokenAirdropTransaction().addNftTransfer(nftId, a, b),
  claim: (picks) => new sdk.TokenClaimAirdropTransaction({ pendingAirdropIds: pending(picks) }),
  claimNft: (picks) => new sdk.TokenClaimAirdropTransaction({ pendingAirdropIds: pendingNft(picks) }),
  cancel: (picks) => new sdk.TokenCancelAirdropTransaction({ pendingAirdropIds: pending(picks) }),
  reject: ({ token, b }) => new sdk.TokenRejectTransaction({ owner: b, tokenIds: [token] }),
  mint: ({ token, amount }) => new sdk.TokenMintTransaction({ tokenId: token, amount }),
  mintNft: ({ nftId }) =>
    new sdk.TokenMintTransaction({ tokenId: nftId.tokenId, metadata: [Uint8Array.of(2)] }),
  burn: ({ token, amount }) => new sdk.TokenBurnTransaction({ tokenId: token, amount }),
  burnNft: ({ nftId }) => new sdk.TokenBurnTransaction({ tokenId: nftId.tokenId, serials: [nftId.serial] }),
  wipe: ({ token, b, amount }) => new sdk.TokenWipeTransaction({ tokenId: token, accountId: b, amount }),
  associate: ({ any, b }) => new sdk.TokenAssociateTransaction({ accountId: b, tokenIds: [any] }),
  dissociate: ({ any, b }) => new sdk.TokenDissociateTransaction({ accountId: b, tokenIds: [any] }),
  grantKyc: onHolding(sdk.TokenGrantKycTransaction),
  freeze: onHolding(sdk.TokenFreezeTransaction),
  unfreeze: onHolding(sdk.TokenUnfreezeTransaction),
  treasury: ({ any, b }) => new sdk.TokenUpdateTransaction({ tokenId: any, treasuryAccountId: b }),
  deleteAccount: ({ c, b }) => new sdk.AccountDeleteTransaction({ accountId: c, transferAccountId: b }),
};

/** Weighted towards the first choices, so that a claim often meets its airdrop. */
const index = (count) => fc.tuple(fc.nat(count - 1), fc.nat(count - 1)).map((pair) => Math.min(...pair));
const step = fc.record({
  name: fc.constantFrom(
    ...Object.keys(OPERATIONS),
    ...Array(4).fill(["transfer", "gift", "sale", "airdrop"]).flat(),
  ),
  a: index(5),
  b: index(5).map((at) => 4 - at),
  c: fc.nat(4),
  token: index(3),
  any: fc.nat(3),
  serial: fc.integer({ min: 1, max: 5 }),
  amount: fc.integer({ min: 0, max: 250 }),
});

const all = async (items) => {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
};
const sum = (amounts) => amounts.reduce((total, amount) => total + BigInt(`${amount}`), 0n);

async function checkInvariants({ network, fungibles, nft }) {
  // 0.0.2 pays nothing for its queries, so looking changes no balance.
  const admin = await sessionOn(network, { account: network.admin });
  const list = (path, field) =>
    all(admin.mirror.list(`/api/v1/${path}${path.includes("?") ? "" : "?limit=3"}`, field));
  const transactions = await list("transactions?limit=100", "transactions");
  for (const { transfers, result, token_transfers, nft_transfers } of transactions) {
    expect(sum(transfers.map(({ amount }) => amount))).toBe(0n);
    if (result !== "SUCCESS") expect([...token_transfers, ...nft_transfers]).toEqual([]);
  }
  const created = transactions
    .filter(({ name }) => name === "CRYPTOCREATEACCOUNT")
    .map(({ entity_id }) => entity_id);
  const ids = ["0.0.2", "0.0.3", "0.0.802", ...network.accounts.map(({ id }) => id), ...created];

  const infos = [];
  for (const accountId of ids) {
    const mirrored = await admin.mirror.get(`/api/v1/accounts/${accountId}?transactions=false`);
    if (mirrored.deleted) {
      expect(sum([mirrored.balance.balance, ...mirrored.balance.tokens.map(({ balance }) => balance)])).toBe(
        0n,
      );
      continue;
    }
    const info = await admin.execute(new sdk.AccountInfoQuery({ accountId }).setQueryPayment(new Hbar(1)));
    const holdings = [...info.tokenRelationships.values()].map(
      ({ tokenId, balance }) => `${tokenId} ${balance}`,
    );
    const listed = await list(`accounts/${accountId}/tokens`, "tokens");
    expect(listed.map(({ token_id, balance }) => `${token_id} ${balance}`)).toEqual(holdings.sort());
    expect(`${mirrored.balance.balance}`).toBe(`${info.balance.toTinybars()}`);
    infos.push(info);
  }
  expect(sum(infos.map(({ balance }) => balance.toTinybars()))).toBe(TOTAL_TINYBARS);

  for (const tokenId of [...fungibles, nft]) {
    const { totalSupply } = await admin.execute(new sdk.TokenInfoQuery({ tokenId }));
    expect(sum(infos.map((info) => info.tokenRelationships.get(tokenId)?.balance ?? 0))).toBe(
      sum([totalSupply]),
    );
    expect((await admin.mirror.get(`/api/v1/tokens/${tokenId}`)).total_supply).toBe(`${totalSupply}`);
  }
  const owned = [];
  for (const { accountId, tokenRelationships, ownedNfts } of infos) {
    const serials = (await list(`accounts/${accountId}/nfts`, "nfts")).map(
      ({ serial_number }) => serial_number,
    );
    expect([sum([ownedNfts]), sum([tokenRelationships.get(nft)?.balance ?? 0])]).toEqual(
      Array(2).fill(BigInt(serials.length)),
    );
    for (const serial of serials) {
      const [info] = await admin.execute(new sdk.TokenNftInfoQuery({ nftId: new NftId(nft, serial) }));
      expect(`${info.accountId}`).toBe(`${accountId}`);
    }
    owned.push(...serials);
  }
  const minted = (await list(`tokens/${nft}/nfts`, "nfts")).filter(({ deleted }) => !deleted);
  expect(owned.sort()).toEqual(minted.map(({ serial_number }) => serial_number).sort());
}

describe("after any sequence of operations", () => {
  it("HBAR is conserved, balances sum to supplies, each NFT has one owner and the mirror agrees", async () => {
    const succeeded = new Set();
    const refusals = new Set();
    const holds = fc.asyncProperty(fc.array(step, { minLength: 150, maxLength: 150 }), async (steps) => {
      const world = await createWorld();
      const { accounts, fungibles, nft, session, key } = world;
      const payers = await Promise.all(accounts.map((id) => session.as({ id, privateKey: key }).ready()));
      for (const { name, a, b, c, token, any, serial, amount } of steps) {
        const parties = { a: accounts[a], b: accounts[b], c: accounts[c] };
        const picks = {
          ...parties,
          amount,
          token: fungibles[token],
          any: fungibles[any] ?? nft,
          nftId: new NftId(nft, serial),
        };
        await world.run(OPERATIONS[name](picks), payers[b]).then(
          () => succeeded.add(name),
          (error) => refusals.add(error instanceof TransactionError ? error.status : `${error}`),
        );
      }
      await checkInvariants(world);
    });
    await fc.assert(holds, { numRuns: 6, seed: 3, endOnFailure: true });

    expect([...refusals].filter((status) => status === "FAIL_INVALID" || !/^[A-Z_]+$/.test(status))).toEqual(
      [],
    );
    // A run in which nearly all fails, or nothing does, would prove little.
    expect(refusals.size).toBeGreaterThan(15);
    expect(Object.keys(OPERATIONS).filter((name) => !succeeded.has(name)).length).toBeLessThan(5);
  }, 120_000);
});
