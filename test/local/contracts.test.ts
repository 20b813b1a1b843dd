import {
  ContractByteCodeQuery,
  ContractCallQuery,
  ContractCreateFlow,
  ContractCreateTransaction,
  ContractDeleteTransaction,
  ContractExecuteTransaction,
  ContractFunctionParameters,
  ContractInfoQuery,
  ContractUpdateTransaction,
  FileCreateTransaction,
  Hbar,
  PrivateKey,
} from "@hashgraph/sdk";
import { describe, expect, it } from "vitest";
import { compiled } from "./compile.js";
import { GAS_PRICE, HBAR, precheckOf, tinybars, toBytes, useBench } from "./support.js";

const bench = useBench();
const startingAt = (count: number) => new ContractFunctionParameters().addUint256(count);
const counter = () => bench.deploy("Counter", (flow) => flow.setConstructorParameters(startingAt(1)));
const inline = (start: number) =>
  new ContractCreateTransaction()
    .setGas(500_000)
    .setBytecode(Buffer.concat([toBytes(compiled("Counter").bytecode), startingAt(start)._build()]));

it("runs a plain SDK script", async () => {
  const { client } = bench;
  const created = await new ContractCreateFlow()
    .setBytecode(compiled("Counter").bytecode)
    .setConstructorParameters(startingAt(41))
    .setGas(500_000)
    .execute(client);
  const contractId = (await created.getReceipt(client)).contractId!;

  const call = new ContractExecuteTransaction()
    .setContractId(contractId)
    .setGas(100_000)
    .setFunction("increment");
  const result = (await (await call.execute(client)).getRecord(client)).contractFunctionResult!;
  expect(result.getUint256(0).toNumber()).toBe(42);
  expect(result.logs.map((log) => log.contractId.toString())).toEqual([contractId.toString()]);

  const read = await new ContractCallQuery()
    .setContractId(contractId)
    .setGas(50_000)
    .setFunction("count")
    .execute(client);
  expect(read.getUint256(0).toNumber()).toBe(42);
  const bytecode = await new ContractByteCodeQuery().setContractId(contractId).execute(client);
  expect(compiled("Counter").bytecode).toContain(Buffer.from(bytecode).toString("hex"));
});

describe("creation", () => {
  it("ignores constructorParameters for inline initcode", async () => {
    const bare = new ContractCreateTransaction()
      .setGas(500_000)
      .setBytecode(toBytes(compiled("Counter").bytecode));
    expect(await bench.status(bare.setConstructorParameters(startingAt(1)))).toBe("CONTRACT_REVERT_EXECUTED");
    expect(await bench.status(inline(1))).toBe("SUCCESS");
  });

  it("wants hex text in a file", async () => {
    const file = await bench.record(
      new FileCreateTransaction().setContents(toBytes(compiled("Counter").bytecode)),
    );
    const create = new ContractCreateTransaction().setGas(500_000).setBytecodeFileId(file.receipt.fileId!);
    expect(await bench.status(create)).toBe("ERROR_DECODING_BYTESTRING");
  });

  it("keeps only the fee when the constructor reverts", async () => {
    const record = await bench.record(inline(13).setInitialBalance(5));
    expect(record.receipt.contractId).toBeNull();
    expect(record.contractFunctionResult!.errorMessage).toContain(Buffer.from("unlucky").toString("hex"));
    const paid = record.transfers.find(({ accountId }) => accountId.toString() === "0.0.1001")!;
    expect(tinybars(paid.amount)).toBe(-tinybars(record.transactionFee));
  });

  it("limits runtime code to 24,576 bytes", async () => {
    const returning = (size: number) =>
      new ContractCreateTransaction().setGas(6_000_000).setBytecode(toBytes(`61${size.toString(16)}6000f3`));
    expect(await bench.status(returning(24_576))).toBe("SUCCESS");
    expect(await bench.status(returning(24_577))).toBe("CONTRACT_EXECUTION_EXCEPTION");
  });
});

describe("gas", () => {
  it("charges for the gas used, whatever the limit and the offered fee", async () => {
    const call = (await counter())
      .transaction("increment", [], { gas: 5_000_000 })
      .setMaxTransactionFee(Hbar.fromTinybars(1));
    const record = await bench.record(call);
    const gasUsed = BigInt(record.contractFunctionResult!.gasUsed.toString());
    expect(gasUsed).toBeLessThan(40_000n);
    expect(tinybars(record.transactionFee)).toBe(gasUsed * GAS_PRICE);
  });

  it("holds the limit between the floor and 15 million", async () => {
    const contract = await counter();
    const withGas = (gas: number) => bench.status(contract.transaction("increment", [], { gas }));
    expect(await precheckOf(withGas(21_159))).toBe("INSUFFICIENT_GAS");
    expect(await withGas(21_160)).toBe("INSUFFICIENT_GAS");
    expect(await withGas(15_000_000)).toBe("SUCCESS");
    const { receipt, transactionFee } = await bench.record(
      contract.transaction("increment", [], { gas: 15_000_001 }),
    );
    expect([String(receipt.status), tinybars(transactionFee)]).toEqual([
      "MAX_GAS_LIMIT_EXCEEDED",
      21_160n * GAS_PRICE,
    ]);
  });
});

describe("queries", () => {
  it("gives a failure as the precheck code, with the result", async () => {
    const { id } = await counter();
    const query = (name: string) =>
      new ContractCallQuery().setContractId(id).setGas(90_000).setFunction(name).execute(bench.client);
    const error = await query("refuse").catch((error) => error);
    expect(String(error.status)).toBe("CONTRACT_REVERT_EXECUTED");
    expect(error.contractFunctionResult.errorMessage).toMatch(/^0x08c379a0/);
    expect(await precheckOf(query("increment"))).toBe("LOCAL_CALL_MODIFICATION_EXCEPTION");
  });
});

describe("administration", () => {
  it("lets the admin key, and only it, update and delete", async () => {
    const admin = PrivateKey.generateECDSA();
    const create = () => inline(1).setAdminKey(admin).setInitialBalance(3);
    expect(await bench.status(create())).toBe("INVALID_SIGNATURE");
    const id = (await bench.record(create(), [admin])).receipt.contractId!;
    const info = () => new ContractInfoQuery().setContractId(id).execute(bench.client);

    const update = () => new ContractUpdateTransaction().setContractId(id).setContractMemo("renamed");
    expect(await bench.status(update())).toBe("INVALID_SIGNATURE");
    expect(await bench.status(update(), [admin])).toBe("SUCCESS");
    expect((await info()).contractMemo).toBe("renamed");

    const heir = await bench.createAccount(admin, 0);
    const remove = () => new ContractDeleteTransaction().setContractId(id).setTransferAccountId(heir);
    expect(await bench.status(remove())).toBe("INVALID_SIGNATURE");
    expect(await bench.status(remove(), [admin])).toBe("SUCCESS");
    expect(await bench.balance(heir)).toBe(3n * HBAR);
    expect((await info()).isDeleted).toBe(true);
    expect(await bench.status(remove(), [admin])).toBe("CONTRACT_DELETED");
  });

  it("leaves a contract without an admin key as it is", async () => {
    const { id } = await counter();
    expect(await bench.status(new ContractUpdateTransaction().setContractId(id).setContractMemo("x"))).toBe(
      "MODIFYING_IMMUTABLE_CONTRACT",
    );
    expect(
      await bench.status(new ContractDeleteTransaction().setContractId(id).setTransferAccountId("0.0.1001")),
    ).toBe("MODIFYING_IMMUTABLE_CONTRACT");
  });
});
