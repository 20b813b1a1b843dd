import {
  AccountId,
  AccountUpdateTransaction,
  BatchTransaction,
  FileCreateTransaction,
  FileDeleteTransaction,
  Hbar,
  PrivateKey,
  TransactionId,
  TransferTransaction,
} from "@hashgraph/sdk";
import { proto } from "#proto";
import {
  concat,
  decodeRlp,
  encodeRlp,
  getCreateAddress,
  hexlify,
  keccak256,
  type RlpStructuredData,
  toBeHex,
  Transaction,
  type TransactionRequest,
  Wallet,
  ZeroAddress,
} from "ethers";
import { TypeOfExecutionReturn } from "hedera-tendril";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";
import { compiled } from "./compile.js";
import { fundedWallet, signed, WEIBARS, wrapped } from "./ethereum-support.js";
import { type Deployed, GAS_PRICE, HBAR, keyOf, precheckOf, tinybars, toBytes, useBench } from "./support.js";

const RELAYER = "0.0.1001";
/** $0.0001 at 12 cents an HBAR. */
const FAILURE_FEE = 83_333n;
const bench = useBench();
let probe: Deployed;
let wallet: Wallet;

beforeAll(async () => {
  probe = await bench.deploy("Probe");
});
beforeEach(async () => {
  wallet = await fundedWallet(bench);
});

const call = (name: string, ...args: unknown[]) => ({
  to: probe.address,
  data: probe.abi.encodeFunctionData(name, args),
});
const account = async (address = wallet.address) => (await bench.mirror(`accounts/${address}`)).json;

/** Sends a transaction, and gives what it cost each party. */
async function relay(fields: TransactionRequest, allowance = 0n) {
  const balances = () => Promise.all([bench.balance(wallet.address), bench.balance(RELAYER)]);
  const before = await balances();
  const raw = await signed(wallet, fields);
  const record = await bench.record(
    wrapped(raw).setMaxGasAllowanceHbar(Hbar.fromTinybars(String(allowance))),
  );
  const [sender, relayer] = (await balances()).map((balance, at) => before[at] - balance);
  const result = record.contractFunctionResult!;
  const gas = BigInt(result.gasUsed.toString());
  return { raw, record, result, gas, sender, relayer, status: record.receipt.status.toString() };
}

const accessList = [{ address: ZeroAddress, storageKeys: [toBeHex(1, 32)] }];

it.each<[string, TransactionRequest]>([
  ["legacy", { type: 0 }],
  ["legacy, without EIP-155", { type: 0, chainId: 0 }],
  ["EIP-2930", { type: 1, accessList }],
  ["EIP-1559", { type: 2, accessList }],
])("runs a transaction of type %s as its signer", async (_, fields) => {
  expect((await account()).key).toBeNull();
  // What is less than a tinybar is dropped.
  const sent = await relay({ ...call("caller"), value: 5n * WEIBARS + 7n, ...fields });
  const [sender, value] = probe.abi.decodeFunctionResult("caller", sent.result.bytes);
  expect([sent.status, sender, value]).toEqual(["SUCCESS", wallet.address, 5n]);
  expect([sent.sender, sent.relayer]).toEqual([sent.gas * GAS_PRICE + 5n, 0n]);
  expect(tinybars(sent.record.transactionFee)).toBe(sent.gas * GAS_PRICE);
  expect(hexlify(sent.record.ethereumHash!)).toBe(keccak256(sent.raw));
  expect(await account()).toMatchObject({
    account: String(sent.result.senderAccountId),
    ethereum_nonce: 1n,
    key: { key: wallet.signingKey.compressedPublicKey.slice(2) },
  });

  const parsed = Transaction.from(sent.raw);
  const { r, s, yParity, networkV, v } = parsed.signature!;
  const { json } = await bench.mirror(`contracts/results/${parsed.hash}`);
  expect(json).toMatchObject({
    hash: parsed.hash,
    type: BigInt(parsed.type!),
    amount: 5n,
    nonce: 0n,
    function_parameters: parsed.data,
    chain_id: parsed.chainId ? "0x12a" : "0x",
    [parsed.type === 2 ? "max_fee_per_gas" : "gas_price"]: "0x47",
    v: BigInt(parsed.type === 0 ? (networkV ?? v) : yParity),
  });
  expect([json.r, json.s].map(BigInt)).toEqual([r, s].map(BigInt));
  expect((await bench.mirror(`contracts/results/${parsed.hash}?hbar=false`)).json.amount).toBe(parsed.value);
});

describe("nonces", () => {
  it("counts a transaction that reverts, and not one that never ran", async () => {
    const reverted = await relay(call("demandGas", 10 ** 9));
    expect([reverted.status, Number(reverted.result.signerNonce)]).toEqual(["CONTRACT_REVERT_EXECUTED", 1]);
    expect([reverted.sender, reverted.relayer]).toEqual([reverted.gas * GAS_PRICE, FAILURE_FEE]);
    for (const nonce of [0, 2]) {
      const refused = await relay({ to: probe.address, nonce });
      expect(refused).toMatchObject({
        status: "WRONG_NONCE",
        sender: 0n,
        relayer: 21_000n * GAS_PRICE + FAILURE_FEE,
      });
    }
    expect((await relay({ to: probe.address, nonce: 1 })).status).toBe("SUCCESS");
  });

  it("counts a transaction that reverts inside a batch", async () => {
    const inner = wrapped(await signed(wallet, call("demandGas", 10 ** 9)));
    await inner.batchify(bench.client, bench.client.operatorPublicKey!);
    expect(await bench.status(new BatchTransaction().addInnerTransaction(inner))).toBe(
      "INNER_TRANSACTION_FAILED",
    );
    expect((await account()).ethereum_nonce).toBe(1n);
  });

  it("refuses a replay, and the hash still finds the one that ran", async () => {
    const { raw } = await relay({ to: probe.address });
    expect(await bench.status(wrapped(raw))).toBe("WRONG_NONCE");
    expect((await bench.mirror(`contracts/results/${keccak256(raw)}`)).json.result).toBe("SUCCESS");
  });
});

describe("gas", () => {
  const transfer = () => ({ to: probe.address, gasLimit: 30_000 });

  it("charges the network's price to a sender who offers more", async () => {
    const { sender, gas } = await relay({ ...transfer(), gasPrice: 1000n * WEIBARS });
    expect(sender).toBe(gas * GAS_PRICE);
  });

  it.each([0n, 1n, 70n])(
    "has the relayer make up an offer of %i tinybars, and refunds it first",
    async (offer) => {
      const fields = { ...transfer(), gasPrice: offer * WEIBARS };
      const allowance = (GAS_PRICE - offer) * 30_000n;
      expect((await relay(fields, allowance - 1n)).status).toBe("INSUFFICIENT_TX_FEE");
      const { status, gas, sender, relayer } = await relay(fields, allowance);
      const share = offer === 70n ? gas * GAS_PRICE : offer * 30_000n;
      expect([status, sender, relayer]).toEqual(["SUCCESS", share, gas * GAS_PRICE - share]);
    },
  );
});

it("creates a contract at Ethereum's address, with the HBAR that was sent ahead", async () => {
  const { bytecode } = compiled("Child");
  const addresses = [0, 1].map((nonce) => getCreateAddress({ from: wallet.address, nonce }).toLowerCase());
  const ahead = AccountId.fromEvmAddress(0, 0, addresses[1]);
  await bench.record(new TransferTransaction().addHbarTransfer(RELAYER, -1).addHbarTransfer(ahead, 1));
  for (const [nonce, address] of addresses.entries()) {
    const { record, result } = await relay({ data: `0x${bytecode}`, nonce, value: 3n * WEIBARS });
    expect(hexlify(result.evmAddress!)).toBe(address);
    expect((await bench.mirror(`contracts/${address}`)).json).toMatchObject({
      contract_id: String(record.receipt.contractId),
      evm_address: address,
    });
    expect(await bench.balance(address)).toBe(3n + BigInt(nonce) * HBAR);
  }
});

it("makes a hollow account for value sent to a new address", async () => {
  const { address } = Wallet.createRandom();
  expect((await relay({ to: address, value: HBAR * WEIBARS })).status).toBe("SUCCESS");
  expect(await account(address)).toMatchObject({ key: null, balance: { balance: HBAR } });
});

describe("call data in a file", () => {
  const key = () => keyOf(bench.network.accounts[0]).publicKey;
  const fileOf = async (contents: string) =>
    (await bench.record(new FileCreateTransaction({ contents, keys: [key()] }))).receipt.fileId!;
  async function withoutCallData() {
    const whole = Transaction.from(await signed(wallet, { ...call("fill", 7, 8, 9), accessList }));
    const { data, hash } = whole;
    whole.data = "0x";
    return { data, hash, transaction: () => wrapped(whole.serialized) };
  }

  it("is covered by the signature and the hash", async () => {
    const { data, hash, transaction } = await withoutCallData();
    const other = await fileOf(call("fill", 7, 8, 10).data);
    expect(await bench.status(transaction().setCallDataFileId(other))).toBe("INVALID_ACCOUNT_ID");
    const record = await bench.record(transaction().setCallDataFileId(await fileOf(data)));
    expect(hexlify(record.ethereumHash!)).toBe(hash);
    expect(await probe.read("slots", [7])).toBe(9n);
  });

  it("is the file that the mirror names for a contract made from it", async () => {
    const whole = Transaction.from(await signed(wallet, { to: null, data: "0x00" }));
    const file = await fileOf(whole.data);
    whole.data = "0x";
    const { receipt } = await bench.record(wrapped(whole.serialized).setCallDataFileId(file));
    expect((await bench.mirror(`contracts/${receipt.contractId}`)).json.file_id).toBe(String(file));
  });

  it("must be hex text in a file that exists", async () => {
    const { data, transaction } = await withoutCallData();
    const deleted = await fileOf(data);
    await bench.record(new FileDeleteTransaction({ fileId: deleted }));
    const statuses = [];
    for (const file of [deleted, await fileOf(""), await fileOf("xyz")])
      statuses.push(await bench.status(transaction().setCallDataFileId(file)));
    expect(statuses).toEqual(["FILE_DELETED", "CONTRACT_FILE_EMPTY", "INVALID_FILE_ID"]);
  });
});

describe("the jumbo size", () => {
  const jumbo = async (bytes: number, fields = {}) =>
    wrapped(
      await signed(wallet, {
        to: wallet.address,
        data: hexlify(new Uint8Array(bytes)),
        gasLimit: 2_000_000,
        ...fields,
      }),
    ).setMaxTransactionFee(20);

  it("has the relayer advance a fee for its bytes, which it gets back only on success", async () => {
    const relayed = async (fields: object) => {
      const before = await bench.balance(RELAYER);
      const status = await bench.status(await jumbo(100_000, fields));
      return [status, Math.round(Number(before - (await bench.balance(RELAYER))) / 1e8)];
    };
    expect(await precheckOf(bench.status((await jumbo(100_000)).setMaxTransactionFee(3)))).toBe(
      "INSUFFICIENT_TX_FEE",
    );
    expect(await relayed({})).toEqual(["SUCCESS", 0]);
    // The bytes cost 99 cents, and the intrinsic gas under one HBAR.
    expect(await relayed({})).toEqual(["WRONG_NONCE", 9]);
  });

  it("allows 131,072 bytes of call data in 133,120, and to no other kind of transaction", async () => {
    const padding = [{ address: ZeroAddress, storageKeys: Array(64).fill(toBeHex(1, 32)) }];
    const file = new FileCreateTransaction({ contents: "x".repeat(6144) });
    for (const tooLarge of [await jumbo(131_072, { accessList: padding }), file])
      expect(await precheckOf(bench.status(tooLarge))).toBe("TRANSACTION_OVERSIZE");
    expect(await bench.status(await jumbo(131_073))).toBe("TRANSACTION_OVERSIZE");
    expect(await bench.status(await jumbo(131_072))).toBe("SUCCESS");
  });

  it("passes over gRPC-web", async () => {
    const transaction = (await jumbo(131_072))
      .setNodeAccountIds([new AccountId(3)])
      .setTransactionId(TransactionId.generate(RELAYER))
      .freeze();
    await transaction.sign(keyOf(bench.network.accounts[0]));
    const message = proto.Transaction.encode(
      proto.TransactionList.decode(transaction.toBytes()).transactionList[0],
    ).finish();
    const { json } = await bench.mirror("network/nodes");
    const { domain_name: host, port } = json.nodes[0].grpc_proxy_endpoint;
    const response = await fetch(`http://${host}:${port}/proto.SmartContractService/callEthereum`, {
      method: "POST",
      body: toBytes(concat([toBeHex(message.length, 5), message])),
    });
    await response.arrayBuffer();
    expect((await account()).ethereum_nonce).toBe(1n);
  });
});

describe("refusals", () => {
  it.each<[string, TransactionRequest]>([
    ["WRONG_CHAIN_ID", { chainId: 296 }],
    ["WRONG_CHAIN_ID", { chainId: 1, type: 0 }],
    ["MAX_GAS_LIMIT_EXCEEDED", { gasLimit: 15_000_001 }],
    ["INSUFFICIENT_PAYER_BALANCE", { value: 100n * HBAR * WEIBARS }],
    ["INVALID_ETHEREUM_TRANSACTION", { to: null }],
  ])("gives %s, at no cost to the sender", async (status, fields) => {
    expect(await relay({ to: probe.address, ...fields })).toMatchObject({ status, sender: 0n });
    expect((await account()).ethereum_nonce).toBe(0n);
  });

  it("refuses a signer who has no account, or whose account has another key", async () => {
    const stranger = new Wallet(Wallet.createRandom().privateKey);
    expect(await bench.status(wrapped(await signed(stranger, call("caller"))))).toBe("INVALID_ACCOUNT_ID");
    await relay(call("caller"));
    const key = PrivateKey.generateECDSA();
    const update = new AccountUpdateTransaction({ accountId: (await account()).account, key: key.publicKey });
    await bench.record(update, [key, PrivateKey.fromStringECDSA(wallet.privateKey)]);
    const stale = wrapped(await signed(wallet, { ...call("caller"), nonce: 1 }));
    expect(await bench.status(stale)).toBe("INVALID_ETHEREUM_TRANSACTION");
  });

  it("refuses at precheck what is malformed", async () => {
    const raw = await signed(wallet, { to: probe.address });
    const fields = decodeRlp(`0x${raw.slice(4)}`) as string[];
    const withField = (at: number, value: RlpStructuredData) =>
      concat(["0x02", encodeRlp(fields.map((field, index) => (index === at ? value : field)))]);
    const malformed = [
      "0x",
      "0x02",
      raw.slice(0, -2),
      `${raw}00`,
      `0x03${raw.slice(4)}`,
      `0x01${raw.slice(4)}`,
      Transaction.from(raw).unsignedSerialized,
      withField(1, "0x00"),
      withField(4, toBeHex(2n ** 63n)),
      withField(7, []),
      withField(8, "0x01"),
      withField(8, [ZeroAddress]),
      withField(8, [["0x01", []]]),
      withField(8, [[ZeroAddress, ["0x01"]]]),
      `0x04${raw.slice(4)}`,
      withField(9, "0x02"),
    ];
    const precheck = (data: string) => precheckOf(bench.status(wrapped(data)));
    for (const data of malformed) expect(await precheck(data), data).toBe("INVALID_ETHEREUM_TRANSACTION");
    expect(await precheck(withField(5, "0x1234"))).toBe("INVALID_CONTRACT_ID");
    expect(await precheck(withField(4, toBeHex(20_999)))).toBe("INSUFFICIENT_GAS");
    expect(await precheck(await signed(wallet, { to: ZeroAddress, value: 1 }))).toBe(
      "INVALID_SOLIDITY_ADDRESS",
    );
    for (const r of ["0x", toBeHex(1, 33)])
      expect(await bench.status(wrapped(withField(10, r)))).toBe("INVALID_ETHEREUM_TRANSACTION");
  });
});

it("gives a session the result, or the reason for a failure", async () => {
  const session = await sessionOn(bench.network);
  const execute = async (fields: TransactionRequest) =>
    session.execute(wrapped(await signed(wallet, fields)), TypeOfExecutionReturn.Result);
  expect(`0x${(await execute(call("caller"))).getAddress(0)}`).toBe(wallet.address.toLowerCase());
  expect((await failureOf(execute({ ...call("demandGas", 10 ** 9), nonce: 1 }))).message).toContain(
    "more gas",
  );
  expect((await failureOf(execute(call("caller")))).message).toContain("WRONG_NONCE");
  const starved = await failureOf(execute({ ...call("spin"), gasLimit: 30_000, nonce: 2 }));
  expect(starved.status).toBe("INSUFFICIENT_GAS");
  expect(starved.message).not.toContain("undefined");
  const jumbo = await execute({ to: wallet.address, data: hexlify(new Uint8Array(90_000)), nonce: 3 });
  expect(Number(jumbo.gasUsed)).toBe(921_000);
});
