import {
  AccountAllowanceApproveTransaction,
  AccountCreateTransaction,
  AccountId,
  type CustomFee,
  CustomFixedFee,
  CustomFractionalFee,
  CustomRoyaltyFee,
  FeeAssessmentMethod,
  Hbar,
  PrivateKey,
  TokenAirdropTransaction,
  TokenClaimAirdropTransaction,
  TokenCreateTransaction,
  TokenFeeScheduleUpdateTransaction,
  TokenId,
  TokenMintTransaction,
  TokenType,
  type TransactionRecord,
  TransferTransaction,
} from "@hashgraph/sdk";
import { beforeAll, describe, expect, it } from "vitest";
import { keyOf, useBench } from "./support.js";

const bench = useBench();
// Every account has the payer's key, so that only the fees are in question.
const key = () => keyOf(bench.network.accounts[0]).publicKey;
let treasury: AccountId,
  collector: AccountId,
  alice: AccountId,
  bob: AccountId,
  carol: AccountId,
  dave: AccountId;

async function account(slots = -1) {
  const create = new AccountCreateTransaction()
    .setKeyWithoutAlias(key())
    .setInitialBalance(10)
    .setMaxAutomaticTokenAssociations(slots);
  return (await bench.record(create)).receipt.accountId!;
}
const accounts = (count: number) => Promise.all(Array.from({ length: count }, () => account()));

beforeAll(async () => {
  [treasury, collector, alice, bob, carol, dave] = (await accounts(6)).sort((a, b) => a.compare(b));
});

const creation = (customFees: CustomFee[]) =>
  new TokenCreateTransaction({
    tokenName: "T",
    tokenSymbol: "T",
    treasuryAccountId: treasury,
    supplyKey: key(),
    feeScheduleKey: key(),
    customFees,
  });

function moving(token: TokenId, ...entries: [AccountId, number][]) {
  const transfer = new TransferTransaction();
  for (const [party, amount] of entries) transfer.addTokenTransfer(token, party, amount);
  return transfer;
}

/** A token of which each holder has 1,000. */
async function coin(fees: CustomFee[], holders = [alice, collector]) {
  const token = (await bench.record(creation(fees).setInitialSupply(100_000))).receipt.tokenId!;
  for (const holder of holders) await bench.record(moving(token, [treasury, -1000], [holder, 1000]));
  return token;
}

/** Alice has the serials 1 and 2, and the treasury has 3. */
async function collection(...fees: CustomFee[]) {
  const tokenId = (await bench.record(creation(fees).setTokenType(TokenType.NonFungibleUnique))).receipt
    .tokenId!;
  await bench.record(new TokenMintTransaction({ tokenId, metadata: Array(3).fill(Uint8Array.of(1)) }));
  await bench.record(
    new TransferTransaction()
      .addNftTransfer(tokenId, 1, treasury, alice)
      .addNftTransfer(tokenId, 2, treasury, alice),
  );
  return tokenId;
}

const fixed = (amount: number, denominatingTokenId?: TokenId, feeCollectorAccountId = collector) =>
  new CustomFixedFee({ feeCollectorAccountId, amount, denominatingTokenId });
const tenth = () =>
  new CustomFractionalFee({ feeCollectorAccountId: collector, numerator: 1, denominator: 10 });
const royalty = (fallbackFee?: CustomFixedFee) =>
  new CustomRoyaltyFee({ feeCollectorAccountId: collector, numerator: 1, denominator: 10, fallbackFee });

const charged = ({ assessedCustomFees }: TransactionRecord) =>
  assessedCustomFees.map(
    (fee) => `${fee.amount} ${fee.tokenId ?? "tinybars"} from ${fee.payerAccountIds!.join()}`,
  );
const changes = (record: TransactionRecord, token: TokenId, ...parties: AccountId[]) =>
  parties.map((party) => record.tokenTransfers.get(token)?.get(party)?.toNumber() ?? 0);
const gift = (token: TokenId, to: AccountId) => new TransferTransaction().addNftTransfer(token, 1, alice, to);

describe("fixed fees", () => {
  it("charges a fee on a fee twice over, and no deeper", async () => {
    const first = await coin([fixed(1)]);
    const second = await coin([fixed(2, first)]);
    const third = await coin([fixed(3, second)]);
    const fourth = await coin([fixed(4, third)]);
    expect(charged(await bench.record(moving(third, [alice, -10], [bob, 10])))).toEqual([
      `3 ${second} from ${alice}`,
      `2 ${first} from ${alice}`,
      `1 tinybars from ${alice}`,
    ]);
    expect(await bench.status(moving(fourth, [alice, -10], [bob, 10]))).toBe(
      "CUSTOM_FEE_CHARGING_EXCEEDED_MAX_RECURSION_DEPTH",
    );
  });

  it("allows 20 balance changes, fees included", async () => {
    const parties = await accounts(10);
    const token = await coin(parties.map((party) => fixed(1, undefined, party)));
    const share = (count: number) =>
      moving(
        token,
        [alice, -count],
        ...parties.slice(0, count).map((party): [AccountId, number] => [party, 1]),
      );
    expect(await bench.status(share(8))).toBe("SUCCESS");
    expect(await bench.status(share(9))).toBe("CUSTOM_FEE_CHARGING_EXCEEDED_MAX_ACCOUNT_AMOUNTS");
  });

  it("does not associate a payer with the fee's token", async () => {
    const token = await coin([fixed(1, await coin([], [collector]))]);
    expect(await bench.status(moving(token, [alice, -1], [bob, 1]))).toBe("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
  });

  it("refuses a serial of a fungible token", async () => {
    expect(await bench.status(gift(await coin([fixed(1)]), bob))).toBe(
      "NFT_TRANSFERS_ONLY_ALLOWED_FOR_NON_FUNGIBLE_UNIQUE",
    );
  });

  it("takes 0.0.0 for the token itself only at its creation", async () => {
    const customFees = [fixed(5, new TokenId(0))];
    const tokenId = await coin(customFees);
    expect(
      changes(await bench.record(moving(tokenId, [alice, -10], [bob, 10])), tokenId, alice, bob, collector),
    ).toEqual([-15, 10, 5]);
    expect(await bench.status(new TokenFeeScheduleUpdateTransaction({ tokenId, customFees }))).toBe(
      "INVALID_TOKEN_ID_IN_CUSTOM_FEES",
    );
  });

  it("refuses a collector that has no key", async () => {
    expect(await bench.status(creation([fixed(1, undefined, new AccountId(800))]))).toBe(
      "INVALID_CUSTOM_FEE_COLLECTOR",
    );
  });
});

describe("fractional fees", () => {
  it("shares a fee among several senders and receivers, and rounds at the first receiver's cost", async () => {
    const token = await coin([tenth()], [alice, bob]);
    const record = await bench.record(moving(token, [alice, -300], [bob, -100], [carol, 250], [dave, 150]));
    expect(charged(record)).toEqual([30, 10].map((amount) => `${amount} ${token} from ${carol},${dave}`));
    expect(changes(record, token, alice, bob, carol, dave, collector)).toEqual([-300, -100, 224, 136, 40]);
  });

  it("applies a maximum to the whole transfer, or to each sender who pays on top", async () => {
    const collected = async (method: FeeAssessmentMethod) => {
      const token = await coin([tenth().setMax(20).setAssessmentMethod(method)], [alice, bob]);
      return changes(
        await bench.record(moving(token, [alice, -300], [bob, -100], [carol, 400])),
        token,
        alice,
        bob,
        carol,
        collector,
      );
    };
    expect(await collected(FeeAssessmentMethod.Inclusive)).toEqual([-300, -100, 380, 20]);
    expect(await collected(FeeAssessmentMethod.Exclusive)).toEqual([-320, -110, 400, 30]);
  });

  it("spares what an exempt account receives, and refuses less than the minimum", async () => {
    const token = await coin([tenth().setMin(5)]);
    const record = await bench.record(moving(token, [alice, -300], [treasury, 200], [bob, 100]));
    expect(changes(record, token, treasury, bob, collector)).toEqual([200, 90, 10]);
    expect(await bench.status(moving(token, [alice, -4], [bob, 4]))).toBe(
      "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE",
    );
  });

  it("takes a fee on top out of the allowance", async () => {
    const token = await coin([tenth().setAssessmentMethod(FeeAssessmentMethod.Exclusive)]);
    await bench.record(
      new AccountAllowanceApproveTransaction().approveTokenAllowance(
        token,
        alice,
        bench.client.operatorAccountId!,
        110,
      ),
    );
    const spend = (amount: number) =>
      bench.status(moving(token, [bob, amount]).addApprovedTokenTransfer(token, alice, -amount));
    expect([await spend(101), await spend(100)]).toEqual(["AMOUNT_EXCEEDS_ALLOWANCE", "SUCCESS"]);
  });

  it("is paid when an airdrop is sent, not when it is claimed", async () => {
    const [token, receiver] = [await coin([tenth()]), await account(0)];
    const sent = await bench.record(
      new TokenAirdropTransaction()
        .addTokenTransfer(token, alice, -100)
        .addTokenTransfer(token, receiver, 100),
    );
    expect(changes(sent, token, alice, receiver, collector)).toEqual([-10, 0, 10]);
    const claimed = await bench.record(
      new TokenClaimAirdropTransaction().addPendingAirdropId(sent.newPendingAirdrops[0].airdropId),
    );
    expect(changes(claimed, token, alice, receiver, collector)).toEqual([-90, 90, 0]);
  });
});

describe("royalties", () => {
  const REFUSED = "TOKEN_AIRDROP_WITH_FALLBACK_ROYALTY";

  it("takes a share of each currency once, however many NFTs are sold", async () => {
    const [token, currency] = [await collection(royalty(fixed(7))), await coin([], [bob])];
    const price = Hbar.fromTinybars(500);
    const sale = moving(currency, [bob, -200], [alice, 200])
      .addHbarTransfer(bob, price.negated())
      .addHbarTransfer(alice, price);
    const record = await bench.record(
      sale.addNftTransfer(token, 1, alice, bob).addNftTransfer(token, 2, alice, bob),
    );
    expect(charged(record)).toEqual([`50 tinybars from ${alice}`, `20 ${currency} from ${alice}`]);
    expect(changes(record, currency, alice, collector)).toEqual([180, 20]);
  });

  it("charges the fallback fee to a receiver who signs, but never to a new account", async () => {
    const token = await collection(royalty(fixed(7)));
    const other = PrivateKey.generateED25519();
    const alias = other.publicKey.toAccountId(0, 0);
    const funded = () => gift(token, alias).addHbarTransfer(bob, -1).addHbarTransfer(alias, 1);
    for (const signers of [[], [other]])
      expect(await bench.status(funded(), signers)).toBe(
        "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE",
      );
    await bench.record(new TransferTransaction().addHbarTransfer(bob, -1).addHbarTransfer(alias, 1));
    expect(await bench.status(funded())).toBe("INVALID_SIGNATURE");
    const { accountId } = await bench.accountInfo(alias);
    expect(charged(await bench.record(funded(), [other]))).toEqual([`7 tinybars from ${accountId}`]);
  });

  it("airdrops an NFT with a fallback fee only to an exempt receiver, even from the treasury", async () => {
    const token = await collection(royalty(fixed(7)));
    expect(await bench.status(new TokenAirdropTransaction().addNftTransfer(token, 3, treasury, bob))).toBe(
      REFUSED,
    );
    expect(await bench.status(new TokenAirdropTransaction().addNftTransfer(token, 1, alice, collector))).toBe(
      "SUCCESS",
    );
  });

  it("refuses an airdrop that is a sale", async () => {
    const [token, currency] = [await collection(royalty()), await coin([], [bob])];
    const airdrop = () => new TokenAirdropTransaction().addNftTransfer(token, 1, alice, bob);
    expect(
      await bench.status(
        airdrop().addTokenTransfer(currency, bob, -10).addTokenTransfer(currency, alice, 10),
      ),
    ).toBe(REFUSED);
    expect(await bench.status(airdrop())).toBe("SUCCESS");
  });

  it("refuses a claim once the token has gained a fallback fee", async () => {
    const tokenId = await collection();
    const sent = await bench.record(
      new TokenAirdropTransaction().addNftTransfer(tokenId, 1, alice, await account(0)),
    );
    await bench.record(new TokenFeeScheduleUpdateTransaction({ tokenId, customFees: [royalty(fixed(7))] }));
    expect(
      await bench.status(
        new TokenClaimAirdropTransaction().addPendingAirdropId(sent.newPendingAirdrops[0].airdropId),
      ),
    ).toBe(REFUSED);
  });
});
