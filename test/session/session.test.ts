import {
  AccountBalanceQuery,
  AccountCreateTransaction,
  AccountInfoQuery,
  ContractCreateTransaction,
  ContractExecuteTransaction,
  Status,
  TransferTransaction,
} from "@hashgraph/sdk";
import { Account, ApiSession, ArgumentError, ConfigurationError, KeyType } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { failureOf, HBAR, sessionOn, solidity, tinybarsOf } from "../support/network";
import { capture, chargedBy, isolate, payerOf, rawKeyOf, transfer } from "./support";

let network, contract, session, controller, live;
beforeAll(async () => {
  network = await LocalNetwork.start();
  contract = await solidity(
    "contract Book { address public last; function sign() external { last = msg.sender; } }",
  );
});
afterAll(() => network.stop());
beforeEach(async () => {
  isolate();
  ({ session, controller } = await ApiSession.default(network.params));
  live = await session.upload(contract);
});

describe("as", () => {
  it.each([KeyType.ED25519, KeyType.ECDSA])(
    "makes a new %s account a second caller, who pays",
    async (keyType) => {
      const alice = await session.create(new Account({ keyType, initialBalance: 10 }));
      const [hers, before] = [session.as(alice), await tinybarsOf(session)];
      const address = keyType === KeyType.ECDSA ? alice.publicKey.toEvmAddress() : alice.id.toEvmAddress();
      expect(hers.getSolidityAddress()).toBe(address);
      await live.connect(hers).sign();
      expect((await live.last()).toLowerCase()).toBe(`0x${address}`);
      expect(await tinybarsOf(hers)).toBeLessThan(10n * HBAR);
      expect([payerOf(session), await tinybarsOf(session)]).toEqual(["0.0.1001", before]);
    },
  );

  it("takes an id with a raw key, and refuses an account without its own", async () => {
    const [, other, third] = network.accounts;
    expect(await chargedBy(session.as({ id: other.id, privateKey: rawKeyOf(other) }))).toBe(other.id);
    const keyless = await session.getLiveAccount({ id: other.id });
    expect(() => session.as(keyless)).toThrow(/needs the private key of 0\.0\.1002/);
    expect(() => session.as(undefined)).toThrow(ArgumentError);
    await expect(session.as({ ...other, privateKey: third.privateKey }).ready()).rejects.toThrow(
      /not the key of/,
    );
  });

  it("stays with its account and network when the controller moves on", async () => {
    const hers = session.as(network.accounts[1]);
    controller.changeAccount(network.accounts[2]);
    await controller.changeNetwork("embedded");
    expect([hers.network.name, await chargedBy(hers)]).toEqual(["localnet", "0.0.1002"]);
  });
});

describe("receipt subscribers", () => {
  it("hear deploys, entity writes and what asks to be heard, under as too", async () => {
    const kinds = {
      AccountCreateTransaction,
      ContractCreateTransaction,
      ContractExecuteTransaction,
      TransferTransaction,
    };
    const kindOf = (transaction) => Object.keys(kinds).find((name) => transaction instanceof kinds[name]);
    const heard = [];
    const subscription = session.subscribeToReceiptsWith(({ transaction, receipt }) =>
      heard.push(`${kindOf(transaction)} ${transaction.transactionId.accountId} ${receipt.status}`),
    );
    await live.sign();
    await session.execute(transfer("0.0.1001", "0.0.1002"));
    await failureOf(session.execute(transfer("0.0.1002", "0.0.1001"), "Receipt", true));
    expect(heard).toEqual([]);
    await session.upload(contract);
    await session.as(network.accounts[1]).create(new Account());
    await live.sign({ emitReceipt: true });
    await session.execute(transfer("0.0.1001", "0.0.1002"), "Receipt", true);
    await session.execute(transfer("0.0.1001", "0.0.1002"), "Record", { emitReceipt: true });
    subscription.unsubscribe();
    await session.create(new Account());
    expect(heard).toEqual([
      "ContractCreateTransaction 0.0.1001 SUCCESS",
      "AccountCreateTransaction 0.0.1002 SUCCESS",
      "ContractExecuteTransaction 0.0.1001 SUCCESS",
      "TransferTransaction 0.0.1001 SUCCESS",
      "TransferTransaction 0.0.1001 SUCCESS",
    ]);
  });

  it("cannot fail a transaction that succeeded", async () => {
    const errors = capture("error");
    session.subscribeToReceiptsWith(() => JSON.parse("{"));
    session.subscribeToReceiptsWith(() => Promise.reject(new Error("late")));
    expect((await live.sign({ emitReceipt: true, onlyReceipt: true })).status).toBe(Status.Success);
    expect(errors).toEqual([expect.stringContaining("SyntaxError"), expect.stringContaining("late")]);
    expect(() => session.subscribeToReceiptsWith("me")).toThrow(ArgumentError);
  });
});

describe("a read-only session", () => {
  it("reads through the mirror", async () => {
    await live.sign();
    const reader = await sessionOn(network, { account: null });
    const same = await reader.getLiveContract({ id: live.id, abi: contract.abi });
    expect(BigInt(await same.last())).toBe(1001n);
    expect((await reader.execute(new AccountBalanceQuery({ accountId: "0.0.1010" }))).hbars.toString()).toBe(
      "1000000 ℏ",
    );
    expect(reader.wallet).toEqual({});
  });

  it("refuses all that must be paid for, until it is given an account", async () => {
    const reader = await sessionOn(network, { account: null });
    for (const action of [
      () => reader.upload(contract),
      () => reader.create(new Account()),
      () => live.connect(reader).sign(),
      () => reader.execute(transfer("0.0.1001", "0.0.1002")),
      () => reader.execute(new AccountInfoQuery({ accountId: "0.0.1001" })),
      () => reader.getSolidityAddress(),
    ]) {
      const error = await failureOf(action);
      expect(error).toBeInstanceOf(ConfigurationError);
      expect(error.message).toMatch(/read-only[^]*HEDERAS_OPERATOR_ID/);
    }
    expect(await chargedBy(reader.as(network.accounts[1]))).toBe("0.0.1002");
  });
});

describe("close", () => {
  it("ends the session, its Live objects, its controller and those made by as", async () => {
    const hers = await session.as(network.accounts[1]).ready();
    await session.close();
    await session.close();
    for (const action of [
      () => chargedBy(session),
      () => chargedBy(hers),
      () => live.last(),
      () => controller.changeAccount(network.accounts[1]),
    ]) {
      const error = await failureOf(action);
      expect(error).toBeInstanceOf(ConfigurationError);
      expect(error.message).toMatch(/closed/);
    }
  });

  it("of a session made by as leaves its parent open", async () => {
    const hers = session.as(network.accounts[1]);
    await hers.close();
    await expect(chargedBy(hers)).rejects.toThrow(/closed/);
    expect(await chargedBy(session)).toBe("0.0.1001");
  });

  it("lets a transaction that is under way report its outcome", async () => {
    const sending = session.execute(transfer("0.0.1001", "0.0.1002"));
    await session.close();
    expect((await sending).status).toBe(Status.Success);
  });
});

it("wallet.signer sends plain SDK transactions", async () => {
  const { signer } = session.wallet;
  const frozen = await transfer("0.0.1001", "0.0.1002").freezeWithSigner(signer);
  const response = await frozen.executeWithSigner(signer);
  expect((await response.getReceiptWithSigner(signer)).status).toBe(Status.Success);
});

it("upload and create name what they cannot take", async () => {
  await expect(session.upload(42)).rejects.toThrow(/What is uploaded must be a Contract, text/);
  await expect(session.create(Account)).rejects.toThrow(/such as new Account\(\), not a function/);
});
