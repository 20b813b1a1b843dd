import {
  ContractExecuteTransaction,
  ContractId,
  Hbar,
  PrivateKey,
  Status,
  TransactionId,
} from "@hashgraph/sdk";
import { Interface } from "ethers";
import {
  Account,
  ApiSession,
  ArgumentError,
  ContractRegistry,
  ContractRevertError,
  KeyType,
  TransactionError,
  TypeOfExecutionReturn,
} from "hedera-tendril";
import { beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { failureOf, HBAR, mirrorCatchUp, solidity, tinybarsOf } from "../support/network";

let session, contract, vault;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  contract = await solidity(
    `contract Impostor { event Stored(address indexed by, uint256 value); function shout() external { emit Stored(msg.sender, 666); } }
    contract Vault {
      uint256 public value;
      event Stored(address indexed by, uint256 value);
      event Noted(string indexed topic, string);
      error InsufficientBalance(uint256 available, uint256 wanted);
      function store(uint256 next) external { value = next; emit Stored(msg.sender, next); }
      function swap(uint256 next) external returns (uint256 old) { (old, value) = (value, next); emit Noted("swap", "done"); }
      function relay() external { new Impostor().shout(); emit Stored(msg.sender, 1); }
      function sender() external view returns (address) { return msg.sender; }
      function spin(uint256 rounds) external view returns (uint256 sum) { for (uint256 i; i < rounds; i++) sum += value + i; }
      function fail(uint256 how) public view returns (uint256) {
        require(how != 0, "no \\x1b[31mway");
        if (how == 1) revert InsufficientBalance(5, 9);
        if (how == 2) return 1 / (value * 0);
        if (how == 3) revert();
        assembly { mstore(0, 0xdeadbeef) revert(28, 4) }
      }
      function failWrite(uint256 how) external { value = 99; fail(how); }
    }`,
    "Vault",
  );
});

beforeEach(async () => {
  vault = await session.upload(contract);
});

describe("call forms", () => {
  it("gives a write's result, or its receipt", async () => {
    expect(await vault.store(3)).toBeUndefined();
    expect(await vault.swap(4)).toBe(3n);
    expect((await vault.swap({ onlyReceipt: true }, 5)).status).toBe(Status.Success);
    expect(await vault.value()).toBe(5n);
  });

  it("reads, simulates and estimates for free, and changes nothing", async () => {
    const before = await tinybarsOf(session);
    expect(await vault.swap.simulate(4)).toBe(0n);
    const estimate = await vault.store.estimateGas(4);
    expect(await vault.value()).toBe(0n);
    expect(await tinybarsOf(session)).toBe(before);
    const { gasUsed } = await vault.store.send({ gas: estimate }, 4);
    expect(gasUsed).toBeGreaterThan(40_000n);
    expect(gasUsed).toBeLessThanOrEqual(estimate);
  });

  it("sends even a view, with the transaction's options", async () => {
    const transactionId = TransactionId.generate(session.wallet.account.id);
    const options = {
      transactionId,
      transactionMemo: "hi",
      transactionValidDuration: 60,
      nodeAccountIds: ["0.0.3"],
    };
    const sent = await vault.value.send({ ...options, maxTransactionFee: 3 });
    expect(sent).toMatchObject({ result: 0n, events: [], transactionId: transactionId.toString() });
    await mirrorCatchUp();
    const { transactions } = await session.mirror.get(
      `/api/v1/transactions/${sent.transactionId.replace(/@(\d+)\./, "-$1-")}`,
    );
    expect(transactions[0]).toMatchObject({
      memo_base64: btoa("hi"),
      valid_duration_seconds: "60",
      max_fee: "300000000",
    });
    expect((await failureOf(vault.store({ transactionId }, 1))).status).toBe("DUPLICATE_TRANSACTION");
    expect(await failureOf(vault.store({ nodeAccountIds: ["0.0.9"] }, 1))).toBeInstanceOf(ArgumentError);
  });

  it("gives an unsigned transaction that runs later", async () => {
    const transaction = await vault.swap.transaction(8);
    expect(transaction).toBeInstanceOf(ContractExecuteTransaction);
    expect(transaction.isFrozen()).toBe(false);
    expect((await session.execute(transaction, TypeOfExecutionReturn.Result)).getUint256(0).toNumber()).toBe(
      0,
    );
    expect(await vault.value()).toBe(8n);
  });

  it("pays a node for a read when a query option is given, within the cap", async () => {
    const before = await tinybarsOf(session);
    expect(await vault.spin({ maxQueryPayment: new Hbar(20) }, 2000)).toBe(1_999_000n);
    const after = await tinybarsOf(session);
    expect(after).toBeLessThan(before);
    const error = await failureOf(vault.value({ maxQueryPayment: "1t" }));
    expect(error).toBeInstanceOf(TransactionError);
    expect(error.message).toMatch(/Raise maxQueryPayment/);
    expect((await failureOf(vault.value({ queryPayment: "1t" }))).status).toBe("INSUFFICIENT_TX_FEE");
    expect(await tinybarsOf(session)).toBe(after);
  });

  it.each([KeyType.ED25519, KeyType.ECDSA])(
    "shows an %s caller under one address on every path",
    async (keyType) => {
      const alice = await session.create(new Account({ keyType, initialBalance: 10 }));
      const hers = vault.connect(session.as(alice));
      const seen = [
        await hers.sender(),
        await hers.sender({ maxQueryPayment: 1 }),
        (await hers.sender.send()).result,
      ];
      expect(seen).toEqual([alice.address, alice.address, alice.address]);
      expect(await tinybarsOf(session, alice.id)).toBeLessThan(10n * HBAR);
    },
  );

  it("refuses oversized call data before paying", async () => {
    const sink = await session.upload(
      await solidity("contract Sink { function take(bytes calldata) external {} }"),
    );
    const before = await tinybarsOf(session);
    expect((await failureOf(sink.take(new Uint8Array(7168)))).message).toMatch(/7236 bytes.*6144/);
    expect((await failureOf(sink.take(new Uint8Array(6016)))).message).toMatch(/bytes when signed.*6144/);
    expect(await tinybarsOf(session)).toBe(before);
  });
});

describe("events", () => {
  it("calls handlers before the call resolves, and only with the contract's own events", async () => {
    const [stored, other] = [[], []];
    vault.onEvent("Stored", ({ value }) => stored.push(value));
    vault.onUnhandledEvents((payload, { name }) => other.push([name, payload[1]]));
    await vault.store({ onlyReceipt: true }, 7);
    await vault.relay();
    await vault.swap(0);
    expect(stored).toEqual([7n, 1n]);
    expect(other).toEqual([["Noted", "done"]]);

    vault.onEvent("Stored", undefined);
    await vault.store(8);
    expect(stored).toHaveLength(2);
    expect(other.at(-1)[0]).toBe("Stored");
  });

  it("does not fail a write because a handler throws", async () => {
    const reported = vi.spyOn(console, "error").mockImplementation(() => {});
    vault.onEvent("Stored", () => JSON.parse("{"));
    const { events } = await vault.store.send(2);
    expect(events).toEqual([{ name: "Stored", payload: { by: await vault.sender(), value: 2n } }]);
    expect(reported).toHaveBeenCalledOnce();
    reported.mockRestore();
  });

  it("refuses an event that the ABI lacks", () => {
    expect(() => vault.onEvent("stored", () => {})).toThrow(/Did you mean Stored/);
  });
});

describe("reverts", () => {
  const kinds = [
    [0, { errorName: "Error", reason: "no \x1b[31mway", args: ["no \x1b[31mway"] }],
    [
      1,
      {
        errorName: "InsufficientBalance",
        reason: "InsufficientBalance(available: 5, wanted: 9)",
        args: [5n, 9n],
      },
    ],
    [2, { errorName: "Panic", reason: "division or modulo by zero (panic 0x12)", args: [0x12n] }],
    [3, { errorName: undefined, reason: undefined, data: "0x" }],
    [4, { errorName: undefined, data: "0xdeadbeef" }],
  ];

  it.each(kinds)("decodes kind %i in a view, a paid view, an estimate and a write", async (how, expected) => {
    const before = await tinybarsOf(session);
    const unsent = [await failureOf(vault.fail(how)), await failureOf(vault.failWrite(how))];
    expect(await tinybarsOf(session)).toBe(before);
    const paid = await failureOf(vault.fail({ maxQueryPayment: 1 }, how));
    const sent = await failureOf(vault.failWrite({ gas: 100_000 }, how));
    for (const error of [...unsent, paid, sent]) {
      expect(error).toBeInstanceOf(ContractRevertError);
      expect(error).toMatchObject({ ...expected, status: "CONTRACT_REVERT_EXECUTED" });
      expect(error.message).not.toContain("\x1b");
    }
    expect(unsent[1].transactionId).toBeUndefined();
    expect(TransactionId.fromString(sent.transactionId).accountId).toEqual(session.wallet.account.id);
    expect(await vault.value()).toBe(0n);
  });

  it("reads as a summary and its facts", async () => {
    const error = await failureOf(vault.failWrite({ gas: 100_000 }, 1));
    expect(error.args.wanted).toBe(9n);
    expect(error.message).toBe(
      "Vault.failWrite reverted with InsufficientBalance(available: 5, wanted: 9)\n" +
        "    at Vault.fail (contracts/<code>.sol:16)\n    at Vault.failWrite (contracts/<code>.sol:21)\n" +
        `  contract     ${vault.id}\n  transaction  ${error.transactionId}`,
    );
  });

  it("reports the gas limit that ran out, and how to raise it", async () => {
    const error = await failureOf(vault.store({ gas: 25_000 }, 1));
    expect(error.status).toBe("INSUFFICIENT_GAS");
    expect(error.message).toMatch(/limit of 25000. Raise it with the option { gas }/);
  });
});

describe("attaching", () => {
  it("takes every form of id and ABI", async () => {
    await vault.store(6);
    const readable = ["function value() view returns (uint256)"];
    const abis = [
      contract.abi,
      JSON.stringify(contract.abi),
      readable,
      new Interface(readable),
      Promise.resolve(readable),
      contract,
    ];
    for (const abi of abis)
      expect(await (await session.getLiveContract({ id: vault.id, abi })).value()).toBe(6n);
    for (const id of [`${vault.id}`, vault.address, ContractId.fromEvmAddress(0, 0, vault.address)]) {
      expect((await ApiSession.getLiveContract({ id, abi: readable })).equals(vault)).toBe(true);
    }
  });

  it("names what is wrong, for free", async () => {
    const before = await tinybarsOf(session);
    const cases = [
      [{ id: "0.0.999999", abi: [] }, /no contract 0.0.999999/],
      [{ id: session.wallet.account.id, abi: [] }, /no contract 0.0.1001/],
      [{ id: "vault", abi: [] }, /id must be an id such as/],
      [{ id: vault.id }, /abi is required/],
      [{ id: vault.id, abi: ["function ("] }, /abi is damaged: entry 0/],
    ];
    for (const [options, message] of cases) {
      const error = await failureOf(session.getLiveContract(options));
      expect(error).toBeInstanceOf(ArgumentError);
      expect(error.message).toMatch(message);
    }
    expect(await tinybarsOf(session)).toBe(before);
  });

  it("says when the ABI is not the contract's", async () => {
    const wrong = await session.getLiveContract({
      id: vault.id,
      abi: ["function value() view returns (string, bool)"],
    });
    expect((await failureOf(wrong.value())).message).toMatch(/ABI may not be this contract's/);
    const other = await session.getLiveContract({ id: vault.id, abi: ContractRegistry.Counter });
    expect(await failureOf(other.count())).toBeInstanceOf(ContractRevertError);
  });
});

describe("updating and deleting", () => {
  it("updates, keeps a new admin key, and deletes", async () => {
    const adminKey = PrivateKey.generateECDSA();
    expect(await vault.updateEntity({ contractMemo: "v2", adminKey })).toBe(Status.Success);
    const info = await vault.getLiveEntityInfo();
    expect([info.contractMemo, `${info.adminKey}`]).toEqual(["v2", `${adminKey.publicKey}`]);
    const stranger = await session.getLiveContract({ id: vault.id, abi: contract.abi });
    expect((await failureOf(stranger.deleteEntity())).status).toBe("INVALID_SIGNATURE");

    const heir = await session.create(new Account());
    await vault.transferHbarToLiveEntity(2);
    expect((await vault.getBalanceOfLiveEntity()).hbars.toString()).toBe("2 ℏ");
    await vault.deleteEntity({ transferAccountId: heir });
    expect(await tinybarsOf(session, heir.id)).toBe(2n * HBAR);
    expect((await failureOf(vault.store(1))).status).toBe("CONTRACT_DELETED");
    expect((await failureOf(session.getLiveContract({ id: vault.id, abi: [] }))).message).toMatch(/deleted/);
  });

  it("leaves a contract without an admin key immutable", async () => {
    const born = await session.upload(contract, { _contract: { adminKey: null } });
    await vault.updateEntity({ adminKey: null });
    for (const live of [born, vault]) {
      expect((await failureOf(live.deleteEntity())).status).toBe("MODIFYING_IMMUTABLE_CONTRACT");
    }
  });
});
