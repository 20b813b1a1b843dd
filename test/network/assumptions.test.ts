import { AccountId, Client, FileContentsQuery, TokenInfoQuery, TokenMintTransaction } from "@hashgraph/sdk";
import { Account, ApiSession, Contract, KeyType, Token, Topic } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { describe, expect, test, vi } from "vitest";
import { expectBadInput, openWorld, upTo } from "../entities/support.js";
import { failureOf, HBAR, sessionOn, solidity, tinybarsOf } from "../support/network.js";
import { sdk } from "../wallets/dapp-signer.js";

const { network, session: custom, sent, holders, fungible, collection } = await openWorld();
const { session } = await ApiSession.default();

// A client with no nodes: it only names a ledger.
const checked = (id, ledger) =>
  AccountId.fromString(`${id}`).toStringWithChecksum(
    new Client({ scheduleNetworkUpdate: false }).setLedgerId(ledger),
  );
const mint = (tokenId) => new TokenMintTransaction({ tokenId, amount: 1 });

describe("an id of another network", async () => {
  const alice = await session.create(new Account({ initialBalance: 5 }));
  const token = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 9 }));
  const echo = await session.upload(
    await solidity("contract E { function who(address x) external pure returns (address) { return x; } }"),
  );
  const uses = {
    "a receiver": (mark) => alice.transferHbar({ to: mark("0.0.1002"), amount: 1 }),
    "an SDK id": (mark) => session.getLiveToken({ id: sdk.TokenId.fromString(mark(token.id)) }),
    "a feature": (mark) => session.create(new Account({ stakedAccountId: mark("0.0.1002") })),
    "a token": (mark) => alice.associateTokensWithLiveEntity([mark(token.id)]),
    "a holder": (mark) => token.balanceOf(mark(alice.id)),
    "an argument": (mark) => echo.who(mark("0.0.359")),
    "an attachment": (mark) => session.getLiveToken({ id: mark(token.id) }),
    "a payer": (mark) => session.as({ id: mark(alice.id), privateKey: alice.privateKey }),
    "a transaction": (mark) => session.execute(mint(mark(token.id))),
    "a batch": (mark) => session.batch([mint(mark(token.id))]),
    "a schedule": (mark) => session.schedule(mint(mark(token.id))),
    "a query": (mark) => session.execute(new TokenInfoQuery({ tokenId: mark(token.id) })),
  };

  test.each(Object.keys(uses))("is refused for free as %s, by its checksum or its realm", async (name) => {
    const before = await tinybarsOf(session);
    await expectBadInput(() => uses[name]((id) => checked(id, "testnet")), /checksum of another network/);
    await expectBadInput(() => uses[name]((id) => `${id}`.replace("0.0", "1.2")), /ids start with 0\.0/);
    expect(await tinybarsOf(session)).toBe(before);
    await uses[name]((id) => checked(id, "local-node"));
  });

  test("is refused as the operator, and by the reader", async () => {
    const sdk = { operatorId: checked(alice.id, "testnet"), operatorKey: alice.privateKey };
    await expect(ApiSession.default({ wallet: { sdk } })).rejects.toThrow(/checksum of another network/);
    // The mirror is on loopback, whatever the network is called.
    const options = {
      abi: ["function who(address) view returns (address)"],
      network: "testnet",
      mirrorUrl: session.network.mirrorUrl,
    };
    await expectBadInput(getLiveContract({ ...options, id: checked(echo.id, "mainnet") }), /than testnet/);
    const reader = await getLiveContract({ ...options, id: checked(echo.id, "testnet") });
    await expectBadInput(() => reader.who(checked(alice.id, "mainnet")), /than testnet/);
  });

  test("cannot be told by its checksum on a customnet, which may be any ledger", async () => {
    expect(`${await custom.getLiveAccount({ id: checked("0.0.1002", "testnet") })}`).toBe("0.0.1002");
  });

  test("is one in realm 0.0, where the nodes are in another", async () => {
    const nodes = network.params.network.nodes.replace(/#.*/, "#1.2.3");
    const elsewhere = await sessionOn(network, { nodes, account: null });
    await expectBadInput(elsewhere.getLiveAccount({ id: "0.0.1002" }), /ids start with 1\.2/);
  });
});

test("a library that is linked by id is called at its alias, after serializing too", async () => {
  const code = `library Maths { function one() public pure returns (uint) { return 1; } }
    contract Maker { address public made; function make(bytes memory code) external {
      address at; assembly { at := create(0, add(code, 32), mload(code)) } made = at; } }
    contract User { function f() external pure returns (uint) { return Maths.one(); } }`;
  const maker = await custom.upload(await solidity(code.replace(/contract User.*/, ""), "Maker"));
  const maths = await solidity(code.split("\n")[0]);
  await maker.make(`0x${maths.byteCode}`);
  const { id, address } = await custom.getLiveContract({ id: await maker.made(), abi: maths.abi });
  expect(address).not.toMatch(/^0x0{16}/);

  const linked = (Maths) =>
    Contract.newFrom({ code, name: "User", libraries: { Maths }, ignoreWarnings: true });
  const serialized = (await linked(`${id}`)).serialize();
  expect(await (await custom.upload(Contract.deserialize(serialized))).f()).toBe(1n);
  await expectBadInput(custom.upload(await linked("0.0.999999")), /no contract 0.0.999999/);
  const moved = { ...JSON.parse(serialized), linkedIds: { [`${id}`]: [2] } };
  expect(() => Contract.deserialize(moved)).toThrow(/damaged.*linked libraries/);
});

test("NFTs with custom fees go in parts that stay within 20 balance changes", async () => {
  const [alice, bob, ...collectors] = await holders(2 + 9);
  const coin = await fungible();
  for (const holder of [alice, ...collectors]) await coin.transfer({ to: holder, amount: 100 });
  const customFees = collectors.map((collector, at) => ({
    fixed: at % 2 ? { amount: 1, token: coin } : { amount: 0.01 },
    collector,
  }));
  const art = await collection(20, { customFees });
  const partsOf = async (sending) => {
    const before = sent.length;
    await sending();
    return sent.slice(before).map(({ nftTransfers }) => nftTransfers.get(art.id).length);
  };
  expect(await partsOf(() => art.transfer({ to: alice, serials: upTo(20) }))).toEqual([10, 10]);
  expect(await partsOf(() => art.transfer({ from: alice, to: bob, serials: upTo(10) }))).toEqual([9, 1]);
  const attached = await custom.getLiveToken({ id: art });
  const serials = upTo(20).slice(10);
  expect(await partsOf(() => attached.transfer({ from: alice, to: bob, serials }))).toEqual([9, 1]);
});

test("file writes and contract updates may cost their list price with HBAR at one cent", async () => {
  const before = sent.length;
  const file = await custom.upload(new Uint8Array(10_240));
  await file.updateEntity({ contents: new Uint8Array(5120) });
  // 5 cents, and $0.0001 a byte: https://docs.hedera.com/networks/fees
  const caps = () =>
    sent.slice(before).map(({ maxTransactionFee }) => maxTransactionFee.toBigNumber().toNumber());
  expect(caps().map((cap) => cap >= 5 + 51.2)).toEqual([true, true, true]);
  await (await custom.upload(await solidity("contract C {}"))).updateEntity({ contractMemo: "new" });
  expect(caps().at(-1)).toBeGreaterThan(2.6);
  const most = vi.spyOn(FileContentsQuery.prototype, "setMaxQueryPayment");
  await file.getContents();
  expect(most.mock.calls.map(String)).toEqual(["110 ℏ"]);
  await file.append("more", { maxTransactionFee: 3 });
  expect(caps().at(-1)).toBe(3);
});

test("wallet.signer is made once, needs no withdrawn query, and closes with its session", async () => {
  const parent = await sessionOn(network);
  const own = parent.as(network.accounts[3]);
  const { signer } = (await own.ready()).wallet;
  expect(own.wallet.signer).toBe(signer);
  const call = vi.spyOn(signer, "call");
  expect(BigInt(`${(await signer.getAccountBalance()).hbars.toTinybars()}`)).toBe(1_000_000n * HBAR);
  expect(call).not.toHaveBeenCalled();
  const close = vi.spyOn(Client.prototype, "close");
  await parent.close();
  expect(close).toHaveBeenCalledOnce();
  expect(() => own.wallet.signer).toThrow(/closed/);
});

test("takes the keys, ids, amounts and requests of another copy of the SDK", async () => {
  const key = sdk.PrivateKey.generateECDSA();
  const alice = await custom.create(
    new Account({ key, keyType: KeyType.ECDSA, initialBalance: new sdk.Hbar(9) }),
  );
  const id = sdk.AccountId.fromString(`${alice}`);
  const theirs = await sessionOn(network, { account: { id, privateKey: key } });
  const list = new sdk.KeyList([key.publicKey, sdk.PrivateKey.generateED25519().publicKey], 1);
  const topic = await theirs.create(new Topic({ keys: { admin: list, submit: key.publicKey } }));
  await topic.submitMessage("Hello", {
    transactionId: sdk.TransactionId.generate(id),
    maxTransactionFee: new sdk.Hbar(1),
  });

  const fee = new sdk.CustomFixedFee().setHbarAmount(new sdk.Hbar(1)).setFeeCollectorAccountId(id);
  const gold = await fungible({ customFees: [fee], initialSupply: sdk.Long.fromNumber(50) });
  await alice.associateTokensWithLiveEntity([sdk.TokenId.fromString(`${gold}`)]);
  await gold.transfer({ to: id, amount: sdk.Long.fromNumber(7) });
  expect(await gold.balanceOf(sdk.EvmAddress.fromString(alice.address))).toBe(7n);

  const payment = (amount) =>
    new sdk.TransferTransaction().addHbarTransfer("0.0.1001", -amount).addHbarTransfer("0.0.1005", amount);
  await custom.execute(payment(1));
  await custom.batch([payment(2)]);
  await custom.schedule(payment(4));
  const { topicId } = await custom.execute(new sdk.TopicCreateTransaction());
  const coin = new sdk.TokenCreateTransaction({
    tokenName: "C",
    tokenSymbol: "C",
    treasuryAccountId: "0.0.1001",
  });
  const [{ tokenId }] = await custom.batch([coin]);
  for (const query of [new sdk.TopicInfoQuery({ topicId }), new sdk.TokenInfoQuery({ tokenId })])
    expect(`${(await custom.execute(query)).autoRenewAccountId}`).toBe("0.0.1001");
  const { balance } = await custom.execute(new sdk.AccountInfoQuery({ accountId: "0.0.1005" }));
  expect(`${balance.toBigNumber()}`).toBe("1000007");
  expect((await failureOf(theirs.execute(payment(1)))).status).toBe("INVALID_SIGNATURE");
});
