import {
  AccountAllowanceApproveTransaction,
  AccountUpdateTransaction,
  ContractCallQuery,
  ContractId,
  Hbar,
  KeyList,
  Status,
  TokenAssociateTransaction,
  TransactionRecordQuery,
  type TransactionRecord,
} from "@hashgraph/sdk";
import { hexlify, Interface } from "ethers";
import { ApiSession, Contract } from "hedera-tendril";
import { beforeEach, describe, expect, it } from "vitest";
import { Deployed, keyOf, longZero, mirrorId, toBytes } from "../local/support.js";
import {
  type Actor,
  ASSOCIATE,
  decode,
  encode,
  GAS,
  HALTED,
  HTS,
  idOf,
  keyValue,
  logsOf,
  MINT,
  OK,
  ROLE,
  system,
  TRANSFER,
  unusedAddress,
  useStage,
} from "./stage.js";

const stage = useStage();
const { bench } = stage;
const IS_TOKEN = "isToken(address) returns (int64, bool)";
const ERC_TRANSFER = "transfer(address,uint256) returns (bool)";

let issuer: Actor, holder: Actor, spender: Actor, token: string;
beforeEach(async () => {
  ({ issuer, holder, spender } = stage);
  token = await issuer.fungible();
});

const supplyOf = async (address: string) => (await stage.token(address)).total_supply;
const payment = (amount: bigint) => encode(TRANSFER, [token, issuer.address, holder.address, amount]);

async function childrenOf({ transactionId }: TransactionRecord) {
  const query = new TransactionRecordQuery().setTransactionId(transactionId).setIncludeChildren(true);
  return (await query.setValidateReceiptStatus(false).execute(bench.client)).children;
}
const statusesOf = async (record: TransactionRecord) =>
  (await childrenOf(record)).map(({ receipt }) => receipt.status.toString());

describe("authority", () => {
  it("takes none from the transaction's signatures, not even the payer's", async () => {
    for (const user of [bench.network.accounts[0], bench.network.accounts[2]]) {
      const options = { signers: [keyOf(user)] };
      expect(await issuer.call(HTS, ASSOCIATE, [user.evmAddress, token], options)).toEqual([326n]);
      expect(await stage.holding(user, token)).toBeUndefined();

      const ed25519 = `0x${keyOf(user).publicKey.toStringRaw()}`;
      const signed = await issuer.fungible({ keys: [[ROLE.supply, keyValue({ ed25519 })]] });
      expect(await issuer.call(HTS, MINT, [signed, 1n, []], options)).toEqual([326n, 0n, []]);
      expect(await supplyOf(signed)).toBe("1000");
    }
  });

  it("tries another account's debit against its allowance", async () => {
    const owner = bench.network.accounts[0];
    await bench.status(new TokenAssociateTransaction().setAccountId(owner.id).setTokenIds([idOf(token)]));
    await issuer.does(TRANSFER, token, issuer.address, owner.evmAddress, 100n);
    const spend = (to: Actor, amount: bigint) =>
      spender.hts(TRANSFER, token, owner.evmAddress, to.address, amount);
    expect(await spend(issuer, 10n)).toEqual([292n]);
    await bench.status(
      new AccountAllowanceApproveTransaction().approveTokenAllowance(idOf(token), owner.id, spender.id, 50),
    );
    expect(await spend(issuer, 51n)).toEqual([293n]);
    expect(await spend(holder, 10n)).toEqual([184n]);
    expect(await spend(issuer, 10n)).toEqual([OK]);
    expect(await stage.balances(token, owner)).toEqual([90n]);
    expect(await stage.allowances(owner, "tokens", token)).toMatchObject([{ amount: 40n }]);
  });

  it("lets a contract that meets an account's key act for it, with no allowance", async () => {
    const members = [keyOf(bench.network.accounts[0]).publicKey, ContractId.fromString(spender.id)];
    const [either, both] = [
      await bench.createAccount(new KeyList(members, 1)),
      await bench.createAccount(new KeyList(members)),
    ];
    expect(await spender.hts(ASSOCIATE, longZero(both), token)).toEqual([326n]);
    await spender.does(ASSOCIATE, longZero(either), token);
    await issuer.does(TRANSFER, token, issuer.address, longZero(either), 9n);
    await spender.does(TRANSFER, token, longZero(either), issuer.address, 4n);
    expect(await stage.balances(token, { id: either.toString() })).toEqual([5n]);
  });

  it("gives a contract's key to the immediate caller only", async () => {
    const inner = holder.contract.abi.encodeFunctionData("forward", [HTS, encode(MINT, [token, 1n, []])]);
    const { record } = await issuer.raw(holder.address, inner);
    expect(await statusesOf(record)).toEqual(["INVALID_FULL_PREFIX_SIGNATURE_FOR_PRECOMPILE"]);
    expect(await supplyOf(token)).toBe("1000");
  });

  it.each([
    ["contract", 326n, "1000"],
    ["delegatable", OK, "1005"],
  ])("answers code behind a proxy that holds a %s key with %i", async (kind, code, supply) => {
    const { abi } = holder.contract;
    const proxied = await issuer.fungible({ keys: [[ROLE.supply, keyValue({ [kind]: issuer.address })]] });
    const inner = abi.encodeFunctionData("forward", [HTS, encode(MINT, [proxied, 5n, []])]);
    const { out } = await issuer.raw(holder.address, inner, { via: "borrow" });
    expect(decode(MINT, abi.decodeFunctionResult("forward", out).out)[0]).toBe(code);
    expect(await supplyOf(proxied)).toBe(supply);
    await issuer.does(MINT, proxied, 1n, []);
  });

  it("halts a delegatecall, whose gas is lost", async () => {
    const payer = bench.network.accounts[0];
    const calls = [
      [HTS, encode(ASSOCIATE, [payer.evmAddress, token])],
      [token, encode("associate()", [])],
      [system(0x16a), encode("hbarApprove(address,address,int256)", [payer.evmAddress, issuer.address, 1n])],
    ];
    for (const [to, data] of calls) {
      const outcome = await issuer.raw(to, data, { via: "borrow" });
      expect(outcome).toMatchObject(HALTED);
      expect(outcome.gas).toBeGreaterThan(GAS * 0.95);
      expect(await statusesOf(outcome.record)).toEqual([]);
    }
    expect([await stage.holding(payer, token), await stage.allowances(payer, "crypto")]).toEqual([
      undefined,
      [],
    ]);
  });

  it("lets an account call a token's address for itself", async () => {
    const user = bench.network.accounts[1];
    const facade = new Deployed(
      bench,
      ContractId.fromString(idOf(token)),
      new Interface(["function associate() returns (uint256)"]),
    );
    expect((await facade.send("associate", [], { client: bench.clientOf(user) })).values).toEqual([OK]);
    expect(await stage.balances(token, user)).toEqual([0n]);
  });
});

describe("input", () => {
  it("halts a change under staticcall", async () => {
    expect(await issuer.attempt(HTS, MINT, [token, 1n, []], { via: "peek" })).toMatchObject(HALTED);
    expect(await supplyOf(token)).toBe("1000");
  });

  it("halts on short, long or no input, and succeeds on an unknown selector", async () => {
    const data = encode(IS_TOKEN, [token]);
    for (const bad of [data.slice(0, -2), `${data}00`, "0x01", "0x"])
      expect(await issuer.raw(HTS, bad)).toMatchObject(HALTED);
    expect(await issuer.raw(HTS, "0x12345678")).toMatchObject({ ok: true, out: "0x" });
  });

  it("fails the whole transaction for value that is not for a creation", async () => {
    const { status } = await issuer.contract.send("forward", [HTS, encode(IS_TOKEN, [token])], { value: 1n });
    expect(status).toBe("INVALID_CONTRACT_ID");
  });
});

describe("gas", () => {
  it("is the native price and a fifth", async () => {
    const gasOf = async (actor: Actor, signature: string, ...args: unknown[]) => {
      const [child] = await childrenOf((await actor.attempt(HTS, signature, args)).record);
      return child.contractFunctionResult!.gasUsed.toNumber();
    };
    const costs = (dollars: number) => expect.closeTo((dollars * 1.2) / 0.0000000852, -1);
    expect(await gasOf(holder, IS_TOKEN, token)).toBe(2607);
    expect(await gasOf(holder, ASSOCIATE, holder.address, token)).toEqual(costs(0.05));
    expect(await gasOf(issuer, TRANSFER, token, issuer.address, holder.address, 1n)).toEqual(costs(0.001));
    expect(await gasOf(issuer, MINT, await issuer.collection(), 0n, ["0x01"])).toEqual(costs(0.02));
  });

  it("is charged to the calling frame, with an automatic association on top", async () => {
    const user = bench.network.accounts[3];
    await bench.status(
      new AccountUpdateTransaction().setAccountId(user.id).setMaxAutomaticTokenAssociations(-1),
      [keyOf(user)],
    );
    const send = async () =>
      (await issuer.attempt(HTS, TRANSFER, [token, issuer.address, user.evmAddress, 1n])).gas;
    const [first, second] = [await send(), await send()];
    expect(Number(first - second)).toBeCloseTo(704_225, -1);
    expect(second).toBeGreaterThan(14_000n);
  });

  it("undoes an operation that the frame cannot pay for", async () => {
    const { values, record } = await holder.contract.send(
      "forward",
      [HTS, encode(ASSOCIATE, [holder.address, token])],
      { gas: 600_000 },
    );
    expect([values[0], await statusesOf(record)]).toEqual([false, ["INSUFFICIENT_GAS"]]);
    expect(await stage.holding(holder, token)).toBeUndefined();
  });
});

describe("child records", () => {
  it("show each operation with its own status and transfers, on the node and the mirror", async () => {
    await holder.joins(token);
    const { record, status } = await issuer.contract.send("repeat", [HTS, payment(600n), 2]);
    const children = await childrenOf(record);
    expect([status, await statusesOf(record)]).toEqual([
      "SUCCESS",
      ["SUCCESS", "INSUFFICIENT_TOKEN_BALANCE"],
    ]);
    expect([record, ...children].map(({ tokenTransfersList }) => tokenTransfersList.length)).toEqual([
      0, 2, 0,
    ]);
    const { transactions } = await stage.json(`transactions/${mirrorId(record.transactionId)}`);
    const parent_consensus_timestamp = transactions[0].consensus_timestamp;
    expect(transactions).toMatchObject([
      { nonce: 0n, name: "CONTRACTCALL" },
      { nonce: 1n, name: "CRYPTOTRANSFER", result: "SUCCESS", parent_consensus_timestamp },
      { nonce: 2n, name: "CRYPTOTRANSFER", result: "INSUFFICIENT_TOKEN_BALANCE", token_transfers: [] },
    ]);
  });

  it("are limited to 50, views included", async () => {
    const repeat = (data: string, times: number) =>
      issuer.contract.send("repeat", [HTS, data, times], { gas: GAS });
    const mint = encode(MINT, [token, 1n, []]);
    expect(await childrenOf((await repeat(mint, 50)).record)).toHaveLength(50);
    expect((await repeat(mint, 51)).status).toBe("MAX_CHILD_RECORDS_EXCEEDED");
    expect((await repeat(encode(IS_TOKEN, [token]), 51)).status).toBe("MAX_CHILD_RECORDS_EXCEEDED");
    expect(await supplyOf(token)).toBe("1050");
  });
});

describe("a reverted frame", () => {
  it("undoes its token changes, logs and new accounts, while its caller goes on", async () => {
    const address = unusedAddress();
    const inner = issuer.contract.abi.encodeFunctionData("forwardAndRevert", [
      token,
      encode(ERC_TRANSFER, [address, 5n]),
    ]);
    const { ok, logs, record } = await holder.raw(issuer.address, inner);
    expect([ok, logs, await statusesOf(record)]).toEqual([false, [], ["REVERTED_SUCCESS"]]);
    expect(await stage.balances(token, issuer)).toEqual([1000n]);
    expect((await bench.mirror(`accounts/${address}`)).status).toBe(404);
  });

  it("does so at the top too", async () => {
    const { status, record, result } = await issuer.contract.send("forwardAndRevert", [
      HTS,
      encode(MINT, [token, 5n, []]),
    ]);
    expect([status, await statusesOf(record), logsOf(result)]).toEqual([
      "CONTRACT_REVERT_EXECUTED",
      ["REVERTED_SUCCESS"],
      [],
    ]);
    expect(await supplyOf(token)).toBe("1000");
  });
});

describe("simulation", () => {
  it("runs a mirror call through the token service, and keeps nothing", async () => {
    const { json } = await issuer.contract.mirrorCall("forward", [HTS, encode(MINT, [token, 5n, []])]);
    expect(decode(MINT, issuer.contract.abi.decodeFunctionResult("forward", json.result).out)).toEqual([
      OK,
      1005n,
      [],
    ]);
    const direct = await bench.mirror("contracts/call", { to: token, data: encode("totalSupply()", []) });
    expect(BigInt(direct.json.result)).toBe(1000n);
  });

  it("names a failed operation after the revert that followed it", async () => {
    const { json } = await issuer.contract.mirrorCall("forwardAndRevert", [HTS, payment(1n)]);
    expect(json._status.messages).toMatchObject([
      { message: "CONTRACT_REVERT_EXECUTED" },
      { message: "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT" },
    ]);
  });

  it("estimates enough gas for an operation whose failure the contract would swallow", async () => {
    const args = [HTS, encode(ASSOCIATE, [holder.address, token])];
    const gas = Number((await holder.contract.mirrorCall("forward", args, { estimate: true })).json.result);
    expect(await stage.holding(holder, token)).toBeUndefined();
    const { result } = await holder.contract.send("forward", args, { gas });
    expect(await stage.balances(token, holder)).toEqual([0n]);
    expect(gas).toBeLessThan(result.gasUsed.toNumber() * 1.15);
  });

  it("answers a node's query at a token's address", async () => {
    const balanceOf = "balanceOf(address) returns (uint256)";
    const query = new ContractCallQuery()
      .setContractId(idOf(token))
      .setGas(100_000)
      .setQueryPayment(new Hbar(1));
    const { bytes } = await query
      .setFunctionParameters(toBytes(encode(balanceOf, [issuer.address])))
      .execute(bench.client);
    expect(decode(balanceOf, hexlify(bytes))).toEqual([1000n]);
  });
});

it("answers empty lists with a code", async () => {
  const { session } = await ApiSession.default();
  const path = "hedera-tendril/contracts/hedera/IHederaTokenService.sol";
  const service = await session.getLiveContract({
    id: "0.0.359",
    abi: (await Contract.newFrom({ path })).abi,
  });
  expect(await service.airdropTokens.simulate([])).toBe(BigInt(Status.EmptyTokenTransferBody.valueOf()));
});
