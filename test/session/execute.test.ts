import {
  AccountBalanceQuery,
  AccountId,
  AccountInfoQuery,
  ContractCallQuery,
  ContractExecuteTransaction,
  ContractId,
  PrivateKey,
  Status,
  TransactionReceipt,
  TransactionReceiptQuery,
  TransactionRecord,
  TransactionRecordQuery,
} from "@hashgraph/sdk";
import { ArgumentError, ContractRevertError, TransactionError, TypeOfExecutionReturn } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { failureOf, HBAR, sessionOn, solidity, tinybarsOf } from "../support/network";
import { nodeProxy } from "../support/proxies";
import { transfer } from "./support";

const { Receipt, Record, Result } = TypeOfExecutionReturn;

let network, session, live;
beforeAll(async () => {
  network = await LocalNetwork.start();
  session = await sessionOn(network);
  const contract = await solidity(`contract Oracle {
    constructor() payable {}
    function answer() external pure returns (uint256) { return 42; }
    function refuse() external pure { revert("no"); }
  }`);
  live = await session.upload(contract, { _contract: { initialBalance: 2 } });
});
afterAll(() => network.stop());

const calling = (Request, name) => new Request().setContractId(live.id).setGas(50_000).setFunction(name);
const payment = () => transfer("0.0.1001", "0.0.1003");

describe("a transaction", () => {
  it("gives its receipt by default, and for Result where it runs no contract", async () => {
    for (const type of [undefined, Receipt, Result]) {
      const receipt = await session.execute(payment(), type);
      expect(receipt).toBeInstanceOf(TransactionReceipt);
      expect(receipt.status).toBe(Status.Success);
    }
  });

  it("gives its record, or its contract's result", async () => {
    const record = await session.execute(payment().setTransactionMemo("rent"), Record);
    expect(record).toBeInstanceOf(TransactionRecord);
    expect(record.transactionMemo).toBe("rent");
    const result = await session.execute(calling(ContractExecuteTransaction, "answer"), Result);
    expect(result.getUint256(0).toNumber()).toBe(42);
  });

  it("that is refused gives its status and id, and runs with the missing signer", async () => {
    const [, , , owner] = network.accounts;
    const error = await failureOf(session.execute(transfer(owner.id, "0.0.1001")));
    expect(error).toBeInstanceOf(TransactionError);
    expect(error).toMatchObject({
      status: "INVALID_SIGNATURE",
      transactionId: expect.stringMatching(/^0\.0\.1001@/),
    });
    const receipt = await session.execute(transfer(owner.id, "0.0.1001"), Receipt, { signers: [owner] });
    expect(receipt.status).toBe(Status.Success);
  });

  it("keeps the signatures that it was frozen with", async () => {
    const owner = network.accounts[4];
    const frozen = await transfer(owner.id, "0.0.1001").freezeWithSigner(session.wallet.signer);
    await frozen.sign(PrivateKey.fromStringDer(owner.privateKey));
    expect((await session.execute(frozen)).status).toBe(Status.Success);
  });

  it("given twice moves its funds once", async () => {
    const [transaction, before] = [transfer("0.0.1001", "0.0.1009"), await tinybarsOf(session, "0.0.1009")];
    await session.execute(transaction);
    await expect(session.execute(transaction)).rejects.toMatchObject({ status: "DUPLICATE_TRANSACTION" });
    expect(await tinybarsOf(session, "0.0.1009")).toBe(before + HBAR);
  });
});

describe("a query", () => {
  it("gives its own result, whatever type is asked for", async () => {
    const info = await session.execute(new AccountInfoQuery({ accountId: "0.0.1002" }), Receipt);
    expect(info.accountId.toString()).toBe("0.0.1002");
    expect((await session.execute(calling(ContractCallQuery, "answer"))).getUint256(0).toNumber()).toBe(42);
  });

  it("finds a transaction's receipt and record", async () => {
    const { transactionId } = await session.execute(payment().setTransactionMemo("again"), Record);
    expect((await session.execute(new TransactionReceiptQuery({ transactionId }))).status).toBe(
      Status.Success,
    );
    expect((await session.execute(new TransactionRecordQuery({ transactionId }))).transactionMemo).toBe(
      "again",
    );
  });

  it.each(["a mirror", "no mirror"])("for a balance reaches no node as such, with %s", async (mirror) => {
    const proxy = await nodeProxy(network.endpoints.grpc);
    const proxied = await sessionOn(network, {
      nodes: `${proxy.address}#3`,
      ...(mirror === "no mirror" && { mirrorUrl: undefined }),
    });
    const { id, evmAddress } = network.accounts[5];
    const hbarsOf = async (holder) =>
      (await proxied.execute(new AccountBalanceQuery(holder))).hbars.toString();
    expect(await hbarsOf({ accountId: id })).toBe("1000000 ℏ");
    expect(await hbarsOf({ accountId: AccountId.fromEvmAddress(0, 0, evmAddress) })).toBe("1000000 ℏ");
    expect(await hbarsOf({ contractId: live.id })).toBe("2 ℏ");
    expect(await hbarsOf({ contractId: ContractId.fromEvmAddress(0, 0, live.address) })).toBe("2 ℏ");
    expect(proxy.methods).not.toContain("cryptoGetBalance");
    expect(proxy.methods.length > 0).toBe(mirror === "no mirror");
  });
});

it.each([ContractExecuteTransaction, ContractCallQuery])("a revert is decoded (%#)", async (Request) => {
  const error = await failureOf(session.execute(calling(Request, "refuse")));
  expect(error).toBeInstanceOf(ContractRevertError);
  expect(error.reason).toBe("no");
});

it.each([
  [/transactions or consensus node queries, not an object/, () => [{}]],
  [/is an await missing/, () => [Promise.resolve(payment())]],
  [/one of Receipt, Record, Result/, () => [payment(), "Reciept"]],
  [/Did you mean signers/, () => [payment(), Receipt, { signer: [] }]],
  [/do not say what kind of key/, () => [payment(), Receipt, { signers: ["ab".repeat(32)] }]],
  [/account of a balance query/, () => [new AccountBalanceQuery()]],
])("bad input is refused for free: %s", async (message, args) => {
  const before = await tinybarsOf(session);
  const error = await failureOf(session.execute(...args()));
  expect(error).toBeInstanceOf(ArgumentError);
  expect(error.message).toMatch(message);
  expect(await tinybarsOf(session)).toBe(before);
});
