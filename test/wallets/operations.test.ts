import * as ownSdk from "@hashgraph/sdk";
import {
  Account,
  ConfigurationError,
  ContractRevertError,
  PartialError,
  Token,
  TokenTypes,
  WalletError,
} from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { isolate } from "../session/support.js";
import { failureOf, sessionOn, solidity } from "../support/network.js";
import { sdk } from "./dapp-signer.js";
import { clientOf, COUNTER, openWith, reject, remoteWallet } from "./support.js";

const { ContractExecuteTransaction, ContractFunctionParameters, KeyList, PrivateKey } = ownSdk;
const TEXT = "wallet".repeat(1000);

let network, account, Counter, Large, Minter, wallet, session;

beforeAll(async () => {
  network = await LocalNetwork.start({ nodes: 2, mirrorLagMs: 60 });
  account = network.accounts.find(({ evmAddress }) => !evmAddress.startsWith("0x00000000"));
  Counter = await solidity(COUNTER);
  Large = await solidity(
    `contract Large { function text() external pure returns (string memory) { return "${TEXT}"; } }`,
  );
  Minter = await solidity(`contract Minter { function mint(address token) external {
    (, bytes memory answer) = address(0x167).call(
      abi.encodeWithSignature("mintToken(address,int64,bytes[])", token, int64(1), new bytes[](0)));
    require(abi.decode(answer, (int64)) == 22, "no mint");
  } }`);
});
afterAll(() => network.stop());
beforeEach(async () => {
  isolate();
  wallet = remoteWallet(network, account);
  ({ session } = await openWith(network, wallet.signer));
});

it("opens with the account's key and address, and no prompt", () => {
  expect(sdk.Transaction).not.toBe(ownSdk.Transaction);
  expect(session.wallet.signer).toBe(wallet.signer);
  expect(`${session.wallet.account.publicKey}`).toBe(
    `${PrivateKey.fromStringDer(account.privateKey).publicKey}`,
  );
  expect(`0x${session.getSolidityAddress()}`).toBe(account.evmAddress.toLowerCase());
  expect(wallet.prompts).toEqual([]);
});

it("deploys and writes in one prompt each, with results and events, and reads in none", async () => {
  const counter = await session.upload(Counter, 40n);
  expect(counter.logs).toMatchObject([{ name: "Added", payload: { count: 40n } }]);
  const heard = [];
  counter.onEvent("Added", ({ count }) => heard.push(count));
  expect(await counter.add(2n)).toBe(42n);
  expect(heard).toEqual([42n]);

  const again = await session.getLiveContract({ id: counter.id, abi: Counter.abi });
  expect(await again.count()).toBe(42n);
  expect((await again.me()).toLowerCase()).toBe(account.evmAddress.toLowerCase());
  expect(await again.getEvents()).toHaveLength(2);
  expect((await again.getBalanceOfLiveEntity()).hbars.toTinybars().toNumber()).toBe(0);
  expect(wallet.prompts).toEqual(["contractCreateInstance", "contractCall"]);
});

it("reads from the mirror whatever the default, and refuses what only a paid query gives", async () => {
  const defaults = { contractReads: "consensus" };
  ({ session } = await openWith(network, wallet.signer, {}, { session: { defaults } }));
  const counter = await session.upload(Counter, 1n);
  expect(await counter.count()).toBe(1n);
  const call = () =>
    new ContractExecuteTransaction({ contractId: counter.id, gas: 200_000 }).setFunction(
      "add",
      new ContractFunctionParameters().addUint256(2),
    );
  await expect(counter.count({ queryPayment: 1 })).rejects.toThrow(/paid query/);
  await expect(session.execute(call(), "Record")).rejects.toThrow(ConfigurationError);
  expect(wallet.prompts).toHaveLength(1);
  const result = await session.execute(call(), "Result");
  expect([result.getUint256(0).toNumber(), result.logs.length]).toEqual([3, 1]);
});

it("gives revert reasons and failed operations, with no prompt where the estimate shows them", async () => {
  const counter = await session.upload(Counter, 0n);
  expect(await failureOf(counter.add(10n))).toMatchObject({ errorName: "TooMuch", transactionId: undefined });
  expect(wallet.prompts).toHaveLength(1);
  const sent = await failureOf(counter.add({ gas: 200_000 }, 10n));
  expect(sent).toBeInstanceOf(ContractRevertError);
  expect(sent).toMatchObject({
    reason: "TooMuch(most: 9)",
    transactionId: expect.stringContaining(account.id),
  });

  const token = await session.create(new Token({ name: "Gold", symbol: "AU" }));
  const error = await failureOf(
    (await session.upload(Minter, { _contract: { adminKey: null } })).mint({ gas: 900_000 }, token),
  );
  expect(error.reason).toBe("no mint");
  expect(error.failedOperations).toMatchObject([{ status: expect.stringContaining("SIGNATURE") }]);
});

it("deploys through a file, with co-signers too, and never asks to delete it", async () => {
  const keys = [session.wallet.account.publicKey, PrivateKey.generateED25519()];
  const large = await session.upload(Large, {
    _file: { keys },
    _contract: { adminKey: PrivateKey.generateECDSA() },
  });
  expect(await large.text()).toBe(TEXT);
  expect(wallet.prompts).toEqual(["fileCreate", "fileAppend", "fileAppend", "contractCreateInstance"]);

  wallet.prompts.length = 0;
  wallet.answer = ({ approve }) => (wallet.prompts.length === 2 ? reject() : approve());
  const error = await failureOf(session.upload(Large));
  expect(error).toBeInstanceOf(PartialError);
  expect(error.cause).toBeInstanceOf(WalletError);
  expect(wallet.prompts).toHaveLength(2);
});

it("leaves room for the wallet's signature in a transaction near the size limit", async () => {
  const Padded = await solidity("contract Padded { constructor(bytes memory) {} }");
  const sizes = [5600, 5696, 5760, 5824];
  for (const size of sizes)
    await session.upload(Padded, new Uint8Array(size - Padded.byteCode.length / 2 + 160));
  const files = wallet.prompts.filter((prompt) => prompt === "fileCreate");
  expect(files.length).toBeGreaterThan(0);
  expect(files.length).toBeLessThan(sizes.length);
});

it("runs account and token operations, with local keys signing beside it", async () => {
  const alice = await session.create(new Account({ initialBalance: 5, receiverSignatureRequired: true }));
  const supply = PrivateKey.generateECDSA();
  const gold = await session.create(
    new Token({ name: "Gold", symbol: "AU", initialSupply: 10, keys: { supply, freeze: true } }),
  );
  await gold.associate(alice);
  await gold.transfer({ to: alice, amount: 4 });
  expect((await gold.mint(5)).totalSupply).toBe(15n);
  await gold.freeze(alice);
  await alice.updateEntity({ keyType: "ECDSA" });
  await alice.transferHbar({ to: account.id, amount: 1 });
  expect(await (await session.getLiveToken({ id: gold.id })).balanceOf(alice)).toBe(4n);
  expect(await failureOf(gold.transfer({ to: alice, amount: 1 }))).toMatchObject({
    status: "ACCOUNT_FROZEN_FOR_TOKEN",
  });
  expect(wallet.prompts).toHaveLength(9);

  await session.as(alice).create(new Account());
  expect(wallet.prompts).toHaveLength(9);
});

it("builds from the mirror the info that a node would give", async () => {
  const collector = account.id;
  const fixed = { fixed: { amount: 1 }, collector };
  const share = { numerator: 1, denominator: 10 };
  const keys = {
    kyc: true,
    freeze: true,
    pause: true,
    wipe: new KeyList([PrivateKey.generateECDSA().publicKey], 1),
  };
  const gold = await session.create(
    new Token({
      name: "Gold",
      symbol: "AU",
      decimals: 2,
      maxSupply: 99,
      keys,
      customFees: [fixed, { fractional: { ...share, min: 1, max: 5 }, collector }],
    }),
  );
  const art = await session.create(
    new Token({
      name: "Art",
      symbol: "A",
      type: TokenTypes.NonFungibleUnique,
      metadata: "hi",
      customFees: [{ royalty: { ...share, fallback: { amount: 1 } }, collector }],
    }),
  );
  const alice = await session.create(
    new Account({
      initialBalance: 2,
      accountMemo: "hi",
      maxAutomaticTokenAssociations: 1,
      stakedAccountId: collector,
    }),
  );
  await art.transfer({ to: alice, serials: (await art.mint(["one"])).serials });
  const counter = await session.upload(Counter, { _contract: { contractMemo: "hi" } }, 1n);
  const prompts = wallet.prompts.length;

  const paying = await sessionOn(network);
  // The mirror's REST API has none of these.
  const plain = (info) =>
    JSON.parse(
      JSON.stringify(
        { ...info, tokenRelationships: [...(info.tokenRelationships?.values() ?? [])] },
        (name, value) => (["ledgerId", "storage", "symbol"].includes(name) ? undefined : value),
      ),
    );
  for (const [live, onNode] of [
    [gold, gold.connect(paying)],
    [art, art.connect(paying)],
    [counter, counter.connect(paying)],
    [alice, await paying.getLiveAccount({ id: alice.id })],
  ]) {
    expect(plain(await live.getLiveEntityInfo())).toEqual(plain(await onNode.getLiveEntityInfo()));
  }
  expect((await gold.getLiveEntityInfo()).symbol).toBe("AU");
  expect(wallet.prompts).toHaveLength(prompts);
});

it("learns a hollow account's key once it has one", async () => {
  const key = PrivateKey.generateECDSA();
  const address = key.publicKey.toEvmAddress();
  await session.execute(
    new ownSdk.TransferTransaction()
      .addHbarTransfer(account.id, -500)
      .addHbarTransfer(ownSdk.AccountId.fromEvmAddress(0, 0, address), 500),
  );
  const { id } = await session.getLiveAccount({ id: address });
  const hollow = remoteWallet(network, { id: id.toString(), privateKey: key.toStringDer() });
  ({ session } = await openWith(network, hollow.signer));
  await expect(session.upload(Counter, 1n)).rejects.toThrow(/needs the public key/);
  await session.upload(Counter, { _contract: { adminKey: null } }, 1n);
  const { adminKey } = await (await session.upload(Counter, 1n)).getLiveEntityInfo();
  expect(`${adminKey.toArray()[0]}`).toBe(`${key.publicKey}`);
});

it.each([
  ["Tendril's copy", ownSdk, true],
  ["another copy", sdk, true],
  ["Tendril's copy, with no provider", ownSdk, false],
])("works with the SDK's Wallet, from %s", async (_, copy, hasProvider) => {
  const provider = hasProvider ? new copy.LocalProvider({ client: clientOf(network, copy) }) : undefined;
  ({ session } = await openWith(network, new copy.Wallet(account.id, account.privateKey, provider)));
  expect(await (await session.upload(Counter, 1n)).add(2n)).toBe(3n);
  expect(await (await session.upload(Large)).text()).toBe(TEXT);
  const alice = await session.create(new Account({ receiverSignatureRequired: true }));
  expect(String(await alice.transferHbarToLiveEntity(1))).toBe("SUCCESS");
});
