import {
  ContractExecuteTransaction,
  ContractId,
  PrivateKey,
  ScheduleInfoQuery,
  ScheduleSignTransaction,
  TransactionRecordQuery,
  TransferTransaction,
} from "@hashgraph/sdk";
import { proto } from "#proto";
import { getAddress, hexlify, ZeroAddress } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import { fundedWallet, signed, wrapped } from "../../local/ethereum-support.js";
import { HBAR, longZero, mirrorId, toBytes } from "../../local/support.js";
import {
  type Actor,
  CODE,
  codeOf,
  CREATE,
  CREATED,
  decode,
  encode,
  feeTypes,
  GAS,
  HALTED,
  HTS,
  idOf,
  NOTHING,
  OK,
  revertedWithName,
  type Stage,
  system,
  TOKENS,
  tokenStruct,
} from "../stage.js";

const HSS = system(0x16b);
const CALL = "uint256,uint256,uint64,bytes";
const SCHEDULE_CALL = `scheduleCall(address,${CALL}) ${CREATED}`;
const WITH_PAYER = `scheduleCallWithPayer(address,address,${CALL}) ${CREATED}`;
const ON_SIGNATURE = `executeCallOnPayerSignature(address,address,${CALL}) ${CREATED}`;
const HAS_CAPACITY = "hasScheduleCapacity(uint256,uint256) returns (bool)";
const NATIVE = `scheduleNative(address,bytes,address) ${CREATED}`;
const AUTHORIZE = `authorizeSchedule(address) ${CODE}`;
const SIGN = `signSchedule(address,bytes) ${CODE}`;
const DELETE = `deleteSchedule(address) ${CODE}`;
const FEES = feeTypes("int64");
const INFO = `(${TOKENS[2]},int64,bool,bool,bool,${FEES.fixed},${FEES.fractional},${FEES.royalty},string)`;
const FUNGIBLE_INFO = `getScheduledCreateFungibleTokenInfo(address) returns (int64, (${INFO},int32))`;
const NFT_INFO = `getScheduledCreateNonFungibleTokenInfo(address) returns (int64, (${INFO},int64,address,int64,bytes,address))`;
const FORWARD = "forward(address,bytes)";
const ONLY_ONE = "NO_SCHEDULING_ALLOWED_AFTER_SCHEDULED_RECURSION";

export function schedules(stage: Stage) {
  const { bench } = stage;
  let planner: Actor, receiver: Actor;
  let lastSecond = 0n;

  beforeAll(async () => {
    [planner, receiver] = [await stage.actor(), await stage.actor()];
    await stage.fund(planner, 200);
  });

  /** The initcode returns `block.timestamp`. */
  const now = async () =>
    BigInt((await bench.mirror("contracts/call", { data: "0x425f5260205ff3" })).json.result);
  /** A second that no other test has used, a few minutes ahead. */
  async function soon() {
    const earliest = (await now()) + 300n;
    return (lastSecond = earliest > lastSecond ? earliest : lastSecond + 1n);
  }
  const pass = () => bench.network.increaseTime(600);
  const shown = (schedule: string) => stage.json(`schedules/${idOf(schedule)}`);
  const info = (schedule: string) =>
    new ScheduleInfoQuery({ scheduleId: idOf(schedule) }).execute(bench.client);

  async function runOf(schedule: string) {
    const { executed_timestamp: at } = await shown(schedule);
    return at ? (await stage.json(`transactions?timestamp=${at}`)).transactions[0] : undefined;
  }

  async function book(signature: string, ...args: unknown[]) {
    const [code, schedule] = await planner.call(HSS, signature, args);
    expect(code).toBe(OK);
    return schedule as string;
  }

  /** Schedules the payment of 7 tinybars to `receiver`. */
  const payment = async (signature: string, ...payer: string[]) =>
    book(signature, receiver.address, ...payer, await soon(), 50_000n, 7n, "0x");

  async function newAccount(key = PrivateKey.generateED25519()) {
    const id = await bench.createAccount(key, 50);
    return { id, key, address: getAddress(longZero(id)), client: bench.clientWith(id, key) };
  }

  async function callAs(client: typeof bench.client, to: string, signature: string) {
    const call = new ContractExecuteTransaction()
      .setContractId(idOf(to))
      .setGas(200_000)
      .setFunctionParameters(toBytes(encode(signature, [])));
    return decode(signature, hexlify((await bench.record(call, [], client)).contractFunctionResult!.bytes));
  }

  describe("a scheduled call", () => {
    it("runs in its second, as its contract, which pays", async () => {
      const second = await soon();
      const { values, record, gas } = await planner.attempt(HSS, SCHEDULE_CALL, [
        receiver.address,
        second,
        50_000n,
        7n,
        "0x",
      ]);
      const schedule = values![1] as string;
      // Ten cents and a fifth.
      expect(Number(gas)).toBeGreaterThan(1_400_000);
      expect(Number(gas)).toBeLessThan(1_450_000);
      const { adminKey, signers, payerAccountId, creatorAccountId, scheduledTransactionId } =
        await info(schedule);
      expect([adminKey, ...signers!, payerAccountId].map(String)).toEqual([
        planner.id,
        planner.id,
        planner.id,
      ]);
      expect(String(creatorAccountId)).toBe(bench.network.accounts[0].id);
      expect(String(scheduledTransactionId)).toBe(`${record.transactionId}?scheduled/54`.replace("/0?", "?"));

      const before = await Promise.all([bench.balance(planner.id), bench.balance(receiver.id)]);
      expect(await runOf(schedule)).toBeUndefined();
      await pass();
      const { transactions } = await stage.json(`transactions/${mirrorId(record.transactionId)}`);
      expect(transactions).toMatchObject([
        { name: "CONTRACTCALL", nonce: 0n, scheduled: false },
        { name: "SCHEDULECREATE", nonce: 54n, scheduled: false, entity_id: idOf(schedule) },
        { name: "CONTRACTCALL", nonce: 54n, scheduled: true, result: "SUCCESS" },
      ]);
      const { consensus_timestamp: at, charged_tx_fee: fee } = transactions[2];
      expect(at.split(".")[0]).toBe(String(second));
      expect(await bench.balance(planner.id)).toBe(before[0] - fee - 7n);
      expect(await bench.balance(receiver.id)).toBe(before[1] + 7n);
      const result = await stage.json(`contracts/${receiver.id}/results/${at}`);
      expect(result).toMatchObject({ from: planner.address.toLowerCase(), amount: 7n, gas_limit: 50_000n });
      // The mirror counts every result with a nonce as an internal one.
      const listed = async (query: string) =>
        (await stage.json(`contracts/${receiver.id}/results?timestamp=${at}${query}`)).results.length;
      expect([await listed(""), await listed("&internal=true")]).toEqual([0, 1]);
      const { scheduleRef } = await new TransactionRecordQuery({
        transactionId: scheduledTransactionId!,
      }).execute(bench.client);
      expect(String(scheduleRef)).toBe(idOf(schedule));
    });

    it("gives a code and no address for what cannot be scheduled", async () => {
      const second = await soon();
      const fine = { to: receiver.address, payer: planner.address, second, gas: 50_000n };
      const attempt = (changes: Partial<typeof fine>) =>
        planner.call(HSS, WITH_PAYER, [...Object.values({ ...fine, ...changes }), 0n, "0x"]);
      expect((await attempt({}))[0]).toBe(OK);
      for (const [changes, status] of [
        [{}, "IdenticalScheduleAlreadyCreated"],
        [{ to: ZeroAddress }, "InvalidContractId"],
        [{ payer: NOTHING }, "AccountIdDoesNotExist"],
        [{ gas: 20_999n }, "InsufficientGas"],
        [{ gas: 2n ** 255n }, "ScheduleExpiryIsBusy"],
        [{ second: await now() }, "ScheduleExpirationTimeMustBeHigherThanConsensusTime"],
        [{ second: 2n ** 255n }, "ScheduleExpirationTimeTooFarInFuture"],
      ] as const) {
        expect(await attempt(changes), status).toEqual([codeOf(status), ZeroAddress]);
      }
    });

    it("shares its second's 15 million gas, which a deletion does not give back", async () => {
      const second = await soon();
      const hasRoom = async (at: bigint, gas: bigint) =>
        (await planner.call(HSS, HAS_CAPACITY, [at, gas], { via: "peek" }))[0];
      await planner.call(HSS, DELETE, [
        await book(SCHEDULE_CALL, receiver.address, second, 14_000_000n, 0n, "0x"),
      ]);
      expect([await hasRoom(second, 1_000_000n), await hasRoom(second, 1_000_001n)]).toEqual([true, false]);
      expect([await hasRoom(await now(), 1n), await hasRoom(second + 5_356_800n, 1n)]).toEqual([
        false,
        false,
      ]);
      // A look at the capacity leaves no record, so the limit of 50 does not apply.
      const looks = await planner.contract.send("repeat", [HSS, encode(HAS_CAPACITY, [second, 1n]), 60]);
      expect(looks.status).toBe("SUCCESS");
    });

    it("is undone by a revert, and is not made by a simulation or a static call", async () => {
      const count = async () => (await bench.walk("schedules?limit=100")).length;
      const before = await count();
      const data = encode(SCHEDULE_CALL, [receiver.address, await soon(), 15_000_000n, 0n, "0x"]);
      const { record } = await planner.contract.send("forwardAndRevert", [HSS, data], { gas: GAS });
      const { transactions } = await stage.json(`transactions/${mirrorId(record.transactionId)}`);
      expect(transactions[1]).toMatchObject({ name: "SCHEDULECREATE", result: "REVERTED_SUCCESS" });
      const { json } = await planner.contract.mirrorCall("forward", [HSS, data], { estimate: true });
      expect(await planner.raw(HSS, data, { via: "peek" })).toMatchObject(HALTED);
      expect(await planner.raw(HSS, data, { via: "borrow" })).toMatchObject(HALTED);
      expect(await count()).toBe(before);

      const { values } = await planner.contract.send("forward", [HSS, data], { gas: Number(json.result) });
      expect(decode(SCHEDULE_CALL, values[1])[0]).toBe(OK);
    });

    it("is the last thing that a transaction may try to schedule, even if it fails", async () => {
      const data = encode(SCHEDULE_CALL, [ZeroAddress, await soon(), 50_000n, 0n, "0x"]);
      expect((await planner.contract.send("repeat", [HSS, data, 2], { gas: GAS })).status).toBe(ONLY_ONE);
    });

    it("may schedule another, unless it runs in the transaction that scheduled it", async () => {
      const next = async () =>
        encode(FORWARD, [
          HSS,
          encode(SCHEDULE_CALL, [receiver.address, (await soon()) + 10n, 50_000n, 0n, "0x"]),
        ]);
      const { address } = planner;
      const atOnce = await book(ON_SIGNATURE, address, address, await soon(), 2_000_000n, 0n, await next());
      expect((await runOf(atOnce)).result).toBe(ONLY_ONE);

      const first = await book(SCHEDULE_CALL, address, await soon(), 2_000_000n, 0n, await next());
      await pass();
      const { transactions } = await stage.json(
        `transactions/${(await runOf(first)).transaction_id}?scheduled=true`,
      );
      expect(transactions).toMatchObject([
        { name: "CONTRACTCALL", nonce: 54n, result: "SUCCESS" },
        { name: "SCHEDULECREATE", nonce: 108n, result: "SUCCESS" },
        { name: "CONTRACTCALL", nonce: 109n, result: "SUCCESS" },
      ]);
      // A trace runs the call again, which must find the same limit and the same ids.
      for (const schedule of [atOnce, first]) {
        const { consensus_timestamp: at } = await runOf(schedule);
        const { hash } = await stage.json(`contracts/${planner.id}/results/${at}`);
        expect((await stage.json(`contracts/results/${hash}/actions`)).actions).toHaveLength(2);
      }
      expect(new Set(transactions.map(({ transaction_hash }) => transaction_hash)).size).toBe(3);
    });

    it("lacks its payer's signature if it was scheduled under delegatecall", async () => {
      const data = encode(SCHEDULE_CALL, [receiver.address, await soon(), 50_000n, 0n, "0x"]);
      const { out } = await planner.raw(receiver.address, encode(FORWARD, [HSS, data]), { via: "borrow" });
      const [, reply] = decode(`${FORWARD} returns (bool, bytes, uint256)`, out);
      const schedule = decode(SCHEDULE_CALL, reply as string)[1] as string;
      const { admin_key } = await shown(schedule);
      expect(proto.Key.decode(toBytes(admin_key.key)).key).toBe("delegatableContractId");
      await pass();
      expect((await runOf(schedule)).result).toBe("INVALID_PAYER_SIGNATURE");
    });
  });

  describe("signing", () => {
    it("lets a call for another payer run only with that payer's signature", async () => {
      const payer = await newAccount();
      const [approved, unsigned] = [
        await payment(WITH_PAYER, payer.address),
        await payment(WITH_PAYER, payer.address),
      ];
      const lapsing = await payment(ON_SIGNATURE, payer.address);
      expect(
        await bench.status(new ScheduleSignTransaction({ scheduleId: idOf(approved) }), [payer.key]),
      ).toBe("SUCCESS");
      expect(await runOf(approved)).toBeUndefined();
      await pass();
      const run = await runOf(approved);
      expect(run.result).toBe("SUCCESS");
      expect(await runOf(unsigned)).toMatchObject({ result: "INVALID_PAYER_SIGNATURE", charged_tx_fee: 0n });
      expect(await runOf(lapsing)).toBeUndefined();
      expect(await bench.balance(payer.id)).toBe(50n * HBAR - run.charged_tx_fee - 7n);
      expect(await planner.attempt(HSS, AUTHORIZE, [lapsing])).toMatchObject(
        revertedWithName("INVALID_SCHEDULE_ID"),
      );
    });

    it("takes an account's signatures at the schedule's address, but never through a contract", async () => {
      const payer = await newAccount();
      const schedule = await payment(ON_SIGNATURE, payer.address);
      const sign = `signSchedule() ${CODE}`;
      expect(await receiver.call(schedule, sign, [], { signers: [payer.key] })).toEqual([OK]);
      expect(await callAs(bench.client, schedule, sign)).toEqual([codeOf("NoNewValidSignatures")]);
      expect(await runOf(schedule)).toBeUndefined();
      expect(await callAs(payer.client, schedule, sign)).toEqual([OK]);
      expect((await runOf(schedule)).result).toBe("SUCCESS");
      expect(await callAs(payer.client, schedule, sign)).toEqual([codeOf("ScheduleAlreadyExecuted")]);
    });

    it("takes the signature of an Ethereum transaction, and not its relayer's", async () => {
      const [wallet, relayer] = [await fundedWallet(bench), await newAccount()];
      const sign = async (to: string, nonce: number) =>
        bench.status(
          wrapped(await signed(wallet, { to, nonce, data: encode("signSchedule()", []) })),
          [],
          relayer.client,
        );
      const relayers = await payment(ON_SIGNATURE, relayer.address);
      expect(await sign(relayers, 0)).toBe("SUCCESS");
      expect(await runOf(relayers)).toBeUndefined();
      const own = await payment(ON_SIGNATURE, wallet.address);
      await sign(own, 1);
      expect((await runOf(own)).result).toBe("SUCCESS");
    });

    it.each(["ED25519", "ECDSA"] as const)("takes an %s signature over the schedule's id", async (type) => {
      const payer = await newAccount(PrivateKey[`generate${type}`]());
      const schedule = await payment(ON_SIGNATURE, payer.address);
      const sign = (address: string, v: number[] = []) => {
        const signature = Uint8Array.of(...payer.key.sign(toBytes(address.slice(2).padStart(48, "0"))), ...v);
        const pair = {
          pubKeyPrefix: payer.key.publicKey.toBytesRaw(),
          [type === "ECDSA" ? "ECDSASecp256k1" : "ed25519"]: signature,
        };
        return receiver.attempt(HSS, SIGN, [
          schedule,
          proto.SignatureMap.encode({ sigPair: [pair] }).finish(),
        ]);
      };
      expect((await sign(NOTHING)).values).toEqual([codeOf("NoNewValidSignatures")]);
      expect(await receiver.attempt(HSS, SIGN, [schedule, "0xffff"])).toMatchObject(HALTED);
      // 37 is the recovery value of chain 1, and 0x277 that of this one.
      if (type === "ECDSA") expect(await sign(schedule, [37])).toMatchObject(HALTED);
      expect((await sign(schedule, type === "ECDSA" ? [2, 0x77] : [])).values).toEqual([OK]);
      expect((await runOf(schedule)).result).toBe("SUCCESS");
    });

    it("counts a contract for the keys that name it, by number or by address", async () => {
      const owned = await newAccount();
      const key = ContractId.fromEvmAddress(0, 0, receiver.address);
      const [, creator] = bench.network.accounts;
      const vault = await bench.createAccount(key, 5);
      const transfer = new TransferTransaction()
        .addHbarTransfer(vault, -1)
        .addHbarTransfer(planner.id, -1)
        .addHbarTransfer(owned.id, 2);
      const { receipt } = await bench.record(transfer.schedule(), [], bench.clientOf(creator));
      const schedule = longZero(receipt.scheduleId!);
      expect(await receiver.call(HSS, AUTHORIZE, [schedule])).toEqual([OK]);
      expect(await receiver.call(HSS, AUTHORIZE, [schedule])).toEqual([codeOf("NoNewValidSignatures")]);
      expect(await runOf(schedule)).toBeUndefined();
      expect(await planner.call(HSS, AUTHORIZE, [schedule])).toEqual([OK]);
      expect(await bench.balance(owned.id)).toBe(52n * HBAR);
    });
  });

  describe("deleting", () => {
    it("is for the contract that scheduled the call, at either address", async () => {
      const [first, second] = [await payment(SCHEDULE_CALL), await payment(SCHEDULE_CALL)];
      expect(await receiver.call(HSS, DELETE, [first])).toEqual([
        codeOf("InvalidFullPrefixSignatureForPrecompile"),
      ]);
      expect(await planner.call(HSS, DELETE, [first])).toEqual([OK]);
      expect(await planner.call(second, `deleteSchedule() ${CODE}`)).toEqual([OK]);
      expect(await planner.call(HSS, DELETE, [second])).toEqual([codeOf("ScheduleAlreadyDeleted")]);
      expect(await planner.call(HSS, DELETE, [NOTHING])).toEqual([codeOf("InvalidScheduleId")]);
      await pass();
      for (const schedule of [first, second])
        expect(await shown(schedule)).toMatchObject({ deleted: true, executed_timestamp: null });
    });

    it("is open to the account whose key is the admin key", async () => {
      const [admin, other] = [await newAccount(), await newAccount()];
      const transfer = new TransferTransaction().addHbarTransfer(other.id, -1).addHbarTransfer(admin.id, 1);
      const { receipt } = await bench.record(transfer.schedule().setAdminKey(admin.key), [], admin.client);
      expect(await callAs(admin.client, longZero(receipt.scheduleId!), `deleteSchedule() ${CODE}`)).toEqual([
        OK,
      ]);
    });
  });

  it("shows code at a schedule's address until it expires", async () => {
    const schedule = await payment(SCHEDULE_CALL);
    // This initcode returns the code at the address.
    const push = `73${schedule.slice(2)}`;
    const codeThere = async () =>
      (await bench.mirror("contracts/call", { data: `0x${push}3b805f5f${push}3c5f5160481c5f525060205ff3` }))
        .json.result;
    expect(BigInt(await codeThere())).toBe(BigInt(`0xef0100${HSS.slice(2)}`));
    await pass();
    expect(BigInt(await codeThere())).toBe(0n);
  });

  describe("a scheduled token operation", () => {
    it("creates a token whose treasury is an account, once that has signed", async () => {
      const treasury = await newAccount();
      const struct = tokenStruct(treasury.address, { keys: [] });
      const fixed = [[3n, ZeroAddress, true, false, treasury.address]];
      const fractional = [[1n, 20n, 2n, 8n, true, treasury.address]];
      const signature = `createFungibleTokenWithCustomFees(${TOKENS[2]},int64,int32,${FEES.fixed},${FEES.fractional})`;
      const schedule = await book(
        NATIVE,
        HTS,
        encode(signature, [struct, 500n, 2n, fixed, fractional]),
        planner.address,
      );
      const [code, [[token, ...rest], decimals]] = await receiver.call(HSS, FUNGIBLE_INFO, [schedule], {
        via: "peek",
      });
      expect([code, decimals, token.toSpliced(7, 1)]).toEqual([OK, 2n, struct.toSpliced(7, 1)]);
      expect(rest).toEqual([500n, false, false, false, fixed, fractional, [], "0x03"]);
      expect(await receiver.attempt(HSS, NFT_INFO, [schedule])).toMatchObject(
        revertedWithName("INVALID_SCHEDULE_ID"),
      );
      expect(await planner.call(HSS, DELETE, [schedule])).toEqual([codeOf("ScheduleIsImmutable")]);

      await bench.status(new ScheduleSignTransaction({ scheduleId: idOf(schedule) }), [treasury.key]);
      const { entity_id, transfers, charged_tx_fee } = await runOf(schedule);
      expect(await stage.json(`tokens/${entity_id}`)).toMatchObject({
        treasury_account_id: String(treasury.id),
        total_supply: "500",
      });
      expect(transfers).toContainEqual(
        expect.objectContaining({ account: planner.id, amount: -charged_tx_fee }),
      );
    });

    it("describes a collection, and runs at once an update that needs only the contract", async () => {
      const creation = encode(`createNonFungibleToken(${TOKENS[2]})`, [tokenStruct(receiver.address)]);
      const pending = await book(NATIVE, HTS, creation, planner.address);
      const [, [, ...nft]] = await planner.call(HSS, NFT_INFO, [pending]);
      expect(nft).toEqual([0n, receiver.address, 0n, "0x", receiver.address]);
      expect(await planner.attempt(HSS, FUNGIBLE_INFO, [NOTHING])).toMatchObject(
        revertedWithName("RECORD_NOT_FOUND"),
      );

      const token = await planner.fungible();
      const update = encode(`updateTokenInfo(address,${TOKENS[2]})`, [
        token,
        tokenStruct(planner.address, { name: "Oak" }),
      ]);
      await book(NATIVE, HTS, update, planner.address);
      expect((await stage.token(token)).name).toBe("Oak");
    });

    it("gives each try of one transaction an id of its own", async () => {
      const creation = encode(CREATE, [tokenStruct(receiver.address, { name: "Elm" }), 1n, 0n]);
      const data = encode(NATIVE, [HTS, creation, planner.address]);
      const { record } = await planner.contract.send("repeat", [HSS, data, 2], { gas: GAS });
      expect((await stage.json(`transactions/${mirrorId(record.transactionId)}`)).transactions).toMatchObject(
        [
          { nonce: 0n, result: "SUCCESS" },
          { nonce: 54n, result: "SUCCESS" },
          { nonce: 108n, result: "IDENTICAL_SCHEDULE_ALREADY_CREATED" },
        ],
      );
    });

    it("reverts where it fails, and takes no other service or function", async () => {
      const creation = encode(CREATE, [tokenStruct(planner.address), 1n, 0n]);
      const attempt = (service: string, data: string, payer = planner.address) =>
        planner.raw(HSS, encode(NATIVE, [service, data, payer]));
      expect(await attempt(HTS, creation, NOTHING)).toMatchObject(
        revertedWithName("ACCOUNT_ID_DOES_NOT_EXIST"),
      );
      expect(await attempt(system(0x16a), creation)).toMatchObject(revertedWithName("INVALID_CONTRACT_ID"));
      expect(await attempt(HTS, encode("pauseToken(address)", [NOTHING]))).toMatchObject({
        ok: true,
        out: "0x",
      });
      expect(await attempt(HTS, creation.slice(0, 74))).toMatchObject(HALTED);
    });
  });
}
